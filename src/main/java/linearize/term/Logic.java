package linearize.term;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Builds Boolean terms in simplified form. */
public final class Logic {
    /** Longer junctions are not copied into their parents, which would be quadratic on deep chains. */
    private static final int FLATTENED_ARITY = 64;

    private Logic() {}

    public static Term not(Term formula) {
        if (formula instanceof Literal literal)
            return Literal.of(literal.value().isZero());
        return formula.is(Op.NOT) ? formula.arg(0) : new App(Op.NOT, List.of(formula), Sort.BOOL);
    }

    public static Term and(Term... formulas) {
        return and(List.of(formulas));
    }

    public static Term and(List<Term> formulas) {
        return junction(Op.AND, Literal.TRUE, formulas);
    }

    public static Term or(Term... formulas) {
        return or(List.of(formulas));
    }

    public static Term or(List<Term> formulas) {
        return junction(Op.OR, Literal.FALSE, formulas);
    }

    private static Term junction(Op op, Literal neutral, List<Term> formulas) {
        Set<Term> parts = new LinkedHashSet<>();
        for (Term formula : formulas) {
            if (formula.is(op) && formula.args().size() <= FLATTENED_ARITY) {
                parts.addAll(formula.args());
            } else if (!(formula instanceof Literal)) {
                parts.add(formula);
            } else if (!formula.equals(neutral)) {
                return formula;
            }
        }
        for (Term part : parts) {
            if (part.is(Op.NOT) && parts.contains(part.arg(0))) return not(neutral);
        }
        if (parts.size() <= 1)
            return parts.isEmpty() ? neutral : parts.iterator().next();
        return new App(op, List.copyOf(parts), Sort.BOOL);
    }

    public static Term implies(Term premise, Term conclusion) {
        return or(not(premise), conclusion);
    }

    static Term implies(List<Term> formulas) {
        List<Term> parts = new ArrayList<>();
        for (Term premise : formulas.subList(0, formulas.size() - 1)) parts.add(not(premise));
        parts.add(formulas.get(formulas.size() - 1));
        return or(parts);
    }

    static Term xor(List<Term> formulas) {
        Term parity = formulas.get(0);
        for (Term next : formulas.subList(1, formulas.size())) parity = not(Terms.equal(parity, next));
        return parity;
    }

    public static Term ite(Term condition, Term then, Term otherwise) {
        if (condition instanceof Literal literal) return literal.value().isOne() ? then : otherwise;
        if (then.equals(otherwise)) return then;
        if (then.isTrue()) return or(condition, otherwise);
        if (then.isFalse()) return and(not(condition), otherwise);
        if (otherwise.isTrue()) return or(not(condition), then);
        if (otherwise.isFalse()) return and(condition, then);
        return new App(Op.ITE, List.of(condition, then, otherwise), then.sort());
    }

    /** The formulas cut at every top-level conjunction, without repeats; just {@code false} if they clash. */
    public static List<Term> conjuncts(List<Term> formulas) {
        Set<Term> parts = new LinkedHashSet<>();
        Set<Term> opened = new HashSet<>();
        for (Term formula : formulas) split(formula, opened, parts);
        for (Term part : parts) {
            if (part.isFalse() || (part.is(Op.NOT) && parts.contains(part.arg(0)))) {
                return List.of(Literal.FALSE);
            }
        }
        return List.copyOf(parts);
    }

    private static void split(Term formula, Set<Term> opened, Set<Term> parts) {
        if (formula.is(Op.AND)) {
            if (!opened.add(formula)) return;
            for (Term part : formula.args()) split(part, opened, parts);
        } else if (formula.is(Op.NOT) && formula.arg(0).is(Op.OR)) {
            if (!opened.add(formula)) return;
            for (Term part : formula.arg(0).args()) split(not(part), opened, parts);
        } else if (!formula.isTrue()) {
            parts.add(formula);
        }
    }

    public static List<Term> conjuncts(Term formula) {
        return conjuncts(List.of(formula));
    }

    /** What the formula negates, or else itself. */
    public static Term unsigned(Term formula) {
        return formula.is(Op.NOT) ? formula.arg(0) : formula;
    }
}
