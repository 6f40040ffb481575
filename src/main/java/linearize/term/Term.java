package linearize.term;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import linearize.support.Lists;

/** An immutable term. Subterms are shared, so every traversal must remember what it has seen. */
public sealed interface Term permits Var, Literal, App, Quantified {
    Sort sort();

    /** The direct subterms. */
    default List<Term> args() {
        return List.of();
    }

    /** The largest subterms that mean the same outside this term: those that none of its binders reaches. */
    default List<Term> outerParts() {
        return args();
    }

    default Term arg(int index) {
        return args().get(index);
    }

    /** Whether this is an application of the symbol. */
    default boolean is(Symbol symbol) {
        return this instanceof App app && app.symbol().equals(symbol);
    }

    /** Whether no variable occurs, free or bound. */
    boolean isGround();

    /** Whether this is built from literals and constructors alone. Different values are unequal. */
    default boolean isValue() {
        return false;
    }

    /** Whether a predicate occurs. That is so only until a script has been cut into clauses. */
    default boolean hasAtom() {
        return false;
    }

    /** Whether a {@link Symbol.Builtin} occurs. */
    default boolean hasBuiltin() {
        return false;
    }

    /** The number of nodes if nothing were shared, capped far below overflow. */
    default int treeSize() {
        return 1;
    }

    default boolean isInt() {
        return sort().equals(Sort.INT);
    }

    default boolean isReal() {
        return sort().equals(Sort.REAL);
    }

    default boolean isBool() {
        return sort().equals(Sort.BOOL);
    }

    default boolean isArray() {
        return sort() instanceof Sort.Array;
    }

    default boolean isBitVector() {
        return sort() instanceof Sort.BitVec;
    }

    /** Whether it is that very literal. */
    default boolean isTrue() {
        return equals(Literal.TRUE);
    }

    default boolean isFalse() {
        return equals(Literal.FALSE);
    }

    default Set<Term> subterms() {
        return Terms.subterms(List.of(this));
    }

    default Set<Var> variables() {
        return Terms.variables(List.of(this));
    }

    /** Whether it or one of its subterms is wanted. */
    default boolean has(Predicate<? super Term> wanted) {
        return Lists.any(subterms(), wanted);
    }

    default boolean hasQuantifier() {
        return has(Quantified.class::isInstance);
    }
}
