package linearize.analysis.execution;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Sort;
import org.jspecify.annotations.Nullable;

/**
 * The constraints of a {@link LazyNarrowing}: each acts as soon as it leaves no choice, and the rest get small values.
 */
final class Propagation {
    /** The values tried for the open numbers of one solution, and how far datatypes grow for it. */
    private static final int LABELS_PER_SOLUTION = 120;

    private static final int VALUE_GROWTH = 4;

    private static final int STEP = 4;
    private static final List<Object> INTEGERS = List.of(0L, 1L, 2L, -1L, 3L);

    /** A constraint that waits for one of two cells. */
    static final class Suspended {
        private final Routine.Code formula;
        private final Object[] slots;
        private final @Nullable Cell first;
        private final @Nullable Cell last;

        private Suspended(Routine.Code formula, Object[] slots, @Nullable Cell first, @Nullable Cell last) {
            this.formula = formula;
            this.slots = slots;
            this.first = first;
            this.last = last;
        }

        private boolean isWoken() {
            return (first != null && first.value != null) || (last != null && last.value != null);
        }
    }

    private final Store store;
    private final Budget budget;
    private int labelsLeft;

    Propagation(Store store, Budget budget) {
        this.store = store;
        this.budget = budget;
    }

    /** Whether some small values meet the constraints. They stay bound if so. */
    boolean solve(List<Suspended> constraints) {
        labelsLeft = LABELS_PER_SOLUTION;
        return label(constraints, VALUE_GROWTH);
    }

    /** The constraints that still wait after some are added; null if one fails. */
    @Nullable
    List<Suspended> propagate(List<Suspended> old, List<Routine.Code> added, Object[] slots) {
        List<Suspended> current = old;
        if (!added.isEmpty()) {
            current = new ArrayList<>(old);
            for (Routine.Code formula : added) {
                if (!require(formula, slots, current)) return null;
            }
        }
        while (Lists.any(current, Suspended::isWoken)) {
            List<Suspended> next = new ArrayList<>(current.size());
            for (Suspended constraint : current) {
                if (!constraint.isWoken()) {
                    next.add(constraint);
                } else if (!require(constraint.formula, constraint.slots, next)) {
                    return null;
                }
            }
            current = next;
        }
        return current;
    }

    private boolean require(Routine.Code formula, Object[] slots, List<Suspended> waiting) {
        budget.spend(STEP);
        store.firstUnknown = null;
        store.lastUnknown = null;
        Store.Effect status = store.require(formula, slots);
        if (status == Store.Effect.WAITS)
            waiting.add(new Suspended(formula, slots, store.firstUnknown, store.lastUnknown));
        return status != Store.Effect.FAILS;
    }

    /** Tries small values for what the remaining constraints wait for. */
    private boolean label(List<Suspended> constraints, int growth) {
        if (constraints.isEmpty()) return true;
        Cell cell = Lists.concat(
                        Lists.filter(constraints, waiting -> Objects.equals(waiting.first, waiting.last)), constraints)
                .get(0)
                .first;
        for (Object value : cell == null ? List.of() : options(cell.sort)) {
            boolean grows = value instanceof Cell.Built built
                    && built.fields.length > 0
                    && !built.constructor.datatype().isPeano();
            if (labelsLeft-- <= 0) return false;
            if (grows && growth == 0) continue;
            int mark = store.mark();
            store.bind(requireNonNull(cell), value);
            List<Suspended> rest = propagate(constraints, List.of(), new Object[0]);
            if (rest != null && label(rest, grows ? growth - 1 : growth)) return true;
            store.undoTo(mark);
        }
        return false;
    }

    private static List<Object> options(Sort sort) {
        if (!(sort instanceof Datatype datatype)) return sort.equals(Sort.BOOL) ? INTEGERS.subList(0, 2) : INTEGERS;
        List<Datatype.Constructor> constructors = new ArrayList<>(datatype.constructors());
        constructors.sort(
                Comparator.comparingInt(constructor -> constructor.selectors().size()));
        if (!datatype.isPeano()) return Lists.map(constructors, Cell.Built::new);
        List<Object> numbers = new ArrayList<>(List.of(new Cell.Built(constructors.get(0))));
        while (numbers.size() < 4)
            numbers.add(new Cell.Built(constructors.get(1), new Object[] {numbers.get(numbers.size() - 1)}));
        return numbers;
    }
}
