package linearize.analysis.invariant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import linearize.analysis.arithmetic.Abstraction;
import linearize.analysis.arithmetic.Formula;
import linearize.analysis.arithmetic.IntegerSolver;
import linearize.analysis.arithmetic.Linear;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The domain of template polyhedra with affine equalities: a {@link Region} for each view of each predicate. Without
 * {@link Templates} the one view is the arguments. Guards make an invariant disjunctive, and indices make it universal:
 * a target is examined for any index, and each premise is assumed for that one and for some others.
 */
public final class Polyhedra implements AbstractDomain {
    /** The invariants of a system that was nonlinear. */
    public static final long STEPS = 6_000_000;

    /** A view of a predicate. Its region is made when an edge first reaches it. */
    private static final class ViewRegion {
        final Predicate predicate;
        final Template.View view;
        final Layout layout;

        @Nullable
        Region region;

        ViewRegion(Predicate predicate, Template.View view) {
            this.predicate = predicate;
            this.view = view;
            layout = new Layout(Terms.sorts(view.observed()));
        }
    }

    /** A view at one atom of an edge. */
    private record Instance(ViewRegion view, Formula inside, Formula outside, List<Linear> values) {}

    /** An edge as the solver reads it. */
    private record Compiled(Abstraction abstraction, List<Instance> premises, List<Instance> conclusions) {}

    private final @Nullable Templates source;
    private final Budget budget;
    private final Map<Predicate, List<Clause>> mentions = new HashMap<>();
    private final Map<Predicate, Template> templates = new HashMap<>();
    private final Map<Predicate, List<ViewRegion>> views = new HashMap<>();
    private final Map<Edge, Compiled> compiled = new HashMap<>();
    private final Set<Predicate> reached = new HashSet<>();
    private final Set<Predicate> givenUp = new HashSet<>();
    private final Map<ViewRegion, Invariant> results = new HashMap<>();

    public Polyhedra(HornSystem system, @Nullable Templates source, Budget budget) {
        this.source = source;
        this.budget = budget;
        for (Clause clause : system.clauses()) {
            for (Atom atom : clause.atoms())
                mentions.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(clause);
        }
    }

    /** The invariants over the arguments themselves. */
    public static Polyhedra of(HornSystem system, Direction direction, Budget budget) {
        return Analyzer.run(system, direction, new Polyhedra(system, null, budget), budget);
    }

    /**
     * The invariant over the arguments of a predicate; or of {@code false}, which is empty if the goals are refuted.
     */
    public Invariant of(Predicate predicate) {
        return invariant(viewsOf(predicate).get(0));
    }

    private Invariant invariant(ViewRegion view) {
        return results.computeIfAbsent(
                view,
                key -> new Invariant(
                        Terms.sorts(view.view.observed()),
                        givenUp.contains(view.predicate)
                                ? Region.everything()
                                : Objects.requireNonNullElse(view.region, new Region(view.layout, Map.of())),
                        new Budget(Long.MAX_VALUE)));
    }

    /** It holds for every value of the indices. */
    @Override
    public Term at(Atom atom) {
        if (givenUp.contains(atom.predicate()) || !mentions.containsKey(atom.predicate()))
            return Literal.of(mentions.containsKey(atom.predicate()) || !atom.equals(Atom.FALSE));
        if (!reached.contains(atom.predicate())) return Literal.FALSE;
        Term general = Logic.and(Lists.map(
                viewsOf(atom.predicate()),
                own -> Logic.implies(own.view.guard(), invariant(own).formula(own.view.observed()))));
        return Substitution.of(templateOf(atom.predicate()).atom().args(), atom.args())
                .apply(general);
    }

    @Override
    public void giveUp(Predicate predicate) {
        givenUp.add(predicate);
        reached.add(predicate);
    }

    private Template templateOf(Predicate predicate) {
        return templates.computeIfAbsent(
                predicate,
                key -> source == null || predicate.equals(Predicate.FALSE)
                        ? Template.ofArguments(predicate)
                        : source.of(predicate, budget));
    }

    private List<ViewRegion> viewsOf(Predicate predicate) {
        return views.computeIfAbsent(
                predicate, key -> Lists.map(templateOf(predicate).views(), view -> new ViewRegion(predicate, view)));
    }

    @Override
    public boolean weaken(Edge edge) {
        if (!Lists.all(edge.premises, premise -> reached.contains(premise.predicate()))) return false;
        Compiled own = compiled.computeIfAbsent(edge, this::compile);
        List<Formula> known = known(own);
        IntegerSolver probe = new IntegerSolver(own.abstraction(), known, budget);
        if ((source != null && edge.clause.isGoal() ? probe.patient() : probe).find(Formula.TRUE) == null) return false;
        boolean changed = reached.add(edge.target.predicate());
        for (Instance instance : own.conclusions()) {
            if (source != null && probe.find(instance.inside()) == null) continue;
            IntegerSolver solver = source == null
                    ? probe
                    : new IntegerSolver(own.abstraction(), Lists.prepend(instance.inside(), known), budget).patient();
            changed |= regionOf(instance.view()).cover(solver, instance.values(), budget);
        }
        return changed;
    }

    /** Whether the body of a clause contradicts the forward invariants. */
    public boolean refutes(Clause clause) {
        if (!Lists.all(clause.body(), atom -> reached.contains(atom.predicate()))) return true;
        Compiled own = compile(new Edge(clause, clause.body(), Atom.FALSE));
        return new IntegerSolver(own.abstraction(), known(own), budget)
                        .patient()
                        .find(Formula.TRUE)
                == null;
    }

    private Compiled compile(Edge edge) {
        Abstraction abstraction = new Abstraction(edge.clause.constraints(), budget);
        BiFunction<Atom, Boolean, List<Instance>> read = (atom, assumed) -> givenUp.contains(atom.predicate())
                ? List.of()
                : Lists.flatMap(
                        viewsOf(atom.predicate()),
                        view -> Lists.map(
                                instances(view, atom, edge.clause, assumed),
                                instance -> new Instance(
                                        view,
                                        abstraction.formula(instance.guard(), true),
                                        abstraction.formula(instance.guard(), false),
                                        Lists.map(view.layout.arrange(instance.observed()), abstraction::value))));
        return new Compiled(
                abstraction,
                Lists.flatMap(edge.premises, premise -> read.apply(premise, true)),
                read.apply(edge.target, false));
    }

    /** The view in the terms of a clause. A goal has no use for the arbitrary index if it names others. */
    private Set<Template.View> instances(ViewRegion own, Atom atom, Clause clause, boolean assumed) {
        Templates chosen = source;
        if (chosen == null) return Set.of(new Template.View(Literal.TRUE, atom.args()));
        List<Map<Var, Term>> further = assumed ? chosen.instances(clause, atom) : List.of();
        Set<Template.View> instances = new LinkedHashSet<>();
        for (Map<Var, Term> indices :
                clause.isGoal() && !further.isEmpty() ? further : Lists.concat(List.of(Map.<Var, Term>of()), further)) {
            Substitution instance = Substitution.of(
                    Lists.concat(templateOf(own.predicate).atom().args(), indices.keySet()),
                    Lists.concat(atom.args(), indices.values()));
            budget.spend(
                    15L * own.view.observed().size() + 5L * clause.constraints().size());
            Term guard = instance.apply(own.view.guard());
            if (!guard.isFalse())
                instances.add(new Template.View(guard, Lists.map(instance.apply(own.view.observed()), chosen::normal)));
        }
        return instances;
    }

    private List<Formula> known(Compiled edge) {
        return Lists.flatMap(edge.premises(), instance -> {
            Region region = instance.view().region;
            if (givenUp.contains(instance.view().predicate)) return List.of();
            if (region == null || region.isEmpty()) return List.of(instance.outside());
            List<Formula> facts = region.at(instance.values(), budget);
            return instance.outside().equals(Formula.FALSE)
                    ? facts
                    : List.of(Formula.any(List.of(instance.outside(), Formula.all(facts))));
        });
    }

    /** The bounds that a region tries come from the comparisons in the clauses that mention its predicate. */
    private Region regionOf(ViewRegion own) {
        if (own.region != null) return own.region;
        Candidates candidates = new Candidates(own.layout);
        for (Clause clause : mentions.getOrDefault(own.predicate, List.of())) {
            for (int i : Lists.indices(clause.atoms(), atom -> atom.predicate().equals(own.predicate))) {
                for (Template.View instance : instances(
                        own, clause.atoms().get(i), clause, i < clause.body().size()))
                    candidates.addGuards(clause.constraints(), new Atom(own.predicate, instance.observed()));
            }
            if (source == null)
                budget.spend(10L * (own.predicate.arity() + clause.constraints().size()));
        }
        budget.spend(15L * candidates.thresholds().size());
        own.region = new Region(own.layout, candidates.thresholds());
        return own.region;
    }
}
