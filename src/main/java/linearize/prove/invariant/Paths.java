package linearize.prove.invariant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.budget.AnalysisLimits;
import linearize.budget.Budgets;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Var;
import linearize.transform.rules.Simplification;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart the branches that a front end has packed into one constraint. Together the paths have the clause's
 * instances.
 */
final class Paths {

    private Paths() {}

    /** The paths of a clause, or the clause itself if it has too many. They have no variables but its own. */
    static List<Clause> of(Clause clause, Budget budget) {
        List<Clause> paths = new ArrayList<>();
        Budget own = budget.part(Budgets.PATHS_OF_CLAUSE);
        return Budget.attempt(() -> {
                    split(clause, paths, own);
                    return paths;
                })
                .orElse(List.of(clause));
    }

    private static void split(Clause given, List<Clause> paths, Budget budget) {
        Clause clause = Simplification.solveEquations(given);
        budget.spend(6L * given.size());
        if (clause.isVacuous()) return;
        Term flag = busiestFlag(clause);
        if (flag == null) {
            if (Constraints.mayHold(clause.constraints(), budget)
                    && !Lists.any(paths, path -> path.terms().equals(clause.terms()))) paths.add(clause);
            if (paths.size() > AnalysisLimits.PATHS) throw new Budget.Exhausted();
            return;
        }
        split(clause.and(List.of(flag)), paths, budget);
        split(clause.and(List.of(Logic.not(flag))), paths, budget);
    }

    /** The truth value that most disjunctions depend on, of those that choose between equations. */
    private static @Nullable Term busiestFlag(Clause clause) {
        Map<Term, Integer> counts = new LinkedHashMap<>();
        for (Term constraint : Lists.filter(clause.constraints(), constraint -> constraint.is(Op.OR))) {
            if (!Lists.any(constraint.args(), option -> option.is(Op.EQ) || option.is(Op.AND))) continue;
            for (Term option : constraint.args()) {
                if ((option.is(Op.NOT) ? option.arg(0) : option) instanceof Var flag)
                    counts.merge(flag, 1, Integer::sum);
            }
        }
        return counts.isEmpty()
                ? null
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }
}
