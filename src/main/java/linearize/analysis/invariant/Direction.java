package linearize.analysis.invariant;

import java.util.List;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;

/** The way in which an analysis follows the clauses. */
public enum Direction {
    /** From the facts: what it finds holds of every derivable atom, so it serves every goal. */
    FORWARD,
    /** From the goals: what it finds holds only of the atoms in a derivation of false. */
    BACKWARD;

    /** The atoms of a clause about which an invariant may be assumed. */
    public List<Atom> premises(Clause clause) {
        return this == FORWARD ? clause.body() : clause.isGoal() ? List.of() : List.of(clause.head());
    }

    List<Edge> edges(Clause clause) {
        return Lists.map(
                this == FORWARD ? List.of(clause.head()) : clause.body(),
                target -> new Edge(clause, premises(clause), target));
    }
}
