package linearize.ri;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The generalization of {@link Specialization}: maps an atom to the part of it that is known statically. Constructors
 * are kept, and so are constants, until their slot (a constructor's field or a predicate's position) turns out to be
 * dynamic: because it holds data, counts through too many values, or nests too deeply. So there are finitely many
 * patterns.
 */
final class Patterns {
    /** Room beyond the input's own terms for an operand stack or more labels; and the values that mark a counter. */
    private static final int SPARE_NESTING = 24;

    private static final int SPARE_VALUES = 16;
    private static final int MANY_VALUES = 5;

    /** A place where a term stands: an argument of a predicate, or a field of a constructor. */
    private record Position(Symbol owner, int position) {}

    /** An atom with numbered variables, and the terms they stand for. */
    record Match(Atom pattern, List<Term> leaves) {}

    private final Set<Position> dynamic = new HashSet<>();
    private final Map<Position, Set<Term>> values = new HashMap<>();
    private final Map<Position, Integer> nesting = new HashMap<>();
    private final Map<Position, Integer> deepest = new LinkedHashMap<>();
    private final Budget budget;
    private final int maxValues;
    private final int maxNesting;
    private @Nullable Position lastGrown;

    Patterns(HornSystem system, Budget budget) {
        this.budget = budget;
        int constants = 0;
        int depth = 0;
        Map<Term, Integer> depths = new HashMap<>();
        for (Term term : system.subterms()) {
            if (term instanceof Literal || Terms.isConstructed(term)) constants++;
            depth = Math.max(depth, depth(term, depths));
        }
        maxValues = 2 * constants + SPARE_VALUES;
        maxNesting = depth + SPARE_NESTING;
    }

    private static int depth(Term term, Map<Term, Integer> known) {
        if (!Terms.isConstructed(term)) return 0;
        Integer depth = known.get(term);
        if (depth == null) {
            depth = 1;
            for (Term arg : term.args()) depth = Math.max(depth, 1 + depth(arg, known));
            known.put(term, depth);
        }
        return depth;
    }

    /** Grows whenever a slot turns dynamic; patterns made before that are more specific than need be. */
    int dynamicSlots() {
        return dynamic.size();
    }

    /**
     * Gives up one slot after a run that did not end; false if there is none to give up. That is the slot which took a
     * new value last, if it has many: labels recur, but a counter goes on. Otherwise it is the one that nests most.
     */
    boolean generalize() {
        if (lastGrown != null && dynamic.add(lastGrown)) return true;
        deepest.keySet().removeAll(dynamic);
        if (deepest.isEmpty()) return false;
        Map.Entry<Position, Integer> worst = Collections.max(deepest.entrySet(), Map.Entry.comparingByValue());
        deepest.clear();
        return worst.getValue() > 1 && dynamic.add(worst.getKey());
    }

    /**
     * The pattern of a call, or of an answer. Only in an answer does an unknown value show that its slot holds data.
     */
    Match of(Atom atom, boolean answer) {
        nesting.clear();
        List<Term> leaves = new ArrayList<>();
        List<Term> args = new ArrayList<>();
        for (int i = 0; i < atom.args().size(); i++)
            args.add(generalize(atom.arg(i), new Position(atom.predicate(), i), answer, leaves));
        return new Match(new Atom(atom.predicate(), args), leaves);
    }

    private Term generalize(Term term, Position slot, boolean answer, List<Term> leaves) {
        budget.spend(1);
        if (!dynamic.contains(slot)) {
            if (term instanceof App app && app.symbol() instanceof Datatype.Constructor constructor) {
                int depth = nesting.merge(slot, 1, Integer::sum);
                deepest.merge(slot, depth, Math::max);
                if (depth > maxNesting) dynamic.add(slot);
                List<Term> fields = Lists.map(
                        constructor.selectors(),
                        field -> generalize(
                                term.arg(field.index()), new Position(constructor, field.index()), answer, leaves));
                nesting.put(slot, depth - 1);
                return new App(constructor, fields, term.sort());
            }
            if (isConstant(term)) {
                Set<Term> seen = values.computeIfAbsent(slot, key -> new HashSet<>());
                if (seen.add(term) && seen.size() > MANY_VALUES) lastGrown = slot;
                if (seen.size() <= maxValues) return term;
                dynamic.add(slot);
            } else if (answer && !(term.sort() instanceof Datatype)) {
                dynamic.add(slot);
            }
        }
        leaves.add(term);
        return Var.numbered(leaves.size() - 1, Var.nameFor(term), term.sort());
    }

    /** That the atom is an instance of the pattern. */
    static Term fits(Atom atom, Atom pattern) {
        List<Term> tests = new ArrayList<>();
        takeApart(atom.args(), pattern.args(), tests, new ArrayList<>());
        return Logic.and(tests);
    }

    /** The parts of an instance that the pattern's variables stand for. */
    static List<Term> leaves(Atom atom, Atom pattern) {
        List<Term> leaves = new ArrayList<>();
        takeApart(atom.args(), pattern.args(), new ArrayList<>(), leaves);
        return leaves;
    }

    private static void takeApart(List<Term> terms, List<Term> patterns, List<Term> tests, List<Term> leaves) {
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            Term pattern = patterns.get(i);
            if (pattern.isGround()) {
                tests.add(Terms.equal(term, pattern));
            } else if (pattern instanceof App app && app.symbol() instanceof Datatype.Constructor constructor) {
                tests.add(constructor.test(term));
                takeApart(Lists.map(constructor.selectors(), field -> field.of(term)), pattern.args(), tests, leaves);
            } else {
                leaves.add(term);
            }
        }
    }

    /** A literal, or an array of instructions. Arrays of numbers are memory, and left to {@link ArrayCells}. */
    private static boolean isConstant(Term term) {
        return term instanceof Literal
                || (term.isGround() && term.sort() instanceof Sort.Array array && array.element() instanceof Datatype);
    }
}
