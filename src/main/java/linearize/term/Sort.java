package linearize.term;

import java.util.List;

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
        public String toString() {
            return "(_ BitVec " + width + ")";
        }
    }

    /** Total maps from one sort to another. */
    record Array(Sort index, Sort element) implements Sort {

        @Override
        public String toString() {
            return "(Array " + index + " " + element + ")";
        }
    }
}
