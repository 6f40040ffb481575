package linearize.stage;

/** The work of an {@link Engine} on some clauses. It can be stopped and taken up again. */
public interface Search {
    /** Goes on until it has a verdict, or the limit is reached. */
    Ruling run(Limit limit);

    /** Whether it has nothing more to try. */
    boolean isOver();

    /** A number that grows as it gets further. An engine whose last turn has brought some gets its next one sooner. */
    default long progress() {
        return 0;
    }
}
