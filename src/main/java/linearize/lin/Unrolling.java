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
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;

/**
 * Unfolds a call of a loop to its end where the clause's constraints leave it only a few turns. Unfolding preserves the
 * least model.
 */
public final class Unrolling {
    /** The steps for unrolling the calls of one clause. */
    private static final long UNROLLING_OF_CLAUSE = 300_000;

    /** A loop with more turns or ends left is not unrolled. */
    private static final int UNROLLED_TURNS = 19;

    private static final int UNROLLED_CLAUSES = 60;

    private Unrolling() {}

    /** For a linear system. */
    public static HornSystem apply(HornSystem system, Budget budget) {
        List<Clause> deadEnds = new ArrayList<>();
        List<Clause> clauses = Lists.flatMap(system.clauses(), clause -> {
            if (clause.body().size() != 1
                    || clause.isGoal()
                    || !system.graph().recursivePositions(clause).isEmpty()) return List.of(clause);
            List<Clause> ends = new ArrayList<>();
            List<Clause> dead = new ArrayList<>();
            Budget own = budget.part(UNROLLING_OF_CLAUSE);
            if (!Budget.attempt(() -> unroll(clause, system, 0, ends, dead, own))
                    .orElse(false)) return List.of(clause);
            deadEnds.addAll(dead);
            return ends;
        });
        return Pruning.apply(system.then(clauses, () -> Simulation.folding(List.of(), deadEnds)));
    }

    private static boolean unroll(
            Clause clause, HornSystem system, int turns, List<Clause> ends, List<Clause> dead, Budget budget) {
        if (clause.body().isEmpty()) return ends.add(clause) && ends.size() <= UNROLLED_CLAUSES;
        if (turns > UNROLLED_TURNS) return false;
        for (Clause resolvent : Rules.resolvents(clause, 0, system)) {
            Clause next = Simplification.apply(resolvent);
            budget.spend(20L * next.size());
            if (next.isVacuous() || !Constraints.mayHold(next.constraints(), budget)) {
                dead.add(next);
            } else if (!unroll(next, system, turns + 1, ends, dead, budget)) {
                return false;
            }
        }
        return true;
    }
}
