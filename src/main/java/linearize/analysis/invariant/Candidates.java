package linearize.analysis.invariant;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import linearize.analysis.arithmetic.Comparison;
import linearize.analysis.arithmetic.Linear;
import linearize.horn.Atom;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sum;
import linearize.term.Term;

/** The inequalities worth trying for one predicate: linear forms, each with the lower bounds it may fall back to. */
public final class Candidates {
    /** A bound of so many ones or more is taken for the end of the range of a word. */
    private static final int NARROWEST_WORD = 15;

    /** Candidate bounds: differences are quadratic in the integers; guards count up to this number and depth. */
    public static final int INTEGERS_FOR_DIFFERENCES = 16;

    private static final int GUARDS = 40;
    private static final int GUARD_DEPTH = 4;

    private final Layout layout;
    private final Map<Linear, NavigableSet<Rational>> thresholds = new LinkedHashMap<>();
    private int guards;

    /** Starts with the bounds of each integer argument and, if there are few, of each difference. */
    Candidates(Layout layout) {
        this.layout = layout;
        for (int i = 0; i < layout.integers(); i++) add(Linear.dimension(i));
        for (int i = 0; layout.integers() <= INTEGERS_FOR_DIFFERENCES && i < layout.integers(); i++) {
            for (int j = 0; j < i; j++) add(Linear.dimension(i).minus(Linear.dimension(j)));
        }
    }

    Map<Linear, NavigableSet<Rational>> thresholds() {
        return thresholds;
    }

    /** Adds both signs of an expression, each with the thresholds near zero. */
    private void add(Linear expression) {
        for (Linear signed : List.of(expression, expression.negate())) {
            Linear tight = signed.tightened();
            NavigableSet<Rational> bounds =
                    thresholds.computeIfAbsent(tight.withConstant(Rational.ZERO), key -> new TreeSet<>());
            Rational bound = tight.constant().negate();
            bounds.add(bound);
            bounds.add(bound.plus(Rational.ONE));
            bounds.add(bound.plus(Rational.MINUS_ONE));
            // A counter that stays within half the range of a word does not overflow in its next step.
            BigInteger size = bound.numerator().abs().add(BigInteger.ONE);
            if (tight.size() == 1 && size.bitCount() == 1 && size.bitLength() > NARROWEST_WORD)
                bounds.add(Rational.of(bound.numerator().shiftRight(1)));
        }
    }

    /** Adds the comparisons of a clause that can be said in terms of one of its atoms. */
    void addGuards(List<Term> constraints, Atom atom) {
        Map<Term, Linear> known = new HashMap<>();
        List<Term> args = layout.arrange(atom.args());
        for (int i = 0; i < layout.integers(); i++) {
            Sum sum = Sum.of(args.get(i));
            if (sum.summands().size() != 1) continue;
            Map.Entry<Term, Rational> only =
                    sum.summands().entrySet().iterator().next();
            known.putIfAbsent(
                    only.getKey(),
                    Linear.dimension(i).plus(sum.constant().negate()).times(Rational.ONE.over(only.getValue())));
        }
        for (Term constraint : constraints) addGuards(constraint, known, GUARD_DEPTH);
        for (Term quotient : Lists.filter(args, arg -> arg.is(Op.DIV) && arg.arg(1) instanceof Literal)) {
            // What makes one argument the quotient of another.
            Term multiple = Arithmetic.integer(Op.MUL, quotient.arg(1), quotient);
            addGuards(Arithmetic.compare(Op.GE, quotient.arg(0), multiple), known, 0);
            addGuards(
                    Arithmetic.compare(
                            Op.LT,
                            quotient.arg(0),
                            Sum.of(multiple).add(Rational.ONE, quotient.arg(1)).toTerm()),
                    known,
                    0);
        }
    }

    private void addGuards(Term formula, Map<Term, Linear> known, int depth) {
        if (guards >= GUARDS || !(formula instanceof App app && app.symbol() instanceof Op)) return;
        if (Comparison.isOfIntegers(formula)) {
            Sum difference = Sum.difference(formula.arg(0), formula.arg(1));
            Linear guard = Linear.of(difference.constant());
            for (Map.Entry<Term, Rational> summand : difference.summands().entrySet()) {
                Linear image = known.get(summand.getKey());
                if (image == null) return;
                guard = guard.plus(summand.getValue(), image);
            }
            int before = thresholds.size();
            if (guard.size() > 0) add(guard);
            if (thresholds.size() > before) guards++;
        } else if (depth > 0) {
            for (Term part : formula.args()) {
                if (part.isBool()) addGuards(part, known, depth - 1);
            }
        }
    }
}
