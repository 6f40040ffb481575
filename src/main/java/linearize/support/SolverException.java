package linearize.support;

/** A solver could not be run, or it failed. */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 300;

    public SolverException(String message) {
        super(message);
    }

    /** For a solver that printed something other than an answer to a check. */
    public static SolverException of(String solver, String printed) {
        return new SolverException("the referee " + solver + " failed: "
                + Messages.excerpt(printed.strip().replaceAll("\\s+", " "), LONGEST_QUOTE));
    }
}
