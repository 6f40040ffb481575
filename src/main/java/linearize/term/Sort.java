package linearize.term;

import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sort of a term. Records on the filter's path spell out equality: the generated one is slow to link. A default
 * method here would make the constants null for whoever loads {@link Basic} first.
 */
public sealed interface Sort permits Sort.Basic, Sort.BitVec, Sort.Array, Datatype {
    Sort BOOL = Basic.BOOL;
    Sort INT = Basic.INT;
    Sort REAL = Basic.REAL;

    static boolean isNumeric(Sort sort) {
        return sort == Basic.INT || sort == Basic.REAL;
    }

    /** The sorts of an array's index and element, or of all fields of a datatype. */
    static List<Sort> partsOf(Sort sort) {
        if (sort instanceof Array array) return List.of(array.index(), array.element());
        return sort instanceof Datatype datatype ? datatype.fieldSorts() : List.of();
    }

    /** A bound from below on the number of values, up to 2^31. Of a declared sort we know only that it has one. */
    static long fewestValues(Sort sort) {
        if (sort instanceof BitVec bits) return 1L << Math.min(bits.width(), Integer.SIZE - 1);
        if (sort instanceof Array array) return fewestValues(array.element());
        if (sort instanceof Datatype datatype && !datatype.isRecursive()) {
            long most = Math.max(1, datatype.constructors().size());
            for (Sort part : new HashSet<>(datatype.fieldSorts())) most = Math.max(most, fewestValues(part));
            return most;
        }
        return sort == Basic.BOOL ? 2 : 1L << (Integer.SIZE - 1);
    }

    /** The sorts without parameters. */
    enum Basic implements Sort {
        BOOL("Bool"),
        INT("Int"),
        REAL("Real");

        private final String text;

        Basic(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** Bit-vectors of one width. */
    record BitVec(int width) implements Sort {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof BitVec that && width == that.width;
        }

        @Override
        public int hashCode() {
            return width;
        }

        @Override
        public String toString() {
            return "(_ BitVec " + width + ")";
        }
    }

    /** Total maps from one sort to another. */
    record Array(Sort index, Sort element) implements Sort {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Array that && index.equals(that.index) && element.equals(that.element);
        }

        @Override
        public int hashCode() {
            return 31 * index.hashCode() + element.hashCode();
        }

        @Override
        public String toString() {
            return "(Array " + index + " " + element + ")";
        }
    }
}
