package linearize.pipeline;

import java.util.List;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Rewrite;
import linearize.stage.Stage;
import linearize.system.HornSystem;

/**
 * A prover that rewrites its cone, and tries some stages on the result. So a rewrite that would leave the input's
 * theories, or make it much larger, counts only where it settles the goal. It goes by the name of that rewrite.
 */
final class Detour extends Prover {
    private final Rewrite first;
    private final List<Stage> then;

    Detour(Rewrite first, Stage... then) {
        super(first.label(), first.steps() + stepsOf(then), first.groups().toArray(new String[0]));
        this.first = first;
        this.then = List.of(then);
    }

    private static long stepsOf(Stage... stages) {
        long steps = 0;
        for (Stage stage : stages) steps += stage.steps();
        return steps;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return first.appliesTo(cone, context);
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        HornSystem rewritten = first.apply(cone, context);
        return rewritten.equals(cone) ? Ruling.OPEN : Pipeline.settle(then, rewritten, context);
    }
}
