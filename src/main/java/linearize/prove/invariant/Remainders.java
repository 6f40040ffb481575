package linearize.prove.invariant;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import linearize.budget.Shares;
import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Op;
import linearize.term.Terms;
import linearize.transform.product.Congruences;
import linearize.transform.product.Reversal;
import linearize.transform.rules.Cone;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;
import linearize.transform.tidy.Strengthening;

/**
 * Proves the goals of a single run whose invariants turn on remainders: by congruences, or by a case for each outcome
 * of a test, and in either direction. Each stage tried preserves satisfiability, and its work is kept only if it ends
 * with the goal.
 */
public final class Remainders {
    private Remainders() {}

    /** Whether a loop has a stride, or a clause takes a remainder. */
    public static boolean matterIn(HornSystem system) {
        return !Congruences.moduli(system).isEmpty()
                || Lists.any(Terms.subterms(Lists.flatMap(system.clauses(), Clause::terms)), term -> term.is(Op.MOD));
    }

    /** For a linear system. Each goal is tried alone, as what it asks decides which invariants there are. */
    public static HornSystem apply(HornSystem system, Budget budget) {
        HornSystem current = system;
        for (Clause goal : system.goals()) {
            if (budget.isSpent()) break;
            Cone cone = Cone.of(current, List.of(goal));
            current = prove(cone.part(), budget).map(cone::with).orElse(current);
        }
        return Pruning.apply(current);
    }

    private static Optional<HornSystem> prove(HornSystem cone, Budget budget) {
        HornSystem system = Strengthening.apply(Inlining.shrink(cone), budget);
        List<UnaryOperator<HornSystem>> methods = List.of(
                run -> {
                    HornSystem strided = Congruences.ofAnswers(run, budget);
                    return strided.equals(run) ? run : Strengthening.withAnswers(strided, budget);
                },
                run -> Summarizing.byCases(run, budget.share(Shares.MOST)));
        List<HornSystem> directions = List.of(system, Reversal.apply(system));
        for (UnaryOperator<HornSystem> method : methods) {
            for (HornSystem run : directions) {
                HornSystem result = Budget.attempt(() -> method.apply(run)).orElse(run);
                if (result.goals().isEmpty()) return Optional.of(Pruning.apply(result));
            }
        }
        return Optional.empty();
    }
}
