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

    /** Finding the parts of a precondition that recursive calls keep. One that is not shown to be kept is left out. */
    public static final long DOMAIN_STEPS = 2_000_000;

    /** The small inputs that are tried, those kept for the tests, and the steps for all of them and for one. */
    public static final int SMALL_INPUTS = 400;

    public static final int SAMPLES = 60;
    public static final long SAMPLING_STEPS = 4_000_000;
    public static final long STEPS_PER_SAMPLE = 300_000;

    /** The constants near which larger inputs are tried. Each gives three numbers for every parameter. */
    public static final int CONSTANTS = 12;

    /** How deeply an auxiliary predicate of the specification is unfolded on numbers. It need not end. */
    public static final int UNFOLDINGS = 60;

    private ProgramLimits() {}
}
