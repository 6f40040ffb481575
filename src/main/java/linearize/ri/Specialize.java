package linearize.ri;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;

/**
 * RI. Where it leaves recursive datatypes, induction does better on the clauses as they were written, and goes first.
 */
public final class Specialize extends Rewrite {
    /** What RI takes for a program of middling length. It counts only where several parts share their steps. */
    private static final long STEPS = 2_000_000;

    public static final Specialize BEFORE_INDUCTION = new Specialize();

    public static final Specialize AFTER_INDUCTION = new Specialize();

    private Specialize() {
        super("specialize", STEPS, "ri");
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {

        HornSystem result = InterpreterRemoval.apply(part, context);
        return equals(BEFORE_INDUCTION) && part.hasRecursiveData() && result.hasRecursiveData() ? part : result;
    }
}
