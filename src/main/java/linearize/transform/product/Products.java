package linearize.transform.product;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.DependencyGraph;
import linearize.horn.HornSystem;
import linearize.horn.Shape;
import linearize.proof.back.Simulation;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.transform.rules.Cone;
import linearize.transform.settings.Budgets;
import linearize.transform.settings.Settings;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/** Gives each goal that relates several runs a product of its own. Goals are independent, so each may be replaced alone. */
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
}
