package linearize.stage;

import java.util.List;

/** One line of the pipeline: a {@link Rewrite} or a {@link Prover}. */
public sealed interface Stage permits Rewrite, Prover {

    /** Its name in {@code --stats}, {@code --explain}, {@code --without} and the manual. */
    String label();

    /** Further names that switch it off, each shared with the other stages of its kind. */
    default List<String> groups() {
        return List.of();
    }

    /** The most steps that it takes for one goal or one part. Where there are many, they share a few times as much. */
    default long steps() {
        return 0;
    }
}
