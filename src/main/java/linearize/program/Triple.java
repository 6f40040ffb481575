package linearize.program;

import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Predicate;
import linearize.smtlib.Source;
import linearize.support.Lists;
import linearize.term.Term;
import linearize.term.Var;

/**
 * {@code {pre} program {f(parameters, result)}}.
 *
 * @param spec the clauses for f and the auxiliary predicates
 * @param precondition a clause whose head has the parameters as arguments
 * @param initial the first value of each program variable, in terms of the parameters
 * @param ensuresOffset where faults of f are reported
 */
record Triple(
        Source source,
        HornSystem spec,
        Predicate function,
        Clause precondition,
        Map<Var, Term> initial,
        Var result,
        List<Command> commands,
        int ensuresOffset) {
    List<Term> parameters() {
        return precondition.head().args();
    }

    /** The call of f on these inputs, as the user would write it. */
    String call(List<Term> inputs, String output) {
        return function.text() + "("
                + String.join(", ", Lists.concat(Lists.map(inputs, Term::toString), List.of(output))) + ")";
    }
}
