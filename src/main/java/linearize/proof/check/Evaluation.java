package linearize.proof.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;

/** Computes what the values in a formula decide. Unspecified terms, variables and quantifiers stay as they are. */
public final class Evaluation {

    private final Map<Term, Term> done = new HashMap<>();
    private final Cardinality cardinality = new Cardinality();

    public Term of(Term term) {
        if (!(term instanceof App app) || term.isValue()) return term;
        Term result = done.get(term);
        if (result == null) {
            result = apply(app.symbol(), Lists.map(app.args(), this::of), term.sort());
            done.put(term, result);
        }
        return result;
    }

    private Term apply(Symbol symbol, List<Term> args, Sort sort) {
        if (symbol == Op.EQ && args.size() == 2) return compare(args.get(0), args.get(1));
        if (symbol == Op.SELECT) return select(args.get(0), args.get(1));
        if (symbol == Op.DISTINCT && Lists.all(args, Term::isValue))
            return Literal.of(new HashSet<>(args).size() == args.size());
        Term bits = BitVectors.value(symbol, args, sort);
        return bits != null ? bits : Terms.apply(symbol, args, sort);
    }

    private Term equal(Term left, Term right) {
        if (left.equals(right)) return Literal.TRUE;
        return left.isValue() && right.isValue() ? Literal.FALSE : of(new App(Op.EQ, List.of(left, right), Sort.BOOL));
    }

    private Term select(Term array, Term index) {
        Term same = array.is(Op.STORE) ? equal(array.arg(1), index) : array;
        if (same.isFalse()) return select(array.arg(0), index);
        return same.isTrue() ? array.arg(2) : Terms.select(array, index);
    }

    private Term compare(Term left, Term right) {
        if (Terms.isConstructed(left) && right.is(((App) left).symbol()))
            return Logic.and(Lists.tabulate(left.args().size(), i -> equal(left.arg(i), right.arg(i))));
        Map<Term, Term> leftCells = new LinkedHashMap<>();
        Map<Term, Term> rightCells = new LinkedHashMap<>();
        Term first = base(left, leftCells);
        Term second = base(right, rightCells);
        if (!first.is(Op.CONST_ARRAY) || !second.is(Op.CONST_ARRAY)) return Terms.equal(left, right);
        // Two arrays are equal in the cells that were written, and in the others if the index sort has any.
        Set<Term> indices = new LinkedHashSet<>(Lists.concat(leftCells.keySet(), rightCells.keySet()));
        Sort index = ((Sort.Array) left.sort()).index();
        Term others = equal(first.arg(0), second.arg(0));
        boolean anyOther = cardinality.of(index) > indices.size();
        if (anyOther && others.isFalse()) return others;
        boolean known = Lists.all(indices, Term::isValue);
        List<Term> cells = Lists.map(
                indices,
                cell -> known
                        ? equal(
                                leftCells.getOrDefault(cell, first.arg(0)),
                                rightCells.getOrDefault(cell, second.arg(0)))
                        : equal(select(left, cell), select(right, cell)));
        if (anyOther || others.isTrue()) return Logic.and(Logic.and(cells), others);
        boolean covered = known && !Cardinality.involvesDeclaredSort(index);
        return Logic.and(Logic.and(cells), covered ? Literal.TRUE : Terms.equal(left, right));
    }

    /** The array below all stores. The map gets the last value written at each index. */
    private static Term base(Term array, Map<Term, Term> cells) {
        Term rest = array;
        for (; rest.is(Op.STORE); rest = rest.arg(0)) cells.putIfAbsent(rest.arg(1), rest.arg(2));
        return rest;
    }
}
