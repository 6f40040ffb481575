package linearize.stage;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.budget.Budgets;
import linearize.budget.Shares;
import linearize.horn.system.HornSystem;
import linearize.support.Allowance;
import linearize.support.Budget;

/** What a stage knows besides its clauses: the settings, its steps, and what earlier stages have left for this part. */
public final class Context {

    /** What has happened to a part. */
    public enum Mark {
        /** Stages have worked on bodies with several atoms. */
        LINEARIZED,
        /** Induction has left a goal open. */
        INDUCTION_FAILED,
        /** The invariants over cells have run out of steps. */
        CELLS_FAILED,
        /** The integers stand for words. */
        FROM_WORDS,
        /** Tree recursion is encoded with a stack. */
        STACKED,
        /** Derivations were cut off, so that only {@code unsat} carries over. */
        BOUNDED
    }

    private final Settings settings;
    private final double share;
    private final Set<Mark> marks;
    private final Map<Class<?>, Object> kept;
    private final Budget meter;

    public Context(Settings settings) {
        this(settings, 1, new HashSet<>(), new HashMap<>(), Budget.ofSteps(Long.MAX_VALUE));
    }

    private Context(Settings settings, double share, Set<Mark> marks, Map<Class<?>, Object> kept, Budget meter) {
        this.meter = meter;
        this.settings = settings;
        this.share = share;
        this.marks = marks;
        this.kept = kept;
    }

    /** The pool from which so many goals or parts get their steps. */
    public static Allowance pool(int takers) {
        return new Allowance(takers, Shares.POOL + Math.min(Shares.POOL, takers * Shares.POOL_PER_TAKER));
    }

    /** Does the work for the next taker of a pool, in a context with its share of so many steps. */
    public <T> T withShare(Allowance pool, long steps, Function<Context, T> work) {
        Context own = new Context(settings, share * pool.next(), marks, kept, Budget.ofSteps(Long.MAX_VALUE));
        try {
            return work.apply(own);
        } finally {
            Budget alone = budget(steps);
            pool.use((double) own.spent() / Math.max(1, alone.left()));
            alone.charge(own.spent());
        }
    }

    /** For going on from here under other settings. */
    public Context under(Settings other) {
        return new Context(other, 1, new HashSet<>(marks), new HashMap<>(), Budget.ofSteps(Long.MAX_VALUE));
    }

    /** For work on other clauses, whose steps count here. */
    public Context apart() {
        Set<Mark> inherited = new HashSet<>(has(Mark.FROM_WORDS) ? Set.of(Mark.FROM_WORDS) : Set.of());
        return new Context(settings, share, inherited, new HashMap<>(), meter);
    }

    /** The size of the largest single run that is analyzed. Solvers do well on larger ones, except over words. */
    public long largestLoop() {
        return has(Mark.FROM_WORDS) ? Budgets.LARGEST_TRANSLATED : Budgets.LARGEST_LINEAR_ANALYZED;
    }

    public Settings settings() {
        return settings;
    }

    /** So many steps at normal effort. They count as spent by the stage. */
    public Budget budget(long steps) {
        return meter.part((long) (steps * settings.effort() * share));
    }

    public long spent() {
        return Long.MAX_VALUE - meter.left();
    }

    public void mark(Mark mark) {
        marks.add(mark);
    }

    public boolean has(Mark mark) {
        return marks.contains(mark);
    }

    /** Whether these clauses are over the kind of data on which induction has just failed. */
    public boolean defiesInduction(HornSystem system) {
        return has(Mark.INDUCTION_FAILED) && system.hasRecursiveData();
    }

    /** What a stage keeps from one goal or run to the next, such as lemmas. There is one of each type for a part. */
    public <T> T kept(Class<T> type, Supplier<T> first) {
        return type.cast(kept.computeIfAbsent(type, key -> first.get()));
    }
}
