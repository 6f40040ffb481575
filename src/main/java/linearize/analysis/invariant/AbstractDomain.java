package linearize.analysis.invariant;

import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.term.Term;

/**
 * A kind of invariant, with one of that kind for each predicate. Each starts as strong as it can be, and only weakens.
 */
public interface AbstractDomain {
    /** Weakens the target's invariant until the edge keeps it. Returns whether it has changed. */
    boolean weaken(Edge edge);

    /** From now on nothing is claimed of the predicate. */
    void giveUp(Predicate predicate);

    /** The invariant, about these arguments. */
    Term at(Atom atom);
}
