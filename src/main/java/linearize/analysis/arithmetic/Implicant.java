package linearize.analysis.arithmetic;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * The way that one solution takes through some formulas: comparisons and truth values that it meets, and that imply
 * them. What is left has no choices, and no quotient or cell that hides a variable which is to go.
 */
final class Implicant {
    /** Remainders by larger numbers are too many to go by their values. */
    private static final Rational LARGEST_ENUMERATED = Rational.of(16);

    private final Set<? extends Term> kept;
    private final Function<Term, Literal> solution;
    private final Map<Term, Term> values = new HashMap<>();
    private final Map<Term, Term> plain = new HashMap<>();
    private final Map<Term, Var> cells = new LinkedHashMap<>();
    private final Set<Term> visited = new HashSet<>();
    private final Set<Term> literals = new LinkedHashSet<>();
    private boolean namesCells;

    Implicant(Set<? extends Term> kept, Function<Term, Literal> solution) {
        this.kept = kept;
        this.solution = solution;
    }

    List<Term> of(List<Term> formulas) {
        formulas.forEach(this::explain);
        // Arrays that equations give go first, so that fewer are left whose cells need names.
        List<Term> rest = Equations.eliminate(List.copyOf(literals), variable -> !kept.contains(variable))
                .rest();
        literals.clear();
        visited.clear();
        plain.clear();
        namesCells = true;
        rest.forEach(this::explain);
        return List.copyOf(literals);
    }

    Rational value(Term term) {
        return (evaluated(term) instanceof Literal value ? value : solution.apply(evaluated(term))).value();
    }

    private Term evaluated(Term root) {
        return Terms.rewrite(
                root,
                term -> {
                    if (term.isArray()) return null;
                    if (term instanceof Var) return solution.apply(term);
                    if (!Lists.any(term.args(), Term::isArray)) return null;
                    Term ground =
                            Terms.apply(((App) term).symbol(), Lists.map(term.args(), this::evaluated), term.sort());
                    return ground.isValue() ? ground : solution.apply(ground);
                },
                values);
    }

    boolean isKept(Term term) {
        return kept.containsAll(term.variables());
    }

    /** Notes why the formula has the truth value that it has, and returns that. */
    private boolean explain(Term formula) {
        boolean truth = value(formula).isOne();
        if (formula.isValue() || !visited.add(formula)) return truth;
        if (formula.is(Op.AND) || formula.is(Op.OR)) {
            List<Term> deciding = formula.is(Op.AND) == truth
                    ? formula.args()
                    : Lists.take(
                            Lists.filter(formula.args(), part -> value(part).isOne() == truth), 1);
            deciding.forEach(this::explain);
        } else if (formula.is(Op.ITE)) {
            explain(formula.arg(explain(formula.arg(0)) ? 1 : 2));
        } else if (formula.is(Op.NOT) || (formula.is(Op.EQ) && formula.arg(0).isBool())) {
            formula.args().forEach(this::explain);
        } else {
            note(plain(formula), truth);
        }
        return truth;
    }

    private void note(Term atom, boolean truth) {
        if (atom.is(Op.EQ) && Sort.isNumeric(atom.arg(0).sort()) && !truth) {
            literals.add(Arithmetic.compare(
                    value(atom.arg(0)).compareTo(value(atom.arg(1))) < 0 ? Op.LT : Op.GT, atom.arg(0), atom.arg(1)));
        } else if (!atom.isValue()) {
            literals.add(truth ? atom : Logic.not(atom));
        }
        // The equation may have to go with its arrays, but what it says of the written cell can stay.
        for (int side = 0; truth && atom.is(Op.EQ) && side < 2; side++) {
            Term store = atom.arg(side);
            if (store.is(Op.STORE)) explain(Terms.equal(Terms.select(atom.arg(1 - side), store.arg(1)), store.arg(2)));
        }
    }

    private Term plain(Term root) {
        return Terms.rewrite(
                root,
                term -> {
                    if (term.is(Op.ITE)) return plain(term.arg(explain(term.arg(0)) ? 1 : 2));
                    if (term.is(Op.ABS)) {
                        boolean negative = explain(Arithmetic.compare(Op.LT, term.arg(0), Literal.zero(term.sort())));
                        return new Sum(term.sort())
                                .add(Rational.of(negative ? -1 : 1), plain(term.arg(0)))
                                .toTerm();
                    }
                    if (term.is(Op.SELECT)) return cell(plain(term.arg(0)), plain(term.arg(1)));
                    return (term.is(Op.DIV) || term.is(Op.MOD)) && !isKept(term) ? divided(term) : null;
                },
                plain);
    }

    private Term cell(Term array, Term index) {
        if (array.is(Op.STORE))
            return explain(Terms.equal(array.arg(1), index)) ? array.arg(2) : cell(array.arg(0), index);
        Term cell = Terms.select(array, index);
        Term root = array;
        while (root.is(Op.SELECT)) root = root.arg(0);
        if (!namesCells || kept.contains(root) || cell.isArray()) return cell;
        for (Map.Entry<Term, Var> other : List.copyOf(cells.entrySet())) {
            if (other.getKey().arg(0).equals(array)
                    && explain(Terms.equal(other.getKey().arg(1), index))) return other.getValue();
        }
        return cells.computeIfAbsent(cell, this::named);
    }

    private Var named(Term term) {
        Var name = Var.fresh("x", term.sort());
        values.put(name, evaluated(term));
        return name;
    }

    private Term divided(Term term) {
        Term dividend = plain(term.arg(0));
        Rational divisor = ((Literal) term.arg(1)).value();
        Var quotient = named(Terms.apply(Op.DIV, term.args(), Sort.INT));
        Term remainder = Sum.of(dividend).add(divisor.negate(), quotient).toTerm();
        if (divisor.abs().compareTo(LARGEST_ENUMERATED) <= 0) {
            literals.add(Terms.equal(remainder, evaluated(remainder)));
            return term.is(Op.DIV) ? quotient : evaluated(remainder);
        }
        literals.add(Arithmetic.compare(Op.GE, remainder, Literal.of(0)));
        literals.add(Arithmetic.compare(Op.LT, remainder, Literal.of(divisor.abs())));
        return term.is(Op.DIV) ? quotient : remainder;
    }
}
