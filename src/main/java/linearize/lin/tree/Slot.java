package linearize.lin.tree;

import java.util.Objects;
import linearize.term.Sort;
import org.jspecify.annotations.Nullable;

/** The place of a saved argument in a frame: the n-th of its sort, counted from one. */
record Slot(Sort sort, int number) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slot that && sort.equals(that.sort) && number == that.number;
    }

    @Override
    public int hashCode() {
        return Objects.hash(sort, number);
    }
}
