package linearize.prove.invariant;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import linearize.analysis.invariant.GuardedInvariants;
import linearize.analysis.invariant.Template;
import linearize.budget.Budgets;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.DependencyGraph;
import linearize.horn.system.HornSystem;
import linearize.proof.Lemma;
import linearize.proof.back.Proofs;
import linearize.proof.back.Simulation;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.tidy.Pruning;

/**
 * Drops the goals that {@link GuardedInvariants} refute. Invariants hold of every derivable atom, so no derivation of
 * false ends in such a goal, and conjoining one to a body loses no derivation.
 */
public final class Summarizing {
    private final HornSystem system;
    private final Budget budget;
    private final List<Var> indices = List.of(Var.fresh("k", Sort.INT), Var.fresh("l", Sort.INT));
    private final Map<Clause, List<Clause>> paths = new LinkedHashMap<>();
    private final HornSystem allPaths;
    private final Map<Predicate, Template> templates = new HashMap<>();
    private final Map<Clause, List<GuardedInvariants.IndexedClause>> rules = new LinkedHashMap<>();

    public Summarizing(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        for (DependencyGraph.Component component : system.graph().components()) {
            for (Clause clause : system.clausesOf(component.members())) paths.put(clause, Paths.of(clause, budget));
        }
        allPaths = new HornSystem(Lists.flatMap(paths.values(), same -> same));
    }

    /** The ways through all the clauses. */
    public HornSystem paths() {
        return allPaths;
    }

    /** The variables of the templates that stand for any integer. */
    public List<Var> indices() {
        return indices;
    }

    /** By summaries with several cases. Those of the atoms that a stack would save are conjoined to their clauses. */
    public static HornSystem byCases(HornSystem system, Budget budget) {
        Summarizing summarizing = new Summarizing(system, budget);
        return summarizing.byModel(summarizing.analyzeCases(), true);
    }

    /** The summaries by cases themselves. */
    public static Function<Atom, Term> summaries(HornSystem system, Budget budget) {
        Summarizing summarizing = new Summarizing(system, budget);
        return summarizing.summary(summarizing.analyzeCases());
    }

    private GuardedInvariants analyzeCases() {
        return analyze(
                predicate -> Cases.template(predicate, allPaths, budget), (path, atom) -> List.of(), false, budget);
    }

    public GuardedInvariants analyze(
            Function<Predicate, Template> template,
            BiFunction<Clause, Atom, List<Map<Var, Term>>> instances,
            boolean onlyForProof,
            Budget steps) {
        for (Predicate predicate : system.predicates()) templates.put(predicate, template.apply(predicate));
        paths.forEach((clause, own) -> rules.put(
                clause,
                Lists.map(
                        own,
                        path -> new GuardedInvariants.IndexedClause(
                                path, Lists.map(path.body(), atom -> instances.apply(path, atom))))));
        List<GuardedInvariants.IndexedClause> all = Lists.flatMap(rules.values(), same -> same);
        return new GuardedInvariants(
                templates,
                Lists.filter(all, rule -> !rule.clause().isGoal()),
                Lists.filter(all, rule -> rule.clause().isGoal()),
                onlyForProof,
                steps);
    }

    private List<Clause> remaining(GuardedInvariants invariants) {
        return Lists.filter(
                system.clauses(),
                clause -> !clause.isGoal() || !Lists.all(requireNonNull(rules.get(clause)), invariants::refutes));
    }

    private Atom sample(Predicate predicate) {
        return requireNonNull(templates.get(predicate)).atom();
    }

    private Function<Atom, Term> summary(GuardedInvariants invariants) {
        Map<Predicate, Term> formulas = new HashMap<>();
        return atom -> !templates.containsKey(atom.predicate())
                ? Literal.TRUE
                : Substitution.of(sample(atom.predicate()).args(), atom.args())
                        .apply(formulas.computeIfAbsent(atom.predicate(), invariants::formula));
    }

    public HornSystem byModel(GuardedInvariants invariants, boolean conjoined) {
        Function<Atom, Term> summary = summary(invariants);
        List<Clause> clauses = Lists.map(remaining(invariants), clause -> {
            List<Integer> calls = system.graph().recursivePositions(clause);
            return conjoined && calls.size() > 1
                    ? clause.and(Lists.filter(
                            Lists.map(calls, i -> summary.apply(clause.body().get(i))),
                            formula -> formula.treeSize() <= Budgets.LARGEST_SUMMARY))
                    : clause;
        });
        return Pruning.apply(system.then(
                clauses, () -> Simulation.by(atom -> Logic.and(summary.apply(atom), atom.toTerm()))));
    }

    /**
     * The invariants are universal in the index, so they are lemmas, and each clause says at which indices it needs
     * them.
     */
    public HornSystem byLemmas(GuardedInvariants invariants) {
        List<Clause> remaining = remaining(invariants);
        return Pruning.apply(system.then(remaining, () -> {
            Map<Predicate, Lemma> lemmas = Proofs.invariants(
                    system, "_cells", this::sample, atom -> invariants.formula(atom.predicate()), this::instances);
            return Simulation.same()
                    .withoutModels()
                    .using(List.copyOf(lemmas.values()))
                    .orQuantified(atom -> {
                        Term cells = summary(invariants).apply(atom);
                        List<Var> bound = Lists.filter(indices, Terms.variables(List.of(cells))::contains);
                        return Logic.and(Quantified.of(true, bound, cells), atom.toTerm());
                    })
                    .provedBy(draft -> {
                        for (Clause goal : Lists.filter(system.goals(), goal -> !remaining.contains(goal)))
                            draft.inCase(draft.claim(Predicate.FALSE), goal)
                                    .addAll(Proofs.onBody(goal, lemmas, this::instances));
                    });
        }));
    }

    private List<Map<Var, Term>> instances(Clause clause, int position) {
        Set<Map<Var, Term>> values = new LinkedHashSet<>(List.of(Map.of()));
        for (GuardedInvariants.IndexedClause rule : requireNonNull(rules.get(clause)))
            values.addAll(rule.indices().get(position));
        return Lists.map(values, given -> {
            Map<Var, Term> all = new LinkedHashMap<>();
            for (Var index : indices) all.put(index, given.getOrDefault(index, index));
            return all;
        });
    }
}
