package linearize.transform.product;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.budget.Budgets;
import linearize.horn.Clause;
import linearize.horn.system.DependencyGraph;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.proof.back.Simulation;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.transform.rules.Cone;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/**
 * Gives each goal that relates several runs a product of its own. Goals are independent, so each may be replaced alone.
 */
public final class Products {
    private Products() {}

    public static HornSystem apply(HornSystem system, Settings settings) {
        if (system.size() > Budgets.LARGEST_ALIGNED) return system;
        HornSystem exposed = Inlining.apply(system, Inlining.Policy.EXPOSE, settings.budget(Budgets.EXPOSING));
        DependencyGraph graph = exposed.graph();
        Set<Clause> products = new LinkedHashSet<>(Lists.filter(
                exposed.goals(), goal -> graph.shapeOf(goal) == Shape.PRODUCT && !graph.leadsToTree(goal)));
        if (products.isEmpty()) return system;
        List<Clause> others = Lists.filter(exposed.clauses(), clause -> !products.contains(clause));
        HornSystem current =
                exposed.then(Lists.concat(others, GoalMerging.apply(List.copyOf(products))), Simulation::same);
        List<Clause> relational =
                current.clauses().subList(others.size(), current.clauses().size());
        Budget budget = settings.budget(Budgets.ALIGNMENTS);
        for (int i = 0; i < relational.size(); i++) {
            if (i > 0 && budget.isSpent()) break;
            Cone cone = Cone.of(current, List.of(relational.get(i)));
            // Most goals need little, so each may take most of what is left.
            Budget share = budget.part(i + 1 < relational.size() ? budget.left() * 2 / 3 : budget.left());
            current = AlignmentSearch.apply(cone.part(), settings, share)
                    .map(cone::with)
                    .orElse(current);
        }
        return Pruning.apply(current);
    }

    /**
     * Proves goals of a linear system that follow two loops in sequence. Taken from its other end, the second loop is a
     * run beside the first. The system stays as it is unless that gives a proof.
     */
    public static HornSystem ofSequences(HornSystem system, Settings settings) {
        HornSystem current = system;
        Budget budget = settings.budget(Budgets.SEQUENCES);
        for (Clause goal : system.goals()) {
            if (budget.isSpent() || goal.body().size() != 1) continue;
            DependencyGraph.Component last =
                    system.graph().componentOf(goal.body().get(0).predicate());
            if (!last.isRecursive() || last.loopDepth() != 2) continue;
            Cone cone = Cone.of(current, List.of(goal));
            HornSystem runs = Inlining.apply(
                    Pruning.apply(
                            RunReversal.apply(cone.part(), cone.part().goals().get(0), 0)),
                    Inlining.Policy.EXPOSE,
                    settings.budget(Budgets.EXPOSING));
            if (runs.goals().size() == 1 && runs.goals().get(0).body().size() == 2)
                current = AlignmentSearch.proveByLevels(runs, settings, budget)
                        .map(cone::with)
                        .orElse(current);
        }
        return Pruning.apply(current);
    }
}
