package linearize.transform.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.elimination.Equations;

/**
 * Solves the equations of a clause and substitutes the solutions. A clause with {@code x = t} in its body has the same
 * ground instances, up to that equation, as the clause with {@code t} for {@code x}; so every model stays a model.
 */
public final class Simplification {
    /** What clauses that are variants have in common, and is cheap to compute. */
    private record Outline(List<Predicate> predicates, int weight) {}

    private Simplification() {}

    /** Simplifies each clause, and drops those that are vacuous or repeat another. */
    public static HornSystem apply(HornSystem system) {
        return withoutRepeats(system.then(
                Lists.map(system.clauses(), Simplification::apply),
                () -> Simulation.same().rewording()));
    }

    public static HornSystem withoutRepeats(HornSystem system) {
        Map<Outline, List<Clause>> alike = new HashMap<>();
        List<Clause> useful = Lists.filter(
                system.clauses(),
                clause -> !clause.isVacuous() && !clause.body().contains(clause.head()));
        for (Clause clause : useful)
            alike.computeIfAbsent(outline(clause), key -> new ArrayList<>()).add(clause);
        Map<Clause, List<Clause>> variants = new HashMap<>();
        for (List<Clause> group : alike.values()) {
            Map<List<Term>, Clause> firsts = new HashMap<>();
            for (Clause clause : group) {
                Clause first = group.size() == 1
                        ? clause
                        : firsts.computeIfAbsent(Substitution.numbering().apply(clause.terms()), key -> clause);
                variants.computeIfAbsent(first, key -> new ArrayList<>()).add(clause);
            }
        }
        List<Clause> kept = new ArrayList<>();
        for (Clause clause : useful) {
            List<Clause> same = variants.get(clause);
            if (same != null)
                kept.add(
                        same.size() == 1
                                ? clause
                                : new Clause(clause.head(), clause.body(), clause.constraints(), Origin.anyOf(same)));
        }
        return system.then(kept, Simulation::same);
    }

    private static Outline outline(Clause clause) {
        int weight = 0;
        for (Term term : clause.terms()) weight = 31 * weight + (term.isGround() ? term.hashCode() : term.treeSize());
        return new Outline(Lists.map(clause.atoms(), Atom::predicate), weight);
    }

    /** The simplified clause, which is vacuous if its constraints clash. */
    public static Clause apply(Clause clause) {
        return withoutRepeatedAtoms(solveEquations(clause));
    }

    /** Like {@link #apply(Clause)}, but every body atom keeps its position. */
    public static Clause solveEquations(Clause clause) {
        Clause current = clause;
        for (int round = 0; round < Equations.SOLVING_ROUNDS && !current.isVacuous(); round++) {
            Equations solver = new Equations(variable -> true);
            try {
                List<Term> unsolved = Lists.filter(current.constraints(), constraint -> !solver.solve(constraint));
                if (solver.isEmpty()) break;
                current = solver.substitution().apply(current.withConstraints(unsolved));
            } catch (LimitException tooLargeToEvaluate) {
                break;
            }
        }
        return current;
    }

    private static Clause withoutRepeatedAtoms(Clause clause) {
        if (clause.isLinear()) return clause;
        List<Atom> distinct = List.copyOf(new LinkedHashSet<>(clause.body()));
        if (distinct.size() == clause.body().size()) return clause;
        List<Integer> sources = Lists.map(clause.body(), distinct::indexOf);
        Origin origin = clause.origin();
        return new Clause(
                clause.head(),
                distinct,
                clause.constraints(),
                premises -> origin.apply(Lists.map(sources, premises::get)));
    }
}
