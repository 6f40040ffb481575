package linearize.proof;

import java.util.function.Function;

/** The result of checking a witness. */
public sealed interface Check<T> {
    /** It holds. */
    record Passed<T>(T witness) implements Check<T> {
        @Override
        public String why() {
            return "";
        }
    }

    /** It is wrong. */
    record Refuted<T>(String why) implements Check<T> {}

    /** It is missing, unreadable or too hard. */
    record Open<T>(String why) implements Check<T> {}

    /** Why it has not passed. */
    String why();

    /** Goes on with a witness that has passed so far. */
    default <R> Check<R> then(Function<T, Check<R>> next) {
        if (this instanceof Passed<T> passed) return next.apply(passed.witness());
        return this instanceof Refuted ? new Refuted<>(why()) : new Open<>(why());
    }
}
