package linearize.oracle;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** Puts systems side by side, as a verifier does with the goals of one program. */
public final class SeveralSystems {

    private SeveralSystems() {}

    /** The clauses of all, in an order drawn at random. They must share no predicate. */
    public static HornSystem of(List<HornSystem> systems, Random random) {
        List<Clause> clauses = Lists.flatMap(systems, HornSystem::clauses);
        Collections.shuffle(clauses, random);
        return new HornSystem(clauses);
    }

    /** The same system with one goal, on a predicate that each of the old goals derives. */
    public static HornSystem underOneGoal(HornSystem system) {
        Atom error = new Atom(new Predicate("error", List.of()), List.of());
        return new HornSystem(Lists.concat(
                Lists.map(
                        system.clauses(),
                        clause -> clause.isGoal()
                                ? Clause.input(error, clause.body(), clause.constraints(), clause.place())
                                : clause),
                List.of(Clause.input(Atom.FALSE, List.of(error), List.of(), "the goal"))));
    }
}
