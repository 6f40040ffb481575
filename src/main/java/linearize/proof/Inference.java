package linearize.proof;

import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.term.Term;
import linearize.term.Var;

/**
 * One step in the proof of a {@link Lemma}. Each adds a fact, and together they must contradict the denial of the
 * lemma. An atom is named by its path: the index of a premise, then its index in the body of each clause that was
 * unfolded.
 */
public sealed interface Inference {
    /** The atom was derived by one of its clauses. A clause needs a case only if there is more to say about it. */
    record Unfold(List<Integer> atom, List<Case> cases) implements Inference {}

    /**
     * What follows if this clause was the last. {@code names} maps its variables to those that the proof calls them.
     */
    record Case(Clause clause, Map<Var, Var> names, List<Inference> proof) {}

    /**
     * An instance of a lemma.
     *
     * @param atoms the atoms for its premises; if none are given, the premises are conditions of the fact
     * @param values for universal variables that the atoms do not give; a variable for each existential one, to name it
     */
    record Use(Lemma lemma, List<List<Integer>> atoms, Map<Var, Term> values) implements Inference {}

    /** An instance of a clause that is no goal. Variables without a value stay universal. */
    record Apply(Clause clause, Map<Var, Term> values) implements Inference {}

    /** What follows if an atom holds. Its path is the number, and it never counts as smaller. */
    record Suppose(int number, Atom atom, List<Inference> proof) implements Inference {}

    /** Values to try for the existential variables of the lemma being proved. */
    record Witness(Map<Var, Term> values) implements Inference {}
}
