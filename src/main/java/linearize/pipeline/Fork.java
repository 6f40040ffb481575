package linearize.pipeline;

import java.util.List;
import linearize.stage.Context;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.system.HornSystem;
import linearize.system.Shape;

/** Stages for the parts that are in some situation when their turn comes, and other stages for the rest. */
final class Fork extends Stage {
    /** What a fork asks about a part. */
    enum Situation {
        RECURSIVE_DATA,
        NONLINEAR,
        PRODUCT,
        TREES_FOR_A_STACK
    }

    private final Situation situation;
    final List<Stage> then;
    final List<Stage> otherwise;

    Fork(Situation situation, List<Stage> then, List<Stage> otherwise) {
        super("", 0);
        this.situation = situation;
        this.then = then;
        this.otherwise = otherwise;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return switch (situation) {
            case RECURSIVE_DATA -> part.hasRecursiveData();
            case NONLINEAR -> !part.isLinear();
            case PRODUCT -> part.graph().shape() == Shape.PRODUCT;

            case TREES_FOR_A_STACK ->
                part.graph().shape() == Shape.TREE && context.settings().tree() == Settings.Tree.STACK;
        };
    }
}
