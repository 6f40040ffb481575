package linearize.support;

/** No solver could be run, or every one that ran failed. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolverException(String message) {
        super(message);
    }
}
