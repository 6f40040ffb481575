package linearize.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Enumerates the ground instances of one clause by backtracking. */
final class Instances {
    private final Clause clause;
    private final Consumer<List<Object>> results;
    private final Budget budget;
    private final Map<Var, Object> values = new HashMap<>();
    private final Map<Term, Set<Var>> variables = new IdentityHashMap<>();

    /** That a term has a value. */
    private record Demand(Term term, Object value) {}

    private Instances(Clause clause, Budget budget, Consumer<List<Object>> results) {
        this.clause = clause;
        this.budget = budget;
        this.results = results;
    }

    /** Reports the head's arguments for each instance whose body atoms have the given ones. */
    static void of(Clause clause, List<List<Object>> premises, Budget budget, Consumer<List<Object>> results) {
        List<Demand> demands = new ArrayList<>();
        for (int i = 0; i < premises.size(); i++) {
            for (int j = 0; j < premises.get(i).size(); j++)
                demands.add(new Demand(
                        clause.body().get(i).args().get(j), premises.get(i).get(j)));
        }
        for (Term constraint : clause.constraints()) demands.add(new Demand(constraint, true));
        new Instances(clause, budget, results).search(demands);
    }

    private List<Var> unbound(Term term) {
        return Lists.filter(
                variables.computeIfAbsent(term, key -> Terms.variables(List.of(term))),
                variable -> !values.containsKey(variable));
    }

    private void search(List<Demand> demands) {
        budget.spend(1 + demands.size());
        List<Demand> open = new ArrayList<>();
        for (Demand demand : demands) {
            if (!unbound(demand.term()).isEmpty()) {
                open.add(demand);
            } else if (!Evaluator.value(demand.term(), values).equals(demand.value())) {
                return;
            }
        }
        for (int i = 0; i < open.size(); i++) {
            if (propagate(open, i)) return;
        }
        List<Var> free = Lists.flatMap(
                Lists.concat(Lists.map(open, Demand::term), clause.head().args()), this::unbound);
        if (free.isEmpty()) {
            results.accept(Lists.map(clause.head().args(), arg -> Evaluator.value(arg, values)));
        } else {
            for (Object value : Domains.values(free.get(0).sort())) bind(free.get(0), value, open);
        }
    }

    /** Follows a demand that leaves no choice. */
    private boolean propagate(List<Demand> open, int index) {
        Term term = open.get(index).term();
        Object value = open.get(index).value();
        if (term instanceof Var variable) {
            bind(variable, value, open);
            return true;
        }
        if (value.equals(true) && (term.is(Op.AND) || term.is(Op.OR))) {
            List<Demand> parts = Lists.map(term.args(), part -> new Demand(part, true));
            for (List<Demand> way : term.is(Op.AND) ? List.of(parts) : Lists.map(parts, part -> List.of(part)))
                search(Lists.splice(open, index, way));
            return true;
        }
        if (Terms.isConstructed(term)) {
            List<?> built = (List<?>) value;
            if (built.get(0).equals(((App) term).symbol())) {
                search(Lists.splice(
                        open,
                        index,
                        Lists.map(Lists.indices(term.args().size()), i -> new Demand(term.arg(i), built.get(i + 1)))));
            }
            return true;
        }
        if (term.is(Op.STORE) && !term.arg(1).isValue() && unbound(term.arg(1)).isEmpty()) {
            // Only a stack has a variable index. What a popped cell holds does not matter, so one value is enough.
            Evaluator.Table table = (Evaluator.Table) value;
            Object cell = Evaluator.value(term.arg(1), values);
            search(Lists.splice(
                    open,
                    index,
                    List.of(
                            new Demand(term.arg(0), table.with(cell, table.otherwise())),
                            new Demand(term.arg(2), table.get(cell)))));
            return true;
        }
        for (int side = 0; side < 2 && term.is(Op.EQ) && term.args().size() == 2 && value.equals(true); side++) {
            if (unbound(term.arg(side)).isEmpty()) {
                search(Lists.splice(
                        open, index, List.of(new Demand(term.arg(1 - side), Evaluator.value(term.arg(side), values)))));
                return true;
            }
        }
        return term.is(Op.ADD) && term.sort().equals(Sort.INT) && solveSum(open, index);
    }

    private boolean solveSum(List<Demand> open, int index) {
        List<Term> unknown =
                Lists.filter(open.get(index).term().args(), arg -> !unbound(arg).isEmpty());
        if (unknown.size() != 1) return false;
        long rest = (Long) open.get(index).value();
        for (Term arg : open.get(index).term().args())
            rest -= unbound(arg).isEmpty() ? (Long) Evaluator.value(arg, values) : 0;
        search(Lists.splice(open, index, List.of(new Demand(unknown.get(0), rest))));
        return true;
    }

    private void bind(Var variable, Object value, List<Demand> open) {
        values.put(variable, value);
        search(open);
        values.remove(variable);
    }
}
