package linearize.support;

/** The input is valid, but beyond a stated limit or beyond what the chosen options allow. */
public final class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public LimitException(String message) {
        super(message);
    }
}
