package linearize.analysis.invariant;

import java.util.List;
import linearize.horn.Atom;
import linearize.horn.Clause;

/** Some atoms of a clause, from which its constraints lead to another. Edges are told apart by identity. */
public final class Edge {
    public final Clause clause;
    public final List<Atom> premises;
    public final Atom target;

    Edge(Clause clause, List<Atom> premises, Atom target) {
        this.clause = clause;
        this.premises = premises;
        this.target = target;
    }
}
