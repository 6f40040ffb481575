package linearize.prove.separation;

import linearize.analysis.arithmetic.InterpolSession;
import linearize.analysis.arithmetic.SmtSession;
import linearize.proof.Verdict;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Ruling;
import linearize.stage.Search;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Op;

/**
 * {@link Separation} as an engine. Under steps it takes a small goal that solvers find hard, and more effort brings
 * more tries. Under the clock it takes any loop that can be sampled, and each try is longer than the last.
 */
public final class Separate extends Engine {
    /** Up to this size it keeps the arguments that no clause reads, as its lemmas may need them. */
    public static final long LARGEST_UNSLICED = 600;

    private static final long STEPS = 6_000_000;

    /** The steps for the samples of one try. Under the clock they grow with the system, up to some size. */
    private static final long SAMPLING = 1_000_000;

    private static final long SAMPLING_BY_SIZE = 1_200;
    private static final long LARGEST_SAMPLED = 5_000;

    /** The steps of the first try under the clock. */
    private static final long FIRST_TRY = 300_000_000;

    private final boolean overNumbers;

    /** Without {@code overNumbers} it takes only loops over arrays, under steps. */
    public Separate(boolean overNumbers) {
        super(Settings.SEPARATION, overNumbers ? 2 * STEPS : STEPS, Settings.INVARIANTS);
        this.overNumbers = overNumbers;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        if (context.limit().isClock()) return Separation.takes(cone);
        double effort = context.settings().effort();
        return effort >= 1
                && cone.size() <= LARGEST_UNSLICED * effort
                && Separation.takes(cone)
                && Lists.all(cone.sorts(), InterpolSession::reads)
                && !cone.hasProducts()
                && (Separation.suits(cone) || (overNumbers && isHardForSolvers(cone)));
    }

    /** Solvers find linear invariants by themselves, and the runs of a product are better aligned first. */
    private static boolean isHardForSolvers(HornSystem cone) {
        return cone.graph().shape() != Shape.PRODUCT
                && Lists.any(cone.subterms(), term -> term.is(Op.MOD) || term.is(Op.DIV));
    }

    @Override
    public Search start(HornSystem cone, Context context) {
        return new Tries(cone, context);
    }

    private final class Tries implements Search {
        private final HornSystem cone;
        private final Context context;
        private Separation separation;
        private int rounds;
        private long nextTry = FIRST_TRY;

        Tries(HornSystem cone, Context context) {
            this.cone = cone;
            this.context = context;
            separation = new Separation(cone, true);
        }

        @Override
        public Ruling run(Limit limit) {
            Context own = context.within(limit);
            Budget budget = own.budget(steps());
            Ruling ruling = Ruling.open();
            if (!limit.isClock()) {
                while (goesOn(ruling) && budget.left() > 2 * SAMPLING) {
                    Ruling next = separation.attempt(own.smt(cone, budget), false, SAMPLING, budget);
                    if (!next.equals(Ruling.open())) ruling = next;
                }
                return ruling;
            }
            long sampling = SAMPLING + SAMPLING_BY_SIZE * Math.min(cone.size(), LARGEST_SAMPLED);
            try (SmtSession session = own.smt(cone, budget)) {
                for (; goesOn(ruling) && !limit.isReached(); nextTry += nextTry / 2)
                    ruling = separation.attempt(session, true, sampling * (2 + rounds++) / 2, Budget.ofSteps(nextTry));
            }
            return ruling;
        }

        private boolean goesOn(Ruling last) {
            // The calls that were left out may be what keeps the goals from being violated.
            if (separation.isHopeless() && separation.isRelaxed()) separation = new Separation(cone, false);
            return last.verdict() == Verdict.UNKNOWN && !isOver();
        }

        @Override
        public boolean isOver() {
            return separation.isHopeless() && !separation.isRelaxed();
        }

        @Override
        public long progress() {
            return separation.furthest();
        }
    }
}
