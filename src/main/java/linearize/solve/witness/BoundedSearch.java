package linearize.solve.witness;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.backtranslation.Lifting;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.check.Panel;
import linearize.solve.smt.Referee;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Ruling;
import linearize.stage.Search;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.elimination.Projection;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/**
 * Unrolls clauses deeper and deeper. A run to false is a counterexample. If there is none of some length, and no goal
 * is violated after that many states that violate none, the goals hold by k-induction.
 */
public final class BoundedSearch implements Search {
    /** The depth of the first glance at the runs, and the least by which the depth grows. Each depth is a question. */
    static final int SHALLOW_RUNS = 8;

    private static final int FIRST_DEPTH = 2;
    private static final int LEAST_DEEPENING = 3;

    /** How long the first glance may keep other turns waiting while a k-induction is checked. A later turn goes on. */
    private static final long SHALLOW_CHECK_MILLIS = 3_000;

    /** The proof of a k-induction has a case for each path of that length. */
    private static final long INDUCTION_PATHS = 100;

    private final HornSystem input;
    private final HornSystem system;
    private final Referee referee;
    private boolean proving = true;
    private boolean shallow;
    private int depth = FIRST_DEPTH;

    /** With {@code shallowFirst}, the first run looks only at short derivations. */
    public static Engine engine(Referee referee, boolean shallowFirst) {
        return new Engine(Settings.BMC, 0) {
            @Override
            public Search start(HornSystem clauses, Context context) {
                return new BoundedSearch(clauses, referee, shallowFirst);
            }
        };
    }

    BoundedSearch(HornSystem clauses, Referee referee, boolean shallowFirst) {
        this.referee = referee;
        shallow = shallowFirst;
        input = clauses.origin();
        system = Inlining.shrink(Pruning.apply(Simplification.apply(clauses)));
    }

    @Override
    public Ruling run(Limit limit) {
        return Ruling.checked(deepen(limit::isReached));
    }

    private Optional<Certificate> deepen(BooleanSupplier stop) {
        Referee hurried = referee.until(stop);
        int deepest = shallow ? SHALLOW_RUNS : Integer.MAX_VALUE;
        long patience = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SHALLOW_CHECK_MILLIS);
        Referee checker =
                shallow ? referee.until(() -> System.nanoTime() - patience > 0 && stop.getAsBoolean()) : referee;
        shallow = false;
        if (!system.isLinear()) {
            // A tree of choices soon grows too large for a glance, unless it ends.
            if (deepest == SHALLOW_RUNS && system.graph().hasLoops()) return Optional.empty();
            Check<Evidence> found = Reconstruction.of(system, List.of(), false, hurried);
            if (!stop.getAsBoolean()) depth = 0;
            return passed(found.then(evidence -> Concretization.check(input, evidence, referee)));
        }
        for (; depth > 0 && depth <= deepest && !stop.getAsBoolean(); depth += Math.max(LEAST_DEEPENING, depth / 2)) {
            Unwinding runs = Budget.attempt(
                            () -> new Unwinding(system, depth, null, new Budget(Concretization.LARGEST_QUESTION)))
                    .orElse(null);
            // The check of an induction looks at the short runs too, and mostly sooner.
            Optional<Certificate> proof =
                    runs != null && isInductive(hurried) ? byInduction(checker) : Optional.empty();
            Answer answer = runs == null || proof.isPresent() ? Answer.UNKNOWN : ask(runs.question(), hurried);
            if (runs != null && answer.kind() == Answer.Satisfiability.SATISFIABLE)
                proof = passed(Concretization.check(input, runs.evidence(answer.values()), referee));
            if (proof.isEmpty() && stop.getAsBoolean()) break;
            if (runs == null || answer.kind() != Answer.Satisfiability.UNSATISFIABLE || runs.isComplete(system)) {
                depth = 0;
                return proof;
            }
        }
        return Optional.empty();
    }

    /** Z3 prepares a question that stands alone more thoroughly, which pays except over the reals. */
    private Answer ask(Smt.Question question, Referee referee) {
        return system.sorts().contains(Sort.REAL)
                ? referee.ask(List.of(question)).get(0)
                : referee.ask(question);
    }

    /** A derivation that is known to exist, if it is found in the time of one hard query. */
    Optional<Certificate> refutation() {
        Deadline deadline = Deadline.after(Duration.ofMillis(Panel.THOROUGH_MILLIS));
        proving = false;
        return ForwardRuns.find(system, referee)
                .flatMap(evidence -> passed(Concretization.check(input, evidence, referee)))
                .or(() -> deepen(deadline));
    }

    @Override
    public boolean isOver() {
        return depth == 0;
    }

    private static Optional<Certificate> passed(Check<Certificate> check) {
        return check instanceof Check.Passed<Certificate> passed ? Optional.of(passed.witness()) : Optional.empty();
    }

    private Term violatesNoGoal(Atom atom) {
        return Logic.and(Lists.map(
                Lists.filter(
                        system.goals(), goal -> Clause.callees(List.of(goal)).contains(atom.predicate())),
                goal -> Logic.not(Projection.onto(atom.args(), List.of(Atoms.instance(goal, atom.args()))))));
    }

    /** If such a goal is not inductive, a solver seldom ends its search for the arrays that show it. */
    private boolean aGoalSpeaksOfAllCells() {
        return Terms.have(
                Lists.map(new HashSet<>(Clause.callees(system.goals())), callee -> violatesNoGoal(callee.freshAtom())),
                claim -> claim instanceof Quantified && claim.has(part -> part.is(Op.SELECT)));
    }

    private boolean isInductive(Referee referee) {
        if (!proving || paths(Predicate.FALSE, depth, new HashMap<>()) > INDUCTION_PATHS || aGoalSpeaksOfAllCells())
            return false;
        Unwinding runs = new Unwinding(system, depth, this::violatesNoGoal, new Budget(Long.MAX_VALUE));
        return ask(new Smt.Question(runs.question().constraints(), List.of()), referee)
                        .kind()
                == Answer.Satisfiability.UNSATISFIABLE;
    }

    private long paths(Predicate predicate, int length, Map<List<Object>, Long> known) {
        if (length == 0) return 1;
        Long count = known.get(List.of(predicate, length));
        if (count == null) {
            count = 0L;
            for (Clause clause : system.clausesOf(predicate))
                count +=
                        clause.body().isEmpty() ? 1 : paths(clause.body().get(0).predicate(), length - 1, known);
            count = Math.min(count, INDUCTION_PATHS + 1);
            known.put(List.of(predicate, length), count);
        }
        return count;
    }

    private Optional<Certificate> byInduction(Referee referee) {
        int steps = depth - 1;
        HornSystem proved = system.then(
                List.of(),
                () -> Simulation.by(this::violatesNoGoal).withoutModels().provedBy(draft -> draft.unfoldClaims(steps)));
        return Lifting.of(proved, Map.of(), false).flatMap(proof -> passed(Checks.check(input, proof, referee)));
    }

    @Override
    public long progress() {
        return (long) depth - FIRST_DEPTH;
    }
}
