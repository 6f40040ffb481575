package linearize.transform.numbers;

import linearize.horn.Clause;
import linearize.stage.Approximation;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sort;

/** Keeps the runs with {@link UniformArrays} that use only linear clauses, for a counterexample of very many rounds. */
public final class UniformRuns extends Rewrite {
    /** Without a constant as large as this, unrolling finds such a run. */
    private static final int MANY_ROUNDS = 100;

    private final boolean exempt;

    /** With {@code exempt}, cell 0 may differ from the others. */
    public UniformRuns(boolean exempt) {
        super("uniform", 0, "numbers", Settings.INVARIANTS);
        this.exempt = exempt;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.size() <= Sizes.LARGEST_SUMMARIZED
                && part.graph().hasLoops()
                && Lists.any(part.sorts(), Sort.Array.class::isInstance)
                && UniformArrays.fits(part)
                && (!exempt || UniformArrays.canExempt(part))
                && Lists.any(
                        part.subterms(),
                        term -> term instanceof Literal bound
                                && bound.value().compareTo(Rational.of(MANY_ROUNDS)) >= 0);
    }

    @Override
    public Approximation approximation() {
        return Approximation.UNDER;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return UniformArrays.apply(new HornSystem(Lists.filter(part.clauses(), Clause::isLinear)), exempt);
    }
}
