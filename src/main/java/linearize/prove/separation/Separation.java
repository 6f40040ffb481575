package linearize.prove.separation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import linearize.analysis.arithmetic.SmtSession;
import linearize.analysis.execution.TermMachine;
import linearize.analysis.invariant.Direction;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Ruling;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Sort;
import linearize.term.Var;
import linearize.transform.tidy.Facts;
import org.jspecify.annotations.Nullable;

/**
 * Tries the {@link Learner} again and again, with new samples and other languages. A proof is an invariant with
 * universal indices, and a refutation is a run that the sampler has met.
 */
public final class Separation {
    /** The states that are kept of a predicate, in a plain language and in a rich one. */
    private static final int SAMPLED_STATES = 600;

    private static final int TESTED_STATES = 1_500;

    /** The long lemmas after which separation starts again with other samples. */
    private static final int LONG_LEMMAS = 15;

    /** The largest system whose lemmas are sought by separation. */
    private static final long LARGEST_SEPARATED = 100_000;

    private static final long LARGEST_OFTEN_RICH = 700;

    private static final Features.Level[] REACHES = Features.Level.values();

    private final HornSystem runnable;
    private final HornSystem system;
    private final ClauseTerms terms;
    private final Preconditions preconditions;
    private final boolean relaxed;
    private final @Nullable GhostWitness witness;

    private final List<Var> indices;
    private int round;
    private int plainTries;
    private int richTries;
    private int furthest;
    private boolean hopeless;
    /** False once a run with shrunk constants has violated a goal, as the samples of such runs are then of no use. */
    private boolean shrinking = true;

    /** With {@code relaxing} it leaves out the calls that have no array. */
    public Separation(HornSystem given, boolean relaxing) {
        HornSystem lean = relaxing ? LargeBlocks.withoutSideAtoms(given) : given;
        relaxed = !lean.equals(given);
        HornSystem plain = LargeBlocks.runnable(lean);
        witness = GhostWitness.of(plain);
        runnable = witness == null ? plain : witness.clauses();
        system = LargeBlocks.of(runnable);

        List<Sort> arrays = Lists.filter(
                Lists.reachable(Lists.flatMap(system.predicates(), Predicate::sorts), Sort::partsOf),
                sort -> sort instanceof Sort.Array array
                        && !array.index().equals(Sort.BOOL)
                        && Sort.partsOf(array.index()).isEmpty());
        Sort index = arrays.isEmpty() ? Sort.INT : ((Sort.Array) arrays.get(0)).index();
        indices = List.of(Var.fresh("k", index), Var.fresh("l", index));
        terms = new ClauseTerms(system, indices);
        preconditions = new Preconditions(system, terms::atom, indices);
    }

    /** Whether it has a loop over arrays, and only values that can be sampled. */
    public static boolean suits(HornSystem system) {
        return Lists.any(system.predicates(), LargeBlocks::hasArray) && takes(system);
    }

    /** The same without the arrays. Other provers mostly do better there. */
    public static boolean takes(HornSystem system) {
        return system.size() <= LARGEST_SEPARATED
                && !system.hasBuiltins()
                && system.graph().hasLoops()
                && Lists.all(system.sorts(), TermMachine::covers);
    }

    /** The goals that no random run violates within so many steps. It is a guess, as the runs need not be exact. */
    public static Set<Clause> goalsMissed(HornSystem system, long steps) {
        return new Sampler(
                        system,
                        system.predicates(),
                        new Kinds(system).bounds(),
                        0,
                        SAMPLED_STATES,
                        null,
                        Budget.ofSteps(steps))
                .goalsMissed();
    }

    /** Whether a run has violated a goal, so that there is no invariant to learn. */
    public boolean isHopeless() {
        return hopeless;
    }

    boolean isRelaxed() {
        return relaxed;
    }

    /** The most obligations that one try has discharged. */
    int furthest() {
        return furthest;
    }

    /**
     * A plain language has fewer accidents, so a rich one comes first only where the goals ask for it. It takes long to
     * search on a large system.
     */
    private boolean isRich(int number) {

        if (system.size() > LARGEST_OFTEN_RICH) return number % 4 == 3;
        return (terms.areBeyondComparisons() || !suits(system)) ? number % 3 < 2 : number % 2 == 1;
    }

    /**
     * The next try.
     *
     * @param checked whether the ruling will be checked, so that a run on which the sampler has guessed may be reported
     */
    public Ruling attempt(SmtSession solver, boolean checked, long sampling, Budget budget) {
        int number = round++;
        boolean rich = isRich(number);
        Kinds kinds = new Kinds(system);
        Sampler sampler = new Sampler(
                        runnable,
                        system.predicates(),
                        shrinking ? kinds.bounds() : List.of(),
                        number,
                        rich ? TESTED_STATES : SAMPLED_STATES * (1 + plainTries / REACHES.length),
                        solver,
                        budget.part(sampling))
                .sample();
        Sample violation = sampler.violation();
        if (violation != null && !sampler.hasShrunk(violation)) {
            hopeless = violation.isExact() || number >= REACHES.length;
            return !relaxed && (checked || violation.isExact())
                    ? new Ruling.Refutation(violation.evidence())
                    : Ruling.open();
        }
        shrinking &= violation == null;
        if (violation != null) return Ruling.open();

        int own = rich ? richTries++ : plainTries++;
        Map<Predicate, Knowledge> knowledge = new HashMap<>();
        Supplier<Learner> start = () -> new Learner(
                system,
                predicate -> knowledge.computeIfAbsent(
                        predicate,
                        key -> new Knowledge(
                                new Language(
                                        new Features(
                                                terms,
                                                key,
                                                kinds,
                                                indices,
                                                REACHES[own % REACHES.length],
                                                rich
                                                        ? new Fitting(
                                                                terms.atom(key),
                                                                sampler.statesOf(key),
                                                                solver.multiplies() && system.mayOutgrowCounters(),
                                                                budget)
                                                        : null),
                                        indices),
                                indices,
                                sampler.statesOf(key),
                                preconditions.of(key),
                                budget)),
                indices,
                solver,
                (LONG_LEMMAS + 2 * system.predicates().size()) * (1 + own / REACHES.length),
                terms::miss,
                budget);
        Learner learner = Budget.attempt(start).orElse(null);
        if (learner == null) return Ruling.open();
        return rulingOf(learner);
    }

    private Ruling rulingOf(Learner learner) {
        boolean proved = Budget.attempt(learner::run).orElse(false);

        furthest = Math.max(furthest, learner.discharged());
        // The facts are about the large blocks, which stand for the given clauses only if nothing was left out or
        // added.
        if (!proved)
            return relaxed || witness != null || !learner.keepInductive()
                    ? Ruling.open()
                    : Ruling.withFacts(Facts.conjoin(system, Direction.FORWARD, learner::invariant));
        HornSystem result = Facts.refuteGoals(system, indices, learner::invariant, learner::instances);
        return witness == null || !result.goals().isEmpty() ? Ruling.of(result) : witness.carryOver(result);
    }
}
