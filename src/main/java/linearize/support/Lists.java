package linearize.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** List operations in one call. Streams would do, but they cost start-up time in a process this short. */
public final class Lists {
    private Lists() {}

    public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> function) {
        List<R> results = new ArrayList<>(items.size());
        for (T item : items) results.add(function.apply(item));
        return results;
    }

    public static <T, R> List<R> flatMap(
            Collection<T> items, Function<? super T, ? extends Collection<? extends R>> function) {
        List<R> results = new ArrayList<>();
        for (T item : items) results.addAll(function.apply(item));
        return results;
    }

    public static <T> List<T> filter(Collection<T> items, java.util.function.Predicate<? super T> wanted) {
        List<T> results = new ArrayList<>();
        for (T item : items) {
            if (wanted.test(item)) results.add(item);
        }
        return results;
    }

    public static <T> boolean any(Collection<T> items, java.util.function.Predicate<? super T> wanted) {
        for (T item : items) {
            if (wanted.test(item)) return true;
        }
        return false;
    }

    public static <T> boolean all(Collection<T> items, java.util.function.Predicate<? super T> wanted) {
        return !any(items, item -> !wanted.test(item));
    }

    public static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
        List<T> results = new ArrayList<>(first.size() + second.size());
        results.addAll(first);
        results.addAll(second);
        return results;
    }

    public static <T> List<T> concat(
            Collection<? extends T> first, Collection<? extends T> second, Collection<? extends T> third) {
        List<T> results = concat(first, second);
        results.addAll(third);
        return results;
    }

    public static <T> List<T> append(Collection<? extends T> items, T last) {
        return concat(items, List.of(last));
    }

    public static <T> List<T> prepend(T first, Collection<? extends T> items) {
        return concat(List.of(first), items);
    }

    public static <T> String join(String separator, Collection<T> items, Function<? super T, String> text) {
        return String.join(separator, map(items, text));
    }

    /** The function's values from zero up to, and without, {@code end}. */
    public static <R> List<R> tabulate(int end, Function<Integer, ? extends R> function) {
        return map(indices(end), function);
    }

    /** The list with the item at one index replaced by any number of others. */
    public static <T> List<T> splice(List<T> items, int index, List<? extends T> replacement) {
        List<T> results = concat(items.subList(0, index), replacement);
        results.addAll(items.subList(index + 1, items.size()));
        return results;
    }

    /** The first items, at most so many. */
    public static <T> List<T> take(Collection<T> items, int most) {
        return (items instanceof List<T> list ? list : List.copyOf(items)).subList(0, Math.min(most, items.size()));
    }

    /** The numbers from zero up to, and without, {@code end}. */
    public static List<Integer> indices(int end) {
        List<Integer> results = new ArrayList<>(end);
        for (int i = 0; i < end; i++) results.add(i);
        return results;
    }

    public static List<Integer> indices(int end, java.util.function.Predicate<Integer> wanted) {
        return filter(indices(end), wanted);
    }

    /** The indices of the wanted items. */
    public static <T> List<Integer> indices(List<T> items, java.util.function.Predicate<? super T> wanted) {
        return filter(indices(items.size()), index -> wanted.test(items.get(index)));
    }

    /** The roots and all that they lead to, the nearest first. */
    public static <T> Set<T> reachable(
            Collection<? extends T> roots, Function<? super T, ? extends Collection<? extends T>> successors) {
        Set<T> found = new LinkedHashSet<>();
        // An ArrayDeque would be the first to have Java link a lambda, which takes a twentieth of a short run.
        List<T> todo = new ArrayList<>(roots);
        for (int i = 0; i < todo.size(); i++) {
            if (found.add(todo.get(i))) todo.addAll(successors.apply(todo.get(i)));
        }
        return found;
    }

    /** The items for each key. Keys and items keep their order. */
    public static <T, K> Map<K, List<T>> groupBy(Collection<T> items, Function<? super T, ? extends K> key) {
        Map<K, List<T>> groups = new LinkedHashMap<>();
        for (T item : items)
            groups.computeIfAbsent(key.apply(item), unused -> new ArrayList<>()).add(item);
        return groups;
    }
}
