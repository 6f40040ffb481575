package linearize.system;

import java.util.Locale;

/** How atoms meet in bodies, from the easiest case to the hardest. */
public enum Shape {
    /** At most one atom a body. */
    LINEAR,
    /** At most one atom of a body leads to recursion. */
    INLINABLE,
    /** Atoms that lead to recursion meet, but only in clauses that are not recursive. */
    PRODUCT,
    /** At most one atom of a body is mutually recursive with its head. */
    PIECEWISE,
    /** Two atoms of a body are mutually recursive with its head. */
    TREE;

    public Shape max(Shape other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
