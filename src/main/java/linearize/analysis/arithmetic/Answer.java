package linearize.analysis.arithmetic;

import java.util.Map;
import linearize.term.Term;
import linearize.term.Var;

/** A constraint solver's answer: values for the variables, no solution, or neither. */
public record Answer(Satisfiability kind, Map<Var, Term> values) {
    public static final Answer UNSATISFIABLE = new Answer(Satisfiability.UNSATISFIABLE, Map.of());
    public static final Answer UNKNOWN = new Answer(Satisfiability.UNKNOWN, Map.of());

    /** What the solver found. */
    public enum Satisfiability {
        SATISFIABLE,
        UNSATISFIABLE,
        UNKNOWN
    }
}
