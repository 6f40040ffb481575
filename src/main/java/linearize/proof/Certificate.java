package linearize.proof;

import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** A reason for a verdict about a system. It is worth nothing until the checker has accepted it. */
public sealed interface Certificate {
    default Verdict verdict() {
        return this instanceof Derivation ? Verdict.UNSAT : Verdict.SAT;
    }

    /** Formulas for the predicates under which every clause holds. */
    record Model(Map<Predicate, Interpretation> interpretations) implements Certificate {}

    /** A derivation of false. Each step comes after its premises. Free variables in it may have any values. */
    record Derivation(List<Line> lines) implements Certificate {}

    /** Lines are numbered in the order in which they start. */
    sealed interface Line {}

    /**
     * Some lines, so many times. Among them this line's number stands for the state, and the last concludes the state
     * of the next round. After them it stands for the state at the end.
     */
    record Repeat(Atom state, Var round, Literal times, int premise, List<Line> body) implements Line {

        public Atom at(Term number) {
            return Substitution.of(Map.of(round, number)).apply(state);
        }
    }

    /** An atom, its clause with values for the variables, and the indices of the steps that derive the body. */
    record Step(Atom conclusion, Clause clause, Map<Var, Term> values, List<Integer> premises) implements Line {}

    /**
     * Lemmas about the least model, of which the last says that no goal is violated.
     *
     * @param rules the clauses of auxiliary predicates, which the lemmas may mention
     * @param groups the lemmas; those of a group are proved by one induction
     */
    record ByLemmas(List<Clause> rules, List<List<Lemma>> groups) implements Certificate {}
}
