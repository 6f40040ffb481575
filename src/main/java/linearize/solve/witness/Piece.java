package linearize.solve.witness;

import java.util.List;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.term.Substitution;
import linearize.term.Term;

/** A part of a derivation whose values are still unknown, with a switch that says whether it is taken. */
sealed interface Piece {
    Term taken();

    /** One use of a clause. */
    record Occurrence(
            Clause clause, Substitution renaming, Term taken, List<Term> conditions, List<List<Piece>> premises)
            implements Piece {}

    /** A repetition. */
    record Looping(Atom state, Rounds rounds, Term taken, List<Piece> premise, List<Piece> body) implements Piece {}

    /** Where a round takes the state that the last has left. */
    record Handover(Atom state, Term taken) implements Piece {}

    /** A use of pieces that other parts may use too. */
    record Reference(Term taken, List<Piece> options) implements Piece {}
}
