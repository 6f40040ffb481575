package linearize.program.run;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.analysis.invariant.Invariant;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.program.syntax.Triple;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;

/** Runs the specification on numbers: top-down with constraints, with a table for the calls of f. */
final class SpecEvaluator {
    /** The steps of SMTInterpol for one value. */
    private static final long SMT_STEPS = 520_000;

    /** How deeply an auxiliary predicate of the specification is unfolded on numbers. It need not end. */
    private static final int UNFOLDINGS = 60;

    private static final int MAX_RESULTS = 2;

    /** Results of f for one input. Every result is derivable. */
    static final class Results {
        final Set<Term> values = new LinkedHashSet<>();

        /** Whether there are certainly no other results. */
        boolean complete;
    }

    private final Triple triple;
    private final Map<List<Term>, Results> table = new HashMap<>();
    private Budget budget = new Budget(0);

    private final Predicate function;

    SpecEvaluator(Triple triple, Predicate function) {
        this.function = function;
        this.triple = triple;
    }

    /** Whether the inputs were shown to meet the precondition. */
    boolean admits(List<Term> inputs, Budget steps) {
        budget = steps;
        Clause instance = Substitution.of(triple.parameters(), inputs).apply(triple.precondition());
        Results results = new Results();
        // Any result will do, so the head is a constant.
        Clause query = new Clause(
                new Atom(function, List.of(Literal.of(0))), instance.body(), instance.constraints(), Origin.PASS);
        Budget.attempt(() -> search(query, UNFOLDINGS, 1, results));
        return !results.values.isEmpty();
    }

    Results evaluate(List<Term> inputs, Budget steps) {
        budget = steps;
        if (Budget.attempt(() -> call(inputs)).isEmpty())
            table.values().removeIf(results -> !results.complete && results.values.isEmpty());
        return table.getOrDefault(inputs, new Results());
    }

    private Results call(List<Term> inputs) {
        Results results = table.get(inputs);
        if (results == null) {
            results = new Results();
            table.put(inputs, results);
            Var output = Var.fresh("result", Sort.INT);
            Clause query = new Clause(
                    new Atom(function, List.of(output)),
                    List.of(new Atom(function, Lists.append(inputs, output))),
                    List.of(),
                    Origin.PASS);
            results.complete = unfold(query, 0, UNFOLDINGS, MAX_RESULTS, results);
        }
        return results;
    }

    private boolean unfold(Clause query, int position, int depth, int wanted, Results results) {
        boolean complete = true;
        for (Clause defining :
                triple.spec().clausesOf(query.body().get(position).predicate())) {
            complete &= search(Rules.resolve(query, position, defining), depth - 1, wanted, results);
        }
        return complete;
    }

    /** Adds the values of the query's one head argument; returns whether all were found. */
    private boolean search(Clause given, int depth, int wanted, Results results) {
        if (results.values.size() >= wanted) return false;
        budget.spend(20L * given.size());
        Clause query = pinned(given);
        if (query.isVacuous()) return true;
        if (query.body().isEmpty()) return collect(query, wanted, results);
        for (int position : Lists.indices(query.body(), atom -> atom.predicate().equals(function))) {
            List<Term> args = query.body().get(position).args();
            List<Term> inputs = args.subList(0, args.size() - 1);
            // Auxiliary atoms may be guards, without which the calls would not end.
            if (!Lists.all(inputs, Term::isValue) || Lists.any(query.body(), this::isGuard)) continue;
            Results inner = call(inputs);
            boolean complete = inner.complete;
            for (Term value : List.copyOf(inner.values)) {
                Clause rest = new Clause(
                        query.head(),
                        Lists.splice(query.body(), position, List.of()),
                        query.constraints(),
                        Origin.PASS);
                complete &=
                        search(rest.and(List.of(Terms.equal(args.get(inputs.size()), value))), depth, wanted, results);
            }
            return complete;
        }
        List<Integer> order = Lists.indices(query.body().size());
        order.sort(Comparator.comparing(position -> !isGuard(query.body().get(position))));
        return depth > 0 && unfold(query, order.get(0), depth, wanted, results);
    }

    /** An auxiliary atom whose first argument is known, which by custom is its input. */
    private boolean isGuard(Atom atom) {
        return !atom.predicate().equals(function)
                && (atom.args().isEmpty() || atom.arg(0).isValue());
    }

    /** The query with the values put in that its constraints leave no choice about. */
    private Clause pinned(Clause given) {
        Clause query = Simplification.apply(given);
        if (query.isVacuous() || query.constraints().isEmpty()) return query;
        List<Term> variables = List.copyOf(Terms.variables(query.constraints()));
        return Simplification.apply(query.and(
                Invariant.equalitiesOf(query.constraints(), variables, budget).equalities(variables)));
    }

    private boolean collect(Clause solved, int wanted, Results results) {
        Term output = solved.head().arg(0);
        while (results.values.size() < wanted) {
            List<Term> constraints = Logic.conjuncts(Lists.concat(
                    solved.constraints(), Lists.map(results.values, known -> Logic.not(Terms.equal(output, known)))));
            if (constraints.contains(Literal.FALSE)) return true;
            Term value = output;
            if (!constraints.isEmpty() || !output.isValue()) {
                budget.spend(20_000);

                Answer answer =
                        Smt.metered(new Budget(SMT_STEPS)).ask(new Smt.Question(constraints, output.variables()));
                if (answer.kind() != Answer.Satisfiability.SATISFIABLE)
                    return answer.kind() == Answer.Satisfiability.UNSATISFIABLE;
                value = Substitution.of(answer.values()).apply(output);
            }
            results.values.add(value);
        }
        return false;
    }
}
