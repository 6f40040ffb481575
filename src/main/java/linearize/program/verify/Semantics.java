package linearize.program.verify;

import java.util.List;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.program.syntax.Procedure;

/** The meaning of programs as clauses. The atoms are over the parameters and the variables of the postcondition. */
interface Semantics {
    /** Atoms that say that the program ends with these results. */
    List<Atom> ends(Procedure program);

    /** Atoms that say that one of the program's checks fails. */
    List<Atom> fails(Procedure program);

    /** The clauses for the atoms that have been asked for. */
    List<Clause> clauses();
}
