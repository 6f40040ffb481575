package linearize.analysis.arithmetic;

import java.util.List;
import linearize.term.Rational;
import linearize.term.Term;

/**
 * Many questions to a complete SMT solver, with models and cores. Where it gives up, that counts as running out of
 * steps.
 */
public interface SmtSession extends AutoCloseable {
    /**
     * Whether some formulas have a solution, of which the last ones may be {@link #blamed}. The first changes seldom.
     */
    boolean isSatisfiable(List<Term> given, List<Term> suspects);

    /** After no solution was found: the suspects that it took to show that. */
    List<Term> blamed();

    /** Makes variables known that a solution should have values for, though no formula may mention them. */
    void declare(List<Term> variables);

    /**
     * After a solution was found: the values of some terms in it. Truth values and those of declared sorts are
     * numbered.
     */
    List<Rational> values(List<Term> terms);

    /** Whether it knows what a product of variables is. */
    default boolean multiplies() {
        return false;
    }

    @Override
    default void close() {}
}
