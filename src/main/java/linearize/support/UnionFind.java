package linearize.support;

import java.util.HashMap;
import java.util.Map;

/** Disjoint classes of values. A value is alone in its class until it is joined with another. */
public final class UnionFind<T> {
    /** For each value, another of its class; the one that has none stands for the class. */
    private final Map<T, T> parents = new HashMap<>();

    /** The value that stands for the class of this one. */
    public T find(T value) {
        T root = value;
        for (T parent = parents.get(root); parent != null; parent = parents.get(root)) {
            // Halving the path keeps later searches short.
            T grandparent = parents.getOrDefault(parent, parent);
            parents.put(root, grandparent);
            root = grandparent;
        }
        return root;
    }

    /** What stood for the class of the first value then stands for both. */
    public void union(T first, T second) {
        T kept = find(first);
        T joined = find(second);
        if (!kept.equals(joined)) parents.put(joined, kept);
    }
}
