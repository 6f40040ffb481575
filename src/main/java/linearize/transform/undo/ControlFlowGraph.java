package linearize.transform.undo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Mode;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.rules.Simplification;

/**
 * Gives each value of a predicate's control arguments a predicate of its own, from the facts upwards. Each new clause
 * is an instance of an old one with renamed atoms, and every clause is tried with all values that have been reached; so
 * the derivations are the same.
 */
final class ControlFlowGraph {
    /** The most locations of one predicate. */
    private static final int LOCATIONS = 48;

    private final HornSystem system;
    private final Map<Predicate, List<Integer>> control;
    private final Budget budget;
    private final Budget room;

    /** For each predicate, the values that have been reached, with their new predicates. */
    private final Map<Predicate, Map<List<Term>, Predicate>> locations = new HashMap<>();

    private final Map<Predicate, Predicate> sources = new HashMap<>();
    private final Set<List<Object>> tried = new HashSet<>();
    private final List<Clause> output = new ArrayList<>();
    private final Set<Mode> unsettled = new HashSet<>();

    /** The search gives up once the new clauses are together larger than {@code largest}. */
    ControlFlowGraph(HornSystem system, Map<Predicate, List<Integer>> control, long largest, Budget budget) {
        this.system = system;
        this.control = control;
        this.budget = budget;
        room = new Budget(largest);
    }

    /** The control arguments that some step has left open. If there are any, the result is of no use. */
    Set<Mode> unsettled() {
        return unsettled;
    }

    HornSystem build() {
        Map<Predicate, Set<Clause>> callers = system.callers();
        Fixpoint.reach(new LinkedHashSet<>(system.clauses()), clause -> {
            int before = locationsOf(clause.predicate()).size();
            if (unsettled.isEmpty()) enter(clause, clause, List.of());
            return locationsOf(clause.predicate()).size() > before
                    ? callers.getOrDefault(clause.predicate(), Set.of())
                    : Set.of();
        });
        return system.then(
                output,
                () -> Simulation.by(this::formula)
                        .withArguments((predicate, atoms) -> sources.containsKey(predicate)
                                ? data(atoms.get(0))
                                : atoms.get(0).args()));
    }

    private Term formula(Atom atom) {
        return controlOf(atom.predicate()).isEmpty()
                ? atom.toTerm()
                : Logic.or(Lists.map(
                        locationsOf(atom.predicate()).entrySet(),
                        location -> Logic.and(
                                Logic.and(Terms.equalities(values(atom), location.getKey())),
                                new Atom(location.getValue(), data(atom)).toTerm())));
    }

    private List<Integer> controlOf(Predicate predicate) {
        return control.getOrDefault(predicate, List.of());
    }

    private Map<List<Term>, Predicate> locationsOf(Predicate predicate) {
        return locations.computeIfAbsent(predicate, key -> new LinkedHashMap<>());
    }

    private List<Term> values(Atom atom) {
        return Lists.map(controlOf(atom.predicate()), atom.args()::get);
    }

    private List<Term> data(Atom atom) {
        List<Integer> own = controlOf(atom.predicate());
        return Lists.map(Lists.indices(atom.args().size(), i -> !own.contains(i)), atom.args()::get);
    }

    /** Chooses a location for each body atom in turn. */
    private void enter(Clause original, Clause clause, List<Predicate> chosen) {
        if (clause.isVacuous()) return;
        if (chosen.size() == clause.body().size()) {
            if (tried.add(Lists.prepend(original, chosen))) leave(clause, chosen);
            return;
        }
        Atom atom = clause.body().get(chosen.size());
        new LinkedHashMap<>(locationsOf(atom.predicate())).forEach((values, location) -> {
            List<Predicate> more = Lists.append(chosen, location);
            if (tried.contains(Lists.prepend(original, more))) return;
            budget.spend(values.isEmpty() ? 1 : clause.size());
            enter(
                    original,
                    values.isEmpty()
                            ? clause
                            : Simplification.solveEquations(clause.and(Terms.equalities(values(atom), values))),
                    more);
        });
    }

    private void leave(Clause clause, List<Predicate> chosen) {
        Predicate predicate = clause.predicate();
        for (Clause step : Steps.of(clause, controlOf(predicate), budget, room)) {
            List<Integer> open =
                    Lists.filter(controlOf(predicate), i -> !step.head().arg(i).isValue());
            if (!open.isEmpty()) unsettled.add(new Mode(predicate, open));
            if (!unsettled.isEmpty()) continue;
            Predicate location =
                    locationsOf(predicate).computeIfAbsent(values(step.head()), values -> location(step.head()));
            if (locationsOf(predicate).size() > LOCATIONS) throw new Budget.Exhausted();
            output.add(new Clause(
                    new Atom(location, data(step.head())),
                    Lists.tabulate(
                            chosen.size(),
                            i -> new Atom(chosen.get(i), data(step.body().get(i)))),
                    step.constraints(),
                    step.origin()));
        }
    }

    private Predicate location(Atom head) {
        List<Integer> own = controlOf(head.predicate());
        if (own.isEmpty()) return head.predicate();
        List<Term> general = head.generalized().args();
        Atom sample = new Atom(
                head.predicate(),
                Lists.tabulate(general.size(), i -> (own.contains(i) ? head.args() : general).get(i)));
        Predicate location = new Predicate(head.predicate().text(), new Definition(data(sample), List.of(sample)));
        sources.put(location, head.predicate());
        return location;
    }
}
