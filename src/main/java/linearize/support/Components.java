package linearize.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tarjan's strongly connected components of a directed graph. */
public final class Components<T> {
    private final Function<T, ? extends Collection<T>> successors;
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> open = new ArrayList<>();
    private final List<List<T>> found = new ArrayList<>();

    private Components(Function<T, ? extends Collection<T>> successors) {
        this.successors = successors;
    }

    /** The components reachable from the nodes, each after those it points to. */
    public static <T> List<List<T>> of(Collection<T> nodes, Function<T, ? extends Collection<T>> successors) {
        Components<T> search = new Components<>(successors);
        for (T node : nodes) search.visit(node);
        return search.found;
    }

    private int visit(T node) {
        Integer known = numbers.get(node);
        if (known != null) return known;
        int number = open.size();
        numbers.put(node, number);
        open.add(node);
        int lowest = number;
        for (T next : successors.apply(node)) lowest = Math.min(lowest, visit(next));
        if (lowest < number) return lowest;
        List<T> members = open.subList(number, open.size());
        for (T member : members) numbers.put(member, Integer.MAX_VALUE);
        found.add(List.copyOf(members));
        members.clear();
        return Integer.MAX_VALUE;
    }
}
