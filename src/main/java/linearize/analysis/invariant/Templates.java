package linearize.analysis.invariant;

import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.term.Term;
import linearize.term.Var;

/**
 * A source of {@link Template}s: it chooses the terms that {@link Polyhedra} relate, and the cases that they tell
 * apart.
 */
public interface Templates {
    Template of(Predicate predicate, Budget budget);

    /** The further values of the indices at which a clause needs what is known of one of its body atoms. */
    default List<Map<Var, Term>> instances(Clause clause, Atom atom) {
        return List.of();
    }

    /** The form in which an instance of an observed term is read. */
    default Term normal(Term term) {
        return term;
    }
}
