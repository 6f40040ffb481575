package linearize.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.smtlib.Literals;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;

/** Reads linear expressions and conditions, with C's precedence, into terms. */
final class ExpressionParser {
    /** The deepest nesting of expressions, and of statements. */
    static final int MAX_DEPTH = 10_000;

    private static final Map<String, Op> COMPARISONS = Map.ofEntries(
            Map.entry("==", Op.EQ),
            Map.entry("=", Op.EQ),
            Map.entry("=:=", Op.EQ),
            Map.entry("is", Op.EQ),
            Map.entry("!=", Op.DISTINCT),
            Map.entry("\\=", Op.DISTINCT),
            Map.entry("=\\=", Op.DISTINCT),
            Map.entry("<", Op.LT),
            Map.entry("<=", Op.LE),
            Map.entry("=<", Op.LE),
            Map.entry(">", Op.GT),
            Map.entry(">=", Op.GE));

    private final Tokens tokens;
    private final Function<Tokens.Token, Term> variables;
    private final boolean inProgram;
    private int depth;

    ExpressionParser(Tokens tokens, Function<Tokens.Token, Term> variables, boolean inProgram) {
        this.tokens = tokens;
        this.variables = variables;
        this.inProgram = inProgram;
    }

    Term condition() {
        return typed(Sort.BOOL, this::disjunction);
    }

    Term number() {
        return typed(Sort.INT, this::sum);
    }

    private Term typed(Sort sort, Supplier<Term> parser) {
        Tokens.Token start = tokens.peek();
        return require(start, sort, parser.get());
    }

    private Term require(Tokens.Token start, Sort sort, Term term) {
        if (term.sort().equals(sort)) return term;
        throw tokens.error(
                start,
                sort.equals(Sort.INT)
                        ? "expected a number, found a condition"
                        : "expected a condition, found a number");
    }

    private Term disjunction() {
        return junction("||", Op.OR, () -> junction("&&", Op.AND, this::comparison));
    }

    private Term junction(String sign, Op op, Supplier<Term> operand) {
        Tokens.Token start = tokens.peek();
        Term first = operand.get();
        if (!tokens.at(sign)) return first;
        List<Term> parts = new ArrayList<>(List.of(require(start, Sort.BOOL, first)));
        while (tokens.skip(sign)) parts.add(typed(Sort.BOOL, operand));
        return Terms.apply(op, parts, Sort.BOOL);
    }

    private Term comparison() {
        Tokens.Token start = tokens.peek();
        Term left = sum();
        Op op = COMPARISONS.get(tokens.peek().text());
        if (op == null) return left;
        if (inProgram && tokens.at("=")) throw tokens.error(tokens.peek(), "in a program, write '==' to compare");
        tokens.next();
        return Terms.apply(op, List.of(require(start, Sort.INT, left), number()), Sort.BOOL);
    }

    private Term sum() {
        Tokens.Token start = tokens.peek();
        Term first = product();
        if (!tokens.at("+") && !tokens.at("-")) return first;
        Sum sum = Sum.of(require(start, Sort.INT, first));
        while (tokens.at("+") || tokens.at("-"))
            sum.add(
                    tokens.next().text().equals("+") ? Rational.ONE : Rational.MINUS_ONE,
                    typed(Sort.INT, this::product));
        return sum.toTerm();
    }

    private Term product() {
        Tokens.Token start = tokens.peek();
        Term left = unary();
        while (tokens.at("*") || tokens.at("/") || tokens.at("%") || (!inProgram && tokens.at("mod"))) {
            Tokens.Token sign = tokens.next();
            Term right = typed(Sort.INT, this::unary);
            Op op = sign.text().equals("*") ? Op.MUL : sign.text().equals("/") ? Op.DIV : Op.MOD;
            if (op == Op.MUL && !left.isValue() && !right.isValue())
                throw tokens.error(sign, "not linear: one factor must be a constant");
            if (op != Op.MUL && (!right.isValue() || right.equals(Literal.of(0))))
                throw tokens.error(sign, "the divisor must be a constant other than zero");
            left = Terms.apply(op, List.of(require(start, Sort.INT, left), right), Sort.INT);
        }
        return left;
    }

    private Term unary() {
        if (++depth > MAX_DEPTH) throw tokens.limit("nested deeper", MAX_DEPTH);
        Term term = primary();
        depth--;
        return term;
    }

    private Term primary() {
        if (tokens.skip("-")) return Terms.apply(Op.SUB, List.of(typed(Sort.INT, this::unary)), Sort.INT);
        if (tokens.skip("!")) return Logic.not(typed(Sort.BOOL, this::unary));
        if (tokens.at("true") || tokens.at("false"))
            return Literal.of(tokens.next().text().equals("true"));
        if (tokens.peek().kind() == Tokens.Kind.NUMERAL)
            return new Literal(
                    Sort.INT, Rational.of(Literals.digits(tokens.next().text())));
        if (!tokens.skip("(")) return variables.apply(tokens.name("an expression"));
        Term inner = disjunction();
        tokens.expect(")");
        return inner;
    }
}
