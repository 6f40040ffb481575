package linearize.prove.separation;

import java.util.Collections;
import java.util.List;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** An atom that a run has derived. Unless it is exact, the run has guessed, or has shrunk a constant. */
final class Sample {
    final List<Object> values;
    final TermMachine.World world;
    final Clause clause;
    final List<Sample> premises;
    final boolean exact;
    final int height;
    /** The state from which the run has come here. */
    @Nullable
    Sample previous;

    private @Nullable Evidence evidence;

    Sample(List<Object> values, TermMachine.World world, Clause clause, List<Sample> premises, boolean exact) {
        this.values = values;
        this.world = world;
        this.clause = clause;
        this.premises = premises;
        this.exact = exact;
        height = 1 + (premises.isEmpty() ? 0 : Collections.max(Lists.map(premises, premise -> premise.height)));
    }

    /** Gives its values to the first variables of the code. */
    void load(TermMachine code) {
        code.start(world);
        for (int i = 0; i < values.size(); i++) code.set(i, values.get(i));
    }

    boolean repeats(Sample other) {
        return clause.predicate().equals(other.clause.predicate()) && values.equals(other.values);
    }

    boolean isExact() {
        return exact;
    }

    Evidence evidence() {
        if (evidence != null) return evidence;
        Evidence step = clause.origin().apply(Lists.map(premises, Sample::evidence));
        evidence = exact && !clause.isGoal()
                ? new Evidence.Known(
                        new Atom(
                                clause.predicate(),
                                Lists.tabulate(
                                        values.size(),
                                        i -> TermMachine.term(
                                                values.get(i),
                                                clause.head().arg(i).sort()))),
                        step)
                : step;
        return evidence;
    }
}
