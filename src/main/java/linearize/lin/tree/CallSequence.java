package linearize.lin.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/**
 * The last resort against products that grow too large: derives the atoms of a body one after the other, and keeps the
 * earlier ones in extra arguments. It is {@link StackEncoding} with a stack of bounded height in plain variables, and
 * is correct for the same reason. The output is polynomial in size and adds only Bool arguments to the input's sorts.
 *
 * <p>A predicate of depth d carries d frames. A frame is a tag, zero if it is empty, and room for any atom saved there.
 */
public final class CallSequence {
    /** The largest call sequence that still fits the memory. */
    private static final long LARGEST_CALL_SEQUENCE = 60_000_000;

    /** The atoms that may be saved at one depth, and the variables that hold them. */
    private static final class Level {
        final List<Predicate> saved = new ArrayList<>();
        final Map<Predicate, Clause> pushes = new HashMap<>();
        final Map<Slot, Var> slots = new LinkedHashMap<>();

        List<Var> slotsFor(Predicate predicate) {
            Map<Sort, Integer> counts = new HashMap<>();
            return Lists.map(
                    predicate.sorts(),
                    sort -> slots.computeIfAbsent(
                            new Slot(sort, counts.merge(sort, 1, Integer::sum)), key -> Var.fresh("saved", sort)));
        }

        /** A frame for the atom, or an empty one, with the level's own variables in the unused slots. */
        List<Term> frame(@Nullable Atom atom) {
            int tag = atom == null ? 0 : saved.indexOf(atom.predicate()) + 1;
            List<Term> frame = new ArrayList<>();
            for (int bit = 1; bit <= saved.size(); bit *= 2) frame.add(Literal.of((tag & bit) != 0));
            Map<Var, Term> contents = new HashMap<>();
            List<Var> used = atom == null ? List.of() : slotsFor(atom.predicate());
            for (int i = 0; atom != null && i < used.size(); i++) contents.put(used.get(i), atom.arg(i));
            for (Var slot : slots.values()) frame.add(contents.getOrDefault(slot, slot));
            return frame;
        }
    }

    private final HornSystem system;
    private final Map<Predicate, Integer> depths = new HashMap<>();
    private final List<Level> levels = new ArrayList<>();
    private final List<Atom> ready = new ArrayList<>();
    private final Map<Predicate, Predicate> stacked = new HashMap<>();
    private final List<Clause> output = new ArrayList<>();
    private final List<Clause> paddings = new ArrayList<>();

    private final Map<Clause, Clause> reductions = new HashMap<>();
    private long outputSize;

    private CallSequence(HornSystem system) {
        this.system = system;
    }

    /** Linearizes a system without tree recursion. */
    public static HornSystem apply(HornSystem system) {
        CallSequence sequence = new CallSequence(Pairing.apply(system));
        sequence.assignDepths();
        return Pruning.apply(sequence.encode());
    }

    private int depth(Atom atom) {
        return depths.getOrDefault(atom.predicate(), 0);
    }

    private void assignDepths() {
        List<DependencyGraph.Component> components = system.graph().components();
        for (int i = components.size() - 1; i >= 0; i--) {
            List<Predicate> members = components.get(i).members();
            int depth = Collections.max(Lists.map(members, member -> depths.getOrDefault(member, 0)));
            for (Predicate member : members) depths.put(member, depth);
            for (Clause clause : system.clausesOf(members)) {
                for (int j = 0; j < clause.body().size(); j++)
                    depths.merge(clause.body().get(j).predicate(), depth + j, Math::max);
                if (clause.isLinear()) continue;
                if (levels.size() == depth) levels.add(new Level());
                Predicate first = clause.body().get(0).predicate();
                if (!levels.get(depth).saved.contains(first))
                    levels.get(depth).saved.add(first);
                levels.get(depth).slotsFor(first);
            }
        }
    }

    /** The stack of the given depth, padded with empty frames up to a greater one. */
    private List<Term> padded(List<Term> stack, int from, int to) {
        List<Term> result = new ArrayList<>(stack);
        for (int depth = from; depth < to; depth++)
            result.addAll(levels.get(depth).frame(null));
        return result;
    }

    private Atom over(Atom atom, List<Term> stack, int depth) {
        if (atom.predicate().equals(Predicate.FALSE)) return atom;
        return new Atom(
                stacked.computeIfAbsent(atom.predicate(), predicate -> {
                    Atom sample = atom.generalized();
                    return new Predicate(
                            predicate.text(),
                            new Definition(
                                    Lists.concat(
                                            sample.args(),
                                            ready.get(depth(atom)).args()),
                                    List.of(sample),
                                    "and every saved atom is derivable"));
                }),
                Lists.concat(atom.args(), padded(stack, depth, depth(atom))));
    }

    private Clause emit(Atom head, List<Atom> body, List<Term> constraints, Origin origin) {
        outputSize += head.args().size() + Atom.argsOf(body).size();
        if (outputSize > LARGEST_CALL_SEQUENCE)
            throw new LimitException("the linear system would have more than " + LARGEST_CALL_SEQUENCE + " arguments");
        output.add(new Clause(head, body, constraints, origin));
        return output.get(output.size() - 1);
    }

    private HornSystem encode() {
        List<Term> stack = List.of();
        for (int depth = 0; depth <= levels.size(); depth++) {
            Atom below = depth == 0 ? null : ready.get(depth - 1);
            if (below != null)
                stack = Lists.concat(
                        stack,
                        Var.fresh("saved", Terms.sorts(levels.get(depth - 1).frame(null))));
            ready.add(new Atom(
                    new Predicate("ready" + depth, new Definition(stack, List.of(), "every saved atom is derivable")),
                    stack));
            if (below == null) {
                paddings.add(emit(ready.get(0), List.of(), List.of(), Frames.EMPTY));
            } else {
                paddings.add(emit(
                        new Atom(ready.get(depth).predicate(), padded(below.args(), depth - 1, depth)),
                        List.of(below),
                        List.of(),
                        Origin.PASS));
            }
        }
        for (int depth = 0; depth < levels.size(); depth++) {
            List<Term> below = ready.get(depth).args();
            for (Predicate predicate : levels.get(depth).saved) {
                Atom atom = predicate.freshAtom();
                levels.get(depth)
                        .pushes
                        .put(
                                predicate,
                                emit(
                                        new Atom(
                                                ready.get(depth + 1).predicate(),
                                                Lists.concat(
                                                        below, levels.get(depth).frame(atom))),
                                        List.of(over(atom, below, depth)),
                                        List.of(),
                                        Origin.PASS));
            }
        }
        for (Clause clause : system.clauses()) reductions.put(clause, reduce(clause));
        return system.then(output, () -> Simulation.same().withoutModels().provedBy(this::prove));
    }

    private Clause reduce(Clause clause) {
        int depth = depth(clause.head());
        List<Term> stack = ready.get(depth).args();
        List<Atom> body = clause.body();
        Atom last =
                switch (body.size()) {
                    case 0 -> ready.get(depth);
                    case 1 -> over(body.get(0), stack, depth);
                    default ->
                        over(body.get(1), Lists.concat(stack, levels.get(depth).frame(body.get(0))), depth + 1);
                };
        Origin reduction = Frames.reduce(clause, Lists.indices(body.size()));
        return emit(
                over(clause.head(), stack, depth),
                List.of(last),
                clause.constraints(),
                clause.isGoal() ? premises -> Frames.TOP.apply(List.of(reduction.apply(premises))) : reduction);
    }

    /** An atom that holds can be derived over any stack of its depth that is ready. */
    private void prove(Draft draft) {
        Map<Predicate, Lemma> lemmas = new HashMap<>(Map.of(Predicate.FALSE, draft.claim(Predicate.FALSE)));
        for (Predicate predicate : system.predicates()) {
            Atom atom = predicate.freshAtom();
            Atom below = ready.get(depth(atom));
            lemmas.put(
                    predicate,
                    new Lemma(
                            predicate.text(),
                            List.of(atom),
                            Logic.implies(
                                    below.toTerm(),
                                    over(atom, below.args(), depth(atom)).toTerm())));
        }
        for (Clause clause : system.clauses()) {
            List<Inference> steps = draft.inCase(requireNonNull(lemmas.get(clause.predicate())), clause);
            steps.clear();
            int depth = depth(clause.head());
            List<Term> stack = ready.get(depth).args();
            if (clause.isGoal()) steps.add(Proofs.apply(paddings.get(0)));
            for (int i = 0; i < clause.body().size(); i++) {
                Atom atom = clause.body().get(i);
                for (int level = depth; level < depth(atom); level++)
                    steps.add(Proofs.apply(
                            paddings.get(level + 1),
                            List.of(
                                    readyAt(level, padded(stack, depth, level)),
                                    readyAt(level + 1, padded(stack, depth, level + 1)))));
                steps.add(Proofs.use(
                        requireNonNull(lemmas.get(atom.predicate())),
                        List.of(0, i),
                        ready.get(depth(atom)).args(),
                        padded(stack, depth, depth(atom))));
                if (i + 1 == clause.body().size()) continue;
                Atom derived = over(atom, stack, depth);
                stack = Lists.concat(stack, levels.get(depth).frame(atom));
                steps.add(Proofs.apply(
                        requireNonNull(levels.get(depth).pushes.get(atom.predicate())),
                        List.of(derived, readyAt(++depth, stack))));
            }
            steps.add(Proofs.apply(requireNonNull(reductions.get(clause))));
        }
    }

    private Atom readyAt(int depth, List<Term> stack) {
        return new Atom(ready.get(depth).predicate(), stack);
    }
}
