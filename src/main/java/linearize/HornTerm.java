package linearize;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.horn.Predicate;
import linearize.smtlib.write.Operators;
import linearize.support.DeepStack;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * An immutable term. It is simplified as it is built, so what is walked may differ in form from what was put together.
 * Subterms are shared: a walk should remember those it has seen. Methods throw {@link IllegalArgumentException} on
 * arguments that do not fit.
 */
public final class HornTerm {
    /** What a term is. */
    public enum Kind {
        VARIABLE,
        LITERAL,
        APPLICATION,
        ATOM,
        FORALL,
        EXISTS
    }

    final Term term;

    HornTerm(Term term) {
        this.term = term;
    }

    /** A new variable. Two of one name are different. */
    public static HornTerm variable(String name, HornSort sort) {
        return new HornTerm(Var.fresh(checkedName(name), sort.sort));
    }

    /** A truth value. */
    public static HornTerm of(boolean value) {
        return new HornTerm(Literal.of(value));
    }

    /** An integer. */
    public static HornTerm of(long value) {
        return new HornTerm(Literal.of(value));
    }

    /** An integer. */
    public static HornTerm of(BigInteger value) {
        return new HornTerm(Literal.of(Rational.of(value)));
    }

    /** A real number. */
    public static HornTerm fraction(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) throw new IllegalArgumentException("the denominator is zero");
        return new HornTerm(new Literal(Sort.REAL, Rational.of(numerator, denominator)));
    }

    /** The bit-vector that equals the number modulo two to the width. */
    public static HornTerm bits(int width, BigInteger value) {
        return new HornTerm(Literal.bits(HornSort.bitVector(width).width(), value));
    }

    /** The array with the same element everywhere. */
    public static HornTerm constantArray(HornSort index, HornTerm element) {
        return new HornTerm(
                Terms.apply(Op.CONST_ARRAY, plain(List.of(element)), new Sort.Array(index.sort, element.term.sort())));
    }

    /**
     * An operator of SMT-LIB, such as {@code <=}, {@code store} or {@code (_ extract 7 0)}, on terms that are no atoms.
     */
    public static HornTerm apply(String operator, HornTerm... arguments) {
        try {
            return new HornTerm(Operators.apply(operator, plain(List.of(arguments))));
        } catch (InputException | LimitException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** A universal or existential formula. */
    public static HornTerm quantify(boolean universal, List<HornTerm> variables, HornTerm formula) {
        Map<Var, Var> binders = new LinkedHashMap<>();
        for (HornTerm bound : variables) {
            if (!(bound.term instanceof Var variable)) throw new IllegalArgumentException(bound + " is no variable");
            binders.put(variable, variable.copy());
        }
        Term body = unwrap(List.of(formula), List.of(Sort.BOOL)).get(0);
        return new HornTerm(Quantified.of(
                universal,
                List.copyOf(binders.values()),
                DeepStack.call(() -> Substitution.of(binders).apply(body))));
    }

    /** Which of the methods below have something to say. */
    public Kind kind() {
        if (term instanceof Quantified quantified) return quantified.universal() ? Kind.FORALL : Kind.EXISTS;
        if (term instanceof App app) return app.symbol() instanceof Predicate ? Kind.ATOM : Kind.APPLICATION;
        return term instanceof Var ? Kind.VARIABLE : Kind.LITERAL;
    }

    /** The sort; {@link HornSort#BOOL} for an atom. */
    public HornSort sort() {
        return new HornSort(term.sort());
    }

    /** The name of a variable, operator, constructor, selector or predicate; {@code is-c} for a tester; else empty. */
    public String name() {
        if (term instanceof App app && app.symbol() instanceof Symbol.Indexed indexed)
            return "(_ " + indexed.text() + " " + Lists.join(" ", indexed.indices(), String::valueOf) + ")";
        return term instanceof App app ? app.symbol().text() : term instanceof Var variable ? variable.name() : "";
    }

    /** The arguments; for a quantifier its variables, and last its body. */
    public List<HornTerm> arguments() {
        return Lists.map(
                term instanceof Quantified quantified ? Lists.concat(quantified.bound(), term.args()) : term.args(),
                HornTerm::new);
    }

    /** The predicate of an atom. */
    public Optional<HornPredicate> predicate() {
        return term instanceof App app && app.symbol() instanceof Predicate predicate
                ? Optional.of(new HornPredicate(predicate))
                : Optional.empty();
    }

    /** The numerator of a literal. A truth value is 0 or 1, and a bit-vector is unsigned. */
    public BigInteger numerator() {
        return value().numerator();
    }

    /** The denominator of a literal, which is 1 unless it is a real number. */
    public BigInteger denominator() {
        return value().denominator();
    }

    private Rational value() {
        if (term instanceof Literal literal) return literal.value();
        throw new IllegalArgumentException(this + " is no literal");
    }

    static String checkedName(String name) {
        if (name.indexOf('|') >= 0)
            throw new IllegalArgumentException("SMT-LIB cannot spell a name with a bar: " + name);
        return name;
    }

    private static List<Term> plain(List<HornTerm> terms) {
        if (Lists.any(terms, wrapped -> wrapped.term.hasAtom()))
            throw new IllegalArgumentException("an atom cannot stand inside a term");
        return Lists.map(terms, wrapped -> wrapped.term);
    }

    static List<Term> unwrap(List<HornTerm> terms, List<Sort> sorts) {
        List<Term> plain = plain(terms);
        if (!Terms.sorts(plain).equals(sorts))
            throw new IllegalArgumentException("expected terms of sorts " + sorts + ", found " + Terms.sorts(plain));
        return plain;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HornTerm that && term.equals(that.term);
    }

    @Override
    public int hashCode() {
        return term.hashCode();
    }

    /** The term in SMT-LIB. */
    @Override
    public String toString() {
        return DeepStack.call(() -> Operators.spell(term));
    }
}
