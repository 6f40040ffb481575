package linearize.program.verify;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.program.syntax.Triple;
import linearize.system.HornSystem;

/**
 * What shows a triple valid: clauses that must be satisfiable, and results that must exist.
 *
 * @param claims for each condition, clauses that say when a head must hold for some last argument
 * @param runs the predicates whose first arguments are the inputs of a run
 */
public record Obligation(Method method, HornSystem clauses, Map<Condition, List<Clause>> claims, Set<Predicate> runs) {
    /** How the programs are compared with the specification. */
    public enum Method {
        /** Theorem 1: the program meets each clause of f. So by induction it computes every result of f, if it ends. */
        RECURRENCE,
        /** No result of the program differs from one of f. So it is one, if f has any. */
        DIRECT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Obligation of(Triple triple, Method method, Semantics semantics) {
        return new Encoding(triple, semantics).obligation(method);
    }
}
