package linearize.coverage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.system.HornSystem;

/** Says why an assertion is never reached. It goes down through the empty predicates to the first cause. */
final class Causes {
    private static final long STEPS_OF_CONDITION = 200_000;

    private final HornSystem system;
    private final Subjects subjects;
    private final Set<Predicate> empty;
    private final Map<Predicate, Optional<String>> known = new HashMap<>();

    Causes(HornSystem system, Subjects subjects, Set<Predicate> empty) {
        this.system = system;
        this.subjects = subjects;
        this.empty = empty;
    }

    /** Nothing if the only cause is that no error state is reached, which is no mistake. */
    Optional<String> of(Subject subject) {
        List<Predicate> below = emptyOf(subject.probes().subList(0, 1));
        if (below.isEmpty()) return Optional.of(byItself(subject.shown(), subject.probes(), subject.goal() != null));
        return Lists.any(below, subjects.errorStates::contains)
                ? Optional.empty()
                : known.computeIfAbsent(below.get(0), this::of);
    }

    private List<Predicate> emptyOf(List<Clause> clauses) {
        return Lists.filter(Clause.callees(clauses), own -> empty.contains(own) || subjects.errorStates.contains(own));
    }

    private Optional<String> of(Predicate start) {
        Set<Predicate> below = Lists.reachable(
                List.of(start),
                predicate ->
                        subjects.errorStates.contains(predicate) ? List.of() : emptyOf(system.clausesOf(predicate)));
        for (Predicate predicate : Lists.filter(below, own -> !subjects.errorStates.contains(own))) {
            List<Clause> own = system.clausesOf(predicate);
            List<Clause> entries =
                    Lists.filter(own, clause -> emptyOf(List.of(clause)).isEmpty());
            if (own.isEmpty()) return isEmpty(predicate, "no clause derives it");
            if (!entries.isEmpty())
                return isEmpty(
                        predicate,
                        byItself(entries.get(0), subjects.probes.getOrDefault(entries.get(0), entries), false));
        }
        return Lists.any(below, subjects.errorStates::contains)
                ? Optional.empty()
                : isEmpty(
                        start, below.size() == 1 ? "no clause derives it, except from itself" : "no fact leads to it");
    }

    private static Optional<String> isEmpty(Predicate predicate, String why) {
        return Optional.of(Messages.excerpt(predicate.text()) + " is empty, as " + why);
    }

    /** Whether the assertion could be reached, if only the predicates held of other states. */
    boolean isByState(Subject subject) {
        return emptyOf(subject.probes().subList(0, 1)).isEmpty() && !areContradictory(subject.probes());
    }

    private static boolean areContradictory(List<Clause> probes) {
        Budget budget = Budget.ofSteps(STEPS_OF_CONDITION);
        return Lists.all(probes, probe -> isContradictory(probe, budget));
    }

    private static String byItself(Clause shown, List<Clause> probes, boolean goal) {
        String what = (goal ? "the premises of the goal " : "the condition of the clause ") + shown.citation();
        return areContradictory(probes) ? what + " can never hold" : "no reachable state meets " + what;
    }

    /** True only if the constraints have no solution. */
    static boolean isContradictory(Clause probe, Budget budget) {
        return probe.isVacuous()
                || (!budget.isSpent()
                        && Budget.attempt(() -> !Constraints.mayHold(probe.constraints(), budget))
                                .orElse(false));
    }
}
