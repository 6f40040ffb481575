package linearize.transform.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Definition;
import linearize.horn.DependencyGraph;
import linearize.horn.HornSystem;
import linearize.horn.Origin;
import linearize.horn.Predicate;
import linearize.horn.Shape;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;

/**
 * Makes tree recursion linear with a stack in arrays, in the way of a shift-reduce parser. {@code ready(S)} says that
 * every frame of S is a derivable atom, and {@code p'(X, S)} says that and {@code p(X)}. A derived atom may be pushed;
 * a clause takes its last recursive atom from its body and pops the others. By induction each predicate means what it
 * says, and a post-order walk of any derivation tree is a derivation here. So {@code p'(X, empty)} is exactly {@code
 * p(X)}.
 *
 * <p>Each component has a stack of its own, which exists only while that component runs.
 */
public final class StackEncoding {
    private final HornSystem system;
    private final List<Predicate> members;
    private final List<Predicate> saved = new ArrayList<>();
    private final Var height = Var.fresh("height", Sort.INT);
    /** One array for the n-th argument of each sort. The tag of a frame counts as its last argument. */
    private final Map<Slot, Var> arrays = new LinkedHashMap<>();

    private final Map<Predicate, Predicate> stacked = new HashMap<>();
    private final List<Clause> output = new ArrayList<>();

    private StackEncoding(HornSystem system, List<Predicate> members) {
        this.system = system;
        this.members = members;
        for (Clause clause : system.clausesOf(members)) {
            List<Integer> recursive = system.graph().recursivePositions(clause);
            for (int i = 0; i + 1 < recursive.size(); i++) {
                Predicate predicate = clause.body().get(recursive.get(i)).predicate();
                if (!saved.contains(predicate)) saved.add(predicate);
            }
        }
        for (Predicate predicate : saved) arraysFor(frame(predicate.freshAtom()));
    }

    /**
     * Encodes each tree component. Beside it go the stack-free derivations up to a dimension (none if negative), which
     * add nothing to the least model but let solvers find short counterexamples without arrays.
     */
    public static HornSystem apply(HornSystem system, int shortcutDimension) {
        List<Clause> clauses = new ArrayList<>();
        for (DependencyGraph.Component component : system.graph().components()) {
            if (component.shape() != Shape.TREE) {
                clauses.addAll(system.clausesOf(component.members()));
                continue;
            }
            if (shortcutDimension >= 0) clauses.addAll(DimensionBound.clausesFor(system, component, shortcutDimension));
            clauses.addAll(new StackEncoding(system, component.members()).encode());
        }
        return Pruning.apply(new HornSystem(clauses));
    }

    private List<Term> frame(Atom atom) {
        return saved.size() == 1
                ? atom.args()
                : Lists.concat(atom.args(), List.of(Literal.of(saved.indexOf(atom.predicate()))));
    }

    private List<Var> arraysFor(List<Term> frame) {
        Map<Sort, Integer> counts = new HashMap<>();
        List<Var> result = new ArrayList<>();
        for (int i = 0; i < frame.size(); i++) {
            Sort sort = frame.get(i).sort();
            boolean tag = saved.size() > 1 && i == frame.size() - 1;
            result.add(arrays.computeIfAbsent(
                    new Slot(sort, tag ? 0 : counts.merge(sort, 1, Integer::sum)),
                    key -> Var.fresh(tag ? "tags" : "stack", new Sort.Array(Sort.INT, sort))));
        }
        return result;
    }

    private List<Term> stack(Term top) {
        return Lists.concat(List.of(top), arrays.values());
    }

    private Atom over(Atom atom, Term top) {
        return new Atom(
                stacked.computeIfAbsent(atom.predicate(), predicate -> {
                    Atom sample = atom.generalized();
                    return new Predicate(
                            predicate.text() + "_on_stack",
                            new Definition(
                                    Lists.concat(sample.args(), stack(height)),
                                    List.of(sample),
                                    "and every frame of the stack is derivable"));
                }),
                Lists.concat(atom.args(), stack(top)));
    }

    private List<Clause> encode() {
        Predicate ready = new Predicate(
                members.get(0).text() + "_ready",
                new Definition(stack(height), List.of(), "every frame of the stack is derivable"));
        output.add(new Clause(new Atom(ready, stack(Literal.of(0))), List.of(), List.of(), Frames.EMPTY));
        for (Predicate member : members) {
            Atom atom = system.clausesOf(member).get(0).head().generalized();
            output.add(new Clause(atom, List.of(over(atom, Literal.of(0))), List.of(), Frames.TOP));
            if (saved.contains(member)) push(atom, ready);
            for (Clause clause : system.clausesOf(member)) reduce(clause, ready);
        }
        return output;
    }

    private void push(Atom atom, Predicate ready) {
        List<Term> frame = frame(atom);
        List<Var> slots = arraysFor(frame);
        List<Term> stores =
                Lists.map(Lists.indices(frame.size()), i -> Terms.store(slots.get(i), height, frame.get(i)));
        Atom pushed = Substitution.of(slots, stores).apply(new Atom(ready, stack(Arithmetic.plus(height, 1))));
        output.add(new Clause(pushed, List.of(over(atom, height)), List.of(), Origin.PASS));
    }

    private void reduce(Clause clause, Predicate ready) {
        List<Integer> recursive = system.graph().recursivePositions(clause);
        int popped = Math.max(0, recursive.size() - 1);
        List<Term> constraints = new ArrayList<>(clause.constraints());
        if (popped > 0) constraints.add(Arithmetic.compare(Op.GE, height, Literal.of(0)));
        for (int i = 0; i < popped; i++) {
            List<Term> frame = frame(clause.body().get(recursive.get(i)));
            Term level = Arithmetic.plus(height, i);
            constraints.addAll(
                    Terms.equalities(frame, Lists.map(arraysFor(frame), array -> Terms.select(array, level))));
        }
        Atom last = recursive.isEmpty()
                ? new Atom(ready, stack(height))
                : over(clause.body().get(recursive.get(popped)), Arithmetic.plus(height, popped));
        List<Atom> others = Lists.map(
                Lists.filter(Lists.indices(clause.body().size()), position -> !recursive.contains(position)),
                clause.body()::get);
        output.add(Simplification.apply(new Clause(
                over(clause.head(), height),
                Lists.concat(List.of(last), others),
                constraints,
                Frames.reduce(clause, recursive))));
    }
}
