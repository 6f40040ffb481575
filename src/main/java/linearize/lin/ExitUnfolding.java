package linearize.lin;

import java.util.ArrayList;
import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.rules.Rules;

/**
 * Unfolds a recursive call after which the loop can only end, as when a body sets the flag that the loop tests. The
 * last turn then stops being a step of the loop, and no longer blurs what holds round it. Unfolding preserves the least
 * model.
 */
public final class ExitUnfolding {
    private ExitUnfolding() {}

    public static HornSystem apply(HornSystem system, Budget budget) {
        List<Clause> tried = new ArrayList<>();
        List<Clause> clauses = Lists.flatMap(
                system.clauses(),
                clause -> Budget.attempt(() -> unfold(clause, system, tried, budget))
                        .orElse(List.of(clause)));
        return system.then(clauses, () -> Simulation.folding(List.of(), tried));
    }

    private static List<Clause> unfold(Clause clause, HornSystem system, List<Clause> tried, Budget budget) {
        List<Integer> recursive = system.graph().recursivePositions(clause);
        if (recursive.size() != 1) return List.of(clause);
        List<Clause> exits = new ArrayList<>();
        for (Clause next : Rules.unfold(clause, recursive.get(0), system)) {
            budget.spend(30L * next.size());
            if (!Constraints.mayHold(next.constraints(), budget)) continue;
            if (!system.graph().recursivePositions(next).isEmpty()) return List.of(clause);
            exits.add(next);
        }
        if (exits.isEmpty()) tried.addAll(Rules.resolvents(clause, recursive.get(0), system));
        return exits;
    }
}
