package linearize.stage;

import java.util.function.Function;
import linearize.budget.Budgets;
import linearize.budget.Shares;
import linearize.support.Allowance;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.term.Sort;

/** What a stage knows besides its clauses: the settings, and its steps. Stages tell each other nothing through it. */
public final class Context {
    private final Settings settings;
    private final double share;
    private final Budget meter;

    public Context(Settings settings) {
        this(settings, 1, Budget.ofSteps(Long.MAX_VALUE));
    }

    private Context(Settings settings, double share, Budget meter) {
        this.meter = meter;
        this.settings = settings;
        this.share = share;
    }

    /** The pool from which so many goals or parts get their steps. */
    public static Allowance pool(int takers) {
        return new Allowance(takers, Shares.POOL + Math.min(Shares.POOL, takers * Shares.POOL_PER_TAKER));
    }

    /** The same for work on this thread, with a part of the steps and none spent. */
    public Context scaled(double part) {
        return new Context(settings, share * part, Budget.ofSteps(Long.MAX_VALUE));
    }

    /** Takes what was spent in a scaled context from the pool, for a stage of so many steps, and counts it here. */
    public void account(Context scaled, Allowance pool, long steps) {
        Budget alone = budget(steps);
        long spent = Long.MAX_VALUE - scaled.meter.left();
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
        return new Context(other, share, meter);
    }

    /** Whether the integers stand for bit-vectors. */
    public boolean isTranslated() {
        return settings.bitVectors() == Settings.BitVectorForm.INT;
    }

    /** The size of the largest single run that is analyzed. Solvers do well on larger ones, except over bit-vectors. */
    public long largestLoop() {
        return isTranslated() ? Budgets.LARGEST_TRANSLATED : Budgets.LARGEST_LINEAR_ANALYZED;
    }

    public Settings settings() {
        return settings;
    }

    /** So many steps at normal effort. They count as spent by the stage. */
    public Budget budget(long steps) {
        return meter.part((long) (steps * settings.effort() * share));
    }

    /** Whether induction takes these clauses. If they are still there after it, invariants seldom do better. */
    public boolean isForInduction(HornSystem system) {
        return settings.uses(Settings.INDUCTION)
                && system.hasRecursiveData()
                && system.size() <= Budgets.LARGEST_INDUCTIVE
                && Lists.all(
                        system.sorts(),
                        sort -> sort.equals(Sort.INT)
                                || sort.equals(Sort.BOOL)
                                || (sort instanceof Datatype datatype && !datatype.isUninterpreted()));
    }
}
