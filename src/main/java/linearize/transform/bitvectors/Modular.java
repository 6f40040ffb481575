package linearize.transform.bitvectors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.ModularInvariants;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Term;
import linearize.transform.tidy.Facts;
import linearize.transform.tidy.Pruning;

/** What the equalities modulo a power of two show of bit-vectors that have become integers. */
public final class Modular {
    private Modular() {}

    /** Drops the {@link Wraps} that the invariants so far rule out, and the goals if the equalities refute them. */
    public static HornSystem apply(HornSystem system, Budget budget) {
        HornSystem lean = Pruning.apply(system.then(
                Lists.map(system.clauses(), clause -> Wraps.without(clause, List.of(), budget)),
                () -> Simulation.same().rewording()));
        return proof(lean, budget).orElse(lean);
    }

    /** Several steps in one clause wrap around only once, as they would if they had been written together. */
    public static HornSystem wrappingOnce(HornSystem system) {
        Map<Term, Term> done = new HashMap<>();
        return system.then(
                Lists.map(system.clauses(), clause -> clause.mapTerms(term -> Wraps.outermost(term, done))),
                () -> Simulation.same().rewording());
    }

    /** The system without goals, if the equalities refute them all. */
    public static Optional<HornSystem> proof(HornSystem system, Budget budget) {
        if (ModularInvariants.widthOf(system) == 0) return Optional.empty();
        return forward(system, budget)
                .or(() -> forward(
                        Facts.conjoin(
                                system,
                                Direction.BACKWARD,
                                ModularInvariants.of(system, Direction.BACKWARD, budget)::at),
                        budget));
    }

    private static Optional<HornSystem> forward(HornSystem system, Budget budget) {
        if (ModularInvariants.widthOf(system) == 0)
            return Optional.of(system).filter(same -> same.goals().isEmpty());
        ModularInvariants invariants = ModularInvariants.of(system, Direction.FORWARD, budget);
        return invariants.at(Atom.FALSE).isFalse()
                ? Optional.of(Facts.conjoin(system, Direction.FORWARD, invariants::at, List.of()))
                : Optional.empty();
    }
}
