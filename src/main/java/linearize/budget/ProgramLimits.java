package linearize.budget;

/** What is spent on a program besides its clauses. */
public final class ProgramLimits {

    /** Proving one side condition. */
    public static final long CONDITION_STEPS = 12_000_000;

    /** The first tests, which every program gets, so they are short. */
    public static final long TEST_STEPS = 6_000_000;

    public static final long TEST_COMMANDS = 20_000;

    /** Running the inputs of a counterexample, which is worth much more. */
    public static final long CONFIRMATION_STEPS = 200_000_000;

    public static final long CONFIRMATION_COMMANDS = 5_000_000;

    /** Past so many paths between the heads of loops, each place where paths meet gets a predicate as well. */
    public static final int PATHS = 100;

    private ProgramLimits() {}
}
