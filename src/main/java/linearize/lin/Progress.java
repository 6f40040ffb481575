package linearize.lin;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import linearize.horn.Clause;

/**
 * Where a conjunction stands in its {@link Alignment}. Conjunctions of the same predicates share a definition only if
 * their progress is the same.
 *
 * @param runs the run of each atom
 * @param ending how a run last ended, for as long as that keeps the definition apart
 * @param taken the clauses of the last step, where branches are kept apart
 */
record Progress(List<Integer> runs, int phase, Optional<Departure> ending, List<Clause> taken) {
    /**
     * After a run ends, the others take this many steps under definitions of their own, as often that ends them too.
     */
    private static final int STEPS_KEPT_APART = 3;

    /** The runs that there were before one ended, the phase in which it did, and the steps taken since. */
    record Departure(Set<Integer> runs, int phase, int age) {}

    static Progress start(List<Integer> runs) {
        return new Progress(runs, 0, Optional.empty(), List.of());
    }

    /** The progress after a step that leaves atoms of these runs. */
    Progress after(List<Integer> left, int nextPhase, List<Clause> branch) {
        Set<Integer> before = new TreeSet<>(runs);
        int running = new TreeSet<>(left).size();
        Optional<Departure> remembered = running < before.size()
                ? Optional.of(new Departure(before, phase, 0))
                : ending.filter(last -> last.age() + 1 < STEPS_KEPT_APART)
                        .map(last -> new Departure(last.runs(), last.phase(), last.age() + 1));
        return new Progress(
                left,
                running == 1 ? 0 : nextPhase,
                remembered,
                remembered.isEmpty() && running > 1 ? branch : List.of());
    }
}
