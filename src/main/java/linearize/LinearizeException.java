package linearize;

/** Why a script could not be read or linearized. The message is the one the command line prints. */
public final class LinearizeException extends Exception {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Kind {
        /** The input is unreadable, invalid, not Horn or unsupported: exit status 1. */
        BAD_INPUT,
        /** The input is beyond a limit, or beyond what the options allow: exit status 3. */
        LIMIT,
        /** No solver could be run, or all failed: exit status 4. Only {@link HornSolver} gives this. */
        SOLVER
    }

    private final Kind kind;

    LinearizeException(Kind kind, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
