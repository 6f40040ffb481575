package linearize.program.syntax;

import java.util.List;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;

/**
 * A precondition, one or two programs, and what must hold of their results.
 *
 * @param spec the clauses for the specified functions and the auxiliary predicates
 * @param precondition a clause whose head has the parameters as arguments
 * @param calls atoms of {@code ensures}, each on distinct parameters and then a result
 * @param ensuresOffset where faults of the specification are reported
 */
public record Triple(
        Source source,
        HornSystem spec,
        Clause precondition,
        List<Procedure> programs,
        List<Atom> calls,
        List<Promise> promises,
        int ensuresOffset) {
    /** A condition of {@code ensures}. */
    public record Promise(Term condition, int offset) {}

    public List<Term> parameters() {
        return precondition.head().args();
    }

    /** Whether this has the form of Theorem 1: one program that computes one function of all the parameters. */
    public boolean isRecurrence() {
        return programs.size() == 1
                && calls.size() == 1
                && inputsOf(calls.get(0)).equals(parameters());
    }

    public static List<Term> inputsOf(Atom call) {
        return call.args().subList(0, call.args().size() - 1);
    }

    public static Term resultOf(Atom call) {
        return call.arg(call.args().size() - 1);
    }

    /** The arguments of a call for these values of the parameters. */
    public List<Term> arguments(Atom call, List<Term> inputs) {
        return Substitution.of(parameters(), inputs).apply(inputsOf(call));
    }

    /** A call as the user would write it. */
    public static String spell(Predicate function, List<Term> inputs, String output) {
        return function.text() + "(" + String.join(", ", Lists.append(Lists.map(inputs, Term::toString), output)) + ")";
    }

    public String place(int offset) {
        return "line " + source.line(offset);
    }
}
