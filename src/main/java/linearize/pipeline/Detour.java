package linearize.pipeline;

import java.util.List;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Rewrite;
import linearize.stage.Stage;

/**
 * A prover that rewrites its cone, and tries some stages on the result. So a rewrite that would leave the input's
 * theories, or make it much larger, counts only where it settles the goal. It goes by the name of that rewrite.
 */
record Detour(Rewrite first, List<Stage> then) implements Prover {

    @Override
    public String label() {
        return first.label();
    }

    @Override
    public List<String> groups() {
        return first.groups();
    }

    @Override
    public long steps() {
        long steps = first.steps();
        for (Stage stage : then) steps += stage.steps();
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
