package linearize.prove.values;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * A clause in negation normal form over numbered variables, made to be evaluated very often. Its literals
 * compare a sum with zero. Whatever has no such form is computed if its arguments are known, and is unknown otherwise.
 */
final class Circuit {
    private static final int WIDEST = 62;

    enum Kind {
        VARIABLE,
        SUM,
        CHOICE,
        OTHER,
        AND,
        OR,
        ZERO,
        NONZERO,
        NEGATIVE,
        NONPOSITIVE
    }

    /** A term or a formula. A sum or a literal has a factor for each part, and a constant. */
    static final class Node {
        final Kind kind;
        final Term term;
        final List<Node> parts;
        final BitSet variables = new BitSet();
        long[] factors = new long[0];
        long constant;

        /** For bit-vectors, the largest value; else all ones. */
        long mask = -1;

        int index;

        Node(Kind kind, Term term, List<Node> parts) {
            this.kind = kind;
            this.term = term;
            this.parts = parts;
            for (Node part : parts) variables.or(part.variables);
        }
    }

    final Clause clause;
    final List<Var> variables = new ArrayList<>();
    final List<Integer> body;
    final List<Integer> head;
    final Node formula;
    int nodes;

    private final Map<Term, Node> values = new HashMap<>();
    private final Map<Term, Node> formulas = new HashMap<>();

    Circuit(Clause clause) {
        this.clause = clause;
        List<Term> conjuncts = new ArrayList<>(clause.constraints());
        body = Lists.map(Atom.argsOf(clause.body()), arg -> place(arg, conjuncts));
        head = Lists.map(clause.head().args(), arg -> place(arg, conjuncts));
        formula = formula(Logic.and(conjuncts));
    }

    /** Each argument gets a variable of its own. */
    private int place(Term arg, List<Term> conjuncts) {
        Term own = arg instanceof Var && !values.containsKey(arg) ? arg : Var.fresh("x", arg.sort());
        conjuncts.add(Terms.equal(own, arg));
        return (int) value(own).constant;
    }

    static boolean isScalar(Sort sort) {
        return sort instanceof Sort.Basic || (sort instanceof Sort.BitVec bits && bits.width() <= WIDEST);
    }

    static long maskOf(Sort sort) {
        return sort instanceof Sort.BitVec bits && bits.width() <= WIDEST ? (1L << bits.width()) - 1 : -1;
    }

    static boolean isSmall(Rational number) {
        return number.isInteger() && number.numerator().bitLength() <= WIDEST;
    }

    private Node node(Kind kind, Term term, List<Node> parts) {
        Node node = new Node(kind, term, parts);
        node.index = nodes++;
        return node;
    }

    private Node value(Term term) {
        Node node = values.get(term);
        if (node != null) return node;
        if (term instanceof Var variable) {
            node = node(Kind.VARIABLE, term, List.of());
            node.constant = variables.size();
            node.variables.set(variables.size());
            variables.add(variable);
        } else if (term.is(Op.ITE)) {
            node = node(Kind.CHOICE, term, List.of(formula(term.arg(0)), value(term.arg(1)), value(term.arg(2))));
        } else if (term instanceof Literal || isSum(term)) {
            node = sum(Kind.SUM, term, term, null);
        }
        if (node == null)
            node = node(Kind.OTHER, term, term instanceof App ? Lists.map(term.args(), this::value) : List.of());
        values.put(term, node);
        return node;
    }

    private static boolean isSum(Term term) {
        return term.is(Op.ADD)
                || term.is(Op.BVADD)
                || term.is(Op.BVSUB)
                || term.is(Op.BVNEG)
                || ((term.is(Op.MUL) || term.is(Op.BVMUL))
                        && term.args().size() == 2
                        && term.arg(0) instanceof Literal);
    }

    /** The node for a term, less another if there is one; null if its numbers are not small integers. */
    private @Nullable Node sum(Kind kind, Term meaning, Term left, @Nullable Term right) {
        Map<Term, Rational> summands = new LinkedHashMap<>();
        add(left, Rational.ONE, summands, true);
        if (right != null) add(right, Rational.MINUS_ONE, summands, true);
        if (!isScalar(left.sort()) || !Lists.all(summands.values(), Circuit::isSmall)) return null;
        Rational constant = Objects.requireNonNullElse(summands.remove(Literal.TRUE), Rational.ZERO);
        Node node = node(kind, meaning, Lists.map(summands.keySet(), this::value));
        node.factors = summands.values().stream()
                .mapToLong(factor -> factor.numerator().longValue())
                .toArray();
        node.constant = constant.numerator().longValue();
        node.mask = maskOf(left.sort());
        return node;
    }

    /** The constant is kept as the factor of true. */
    private static void add(Term term, Rational factor, Map<Term, Rational> summands, boolean outermost) {
        if (term instanceof Literal number) {
            summands.merge(Literal.TRUE, factor.times(number.value()), Rational::plus);
        } else if (!isSum(term) || (!outermost && term.treeSize() > WIDEST)) {
            summands.merge(term, factor, Rational::plus);
        } else if (term.is(Op.MUL) || term.is(Op.BVMUL)) {
            add(term.arg(1), factor.times(((Literal) term.arg(0)).value()), summands, false);
        } else {
            for (int i = 0; i < term.args().size(); i++)
                add(
                        term.arg(i),
                        term.is(Op.BVNEG) || (term.is(Op.BVSUB) && i > 0) ? factor.negate() : factor,
                        summands,
                        false);
        }
    }

    private Node formula(Term signed) {
        Node node = formulas.get(signed);
        if (node == null) {
            node = compiled(signed, Logic.unsigned(signed), !signed.is(Op.NOT));
            formulas.put(signed, node);
        }
        return node;
    }

    private Node compiled(Term signed, Term core, boolean positive) {
        UnaryOperator<Term> sign = part -> positive ? part : Logic.not(part);
        if (core.is(Op.AND) || core.is(Op.OR))
            return junction(core.is(Op.AND) == positive, signed, Lists.map(core.args(), sign));
        if (core.is(Op.ITE)) return cases(signed, core.arg(0), sign.apply(core.arg(1)), sign.apply(core.arg(2)));
        if (core.is(Op.EQ) && core.arg(0).isBool())
            return cases(signed, core.arg(0), sign.apply(core.arg(1)), sign.apply(Logic.not(core.arg(1))));
        for (int side = 0; core.is(Op.EQ) && side < 2; side++) {
            Term choice = core.arg(side);
            Term other = core.arg(1 - side);
            if (choice.is(Op.ITE) && !other.is(Op.ITE))
                return cases(
                        signed,
                        choice.arg(0),
                        sign.apply(Terms.equal(other, choice.arg(1))),
                        sign.apply(Terms.equal(other, choice.arg(2))));
        }
        Node literal = null;
        if (core.is(Op.EQ)) literal = sum(positive ? Kind.ZERO : Kind.NONZERO, signed, core.arg(0), core.arg(1));
        if (core instanceof App app && app.symbol() instanceof Op op && op.isOrdering()) {
            int smaller = (op == Op.LE || op == Op.LT) == positive ? 0 : 1;
            literal = sum(
                    (op == Op.LT || op == Op.GT) == positive ? Kind.NEGATIVE : Kind.NONPOSITIVE,
                    signed,
                    core.arg(smaller),
                    core.arg(1 - smaller));
        }
        return literal != null ? literal : requireNonNull(sum(Kind.ZERO, signed, core, Literal.of(positive)));
    }

    private Node cases(Term meaning, Term test, Term then, Term otherwise) {
        return junction(false, meaning, List.of(Logic.and(test, then), Logic.and(Logic.not(test), otherwise)));
    }

    /** What all options share comes out of a choice. Front ends repeat the way to a branch in each of its arms. */
    private Node junction(boolean conjunction, Term meaning, List<Term> parts) {
        List<Node> own = Lists.map(parts, this::formula);
        if (conjunction) return conjunction(meaning, Lists.flatMap(own, Circuit::conjuncts));
        Set<Node> common = new LinkedHashSet<>(conjuncts(own.get(0)));
        for (Node option : own) common.retainAll(new HashSet<>(conjuncts(option)));
        if (common.isEmpty()) return node(Kind.OR, meaning, own);
        List<Node> options = Lists.map(own, option -> {
            List<Node> rest = Lists.filter(conjuncts(option), part -> !common.contains(part));
            return conjunction(Logic.and(Lists.map(rest, part -> part.term)), rest);
        });
        return conjunction(
                meaning,
                Lists.append(common, node(Kind.OR, Logic.or(Lists.map(options, option -> option.term)), options)));
    }

    private static List<Node> conjuncts(Node formula) {
        return formula.kind == Kind.AND ? formula.parts : List.of(formula);
    }

    /** Tests of one variable come first, as they most often decide it. */
    private Node conjunction(Term meaning, List<Node> parts) {
        List<Node> own = new ArrayList<>(new LinkedHashSet<>(parts));
        own.sort((left, right) ->
                Math.min(3, left.variables.cardinality()) - Math.min(3, right.variables.cardinality()));
        return own.size() == 1 ? own.get(0) : node(Kind.AND, meaning, own);
    }
}
