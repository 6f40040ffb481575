package linearize.system;

import java.util.List;
import java.util.Objects;
import linearize.horn.Predicate;
import org.jspecify.annotations.Nullable;

/** A predicate with the positions of the arguments that are given. */
public record Mode(Predicate predicate, List<Integer> inputs) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mode that && predicate.equals(that.predicate) && inputs.equals(that.inputs);
    }

    @Override
    public int hashCode() {
        return Objects.hash(predicate, inputs);
    }
}
