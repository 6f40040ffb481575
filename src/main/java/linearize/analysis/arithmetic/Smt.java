package linearize.analysis.arithmetic;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import linearize.support.Budget;
import linearize.term.Datatype;
import linearize.term.Term;
import linearize.term.Var;

/**
 * A complete SMT solver, as all code outside the trusted base sees it. The filter has {@link #metered} SMTInterpol, and
 * {@code --solve} has the referee. Nothing that it says reaches the user unchecked.
 */
public interface Smt {
    /** Constraints, and the variables whose values are wanted. */
    record Question(List<Term> constraints, Collection<Var> wanted) {}

    Answer ask(Question question);

    /** The same for values that people will read, so that arrays should have few cells. */
    default Answer findSmallValues(Question question) {
        return ask(question);
    }

    /**
     * For many questions about terms over these datatypes. A solver that has a clock gives each so many milliseconds.
     */
    SmtSession open(Set<Datatype> datatypes, int millis);

    /** SMTInterpol, whose work counts as steps, so that its answers are the same on every run. */
    static Smt metered(Budget budget) {
        return new Smt() {
            @Override
            public Answer ask(Question question) {
                return Interpol.ask(question, budget);
            }

            @Override
            public SmtSession open(Set<Datatype> datatypes, int millis) {
                return new InterpolSession(budget);
            }
        };
    }
}
