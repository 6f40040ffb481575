package linearize.ri;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Simplification;
import org.jspecify.annotations.Nullable;

/**
 * Replaces arrays that are only indexed by constants with one variable for each such cell, and one more for all other
 * cells. A derivation with arrays gives one with cells by reading them off. One with cells gives one with arrays that
 * are constant elsewhere; on those, every operation admitted here acts cell by cell.
 */
public final class ArrayCells {
    /** An array with more constant indices stays an array, as each would be an argument. */
    private static final int CONSTANT_CELLS = 200;

    private final Sort.Array sort;
    private final List<Term> indices;
    private final int width;

    /** The indices, and one more that stands for the rest if there is one. */
    private final List<Term> samples;

    private final Map<Term, List<Term>> translated = new HashMap<>();
    private final Map<Predicate, Predicate> predicates = new HashMap<>();

    private ArrayCells(Sort.Array sort, List<Term> indices, int width) {
        this.sort = sort;
        this.indices = indices;
        this.width = width;
        this.samples = width > indices.size() ? Lists.append(indices, otherIndex()) : indices;
    }

    public static HornSystem apply(HornSystem system) {
        HornSystem current = system;
        for (Sort sort : new LinkedHashSet<>(Lists.flatMap(system.predicates(), Predicate::sorts))) {
            ArrayCells cells = sort instanceof Sort.Array array ? plan(current, array) : null;
            if (cells != null)
                current = Simplification.apply(current.then(
                        Lists.map(current.clauses(), cells::translate), () -> Simulation.mapping(cells::readOff)));
        }
        return current;
    }

    private static @Nullable ArrayCells plan(HornSystem system, Sort.Array sort) {
        Set<Term> indices = new LinkedHashSet<>();
        for (Clause clause : system.clauses()) {
            // An equation between arrays is admitted as a conjunct only: "unequal" does not go cell by cell.
            List<Term> roots = Lists.flatMap(
                    clause.constraints(),
                    constraint -> isEquation(constraint, sort) ? constraint.args() : List.of(constraint));
            for (Term term : Terms.subterms(Lists.concat(roots, Atom.argsOf(clause.atoms())))) {
                boolean access = (term.is(Op.SELECT) || term.is(Op.STORE))
                        && term.arg(0).sort().equals(sort);
                if (access && term.arg(1).isValue()) {
                    indices.add(term.arg(1));
                } else if (term instanceof Quantified
                        || (!term.is(Op.ITE) && Terms.sorts(term.args()).contains(sort))) {
                    return null;
                } else if (term.sort().equals(sort)
                        && !(term instanceof Var || term.is(Op.ITE) || term.is(Op.CONST_ARRAY))) {
                    return null;
                }
            }
        }
        long capacity = capacity(sort.index());
        if (indices.size() > CONSTANT_CELLS || capacity == 0) return null;
        return new ArrayCells(sort, List.copyOf(indices), indices.size() + (indices.size() < capacity ? 1 : 0));
    }

    private static boolean isEquation(Term constraint, Sort sort) {
        return constraint.is(Op.EQ)
                && constraint.args().size() == 2
                && constraint.arg(0).sort().equals(sort);
    }

    /** How many values the sort has, as far as that matters; zero if it is not known. */
    private static long capacity(Sort index) {
        if (index instanceof Sort.BitVec bits) return 1L << Math.min(bits.width(), Integer.SIZE);
        if (index instanceof Datatype datatype)
            return datatype.fieldSorts().isEmpty() ? datatype.constructors().size() : 0;
        if (index.equals(Sort.BOOL)) return 2;
        return Sort.isNumeric(index) ? Long.MAX_VALUE : 0;
    }

    private Term otherIndex() {
        for (int number = 0; ; number++) {
            Term index = sort.index() instanceof Datatype datatype
                    ? datatype.constructors().get(number).of(List.of())
                    : new Literal(sort.index(), Rational.of(number));
            if (!indices.contains(index)) return index;
        }
    }

    private Atom readOff(Atom atom) {
        return new Atom(
                predicates.getOrDefault(atom.predicate(), atom.predicate()),
                Lists.flatMap(
                        atom.args(),
                        arg -> arg.sort().equals(sort) && predicates.containsKey(atom.predicate())
                                ? Lists.map(samples, index -> Terms.select(arg, index))
                                : List.of(arg)));
    }

    private Clause translate(Clause clause) {
        List<Term> constraints = Lists.flatMap(
                clause.constraints(),
                constraint -> isEquation(constraint, sort)
                        ? Terms.equalities(cells(constraint.arg(0)), cells(constraint.arg(1)))
                        : cells(constraint));
        return new Clause(
                translate(clause.head()), Lists.map(clause.body(), this::translate), constraints, clause.origin());
    }

    private Atom translate(Atom atom) {
        if (!atom.predicate().sorts().contains(sort))
            return new Atom(atom.predicate(), Lists.flatMap(atom.args(), this::cells));
        return new Atom(
                predicates.computeIfAbsent(atom.predicate(), predicate -> {
                    Atom sample = atom.generalized();
                    return new Predicate(
                            predicate.text(),
                            new Definition(
                                    Lists.flatMap(sample.args(), this::cells),
                                    List.of(sample),
                                    "each array as its cells " + indices + " and one for the rest"));
                }),
                Lists.flatMap(atom.args(), this::cells));
    }

    /** The cells of an array; for any other term, just its translation. */
    private List<Term> cells(Term term) {
        List<Term> cells = translated.get(term);
        if (cells == null) {
            cells = compute(term);
            translated.put(term, cells);
        }
        return cells;
    }

    private List<Term> compute(Term term) {
        if (term.is(Op.SELECT) && term.arg(0).sort().equals(sort))
            return List.of(cells(term.arg(0)).get(indices.indexOf(term.arg(1))));
        if (!term.sort().equals(sort))
            return List.of(
                    term instanceof App app
                            ? Terms.apply(app.symbol(), Lists.flatMap(app.args(), this::cells), app.sort())
                            : term);
        if (term instanceof Var array)
            return Lists.map(samples, index -> Var.standingFor(array.name(), Terms.select(array, index)));
        if (term.is(Op.CONST_ARRAY))
            return Collections.nCopies(width, cells(term.arg(0)).get(0));
        if (term.is(Op.STORE))
            return Lists.splice(cells(term.arg(0)), indices.indexOf(term.arg(1)), cells(term.arg(2)));
        return Lists.tabulate(
                width,
                i -> Logic.ite(
                        cells(term.arg(0)).get(0),
                        cells(term.arg(1)).get(i),
                        cells(term.arg(2)).get(i)));
    }
}
