package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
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
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Computes a {@link Region} for each view of each {@link Template}, from the facts upwards. Guards make the result
 * disjunctive, and the index makes it universal: a head is examined for any index, and each body atom is assumed for
 * that one and for some others. A region is final only when no clause can lead outside it, so together they are
 * inductive.
 */
public final class GuardedInvariants {
    /**
     * One way through a clause, and for each of its body atoms the further values of the indices at which it is
     * assumed.
     */
    public record IndexedClause(Clause clause, List<List<Map<Var, Term>>> indices) {}

    /** A view with its region so far. */
    private static final class ViewRegion {
        final Template.View view;
        final Layout layout;
        final Candidates candidates;
        final Region region;

        ViewRegion(Template.View view) {
            this.view = view;
            layout = new Layout(Terms.sorts(view.observed()));
            candidates = new Candidates(layout);
            region = new Region(layout, candidates.thresholds());
        }
    }

    /** A cell at one atom of a rule. */
    private record ViewInstance(ViewRegion cell, Formula inside, Formula outside, List<Linear> values) {}

    /** A rule as the solver reads it. */
    private record Compiled(Abstraction abstraction, List<ViewInstance> premises, List<ViewInstance> conclusions) {}

    private final Map<Predicate, Template> templates;

    private final Budget budget;
    private final Map<Predicate, List<ViewRegion>> cells = new HashMap<>();
    private final IdentityHashMap<IndexedClause, Compiled> compiled = new IdentityHashMap<>();

    /**
     * Throws {@link Budget.Exhausted} unless the fixpoint is reached. The rules come callees first, and are no goals.
     */
    public GuardedInvariants(
            Map<Predicate, Template> templates,
            List<IndexedClause> rules,
            List<IndexedClause> goals,
            boolean onlyForProof,
            Budget budget) {
        this.templates = templates;

        this.budget = budget;
        templates.forEach((predicate, template) -> cells.put(predicate, Lists.map(template.views(), ViewRegion::new)));
        for (IndexedClause rule : Lists.concat(goals, rules)) compiled.put(rule, compile(rule));
        Map<Predicate, List<Integer>> readers = new HashMap<>();
        for (int i = 0; i < rules.size(); i++) {
            for (Atom atom : rules.get(i).clause().body())
                readers.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(i);
        }
        Fixpoint.reach(new TreeSet<>(Lists.indices(rules.size())), i -> {
            Predicate head = rules.get(i).clause().predicate();
            if (!fire(requireNonNull(compiled.get(rules.get(i))))) return List.of();
            // Regions only grow, so a goal that they no longer refute is lost.
            if (onlyForProof
                    && Lists.any(
                            goals,
                            goal -> Clause.callees(List.of(goal.clause())).contains(head) && !refutes(goal)))
                throw new Budget.Exhausted();
            return readers.getOrDefault(head, List.of());
        });
    }

    private Compiled compile(IndexedClause rule) {
        Clause clause = rule.clause();
        Abstraction abstraction = new Abstraction(clause.constraints(), budget);
        List<ViewInstance> conclusions =
                clause.isGoal() ? List.of() : instances(clause.head(), List.of(Map.of()), clause, abstraction);
        return new Compiled(
                abstraction,
                Lists.flatMap(
                        Lists.indices(clause.body().size()),
                        i -> instances(
                                clause.body().get(i),
                                Lists.concat(
                                        clause.isGoal()
                                                        && !rule.indices()
                                                                .get(i)
                                                                .isEmpty()
                                                ? List.of()
                                                : List.of(Map.<Var, Term>of()),
                                        rule.indices().get(i)),
                                clause,
                                abstraction)),
                conclusions);
    }

    private List<ViewInstance> instances(
            Atom atom, List<Map<Var, Term>> indices, Clause clause, Abstraction abstraction) {
        List<Term> variables =
                requireNonNull(templates.get(atom.predicate())).atom().args();
        List<ViewInstance> instances = new ArrayList<>();
        List<Substitution> renamings = Lists.map(
                indices,
                values -> Substitution.of(
                        Lists.concat(variables, values.keySet()), Lists.concat(atom.args(), values.values())));
        for (ViewRegion cell : requireNonNull(cells.get(atom.predicate()))) {
            Set<List<Term>> seen = new HashSet<>();
            for (Substitution instance : renamings) {
                Term guard = instance.apply(cell.view.guard());
                List<Term> observed = instance.apply(cell.view.observed());
                budget.spend(30L * observed.size() + 10L * clause.constraints().size());
                if (guard.equals(Literal.FALSE) || !seen.add(Lists.concat(observed, List.of(guard)))) continue;
                cell.candidates.addGuards(clause.constraints(), new Atom(atom.predicate(), observed));
                instances.add(new ViewInstance(
                        cell,
                        abstraction.formula(guard, true),
                        abstraction.formula(guard, false),
                        Lists.map(cell.layout.arrange(observed), abstraction::value)));
            }
        }
        return instances;
    }

    private List<Formula> known(Compiled rule) {
        return Lists.map(rule.premises(), instance -> {
            if (instance.cell().region.isEmpty()) return instance.outside();
            Formula facts = Formula.all(instance.cell().region.at(instance.values(), budget));
            return instance.cell().view.guard().equals(Literal.TRUE)
                            || instance.outside().equals(Formula.FALSE)
                    ? facts
                    : Formula.any(List.of(instance.outside(), facts));
        });
    }

    private boolean fire(Compiled rule) {
        List<Formula> known = known(rule);
        IntegerSolver probe = new IntegerSolver(rule.abstraction(), known, budget);
        if (probe.find(Formula.TRUE) == null) return false;
        boolean grew = false;
        for (ViewInstance instance : rule.conclusions()) {
            if (probe.find(instance.inside()) == null) continue;
            grew |= instance.cell()
                    .region
                    .cover(
                            new IntegerSolver(
                                            rule.abstraction(), Lists.concat(List.of(instance.inside()), known), budget)
                                    .patient(),
                            instance.values(),
                            budget);
        }
        return grew;
    }

    /** Whether the body of one of the given rules or goals contradicts the invariants. */
    public boolean refutes(IndexedClause rule) {
        Compiled own = requireNonNull(compiled.get(rule));
        return new IntegerSolver(own.abstraction(), known(own), budget)
                        .patient()
                        .find(Formula.TRUE)
                == null;
    }

    /** What holds of the atom of the predicate's template, for every index. */
    public Term formula(Predicate predicate) {
        return Logic.and(Lists.map(
                requireNonNull(cells.get(predicate)),
                cell -> Logic.implies(
                        cell.view.guard(),
                        new Invariant(Terms.sorts(cell.view.observed()), cell.region, new Budget(Long.MAX_VALUE))
                                .formula(cell.view.observed()))));
    }
}
