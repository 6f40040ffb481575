package linearize.prove.cells;

import java.util.List;
import java.util.Map;
import linearize.analysis.invariant.Template;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.term.Term;
import linearize.term.Var;

/** One way to look at the arrays of a system. */
interface CellViews {

    Template template(Predicate predicate, Budget budget);

    /** The further values of the indices at which a path needs what is known of one of its body atoms. */
    List<Map<Var, Term>> instances(Clause path, Atom atom);
}
