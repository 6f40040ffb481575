package linearize.lin;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Allowance;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.rules.Cone;
import linearize.transform.rules.Merging;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/**
 * Gives each goal that relates several runs a product of its own. Goals are independent, so each may be replaced alone.
 */
public final class Align extends Rewrite {
    /** The largest system that is searched for alignments. */
    private static final long LARGEST_ALIGNED = 3_000;

    public Align() {
        super("align", AlignmentSearch.ALIGNMENTS, Settings.PRODUCT);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return !part.isLinear() && part.size() <= LARGEST_ALIGNED;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem exposed =
                Inlining.apply(part, Inlining.Policy.EXPOSE, context.settings().room(Sizes.EXPOSING));
        DependencyGraph graph = exposed.graph();
        Set<Clause> products = new LinkedHashSet<>(Lists.filter(
                exposed.goals(), goal -> graph.shapeOf(goal) == Shape.PRODUCT && !graph.leadsToTree(goal)));
        if (products.isEmpty()) return part;
        List<Clause> others = Lists.filter(exposed.clauses(), clause -> !products.contains(clause));
        HornSystem current =
                exposed.then(Lists.concat(others, Merging.ofGoals(List.copyOf(products))), Simulation::same);
        List<Clause> relational =
                current.clauses().subList(others.size(), current.clauses().size());
        Allowance allowance = Context.pool(relational.size());
        for (Clause goal : relational) {
            Cone cone = Cone.of(current, List.of(goal));
            current = context.withShare(allowance, steps(), own -> AlignmentSearch.apply(cone.part(), own))
                    .map(cone::with)
                    .orElse(current);
        }
        return Pruning.apply(current);
    }
}
