package linearize.prove.separation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.SmtSession;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Predicate;
import linearize.stage.Ruling;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Sort;
import linearize.term.Var;
import linearize.transform.tidy.Facts;

/**
 * Tries the {@link Learner} again and again, with new samples and other languages. A proof is an invariant with
 * universal indices, and a refutation is a run that the sampler has met.
 */
public final class Separation {
    /** The states that are kept of a predicate. */
    private static final int SAMPLED_STATES = 600;

    /** The long lemmas after which separation starts again with other samples. */
    private static final int LONG_LEMMAS = 15;

    /** The largest system whose lemmas are sought by separation. */
    private static final long LARGEST_SEPARATED = 100_000;

    private static final Features.Level[] REACHES = Features.Level.values();

    private final HornSystem runnable;
    private final HornSystem system;
    private final Differences compared;
    private final boolean relaxed;
    private final Kinds kinds;
    private final List<Var> indices;
    private int round;
    private int furthest;
    private boolean hopeless;

    public Separation(HornSystem given) {
        HornSystem lean = LargeBlocks.withoutSideAtoms(given);
        relaxed = !lean.equals(given);
        runnable = LargeBlocks.runnable(lean);
        system = LargeBlocks.of(runnable);
        kinds = new Kinds(system);
        List<Sort> arrays = Lists.filter(
                Lists.reachable(Lists.flatMap(system.predicates(), Predicate::sorts), Sort::partsOf),
                sort -> sort instanceof Sort.Array array
                        && !array.index().equals(Sort.BOOL)
                        && Sort.partsOf(array.index()).isEmpty());
        Sort index = arrays.isEmpty() ? Sort.INT : ((Sort.Array) arrays.get(0)).index();
        indices = List.of(Var.fresh("k", index), Var.fresh("l", index));
        compared = new Differences(system, indices.get(0));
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

    /** Whether a run has violated a goal, so that there is no invariant to learn. */
    public boolean isHopeless() {
        return hopeless;
    }

    /** The most obligations that one try has discharged. */
    int furthest() {
        return furthest;
    }

    /**
     * The next try.
     *
     * @param checked whether the ruling will be checked, so that a run on which the sampler has guessed may be reported
     */
    public Ruling attempt(SmtSession solver, boolean checked, long sampling, Budget budget) {
        int number = round++;
        Sampler sampler = new Sampler(
                runnable,
                system.predicates(),
                number,
                SAMPLED_STATES * (1 + number / REACHES.length),
                budget.part(sampling));
        Sampler.Sample violation = sampler.violation();
        if (violation != null && !sampler.hasShrunk(violation)) {
            hopeless = violation.isExact() || number >= REACHES.length;
            return !relaxed && (checked || violation.isExact())
                    ? new Ruling.Refutation(violation.evidence())
                    : Ruling.open();
        }
        Map<Predicate, Knowledge> knowledge = new HashMap<>();
        Learner learner = new Learner(
                system,
                predicate -> knowledge.computeIfAbsent(
                        predicate,
                        key -> new Knowledge(
                                new Language(
                                        new Features(compared, key, kinds, indices, REACHES[number % REACHES.length]),
                                        indices),
                                indices,
                                sampler.statesOf(key),
                                budget)),
                indices,
                solver,
                (LONG_LEMMAS + 2 * system.predicates().size()) * (1 + number / REACHES.length),
                budget);
        boolean proved = Budget.attempt(learner::run).orElse(false);
        furthest = Math.max(furthest, learner.discharged());
        return proved
                ? Ruling.of(Facts.refuteGoals(system, indices, learner::invariant, learner::instances))
                : Ruling.open();
    }
}
