package linearize.lin.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import linearize.transform.rules.Splits;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/**
 * Splits a clause on the flags that switch its calls on and off. Some front ends put every call of a procedure into one
 * body, and add a fact that makes a call true when its flag is off. The two values of a flag cover all instances, and
 * where it is off the atom follows from that fact, so it can go.
 */
public final class GuardedCalls {
    /** Each flag doubles the cases of a clause with guarded calls. */
    private static final int GUARDED_CASES = 24;

    private GuardedCalls() {}

    public static HornSystem apply(HornSystem system, Budget budget) {
        Map<Predicate, List<Clause>> freeFacts = new HashMap<>();
        for (Clause fact : Lists.filter(system.clauses(), GuardedCalls::isFreeFact)) {
            freeFacts
                    .computeIfAbsent(fact.predicate(), key -> new ArrayList<>())
                    .add(fact);
        }
        if (freeFacts.isEmpty()) return system;
        return Pruning.apply(system.then(
                Lists.flatMap(
                        system.clauses(),
                        clause -> clause.isLinear()
                                ? List.of(clause)
                                : Budget.attempt(() -> Lists.map(
                                                Splits.exhaustively(
                                                        clause,
                                                        option -> Constraints.mayHold(option.constraints(), budget)
                                                                ? cases(Simplification.apply(option), freeFacts)
                                                                : List.of(),
                                                        GUARDED_CASES,
                                                        30,
                                                        budget),
                                                Simplification::apply))
                                        .orElse(List.of(clause))),
                Simulation::same));
    }

    /** Whether the clause is a fact that asks nothing of its arguments but some truth values. */
    private static boolean isFreeFact(Clause clause) {
        List<Term> others = Lists.filter(clause.head().args(), arg -> !isFlagValue(arg));
        return clause.body().isEmpty()
                && clause.constraints().isEmpty()
                && others.size() < clause.head().args().size()
                && Lists.all(others, Var.class::isInstance)
                && new HashSet<>(others).size() == others.size();
    }

    private static boolean isFlagValue(Term term) {
        return term.isValue() && term.isBool();
    }

    private static @Nullable List<Clause> cases(Clause clause, Map<Predicate, List<Clause>> freeFacts) {
        for (int position = 0; position < clause.body().size(); position++) {
            for (Clause fact :
                    freeFacts.getOrDefault(clause.body().get(position).predicate(), List.of())) {
                List<Term> args = clause.body().get(position).args();
                Term off = Logic.and(Lists.map(
                        Lists.indices(fact.head().args(), GuardedCalls::isFlagValue),
                        i -> Terms.equal(args.get(i), fact.head().arg(i))));
                if (!(off.isTrue() || Logic.unsigned(off) instanceof Var)) continue;
                return List.of(Rules.resolve(clause, position, fact), clause.and(List.of(Logic.not(off))));
            }
        }
        return null;
    }
}
