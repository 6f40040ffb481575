package linearize.transform.bitvectors;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.analysis.invariant.AbstractDomain;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.ModularInvariants;
import linearize.analysis.invariant.Polyhedra;
import linearize.backtranslation.Lifting;
import linearize.horn.Atom;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.transform.tidy.Facts;

/** Conjoins to clauses over bit-vectors what the invariants of their {@link Translation} say without wider ones. */
public final class BitVectorInvariants {
    private BitVectorInvariants() {}

    public static HornSystem apply(HornSystem system, Budget budget) {
        Translation translation = new Translation(
                new HornSystem(system.clauses()), Translation.Purpose.MODELS, budget.share(Budget.HALF));
        HornSystem integers = translation.integers();
        if (Translation.hasArrays(system, Translation.Purpose.MODELS)
                || integers.predicates().size() != system.predicates().size()) return system;
        List<AbstractDomain> domains = new ArrayList<>();
        if (ModularInvariants.widthOf(integers) > 0)
            domains.add(ModularInvariants.of(integers, Direction.FORWARD, budget.share(Budget.HALF)));
        domains.add(0, Polyhedra.of(integers, Direction.FORWARD, budget));
        Map<Predicate, Interpretation> known = new HashMap<>();
        for (Predicate predicate : system.predicates())
            known.put(
                    predicate,
                    Interpretation.of(
                            predicate,
                            atom -> translation.overBitVectors(
                                    atom, true, image -> Logic.and(Lists.map(domains, domain -> domain.at(image))))));
        Function<Atom, Term> invariant = atom -> Lifting.truth(atom, known);
        return Facts.conjoin(
                system,
                Direction.FORWARD,
                invariant,
                Lists.map(
                        system.clauses(),
                        clause -> clause.and(Lists.filter(
                                Logic.conjuncts(Lists.map(clause.body(), invariant)), WidthExtension::isNarrow))));
    }
}
