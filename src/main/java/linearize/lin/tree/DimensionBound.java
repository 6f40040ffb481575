package linearize.lin.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.horn.origin.Origin;
import linearize.system.BackTranslation;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.tidy.Pruning;

/**
 * Keeps the derivations of tree dimension at most k, counted within each component. Such a derivation has at most one
 * subtree of dimension k, and the others have less; one copy of the component for each dimension says just that. Every
 * derivation of the copies is one of the input, so {@code unsat} carries over. {@code sat} does not.
 */
public final class DimensionBound {
    /** A predicate, for its derivations up to a dimension. */
    private record Copy(Predicate predicate, int dimension) {}

    private DimensionBound() {}

    public static HornSystem apply(HornSystem system, int dimension) {
        List<Clause> clauses = new ArrayList<>();
        for (DependencyGraph.Component component : system.graph().components()) {
            clauses.addAll(
                    component.shape() == Shape.TREE
                            ? clausesFor(system, component, dimension)
                            : system.clausesOf(component.members()));
        }
        return Pruning.apply(system.then(clauses, () -> BackTranslation.NONE));
    }

    /** Clauses that derive the members of the component through copies of bounded dimension. */
    static List<Clause> clausesFor(HornSystem system, DependencyGraph.Component component, int dimension) {
        Map<Copy, Predicate> copies = new HashMap<>();
        BiFunction<Atom, Integer, Atom> copy = (atom, level) -> new Atom(
                copies.computeIfAbsent(new Copy(atom.predicate(), level), key -> {
                    Atom sample = atom.generalized();
                    return new Predicate(
                            atom.predicate().text() + "_dim" + level,
                            new Definition(
                                    sample.args(), List.of(sample), "by a derivation of dimension at most " + level));
                }),
                atom.args());
        List<Clause> clauses = new ArrayList<>();
        for (Predicate member : component.members()) {
            Atom atom = system.clausesOf(member).get(0).head().generalized();
            clauses.add(new Clause(atom, List.of(copy.apply(atom, dimension)), List.of(), Origin.PASS));
        }
        for (Clause clause : system.clausesOf(component.members())) {
            List<Integer> recursive = system.graph().recursivePositions(clause);
            for (int level = recursive.size() > 1 ? 1 : 0; level <= dimension; level++) {
                for (int deepest : recursive.isEmpty() ? List.of(-1) : recursive) {
                    List<Atom> body = new ArrayList<>(clause.body());
                    for (int position : recursive)
                        body.set(position, copy.apply(body.get(position), position == deepest ? level : level - 1));
                    clauses.add(
                            new Clause(copy.apply(clause.head(), level), body, clause.constraints(), clause.origin()));
                }
            }
        }
        return clauses;
    }
}
