package linearize.transform.tidy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Drops arguments that carry nothing. An argument is unread if every body takes any value there, and unwritten if every
 * head gives every value there. Either way a derivation without it extends to one with it, clause by clause.
 */
public final class ArgumentRemoval {
    private final Map<Predicate, BitSet> kept = new HashMap<>();
    private final Map<Predicate, List<Clause>> affected = new HashMap<>();

    private final UnaryOperator<Clause> reading;
    private final BiFunction<List<Term>, Set<Var>, List<Term>> essence;
    private final Map<Clause, List<Term>> essential = new HashMap<>();

    private ArgumentRemoval(UnaryOperator<Clause> reading, BiFunction<List<Term>, Set<Var>, List<Term>> essence) {
        this.reading = reading;
        this.essence = essence;
    }

    public static HornSystem apply(HornSystem system) {
        return apply(system, (constraints, needed) -> constraints);
    }

    /** The function gives constraints that say the same of some needed variables, and may say less of the others. */
    public static HornSystem apply(HornSystem system, BiFunction<List<Term>, Set<Var>, List<Term>> essence) {
        return apply(system, clause -> clause, essence);
    }

    /** The same where the first function gives a clause with the same derivations, which may read fewer arguments. */
    public static HornSystem apply(
            HornSystem system, UnaryOperator<Clause> reading, BiFunction<List<Term>, Set<Var>, List<Term>> essence) {
        return new ArgumentRemoval(reading, essence)
                .remove(new ArgumentRemoval(reading, essence).remove(system, true), false);
    }

    private HornSystem remove(HornSystem system, boolean unread) {
        for (Clause clause : system.clauses()) {
            for (Atom atom : unread ? List.of(clause.head()) : clause.body())
                affected.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(clause);
        }
        Set<Clause> todo = new LinkedHashSet<>();
        List<DependencyGraph.Component> components = system.graph().components();
        for (int i = 0; i < components.size(); i++) {
            List<Clause> clauses = system.clausesOf(
                    components.get(unread ? components.size() - 1 - i : i).members());
            if (unread) Collections.reverse(clauses);
            todo.addAll(clauses);
        }
        Fixpoint.reach(todo, clause -> {
            List<Atom> head = List.of(clause.head());
            return unread
                    ? keepConstrained(reading.apply(clause).body(), head, essence(clause))
                    : keepConstrained(head, clause.body(), clause.constraints());
        });
        return project(system, essential, this::keptOf);
    }

    private List<Term> essence(Clause clause) {
        Clause read = reading.apply(clause);
        List<Term> needed = Atom.argsOf(read.body());
        BitSet positions = keptOf(clause.predicate());
        for (int i = positions.nextSetBit(0); i >= 0; i = positions.nextSetBit(i + 1))
            needed.add(clause.head().arg(i));
        List<Term> constraints = read.constraints().isEmpty()
                ? read.constraints()
                : essence.apply(read.constraints(), Terms.variables(needed));
        essential.put(clause, constraints);
        return constraints;
    }

    private BitSet keptOf(Predicate predicate) {
        return kept.computeIfAbsent(predicate, key -> new BitSet());
    }

    /** Keeps each argument of the judged atoms unless it is a variable that occurs nowhere else that matters. */
    private List<Clause> keepConstrained(List<Atom> judged, List<Atom> opposite, List<Term> constraints) {
        List<Term> binding = new ArrayList<>(constraints);
        for (Atom atom : opposite) {
            BitSet positions = keptOf(atom.predicate());
            for (int i = positions.nextSetBit(0); i >= 0; i = positions.nextSetBit(i + 1)) binding.add(atom.arg(i));
        }
        Set<Term> seen = new HashSet<>();
        for (Term arg : Atom.argsOf(judged)) {
            if (!(arg instanceof Var) || !seen.add(arg)) binding.add(arg);
        }
        Set<Var> bound = Terms.variables(binding);
        List<Clause> stale = new ArrayList<>();
        for (Atom atom : judged) {
            BitSet positions = keptOf(atom.predicate());
            int before = positions.cardinality();
            for (int i = 0; i < atom.args().size(); i++) {
                if (!(atom.arg(i) instanceof Var variable) || bound.contains(variable)) positions.set(i);
            }
            if (positions.cardinality() > before) stale.addAll(affected.getOrDefault(atom.predicate(), List.of()));
        }
        return stale;
    }

    /** The system with only the given argument positions of each predicate. */
    public static HornSystem project(HornSystem system, Function<Predicate, BitSet> keptPositions) {
        return project(system, Map.of(), keptPositions);
    }

    /** The same, with other constraints for some clauses. They must follow from the old ones. */
    public static HornSystem project(
            HornSystem system, Map<Clause, List<Term>> essential, Function<Predicate, BitSet> keptPositions) {
        List<Clause> clauses = Lists.map(system.clauses(), clause -> {
            List<Term> constraints = essential.getOrDefault(clause, clause.constraints());
            return constraints.equals(clause.constraints()) ? clause : clause.withConstraints(constraints);
        });
        Map<Predicate, UnaryOperator<Atom>> projections = new HashMap<>();
        Map<Predicate, Atom> samples = new HashMap<>();
        for (Clause clause : system.clauses()) samples.putIfAbsent(clause.predicate(), clause.head());
        for (Predicate predicate : system.predicates()) {
            BitSet positions = keptPositions.apply(predicate);
            if (positions.cardinality() == predicate.arity()) continue;
            List<Integer> indices = Lists.indices(predicate.arity(), positions::get);
            Atom whole = predicate.definition().isEmpty() && samples.containsKey(predicate)
                    ? samples.get(predicate).generalized()
                    : predicate.freshAtom();
            Predicate narrow = new Predicate(
                    predicate.text(), new Definition(Lists.map(indices, i -> whole.arg(i)), List.of(whole)));
            projections.put(predicate, atom -> new Atom(narrow, Lists.map(indices, i -> atom.arg(i))));
        }

        UnaryOperator<Atom> project =
                atom -> projections.getOrDefault(atom.predicate(), same -> same).apply(atom);
        return system.then(Lists.map(clauses, clause -> clause.mapAtoms(project)), () -> Simulation.mapping(project));
    }
}
