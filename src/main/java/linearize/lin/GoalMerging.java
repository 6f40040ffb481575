package linearize.lin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Origin;
import linearize.support.Lists;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Disjunctions;

/**
 * Joins goals that have the same atoms into one, with the disjunction of their constraints. It has the same ground
 * instances as they had together, and needs only one product.
 */
public final class GoalMerging {
    private GoalMerging() {}

    public static List<Clause> apply(List<Clause> goals) {
        Map<List<Atom>, List<Clause>> byBody = new LinkedHashMap<>();
        for (Clause goal : goals)
            byBody.computeIfAbsent(Substitution.numbering().apply(goal).body(), key -> new ArrayList<>())
                    .add(goal);
        return Lists.map(byBody.values(), group -> group.size() == 1 ? group.get(0) : merge(group));
    }

    private static Clause merge(List<Clause> group) {
        List<Atom> body = group.get(0).body();
        List<Var> shared = List.copyOf(Terms.variables(Atom.argsOf(body)));
        List<List<Term>> cases = Lists.map(group, goal -> {
            List<Var> own = List.copyOf(Terms.variables(Atom.argsOf(goal.body())));
            return Substitution.by(
                            variable -> own.contains(variable) ? shared.get(own.indexOf(variable)) : variable.copy())
                    .apply(goal.constraints());
        });
        return new Clause(Atom.FALSE, body, Disjunctions.factored(cases), Origin.anyOf(group));
    }
}
