package linearize.transform.product;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Evidence;
import linearize.horn.Origin;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Substitution;

/**
 * Joins goals that have the same atoms into one, with the disjunction of their constraints. It has the same ground
 * instances as they had together, and needs only one product.
 */
public final class GoalMerging {
    private GoalMerging() {}

    public static List<Clause> apply(List<Clause> goals) {
        Map<List<Atom>, List<Clause>> byBody = new LinkedHashMap<>();
        for (Clause goal : goals) {
            Clause numbered = Substitution.numbering().apply(goal);
            byBody.computeIfAbsent(numbered.body(), key -> new ArrayList<>()).add(numbered);
        }
        return Lists.map(
                byBody.values(),
                group -> Substitution.renaming().apply(group.size() == 1 ? group.get(0) : merge(group)));
    }

    private static Clause merge(List<Clause> group) {
        List<Origin> origins = Lists.map(group, Clause::origin);
        return new Clause(
                Atom.FALSE,
                group.get(0).body(),
                Logic.factoredOr(Lists.map(group, Clause::constraints)),
                premises -> new Evidence.Choice(Lists.map(origins, origin -> origin.apply(premises))));
    }
}
