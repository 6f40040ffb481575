package linearize.prove.invariant;

import java.util.List;
import java.util.function.UnaryOperator;
import linearize.budget.Budgets;
import linearize.budget.Shares;
import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Op;
import linearize.term.Terms;
import linearize.transform.product.Congruences;
import linearize.transform.product.Reversal;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Strengthening;

/**
 * Proves the goal of a single run whose invariants turn on remainders: by congruences, or by a case for each outcome
 * of a test, and in either direction. Each stage tried preserves satisfiability, and its work is kept only if it ends
 * with the goal.
 */
public final class Remainders implements Prover {

    @Override
    public String label() {
        return "remainders";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.REMAINDERS;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.isSmallLoop(context.largestLoop())
                && (context.settings().effort() > 1
                        || !Congruences.moduli(cone).isEmpty()
                        || Lists.any(
                                Terms.subterms(Lists.flatMap(cone.clauses(), Clause::terms)), term -> term.is(Op.MOD)));
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(steps());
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
                if (result.goals().isEmpty()) return Ruling.of(result);
            }
        }
        return Ruling.OPEN;
    }
}
