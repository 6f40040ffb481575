package linearize.solve.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linearize.analysis.arithmetic.SmtSession;
import linearize.backtranslation.Lifting;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Term;

/**
 * Makes a model short. It keeps the conjuncts that the goals rest on, by following unsatisfiable cores, and then leaves
 * out each part of a formula that no clause misses. The definitions are a model after every step, so it can stop at
 * any.
 */
final class ModelMinimization {
    private static final int LARGEST_SIMPLIFIED = 3_000;

    private record Conjunct(Predicate predicate, Interpretation value) {}

    private final HornSystem system;
    private final SmtSession solver;
    private final BooleanSupplier stop;
    private final Map<Predicate, Interpretation> model;
    private final Map<Predicate, Set<Clause>> callers;
    private final Map<Clause, Term> constraints = new HashMap<>();

    private ModelMinimization(
            HornSystem system, Map<Predicate, Interpretation> model, SmtSession solver, BooleanSupplier stop) {
        this.system = system;
        this.model = new LinkedHashMap<>(model);
        this.solver = solver;
        this.stop = stop;
        callers = system.callers();
    }

    static Map<Predicate, Interpretation> of(
            HornSystem system, Map<Predicate, Interpretation> model, SmtSession solver, BooleanSupplier stop) {
        ModelMinimization trimming = new ModelMinimization(system, model, solver, stop);
        trimming.keepNeededConjuncts();
        // Callers come first: the less they claim, the less they need.
        List<Predicate> order = Lists.flatMap(system.graph().components(), DependencyGraph.Component::members);
        Collections.reverse(order);
        List<Predicate> simplified =
                Lists.filter(order, predicate -> model.containsKey(predicate) && trimming.simplify(predicate));
        // A callee that claims less may in turn need less of itself, and of its siblings.
        if (system.graph().hasLoops()) trimming.keepNeededConjuncts();
        for (Predicate predicate : simplified)
            trimming.model.computeIfPresent(
                    predicate,
                    (key, value) -> new Interpretation(value.parameters(), PlainFormulas.polished(value.formula())));
        return trimming.model;
    }

    private Term constraintOf(Clause clause) {
        return constraints.computeIfAbsent(clause, key -> Logic.and(clause.constraints()));
    }

    private void keepNeededConjuncts() {
        Map<Predicate, List<Conjunct>> all = new HashMap<>();
        model.forEach((predicate, value) -> all.put(
                predicate,
                Lists.map(
                        Logic.conjuncts(value.formula()),
                        part -> new Conjunct(predicate, new Interpretation(value.parameters(), part)))));
        Set<Conjunct> needed = new HashSet<>();
        Deque<Conjunct> todo =
                new ArrayDeque<>(List.of(new Conjunct(Predicate.FALSE, new Interpretation(List.of(), Literal.FALSE))));
        while (!todo.isEmpty()) {
            Conjunct claim = todo.poll();
            for (Clause clause : system.clausesOf(claim.predicate())) {
                for (Conjunct support :
                        core(clause, claim.value().at(clause.head().args()), all, needed)) {
                    if (needed.add(support)) todo.add(support);
                }
            }
        }
        model.replaceAll((predicate, value) -> new Interpretation(
                value.parameters(),
                Logic.and(Lists.map(
                        Lists.filter(all.getOrDefault(predicate, List.of()), needed::contains),
                        part -> part.value().formula()))));
    }

    /** The further conjuncts that a clause takes to show a claim. Without an answer it takes them all. */
    private List<Conjunct> core(Clause clause, Term claim, Map<Predicate, List<Conjunct>> all, Set<Conjunct> needed) {
        List<Term> given = new ArrayList<>(List.of(constraintOf(clause), Logic.not(claim)));
        Map<Term, Conjunct> suspects = new LinkedHashMap<>();
        for (Atom atom : clause.body()) {
            for (Conjunct part : all.getOrDefault(atom.predicate(), List.of())) {
                if (needed.contains(part)) given.add(part.value().at(atom.args()));
                else suspects.putIfAbsent(part.value().at(atom.args()), part);
            }
        }
        List<Term> formulas = List.copyOf(suspects.keySet());
        if (formulas.isEmpty()) return List.of();
        return Lists.map(
                Budget.attempt(() -> solver.isSatisfiable(given, formulas) ? formulas : solver.blamed())
                        .orElse(formulas),
                formula -> requireNonNull(suspects.get(formula)));
    }

    /** Returns false if the formula is too large for that. */
    private boolean simplify(Predicate predicate) {
        Interpretation value = requireNonNull(model.get(predicate));
        if (value.formula().treeSize() > LARGEST_SIMPLIFIED) return false;
        Term formula = PlainFormulas.of(value.formula(), true);
        Term shorter =
                holds(predicate, Literal.TRUE, true) ? Literal.TRUE : shortened(predicate, formula, whole -> whole);
        model.put(predicate, new Interpretation(value.parameters(), shorter));
        return true;
    }

    /** A part of a predicate's formula, without what can be left out. The function makes the formula of the part. */
    private Term shortened(Predicate predicate, Term part, UnaryOperator<Term> whole) {
        if (part instanceof Quantified binder) {
            UnaryOperator<Term> bound = body ->
                    Quantified.of(binder.universal(), Lists.filter(binder.bound(), body.variables()::contains), body);
            return bound.apply(shortened(predicate, binder.body(), body -> whole.apply(bound.apply(body))));
        }
        if (!part.is(Op.AND) && !part.is(Op.OR)) return part;
        boolean conjunction = part.is(Op.AND);
        Function<List<Term>, Term> joined = parts -> conjunction ? Logic.and(parts) : Logic.or(parts);
        List<Term> parts = new ArrayList<>(part.args());
        List<Term> longestFirst = new ArrayList<>(parts);
        longestFirst.sort((left, right) -> right.treeSize() - left.treeSize());
        for (Term next : longestFirst) {
            int index = parts.indexOf(next);
            if (holds(predicate, whole.apply(joined.apply(Lists.splice(parts, index, List.of()))), conjunction))
                parts.remove(index);
            else
                parts.set(
                        index,
                        shortened(
                                predicate,
                                next,
                                inner -> whole.apply(joined.apply(Lists.splice(parts, index, List.of(inner))))));
        }
        return joined.apply(parts);
    }

    /** A weaker formula can break only the clauses that call the predicate, and a stronger one only its own. */
    private boolean holds(Predicate predicate, Term formula, boolean weaker) {
        Interpretation value =
                new Interpretation(requireNonNull(model.get(predicate)).parameters(), formula);
        Function<Atom, Term> truth =
                atom -> atom.predicate().equals(predicate) ? value.at(atom.args()) : Lifting.truth(atom, model);
        return !stop.getAsBoolean()
                && Lists.all(
                        weaker ? callers.getOrDefault(predicate, Set.of()) : system.clausesOf(predicate), clause -> {
                            Term violation = Logic.and(
                                    Logic.and(Lists.map(clause.body(), truth)), Logic.not(truth.apply(clause.head())));
                            return violation.isFalse()
                                    || !Budget.attempt(() -> solver.isSatisfiable(
                                                    List.of(constraintOf(clause), violation), List.of()))
                                            .orElse(true);
                        });
    }
}
