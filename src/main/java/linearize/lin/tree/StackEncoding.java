package linearize.lin.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.backtranslation.Draft;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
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
    private final Predicate ready;
    private final Clause empty;
    private final Map<Predicate, Clause> results = new HashMap<>();
    private final Map<Predicate, Clause> pushes = new HashMap<>();
    private final Map<Clause, Clause> reductions = new LinkedHashMap<>();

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
        ready = new Predicate(
                members.get(0).text() + "_ready",
                new Definition(stack(), List.of(), "every frame of the stack is derivable"));
        empty = new Clause(new Atom(ready, emptyStack()), List.of(), List.of(), Frames.EMPTY);
    }

    /**
     * Encodes each tree component. Beside it go the stack-free derivations up to a dimension (none if negative), which
     * add nothing to the least model but let solvers find short counterexamples without arrays.
     */
    public static HornSystem apply(HornSystem system, int shortcutDimension) {
        List<StackEncoding> encodings = new ArrayList<>();
        List<Clause> clauses = new ArrayList<>();
        for (DependencyGraph.Component component : system.graph().components()) {
            if (component.shape() != Shape.TREE) {
                clauses.addAll(system.clausesOf(component.members()));
                continue;
            }
            if (shortcutDimension >= 0) clauses.addAll(DimensionBound.clausesFor(system, component, shortcutDimension));
            encodings.add(new StackEncoding(system, component.members()));
            clauses.addAll(encodings.get(encodings.size() - 1).encode());
        }
        return Pruning.apply(system.then(
                clauses,
                () -> Simulation.same()
                        .withoutModels()
                        .provedBy(draft -> encodings.forEach(encoding -> encoding.prove(draft)))));
    }

    /** Truth values are saved as numbers, as some solvers have no arrays of them. */
    private List<Term> frame(Atom atom) {
        List<Term> values =
                Lists.map(atom.args(), arg -> arg.isBool() ? Logic.ite(arg, Literal.of(1), Literal.of(0)) : arg);
        return saved.size() == 1 ? values : Lists.append(values, Literal.of(saved.indexOf(atom.predicate())));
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

    /** Any stack: its height, then its arrays. */
    private List<Term> stack() {
        return Lists.prepend(height, arrays.values());
    }

    private List<Term> emptyStack() {
        return Lists.prepend(Literal.of(0), arrays.values());
    }

    private List<Term> pushed(List<Term> stack, Atom atom) {
        List<Term> frame = frame(atom);
        List<Var> slots = arraysFor(frame);
        List<Term> result = Lists.splice(stack, 0, List.of(Arithmetic.plus(stack.get(0), 1)));
        for (int i = 0; i < frame.size(); i++) {
            int index = stack().indexOf(slots.get(i));
            result.set(index, Terms.store(stack.get(index), stack.get(0), frame.get(i)));
        }
        return result;
    }

    private Atom over(Atom atom, List<Term> stack) {
        return new Atom(
                stacked.computeIfAbsent(atom.predicate(), predicate -> {
                    Atom sample = atom.generalized();
                    return new Predicate(
                            predicate.text() + "_on_stack",
                            new Definition(
                                    Lists.concat(sample.args(), stack()),
                                    List.of(sample),
                                    "and every frame of the stack is derivable"));
                }),
                Lists.concat(atom.args(), stack));
    }

    private List<Clause> encode() {
        List<Clause> output = new ArrayList<>(List.of(empty));
        for (Predicate member : members) {
            Atom atom = system.clausesOf(member).get(0).head().generalized();
            output.add(results.computeIfAbsent(
                    member, key -> new Clause(atom, List.of(over(atom, emptyStack())), List.of(), Frames.TOP)));
            if (saved.contains(member))
                output.add(pushes.computeIfAbsent(
                        member,
                        key -> new Clause(
                                new Atom(ready, pushed(stack(), atom)),
                                List.of(over(atom, stack())),
                                List.of(),
                                Origin.PASS)));
            for (Clause clause : system.clausesOf(member)) output.add(reductions.computeIfAbsent(clause, this::reduce));
        }
        return output;
    }

    private Clause reduce(Clause clause) {
        List<Integer> recursive = system.graph().recursivePositions(clause);
        Atom last = new Atom(ready, stack());
        List<Term> stack = stack();
        for (int position : recursive) {
            last = over(clause.body().get(position), stack);
            if (position != recursive.get(recursive.size() - 1))
                stack = pushed(stack, clause.body().get(position));
        }
        List<Atom> others = Lists.map(
                Lists.indices(clause.body().size(), position -> !recursive.contains(position)), clause.body()::get);
        return new Clause(
                        over(clause.head(), stack()),
                        Lists.prepend(last, others),
                        clause.constraints(),
                        Frames.reduce(clause, recursive))
                .and(recursive.size() > 1 ? List.of(hasBottom()) : List.of());
    }

    private Term hasBottom() {
        return Arithmetic.compare(Op.GE, height, Literal.of(0));
    }

    /** An atom that holds can be derived over any stack that is ready, and so over the empty one. */
    private void prove(Draft draft) {
        Map<Predicate, Lemma> lemmas = new HashMap<>();
        Function<Predicate, Lemma> lemmaOf = member -> lemmas.computeIfAbsent(member, key -> {
            Atom atom = member.freshAtom();
            return new Lemma(
                    member.text() + "_on_stack",
                    List.of(atom),
                    Logic.implies(
                            Logic.and(hasBottom(), new Atom(ready, stack()).toTerm()),
                            over(atom, stack()).toTerm()));
        });
        for (Predicate member : members) {
            Lemma claim = draft.claim(member);
            Atom atom = claim.premises().get(0);
            claim.proof().clear();
            claim.proof()
                    .addAll(List.of(
                            Proofs.apply(empty),
                            Proofs.use(lemmaOf.apply(member), List.of(0), stack(), emptyStack()),
                            Proofs.apply(
                                    requireNonNull(results.get(member)), List.of(over(atom, emptyStack()), atom))));
        }
        reductions.forEach((clause, reduction) -> {
            List<Inference> steps = draft.inCase(lemmaOf.apply(clause.predicate()), clause);
            List<Integer> recursive = system.graph().recursivePositions(clause);
            List<Term> stack = stack();
            for (int i = 0; i < clause.body().size(); i++) {
                Atom atom = clause.body().get(i);
                steps.add(
                        recursive.contains(i)
                                ? Proofs.use(lemmaOf.apply(atom.predicate()), List.of(0, i), stack(), stack)
                                : draft.useClaim(atom.predicate(), i));
                if (!recursive.contains(i) || i == recursive.get(recursive.size() - 1)) continue;
                List<Term> higher = pushed(stack, atom);
                steps.add(Proofs.apply(
                        requireNonNull(pushes.get(atom.predicate())),
                        List.of(over(atom, stack), new Atom(ready, higher))));
                stack = higher;
            }
            steps.add(Proofs.apply(reduction));
        });
    }
}
