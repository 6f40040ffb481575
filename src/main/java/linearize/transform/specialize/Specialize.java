package linearize.transform.specialize;

import static java.util.Objects.requireNonNull;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import org.jspecify.annotations.Nullable;

/**
 * RI. Where it leaves recursive datatypes, induction does better on the clauses as they were written, and goes first.
 */
public enum Specialize implements Rewrite {
    BEFORE_INDUCTION,
    AFTER_INDUCTION;

    /** The clauses for which RI has been put off, and what it had made of them. */
    private static final class Postponed {
        @Nullable
        HornSystem given;

        @Nullable
        HornSystem result;
    }

    @Override
    public String label() {
        return "specialize";
    }

    @Override
    public List<String> groups() {
        return List.of("ri");
    }

    @Override
    public long steps() {
        return Budgets.ALL_SPECIALIZATION;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return this == BEFORE_INDUCTION || context.kept(Postponed.class, Postponed::new).given != null;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Postponed postponed = context.kept(Postponed.class, Postponed::new);
        if (part.equals(postponed.given)) return requireNonNull(postponed.result);
        HornSystem result = InterpreterRemoval.apply(part, context);
        if (this == AFTER_INDUCTION || !part.hasRecursiveData() || !result.hasRecursiveData()) return result;
        postponed.given = part;
        postponed.result = result;
        return part;
    }
}
