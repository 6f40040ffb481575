package linearize.program.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.smtlib.syntax.Literals;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;

/** Reads expressions and conditions, with C's precedence, into terms. */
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

    /** The conditions under which the operand being read is evaluated at all. */
    private final List<Term> guards = new ArrayList<>();

    private final List<Term> divisors = new ArrayList<>();
    private int depth;

    ExpressionParser(Tokens tokens, Function<Tokens.Token, Term> variables, boolean inProgram) {
        this.tokens = tokens;
        this.variables = variables;
        this.inProgram = inProgram;
    }

    Term condition() {
        return typed(Sort.BOOL, this::choice);
    }

    /** That no division read since the last call is by zero. */
    Term takeDivisors() {
        Term nonzero = Logic.and(divisors);
        divisors.clear();
        return nonzero;
    }

    Term combine(Tokens.Token sign, Term left, Term right) {
        Op op =
                switch (sign.text()) {
                    case "+" -> Op.ADD;
                    case "-" -> Op.SUB;
                    case "*" -> Op.MUL;
                    case "/" -> Op.DIV;
                    default -> Op.MOD;
                };
        if (op == Op.DIV || op == Op.MOD) {
            if (right.equals(Literal.of(0))) throw tokens.error(sign, "division by zero");
            divisors.add(Logic.implies(Logic.and(guards), Logic.not(Terms.equal(right, Literal.of(0)))));
        }
        return Terms.apply(op, List.of(left, right), Sort.INT);
    }

    private Term choice() {
        Tokens.Token start = tokens.peek();
        Term first = disjunction();
        if (!tokens.skip("?")) return first;
        if (++depth > MAX_DEPTH) throw tokens.limit("nested deeper", MAX_DEPTH);
        Term test = require(start, Sort.BOOL, first);
        Term then = under(test, this::choice);
        tokens.expectColon();
        Term otherwise = under(Logic.not(test), () -> typed(then.sort(), this::choice));
        depth--;
        return Logic.ite(test, then, otherwise);
    }

    private Term under(Term guard, Supplier<Term> operand) {
        guards.add(guard);
        Term term = operand.get();
        guards.remove(guards.size() - 1);
        return term;
    }

    Term number() {
        return typed(Sort.INT, this::choice);
    }

    private Term typed(Sort sort, Supplier<Term> parser) {
        Tokens.Token start = tokens.peek();
        return require(start, sort, parser.get());
    }

    private Term require(Tokens.Token start, Sort sort, Term term) {
        if (term.sort().equals(sort)) return term;
        // As in C, a number counts as true unless it is zero, and a condition as 1 or 0.
        if (inProgram)
            return sort.equals(Sort.BOOL)
                    ? Logic.not(Terms.equal(term, Literal.of(0)))
                    : Logic.ite(term, Literal.of(1), Literal.of(0));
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
        int outer = guards.size();
        while (tokens.skip(sign)) {
            Term last = parts.get(parts.size() - 1);
            guards.add(op == Op.AND ? last : Logic.not(last));
            parts.add(typed(Sort.BOOL, operand));
        }
        guards.subList(outer, guards.size()).clear();
        return Terms.apply(op, parts, Sort.BOOL);
    }

    private Term comparison() {
        Tokens.Token start = tokens.peek();
        Term left = sum();
        Op op = COMPARISONS.get(tokens.peek().text());
        if (op == null) return left;
        if (inProgram && tokens.at("=")) throw tokens.error(tokens.peek(), "in a program, write '==' to compare");
        tokens.next();
        return Terms.apply(op, List.of(require(start, Sort.INT, left), typed(Sort.INT, this::sum)), Sort.BOOL);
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
            left = combine(sign, require(start, Sort.INT, left), right);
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
        if (tokens.skip("-")) return Arithmetic.integer(Op.SUB, typed(Sort.INT, this::unary));
        if (tokens.skip("!")) return Logic.not(typed(Sort.BOOL, this::unary));
        if (tokens.at("true") || tokens.at("false"))
            return Literal.of(tokens.next().text().equals("true"));
        if (tokens.peek().kind() == Tokens.Category.NUMERAL)
            return Literal.of(Rational.of(Literals.digits(tokens.next().text())));
        if (tokens.atNameThen("("))
            throw tokens.error(
                    tokens.peek(),
                    inProgram ? "functions are not supported" : "an atom cannot stand inside an expression");
        if (tokens.at("+"))
            throw tokens.error(tokens.peek(), "expected an expression; ++ and -- are statements of their own");
        if (!tokens.skip("(")) return variables.apply(tokens.name("an expression"));
        Term inner = choice();
        tokens.expect(")");
        return inner;
    }
}
