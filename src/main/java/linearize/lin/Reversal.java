package linearize.lin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.system.HornSystem;
import linearize.term.Logic;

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
        return system.then(
                clauses,
                () -> Simulation.by(atom -> system.mentions(atom.predicate())
                        ? Logic.not(turn.apply(atom).toTerm())
                        : atom.toTerm()));
    }
}
