package linearize.term;

import java.util.List;

/** What stands first in an application. */
public sealed interface Symbol
        permits Op,
                Symbol.Indexed,
                Symbol.Builtin,
                Symbol.Relation,
                Symbol.Function,
                Column,
                Datatype.Constructor,
                Datatype.Selector,
                Datatype.Size,
                Datatype.Tester {
    /** The name, unquoted. */
    String text();

    /** A function of the input that is yet to be replaced by a relation. */
    non-sealed interface Function extends Symbol {}

    /** An unknown relation. */
    non-sealed interface Relation extends Symbol {}

    /** An operator with numerals in its name, such as {@code (_ extract 7 0)}.  */
    record Indexed(String text, List<Integer> indices) implements Symbol {}

    /**
     * An operator or a constant that only solvers interpret, such as {@code str.len} or a string.
     *
     * @param text as it is written, with its indices
     * @param qualified whether it is written with its sort, as the empty sequence is
     */
    record Builtin(String text, boolean qualified) implements Symbol {}
}
