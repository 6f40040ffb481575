package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import linearize.analysis.arithmetic.Abstraction;
import linearize.analysis.arithmetic.Formula;
import linearize.analysis.arithmetic.IntegerSolver;
import linearize.analysis.arithmetic.Linear;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Computes a {@link Region} for each view of each {@link Outlook}, from the facts upwards. Guards make the result
 * disjunctive, and the index makes it universal: a head is examined for any index, and each body atom is assumed for
 * that one and for some others. A region is final only when no clause can lead outside it, so together they are
 * inductive.
 */
public final class GuardedInvariants {
    /** One way through a clause, and for each of its body atoms the further indices at which it is assumed. */
    public record Rule(Clause clause, List<List<Term>> indices) {}

    /** A view with its region so far. */
    private static final class Cell {
        final Outlook.View view;
        final Layout layout;
        final Candidates candidates;
        final Region region;

        Cell(Outlook.View view) {
            this.view = view;
            layout = new Layout(Terms.sorts(view.observed()));
            candidates = new Candidates(layout);
            region = new Region(layout, candidates.thresholds());
        }
    }

    /** A cell at one atom of a rule. */
    private record Sight(Cell cell, Formula inside, Formula outside, List<Linear> values) {}

    /** A rule as the solver reads it. */
    private record Compiled(Abstraction abstraction, List<Sight> premises, List<Sight> conclusions) {}

    private final Map<Predicate, Outlook> outlooks;
    private final Var index;
    private final Budget budget;
    private final Map<Predicate, List<Cell>> cells = new HashMap<>();
    private final IdentityHashMap<Rule, Compiled> compiled = new IdentityHashMap<>();

    /**
     * Throws {@link Budget.Exhausted} unless the fixpoint is reached. The rules come callees first, and are no goals.
     */
    public GuardedInvariants(
            Map<Predicate, Outlook> outlooks, Var index, List<Rule> rules, List<Rule> goals, Budget budget) {
        this.outlooks = outlooks;
        this.index = index;
        this.budget = budget;
        outlooks.forEach((predicate, outlook) -> cells.put(predicate, Lists.map(outlook.views(), Cell::new)));
        for (Rule rule : Lists.concat(goals, rules)) compiled.put(rule, compile(rule));
        Map<Predicate, List<Integer>> readers = new HashMap<>();
        for (int i = 0; i < rules.size(); i++) {
            for (Atom atom : rules.get(i).clause().body())
                readers.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(i);
        }
        NavigableSet<Integer> todo = new TreeSet<>(Lists.indices(rules.size()));
        while (!todo.isEmpty()) {
            Rule rule = rules.get(requireNonNull(todo.pollFirst()));
            if (fire(requireNonNull(compiled.get(rule))))
                todo.addAll(readers.getOrDefault(rule.clause().predicate(), List.of()));
        }
    }

    private Compiled compile(Rule rule) {
        Clause clause = rule.clause();
        Abstraction abstraction = new Abstraction(clause.constraints(), budget);
        List<Sight> conclusions =
                clause.isGoal() ? List.of() : sights(clause.head(), List.of(index), clause, abstraction);
        return new Compiled(
                abstraction,
                Lists.flatMap(
                        Lists.indices(clause.body().size()),
                        i -> sights(
                                clause.body().get(i),
                                Lists.concat(
                                        clause.isGoal()
                                                        && !rule.indices()
                                                                .get(i)
                                                                .isEmpty()
                                                ? List.of()
                                                : List.of(index),
                                        rule.indices().get(i)),
                                clause,
                                abstraction)),
                conclusions);
    }

    private List<Sight> sights(Atom atom, List<Term> indices, Clause clause, Abstraction abstraction) {
        List<Term> variables = Lists.concat(
                requireNonNull(outlooks.get(atom.predicate())).atom().args(), List.of(index));
        List<Sight> sights = new ArrayList<>();
        List<Substitution> instances =
                Lists.map(indices, value -> Substitution.of(variables, Lists.concat(atom.args(), List.of(value))));
        for (Cell cell : requireNonNull(cells.get(atom.predicate()))) {
            Set<List<Term>> seen = new HashSet<>();
            for (Substitution instance : instances) {
                Term guard = instance.apply(cell.view.guard());
                List<Term> observed = instance.apply(cell.view.observed());
                budget.spend(30L * observed.size() + 10L * clause.constraints().size());
                if (guard.equals(Literal.FALSE) || !seen.add(Lists.concat(observed, List.of(guard)))) continue;
                cell.candidates.addGuards(clause.constraints(), new Atom(atom.predicate(), observed));
                sights.add(new Sight(
                        cell,
                        abstraction.formula(guard, true),
                        abstraction.formula(guard, false),
                        Lists.map(cell.layout.arrange(observed), abstraction::value)));
            }
        }
        return sights;
    }

    private List<Formula> known(Compiled rule) {
        return Lists.map(rule.premises(), sight -> {
            if (sight.cell().region.isEmpty()) return sight.outside();
            Formula facts = Formula.all(sight.cell().region.at(sight.values(), budget));
            return sight.cell().view.guard().equals(Literal.TRUE)
                            || sight.outside().equals(Formula.FALSE)
                    ? facts
                    : Formula.any(List.of(sight.outside(), facts));
        });
    }

    private boolean fire(Compiled rule) {
        List<Formula> known = known(rule);
        IntegerSolver probe = new IntegerSolver(rule.abstraction(), known, budget);
        if (probe.find(Formula.TRUE) == null) return false;
        boolean grew = false;
        for (Sight sight : rule.conclusions()) {
            if (probe.find(sight.inside()) == null) continue;
            grew |= sight.cell()
                    .region
                    .cover(
                            new IntegerSolver(rule.abstraction(), Lists.concat(List.of(sight.inside()), known), budget)
                                    .patient(),
                            sight.values(),
                            budget);
        }
        return grew;
    }

    /** Whether the body of one of the given rules or goals contradicts the invariants. */
    public boolean refutes(Rule rule) {
        Compiled own = requireNonNull(compiled.get(rule));
        return new IntegerSolver(own.abstraction(), known(own), budget)
                        .patient()
                        .find(Formula.TRUE)
                == null;
    }

    /** What holds of the atom of the predicate's outlook, for every index. */
    public Term formula(Predicate predicate) {
        return Logic.and(Lists.map(
                requireNonNull(cells.get(predicate)),
                cell -> Logic.implies(
                        cell.view.guard(),
                        new Invariant(Terms.sorts(cell.view.observed()), cell.region, new Budget(Long.MAX_VALUE))
                                .formula(cell.view.observed()))));
    }
}
