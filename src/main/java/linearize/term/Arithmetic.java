package linearize.term;

import java.util.ArrayList;
import java.util.List;

/** Builds Int and Real terms in simplified form. */
public final class Arithmetic {

    private Arithmetic() {}

    static Term apply(Op op, List<Term> args, Sort sort) {
        if (op == Op.ADD || op == Op.SUB) {
            Sum sum = new Sum(sort);
            for (int i = 0; i < args.size(); i++) {
                boolean subtracted = op == Op.SUB && (i > 0 || args.size() == 1);
                sum.add(subtracted ? Rational.MINUS_ONE : Rational.ONE, args.get(i));
            }
            return sum.toTerm();
        }
        if (op == Op.MUL) return product(args, sort);
        if (args.size() == 1) return unary(op, args.get(0), sort);
        Term quotient = args.get(0);
        for (Term divisor : args.subList(1, args.size())) quotient = divide(op, quotient, divisor);
        return quotient;
    }

    public static Term integer(Op op, Term... args) {
        return Terms.apply(op, List.of(args), Sort.INT);
    }

    public static Term plus(Term term, long offset) {
        return Sum.of(term).add(Rational.ONE, Literal.of(offset)).toTerm();
    }

    public static Term minus(Term left, Term right) {
        return Sum.difference(left, right).toTerm();
    }

    private static Term product(List<Term> args, Sort sort) {
        Rational scale = Rational.ONE;
        List<Term> factors = new ArrayList<>();
        for (Term arg : args) {
            if (arg instanceof Literal literal) {
                scale = Sum.times(scale, literal.value());
            } else {
                factors.add(arg);
            }
        }
        if (factors.isEmpty()) return new Literal(sort, scale);
        return new Sum(sort)
                .add(scale, factors.size() == 1 ? factors.get(0) : new App(Op.MUL, factors, sort))
                .toTerm();
    }

    private static Term unary(Op op, Term arg, Sort sort) {
        if (!(arg instanceof Literal literal)) return new App(op, List.of(arg), sort);
        return switch (op) {
            case ABS -> new Literal(sort, literal.value().abs());
            case TO_INT -> new Literal(sort, literal.value().floor());
            case IS_INT -> Literal.of(literal.value().isInteger());
            default -> new Literal(sort, literal.value());
        };
    }

    private static Term divide(Op op, Term dividend, Term divisor) {
        Sort sort = dividend.sort();
        if (divisor instanceof Literal by && !by.value().isZero()) {
            if (op == Op.DIVIDE)
                return new Sum(sort)
                        .add(Rational.ONE.over(by.value()), dividend)
                        .toTerm();
            // Solvers differ on rem with a negative operand.
            if (dividend instanceof Literal top
                    && (op != Op.REM || (top.value().signum() >= 0 && by.value().signum() > 0))) {
                Rational remainder = Rational.of(
                        top.value().numerator().mod(by.value().numerator().abs()));
                return new Literal(
                        sort, op == Op.DIV ? top.value().minus(remainder).over(by.value()) : remainder);
            }
        }
        boolean positive =
                op != Op.REM && divisor instanceof Literal by && by.value().signum() > 0;
        return positive
                ? divideByPositive(op, dividend, ((Literal) divisor).value())
                : new App(op, List.of(dividend, divisor), sort);
    }

    /** Takes whole multiples of the divisor out of a div or mod, and joins a div with one inside it. */
    private static Term divideByPositive(Op op, Term dividend, Rational divisor) {
        if (op == Op.DIV
                && dividend.is(Op.DIV)
                && dividend.arg(1) instanceof Literal inner
                && inner.value().signum() > 0
                && inner.value().words() < Sum.FOLDED_WORDS) {
            return divideByPositive(op, dividend.arg(0), divisor.times(inner.value()));
        }
        Sum all = Sum.of(dividend);
        Sum whole = new Sum(Sort.INT);
        Sum rest = Sum.of(Literal.of(all.constant()));
        all.summands().forEach((summand, factor) -> {
            if (factor.over(divisor).isInteger()) {
                whole.add(factor.over(divisor), summand);
            } else {
                rest.add(factor, summand);
            }
        });
        Literal by = Literal.of(divisor);
        if (whole.summands().isEmpty()) return new App(op, List.of(dividend, by), Sort.INT);
        Term part = divide(op, rest.toTerm(), by);
        return op == Op.DIV ? whole.add(Rational.ONE, part).toTerm() : part;
    }

    /** An equation or inequality, decided if its sides differ by a constant. */
    public static Term compare(Op op, Term left, Term right) {
        if (left instanceof App || right instanceof App || left.isValue() == right.isValue()) {
            Sum difference = Sum.difference(left, right);
            if (difference.summands().isEmpty())
                return Literal.of(holds(op, difference.constant().signum()));
        }
        return new App(op, List.of(left, right), Sort.BOOL);
    }

    private static boolean holds(Op op, int sign) {
        return switch (op) {
            case LE -> sign <= 0;
            case LT -> sign < 0;
            case GE -> sign >= 0;
            case GT -> sign > 0;
            default -> sign == 0;
        };
    }
}
