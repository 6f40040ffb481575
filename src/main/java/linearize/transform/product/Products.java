package linearize.transform.product;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.DependencyGraph;
import linearize.horn.HornSystem;
import linearize.horn.Shape;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.transform.settings.Budgets;
import linearize.transform.settings.Settings;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;
import linearize.transform.tidy.Strengthening;

/** Gives each goal that relates several runs a product of its own. Goals are independent, so each may be replaced alone. */
public final class Products {
    private Products() {}

    public static HornSystem apply(HornSystem system, Settings settings, Strengthening strengthening) {
        if (system.size() > Budgets.LARGEST_ALIGNED) return system;
        HornSystem exposed = Inlining.apply(system, Inlining.Policy.EXPOSE, settings.budget(Budgets.EXPOSING));
        DependencyGraph graph = exposed.graph();
        Set<Clause> products = new LinkedHashSet<>(Lists.filter(
                exposed.goals(), goal -> graph.shapeOf(goal) == Shape.PRODUCT && !graph.leadsToTree(goal)));
        if (products.isEmpty()) return system;
        List<Clause> relational = GoalMerging.apply(List.copyOf(products));
        List<Clause> clauses = Lists.filter(exposed.clauses(), clause -> !products.contains(clause));
        Budget budget = settings.budget(Budgets.ALIGNMENTS);
        for (int i = 0; i < relational.size(); i++) {
            Clause goal = relational.get(i);
            // Most goals need little, so each may take most of what is left.
            Budget share = budget.part(i + 1 < relational.size() ? budget.left() * 2 / 3 : budget.left());
            Optional<HornSystem> product = i > 0 && budget.isSpent()
                    ? Optional.empty()
                    : AlignmentSearch.apply(exposed.coneOf(goal), settings, strengthening, share);
            clauses.addAll(product.map(HornSystem::clauses).orElse(List.of(goal)));
        }
        return Pruning.apply(new HornSystem(clauses));
    }
}
