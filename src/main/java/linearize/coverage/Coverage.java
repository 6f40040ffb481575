package linearize.coverage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.prove.separation.Separation;
import linearize.smtlib.script.Script;
import linearize.solve.portfolio.EachGoal;
import linearize.solve.portfolio.Problem;
import linearize.solve.witness.GoalOutcomes;
import linearize.support.Budget;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rules that can never fire, and the goals that hold only because their premises are never reached. It says
 * so only with a proof: a contradiction in the clause, an empty predicate, or a checked answer about a probe.
 */
public final class Coverage {
    /** Up to this size, random runs tell cheaply which few assertions are worth a search. */
    private static final long LARGEST_SAMPLED = 1_000;

    private static final long SAMPLING_STEPS = 150_000;
    private static final long CONTRADICTION_STEPS = 100_000;

    /** An assertion that is never reached, with the first cause, and whether that is just that no state meets it. */
    public record Unreached(Subject subject, String cause, boolean byState) {}

    /** A checked derivation that ends in a probe, and the script that it is about. */
    public record Run(Script script, Certificate.Derivation derivation) {}

    private final Script script;
    private final Subjects subjects;
    private final Set<Clause> dead = new HashSet<>();
    private final Set<Predicate> empty = new HashSet<>();
    private final Map<Clause, Run> runs = new HashMap<>();
    private final @Nullable Set<Clause> missed;

    /** Does what is cheap, and needs no answer about the script. */
    public Coverage(Script script) {
        this.script = script;
        subjects = new Subjects(script);
        Budget budget = Budget.ofSteps(CONTRADICTION_STEPS);
        propagate();
        HornSystem probed = withProbes(open(subjects.all));
        missed = script.system().size() <= LARGEST_SAMPLED
                        && !probed.hasBuiltins()
                        && Lists.all(probed.sorts(), TermMachine::covers)
                ? Separation.goalsMissed(probed, SAMPLING_STEPS)
                : null;
        dead.addAll(Lists.filter(
                probed.goals(),
                probe -> (missed == null || missed.contains(probe)) && Causes.isContradictory(probe, budget)));
        propagate();
    }

    public List<Subject> subjects() {
        return subjects.all;
    }

    /** Takes in the predicates that are false in a checked model. */
    public synchronized void learn(Certificate.Model model) {
        model.interpretations().forEach((predicate, value) -> {
            if (value.formula().isFalse() && !subjects.errorStates.contains(predicate)) empty.add(predicate);
        });
        propagate();
    }

    private boolean isDead(Clause rule) {
        List<Clause> probes = subjects.probes.get(rule);
        return empty.contains(rule.predicate()) || (probes != null && dead.containsAll(probes));
    }

    private void propagate() {
        HornSystem system = script.system();
        Set<Predicate> derivable =
                Pruning.derivable(new HornSystem(Lists.filter(system.clauses(), clause -> !isDead(clause))));
        empty.addAll(Lists.filter(system.predicates(), predicate -> !derivable.contains(predicate)));
        subjects.probes.forEach((rule, probes) -> {
            if (empty.contains(rule.predicate()) && !rule.isVacuous()) dead.addAll(probes);
        });
        dead.addAll(Lists.filter(
                Lists.flatMap(subjects.all, Subject::probes),
                probe -> probe.isVacuous()
                        || Lists.any(
                                probe.body(),
                                atom -> empty.contains(atom.predicate()) || !system.mentions(atom.predicate()))));
    }

    private List<Clause> open(List<Subject> some) {
        return Lists.filter(Lists.flatMap(some, Subject::probes), probe -> !dead.contains(probe));
    }

    private HornSystem withProbes(List<Clause> probes) {
        return new HornSystem(
                Lists.concat(Lists.filter(script.system().clauses(), clause -> !clause.isGoal()), probes));
    }

    /** Whether random runs have been made, so that the suspects are few and likely. */
    public boolean isSampled() {
        return missed != null;
    }

    /** The assertions that are neither known to be dead nor seen to be reached. */
    public synchronized List<Subject> suspects() {
        return Lists.filter(subjects.all, subject -> {
            List<Clause> open = open(List.of(subject));
            return !open.isEmpty() && (missed == null || missed.containsAll(open));
        });
    }

    /** Asks of some assertions whether they are reached, starting from what is known of the predicates. */
    public void search(List<Subject> asked, Problem known, Deadline deadline, EachGoal.GoalSolver solver) {
        Script probed = script.with(withProbes(open(asked)));
        Map<Clause, Goal> goals = new HashMap<>();
        for (Goal goal : probed.goals()) goals.put(goal.root(), goal);
        List<List<Goal>> questions = Lists.map(
                asked, subject -> Lists.map(open(List.of(subject)), probe -> requireNonNull(goals.get(probe))));
        if (goals.isEmpty()) return;
        GoalOutcomes outcomes = new EachGoal(
                        new Problem(probed, known.known(), null), questions, deadline, solver, progress -> {})
                .run();
        synchronized (this) {
            goals.forEach((probe, goal) -> {
                Certificate proof = outcomes.of(goal).certificate();
                if (proof instanceof Certificate.Derivation derivation) runs.put(probe, new Run(probed, derivation));
                else if (proof != null) dead.add(probe);
            });
            propagate();
        }
    }

    /** A run that reaches the assertion, if a search has found one. */
    public synchronized @Nullable Run runOf(Subject subject) {
        List<Clause> reached = Lists.filter(subject.probes(), runs::containsKey);
        return reached.isEmpty() ? null : runs.get(reached.get(0));
    }

    public synchronized boolean isUnreached(Subject subject) {
        return dead.containsAll(subject.probes());
    }

    /** In the order of the input, without what only follows an error state. */
    public synchronized List<Unreached> unreached() {
        Causes causes = new Causes(script.system(), subjects, empty);
        List<Unreached> found = new ArrayList<>();
        for (Subject subject : Lists.filter(subjects.all, this::isUnreached))
            causes.of(subject).ifPresent(cause -> found.add(new Unreached(subject, cause, causes.isByState(subject))));
        return found;
    }
}
