package linearize.stage;

import java.util.LinkedHashSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import linearize.analysis.arithmetic.Smt;
import linearize.analysis.arithmetic.SmtSession;
import linearize.support.Allowance;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.term.Sort;

/**
 * What a stage knows besides its clauses: the settings, its limit and an SMT solver. Stages tell each other nothing
 * through it.
 */
public final class Context {
    /** The largest system that is searched for proofs by induction. */
    private static final long LARGEST_INDUCTIVE = 20_000;
    /** An engine asks thousands of questions, so one that takes longer ends its try. */
    private static final int QUESTION_MILLIS = 1_500;

    /**
     * All goals or parts together get so many times the steps of one, and a little for each. So a few hard goals cost
     * the others nothing, and many cost no more than their number allows.
     */
    public static final double POOL = 6;

    public static final double POOL_PER_TAKER = 0.02;

    private final Settings settings;
    private final Limit limit;
    private final BiFunction<Limit, Budget, Smt> smt;

    /** For the filter. */
    public Context(Settings settings) {
        this(settings, Limit.ofSteps(), (limit, budget) -> Smt.metered(budget));
    }

    public Context(Settings settings, Limit limit, BiFunction<Limit, Budget, Smt> smt) {
        this.settings = settings;
        this.limit = limit;
        this.smt = smt;
    }

    public Limit limit() {
        return limit;
    }

    public Context within(Limit other) {
        return new Context(settings, other, smt);
    }

    /** A session for some clauses, whose steps, if it counts them, come from the budget. */
    public SmtSession smt(HornSystem clauses, Budget budget) {
        return smt.apply(limit, budget)
                .open(
                        new LinkedHashSet<>(Lists.concat(clauses.origin().datatypes(), clauses.datatypes())),
                        clauses.size() > Sizes.LARGEST_LINEAR_ANALYZED ? QUESTION_MILLIS : QUESTION_MILLIS / 3);
    }

    /** The pool from which so many goals or parts get their steps. */
    public static Allowance pool(int takers) {
        return new Allowance(takers, POOL + Math.min(POOL, takers * POOL_PER_TAKER));
    }

    /** The same for work on this thread, with a part of the steps and none spent. */
    public Context scaled(double part) {
        return within(limit.scaled(part));
    }

    /** Takes what was spent in a scaled context from the pool, for a stage of so many steps, and counts it here. */
    public void account(Context scaled, Allowance pool, long steps) {
        Budget alone = budget(steps);
        long spent = scaled.limit.spent();
        pool.use((double) spent / Math.max(1, alone.left()));
        alone.charge(spent);
    }

    /** Does the work for the next taker of a pool, in a context with its share of so many steps. */
    public <T> T withShare(Allowance pool, long steps, Function<Context, T> work) {
        Context own = scaled(pool.next());
        try {
            return work.apply(own);
        } finally {
            account(own, pool, steps);
        }
    }

    /** For work under other settings, whose steps count here. */
    public Context under(Settings other) {
        return new Context(other, limit, smt);
    }

    /** Whether the integers stand for bit-vectors. */
    public boolean isTranslated() {
        return settings.bitVectors() == Settings.BitVectorForm.INT;
    }

    /** The size of the largest single run that is analyzed. Solvers do well on larger ones, except over bit-vectors. */
    public long largestLoop() {
        return isTranslated() ? Sizes.LARGEST_TRANSLATED : Sizes.LARGEST_LINEAR_ANALYZED;
    }

    public Settings settings() {
        return settings;
    }

    /** So many steps at normal effort. They count as spent by the stage. */
    public Budget budget(long steps) {
        return limit.budget(steps * settings.effort());
    }

    /** Whether induction takes these clauses. If they are still there after it, invariants seldom do better. */
    public boolean isForInduction(HornSystem system) {
        return settings.uses(Settings.INDUCTION)
                && system.hasRecursiveData()
                && system.size() <= LARGEST_INDUCTIVE
                && Lists.all(
                        system.sorts(),
                        sort -> sort.equals(Sort.INT)
                                || sort.equals(Sort.BOOL)
                                || (sort instanceof Datatype datatype && !datatype.isUninterpreted()));
    }
}
