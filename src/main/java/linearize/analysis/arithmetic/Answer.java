package linearize.analysis.arithmetic;

import java.util.Map;
import linearize.term.Term;
import linearize.term.Var;

/** A constraint solver's answer: values for the variables, no solution, or neither. */
public record Answer(Kind kind, Map<Var, Term> values) {
    public static final Answer UNSATISFIABLE = new Answer(Kind.UNSATISFIABLE, Map.of());
    public static final Answer UNKNOWN = new Answer(Kind.UNKNOWN, Map.of());

    /** What the solver found. */
    public enum Kind {
        SATISFIABLE,
        UNSATISFIABLE,
        UNKNOWN
    }
}
