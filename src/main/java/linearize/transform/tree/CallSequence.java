package linearize.transform.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.product.Selection;
import linearize.transform.rules.Rules;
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
    private static final long LARGEST_OUTPUT = 60_000_000;

    /** The atoms that may be saved at one depth, and the variables that hold them. */
    private static final class Level {
        final List<Predicate> saved = new ArrayList<>();
        final Map<Slot, Var> slots = new LinkedHashMap<>();

        List<Var> slotsFor(Predicate predicate) {
            Map<Sort, Integer> counts = new HashMap<>();
            return Lists.map(
                    predicate.sorts(),
                    sort -> slots.computeIfAbsent(
                            new Slot(sort, counts.merge(sort, 1, Integer::sum)), key -> Var.fresh("saved", sort)));
        }

        /** A frame for the atom, or an empty one, with fresh variables in the unused slots. */
        List<Term> frame(@Nullable Atom atom) {
            int tag = atom == null ? 0 : saved.indexOf(atom.predicate()) + 1;
            List<Term> frame = new ArrayList<>();
            for (int bit = 1; bit <= saved.size(); bit *= 2) frame.add(Literal.of((tag & bit) != 0));
            Map<Var, Term> contents = new HashMap<>();
            List<Var> used = atom == null ? List.of() : slotsFor(atom.predicate());
            for (int i = 0; atom != null && i < used.size(); i++)
                contents.put(used.get(i), atom.args().get(i));
            for (Var slot : slots.values()) frame.add(contents.computeIfAbsent(slot, Var::copy));
            return frame;
        }
    }

    private final HornSystem system;
    private final Map<Predicate, Integer> depths = new HashMap<>();
    private final List<Level> levels = new ArrayList<>();
    private final List<Atom> ready = new ArrayList<>();
    private final Map<Predicate, Predicate> stacked = new HashMap<>();
    private final List<Clause> output = new ArrayList<>();
    private long outputSize;

    private CallSequence(HornSystem system) {
        this.system = system;
    }

    /** Linearizes a system without tree recursion. */
    public static HornSystem apply(HornSystem system) {
        CallSequence sequence = new CallSequence(binary(system));
        sequence.assignDepths();
        return Pruning.apply(sequence.encode());
    }

    /** At most two atoms a body, the heavier first. The second is then always of a lower component than the head. */
    private static HornSystem binary(HornSystem system) {
        Comparator<Atom> order = new Selection(system).lightestFirst();
        List<Clause> clauses = new ArrayList<>();
        for (Clause clause : system.clauses()) {
            List<Integer> positions = Lists.indices(clause.body().size());
            positions.sort(Comparator.comparing(clause.body()::get, order.reversed()));
            Origin origin = clause.origin();
            Clause rest = new Clause(
                    clause.head(),
                    Lists.map(positions, clause.body()::get),
                    clause.constraints(),
                    premises -> origin.apply(
                            Lists.map(Lists.indices(premises.size()), i -> premises.get(positions.indexOf(i)))));
            while (rest.body().size() > 2) rest = Rules.extract(rest, List.of(0, 1), clauses);
            clauses.add(rest);
        }
        return new HornSystem(clauses);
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

    private void emit(Atom head, List<Atom> body, List<Term> constraints, Origin origin) {
        outputSize += head.args().size() + Atom.argsOf(body).size();
        if (outputSize > LARGEST_OUTPUT)
            throw new LimitException("the linear system would have more than " + LARGEST_OUTPUT + " arguments");
        output.add(new Clause(head, body, constraints, origin));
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
                emit(ready.get(0), List.of(), List.of(), Frames.EMPTY);
            } else {
                emit(
                        new Atom(ready.get(depth).predicate(), padded(below.args(), depth - 1, depth)),
                        List.of(below),
                        List.of(),
                        Origin.PASS);
            }
        }
        for (int depth = 0; depth < levels.size(); depth++) {
            List<Term> below = ready.get(depth).args();
            for (Predicate predicate : levels.get(depth).saved) {
                Atom atom = predicate.freshAtom();
                emit(
                        new Atom(
                                ready.get(depth + 1).predicate(),
                                Lists.concat(below, levels.get(depth).frame(atom))),
                        List.of(over(atom, below, depth)),
                        List.of(),
                        Origin.PASS);
            }
        }
        system.clauses().forEach(this::reduce);
        return new HornSystem(output);
    }

    private void reduce(Clause clause) {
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
        emit(
                over(clause.head(), stack, depth),
                List.of(last),
                clause.constraints(),
                clause.isGoal() ? premises -> Frames.TOP.apply(List.of(reduction.apply(premises))) : reduction);
    }
}
