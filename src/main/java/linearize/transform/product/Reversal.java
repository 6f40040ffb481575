package linearize.transform.product;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Definition;
import linearize.horn.Evidence;
import linearize.horn.HornSystem;
import linearize.horn.Origin;
import linearize.horn.Predicate;
import linearize.support.Lists;

/**
 * Turns linear derivations round. A chain from a fact to a goal, read backwards, is a chain of the reversed clauses
 * with the same constraints; so one exists exactly if the other does.
 */
public final class Reversal {
    private Reversal() {}

    /** Swaps head and body atom in every clause of a linear system; facts become goals, and goals facts. */
    public static HornSystem apply(HornSystem system) {
        Map<Predicate, Predicate> reversed = new HashMap<>();
        UnaryOperator<Atom> turn = atom -> new Atom(
                reversed.computeIfAbsent(atom.predicate(), predicate -> {
                    Atom sample = atom.generalized();
                    return new Predicate(
                            predicate.text(),
                            new Definition(sample.args(), List.of(sample), "reversed: from this a goal is violated"));
                }),
                atom.args());
        List<Clause> clauses = new ArrayList<>();
        for (Clause clause : system.clauses()) {
            Origin origin = clause.origin();
            boolean fact = clause.body().isEmpty();
            clauses.add(new Clause(
                    fact ? Atom.FALSE : turn.apply(clause.body().get(0)),
                    clause.isGoal() ? List.of() : List.of(turn.apply(clause.head())),
                    clause.constraints(),
                    premises -> {
                        UnaryOperator<Evidence> rest =
                                head -> premises.isEmpty() ? head : Evidence.complete(premises.get(0), head);
                        return fact
                                ? rest.apply(origin.apply(List.of()))
                                : new Evidence.Pending(body -> rest.apply(origin.apply(List.of(body))));
                    }));
        }
        Collections.reverse(clauses);
        return new HornSystem(clauses);
    }

    /**
     * Adds clauses that derive the atom's predicate from the other end of its loop, and returns the atom for them. Each
     * member m of the loop gets {@code m'(Y, X)}: from {@code m(Y)} the loop leads to the target at X.
     */
    public static Atom ofRun(HornSystem system, Atom atom, List<Clause> additions) {
        Atom target = atom.generalized();
        List<Predicate> members = system.graph().componentOf(atom.predicate()).members();
        Map<Predicate, Predicate> leading = new HashMap<>();
        for (Predicate member : members) {
            Atom from = system.clausesOf(member).get(0).head().generalized();
            leading.put(
                    member,
                    new Predicate(
                            member.text() + "_back",
                            new Definition(
                                    Atom.argsOf(List.of(from, target)),
                                    List.of(from, target),
                                    "reversed run: the first atom leads to the second")));
        }
        UnaryOperator<Atom> toTarget = from ->
                new Atom(requireNonNull(leading.get(from.predicate())), Lists.concat(from.args(), target.args()));
        Predicate entry = new Predicate(atom.predicate().text(), new Definition(target.args(), List.of(target)));
        additions.add(new Clause(
                toTarget.apply(target), List.of(), List.of(), premises -> new Evidence.Pending(same -> same)));
        for (Clause clause : system.clausesOf(members)) {
            List<Integer> recursive = system.graph().recursivePositions(clause);
            Origin origin = clause.origin();
            if (recursive.isEmpty()) {
                additions.add(new Clause(
                        new Atom(entry, target.args()),
                        Lists.concat(List.of(toTarget.apply(clause.head())), clause.body()),
                        clause.constraints(),
                        premises -> Evidence.complete(
                                premises.get(0), origin.apply(premises.subList(1, premises.size())))));
                continue;
            }
            int position = recursive.get(0);
            additions.add(new Clause(
                    toTarget.apply(clause.body().get(position)),
                    Lists.splice(clause.body(), position, List.of(toTarget.apply(clause.head()))),
                    clause.constraints(),
                    premises -> new Evidence.Pending(start -> Evidence.complete(
                            premises.get(position), origin.apply(Lists.splice(premises, position, List.of(start)))))));
        }
        return new Atom(entry, atom.args());
    }
}
