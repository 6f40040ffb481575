package linearize.transform.rules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;

/**
 * Some goals with copies of all the clauses they depend on, so that stages can work on them apart from the rest.
 * A copy has the same derivations as its original.
 *
 * @param whole the system in which the goals call the copies
 * @param part those goals and copies
 */
public record Cone(HornSystem whole, HornSystem part) {
    public static Cone of(HornSystem system, List<Clause> goals) {
        Set<Predicate> needed = system.reachableFrom(goals);
        Map<Predicate, Predicate> copies = new HashMap<>();
        for (Predicate predicate : needed) {
            Atom sample = Lists.append(Lists.map(system.clausesOf(predicate), Clause::head), predicate.freshAtom())
                    .get(0)
                    .generalized();
            copies.put(predicate, new Predicate(predicate.text(), new Definition(sample.args(), List.of(sample))));
        }
        UnaryOperator<Atom> copy =
                atom -> new Atom(copies.getOrDefault(atom.predicate(), atom.predicate()), atom.args());
        Set<Clause> moved = new HashSet<>(goals);
        List<Clause> rest = Lists.filter(system.clauses(), clause -> !moved.contains(clause));
        List<Clause> copied = Lists.map(Lists.concat(system.clausesOf(needed), goals), clause -> clause.mapAtoms(copy));
        HornSystem whole = system.then(
                Lists.concat(rest, copied),
                () -> Simulation.by(atom ->
                                Logic.and(atom.toTerm(), copy.apply(atom).toTerm()))
                        .rewording());
        return new Cone(
                whole,
                whole.part(whole.clauses().subList(rest.size(), whole.clauses().size())));
    }

    /** The whole system, with what stages have made of the part. */
    public HornSystem with(HornSystem result) {
        return whole.graft(part, result);
    }
}
