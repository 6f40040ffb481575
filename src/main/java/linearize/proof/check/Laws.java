package linearize.proof.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.BitVectors;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Tells the solver what it does not know of a formula's terms. A law is about terms that no binder reaches, and holds
 * whatever the declared sorts and the unspecified values are.
 */
public final class Laws {

    private Laws() {}

    public static Term added(Term given) {
        Term formula = ConvertedIndices.index(given);
        List<Term> laws = new ArrayList<>();

        Set<Term> terms = Terms.outerSubterms(List.of(formula));
        Set<Datatype.Size> sizes = new LinkedHashSet<>();
        Set<Column> columns = new LinkedHashSet<>();
        for (Term term : formula.subterms()) {
            if (term instanceof App app && app.symbol() instanceof Datatype.Size size) sizes.add(size);
            if (term instanceof App app && app.symbol() instanceof Column column) columns.add(column);
        }
        for (Column column : columns) {
            for (Term rows : Lists.filter(terms, term -> term.sort().equals(column.rows())))
                laws.add(column(column, rows));
        }
        for (Datatype.Size size : sizes) {
            Var table = Var.fresh("numbers", new Sort.Array(Sort.INT, size.datatype()));
            for (Term value : Lists.filter(terms, term -> term.sort().equals(size.datatype()))) {
                laws.add(size(size, value));
                if (size.datatype().isPeano()) laws.add(peano(table, size, value));
            }
        }
        return laws.isEmpty() ? formula : Logic.and(formula, Logic.and(laws));
    }

    /**
     * The formula with a variable for each number or truth value that comes from bit-vectors made of integers, and with
     * bounds on those numbers. It has a solution if the formula has.
     */
    public static Term withoutConversions(Term formula) {
        List<Term> laws = new ArrayList<>();
        Map<Term, Term> numbers = new HashMap<>();
        Term loose = Terms.rewrite(
                formula,
                term -> term.isBitVector() || !Lists.any(term.args(), Laws::isConverted)
                        ? null
                        : term.is(Op.BV2NAT) ? conversion(term.arg(0), numbers, laws) : Var.fresh("any", term.sort()),
                new HashMap<>());
        return laws.isEmpty() ? loose : Logic.and(loose, Logic.and(laws));
    }

    /** The unsigned value of a bit-vector: a remainder if it is made of an integer, and else a variable with bounds. */
    private static Term conversion(Term bits, Map<Term, Term> numbers, List<Term> laws) {
        if (bits instanceof Literal literal) return Literal.of(literal.value());
        if (numbers.containsKey(bits)) return numbers.get(bits);
        Term size = Literal.of(Rational.of(BigInteger.ONE.shiftLeft(((Sort.BitVec) bits.sort()).width())));
        Term number = Var.fresh("any", Sort.INT);
        numbers.put(bits, number);
        laws.add(Logic.and(Arithmetic.compare(Op.GE, number, Literal.of(0)), Arithmetic.compare(Op.LT, number, size)));
        if (!(bits instanceof App app)) return number;
        if (app.symbol().text().equals("int2bv")
                && app.symbol() instanceof Symbol.Indexed
                && !Terms.have(app.args(), Term::isBitVector))
            laws.add(Terms.equal(number, Arithmetic.integer(Op.MOD, bits.arg(0), size)));
        if (List.of(Op.BVAND, Op.BVOR, Op.BVXOR, Op.BVLSHR).contains(app.symbol()))
            laws.addAll(BitVectors.bounds(
                    app.symbol(),
                    number,
                    conversion(bits.arg(0), numbers, laws),
                    conversion(bits.arg(1), numbers, laws)));
        return number;
    }

    private static boolean isConverted(Term word) {
        return word.isBitVector()
                && word.has(
                        part -> part instanceof App app && app.symbol().text().equals("int2bv"));
    }

    /** No size is negative, and that of a value follows from those of its fields. */
    private static Term size(Datatype.Size size, Term value) {
        Term own = new App(size, List.of(value), Sort.INT);
        List<Term> laws = new ArrayList<>(List.of(Arithmetic.compare(Op.GE, own, Literal.of(0))));
        for (Datatype.Constructor constructor : size.datatype().constructors()) {
            Term rebuilt = constructor.of(Lists.map(constructor.selectors(), field -> field.of(value)));
            laws.add(Logic.implies(constructor.test(value), Terms.equal(own, size.of(rebuilt))));
            for (Term part : Lists.filter(rebuilt.args(), field -> field.sort().equals(value.sort())))
                laws.add(Arithmetic.compare(Op.GE, new App(size, List.of(part), Sort.INT), Literal.of(0)));
        }
        return Logic.and(laws);
    }

    /** A column follows the stores into its array, and its cells are the fields of that array's cells. */
    private static Term column(Column column, Term rows) {
        Term own = new App(column, List.of(rows), Column.sort(rows.sort(), column.field()));
        Term folded = Column.of(rows, column.field());
        if (!folded.equals(own)) return Terms.equal(own, folded);
        List<Var> indices = new ArrayList<>();
        Term cell = own;
        Term row = rows;
        while (row.sort() instanceof Sort.Array array) {
            indices.add(Var.fresh("i", array.index()));
            cell = new App(
                    Op.SELECT,
                    List.of(cell, indices.get(indices.size() - 1)),
                    Column.sort(array.element(), column.field()));
            row = Terms.select(row, indices.get(indices.size() - 1));
        }
        return Quantified.of(true, indices, Terms.equal(cell, column.field().of(row)));
    }

    /** A Peano number is known by its size, so some table leads from each size back to its number. */
    private static Term peano(Var table, Datatype.Size size, Term number) {
        return Terms.equal(Terms.select(table, new App(size, List.of(number), Sort.INT)), number);
    }
}
