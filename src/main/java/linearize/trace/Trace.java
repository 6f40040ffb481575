package linearize.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.support.Lists;
import linearize.system.Parameters;
import linearize.term.Literal;
import linearize.term.Term;
import linearize.term.Var;

/**
 * A checked derivation as people read it: for each step, the values that it has changed and that the failure depends
 * on.
 */
public final class Trace {
    /** A trace whose table is longer than this is cut down further. */
    static final int LONGEST_TABLE = 4_000;

    private static final int MOST_IDLE_VALUES = 3;

    /**
     * One step, or a loop of them.
     *
     * @param what its clause, or the clauses of the loop
     * @param from the rows of its premises, which are counted from 1
     * @param changes each like {@code balance[3] = 7}
     * @param idle whether the failure depends on none of them, so that they only show where the run is
     */
    public record Row(String what, String predicate, List<Integer> from, List<String> changes, boolean idle) {}

    private final DataFlow flow;
    private final DynamicSlice slice;
    private final Parameters parameters;
    private final Notation notation;
    private final Set<Term> shown = new HashSet<>();

    private Trace(Script input, DataFlow flow, boolean narrow) {
        this.flow = flow;
        slice = new DynamicSlice(flow, narrow);
        parameters = new Parameters(input.system());
        notation = new Notation(new Names(input));
    }

    public static List<Row> of(Script input, Certificate.Derivation derivation) {
        DataFlow flow = new DataFlow(derivation);
        List<Row> rows = Lists.tabulate(flow.steps.size(), new Trace(input, flow, false)::row);
        return TraceWriter.table(rows).length() <= LONGEST_TABLE
                ? rows
                : Lists.tabulate(flow.steps.size(), new Trace(input, flow, true)::row);
    }

    /** A value is shown where it is assigned or first chosen, and where a predicate gets it in place of another. */
    private Row row(int index) {
        DataFlow.Step step = flow.steps.get(index);
        Predicate predicate = step.conclusion().predicate();
        List<Atom> earlier = Lists.filter(
                Lists.map(step.premises(), premise -> flow.steps.get(premise).conclusion()),
                atom -> atom.predicate().equals(predicate));
        List<String> changes = new ArrayList<>();
        for (int i = 0; i < predicate.arity(); i++) {
            Term result = step.results().get(i);
            DataFlow.Assignment assignment = flow.assignments.get(result);
            boolean first = (assignment == null || assignment.step() == index) && shown.add(result);
            // A small fact is read on its own, so it repeats what an earlier step has shown under another name.
            first |= step.premises().isEmpty() && predicate.arity() <= MOST_IDLE_VALUES;
            for (Access access : first || !earlier.isEmpty() ? slice.of(result) : List.<Access>of()) {
                Term value = access.of(flow.valueOf(result));
                int position = i;
                boolean same = earlier.isEmpty()
                        ? slice.isCarriedOver(new DynamicSlice.Projected(result, access), step)
                        : Lists.all(
                                earlier, atom -> access.of(atom.arg(position)).equals(value));
                if (!same)
                    changes.add(
                            notation.equation(parameters.of(predicate).get(i).name(), access, value));
            }
        }
        for (Term own : step.own()) {
            Term input = flow.original((Var) own);
            if (flow.assignments.containsKey(input) || !shown.add(input)) continue;
            for (Access access : slice.of(input))
                changes.add(notation.equation(((Var) own).name(), access, access.of(flow.valueOf(input))));
        }
        boolean idle = changes.isEmpty();
        return new Row(
                what(step.line()),
                predicate.text(),
                Lists.map(step.premises(), premise -> premise + 1),
                idle ? someValues(step.conclusion(), earlier) : changes,
                idle);
    }

    /** The first numbers and truth values that a step has changed, or else that it has at all. */
    private List<String> someValues(Atom atom, List<Atom> earlier) {
        List<Integer> plain = Lists.indices(atom.args(), Literal.class::isInstance);
        List<Integer> changed = Lists.filter(
                plain, i -> !Lists.any(earlier, before -> before.arg(i).equals(atom.arg(i))));
        return Lists.map(
                Lists.take(changed.isEmpty() ? plain : changed, MOST_IDLE_VALUES),
                i -> notation.equation(parameters.of(atom.predicate()).get(i).name(), Access.WHOLE, atom.arg(i)));
    }

    private static String what(Certificate.Line line) {
        if (line instanceof Certificate.Repeat loop)
            return loop.times() + " times (" + Lists.join(", ", loop.body(), Trace::what) + ")";
        return ((Certificate.Step) line).clause().label();
    }
}
