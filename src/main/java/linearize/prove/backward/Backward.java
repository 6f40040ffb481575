package linearize.prove.backward;

import java.util.List;
import linearize.budget.Budgets;
import linearize.budget.Shares;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.support.Budget;

/**
 * Settles a goal by a {@link BackwardSearch}. A solver would do the same on tree recursion, but cannot once that is on
 * a stack, nor over words.
 */
public final class Backward implements Prover {
    @Override
    public String label() {
        return "backward";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.BACKWARD;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        boolean wanted = context.has(Context.Mark.FROM_WORDS)
                ? context.settings().words() == Settings.WordForm.KEEP
                : cone.graph().shape() == Shape.TREE && context.settings().tree() == Settings.Tree.STACK;
        return wanted && context.settings().effort() >= 1 && !cone.hasRecursiveData() && !cone.hasWords();
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(steps());
        // Steps on numbers as large as words take longer.
        return new BackwardSearch(
                        cone, context.has(Context.Mark.FROM_WORDS) ? budget.share(Shares.PREPARATION) : budget)
                .run();
    }
}
