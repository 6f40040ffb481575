package linearize.support;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The loop of every analysis that goes on until nothing changes. */
public final class Fixpoint {

    private Fixpoint() {}

    /**
     * Takes the first item until none is left. A step returns the items that it has made stale; the set orders them.
     */
    public static <T> void reach(Set<T> todo, Function<T, ? extends Collection<? extends T>> step) {
        while (!todo.isEmpty()) {
            T next = todo.iterator().next();
            todo.remove(next);
            todo.addAll(step.apply(next));
        }
    }

    /** Goes through all the items, again and again, until a step has changed nothing for any of them. */
    public static <T> void sweep(Collection<T> items, java.util.function.Predicate<T> changes) {
        reach(new HashSet<>(Set.of(items)), all -> Lists.filter(all, changes).isEmpty() ? List.of() : List.of(all));
    }
}
