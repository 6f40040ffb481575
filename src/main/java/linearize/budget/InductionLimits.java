package linearize.budget;

/** How wide and deep the search for proofs by induction goes. Effort does not scale these. */
public final class InductionLimits {

    /** Each position of a predicate is tried as its output, so wider ones get no modes. */
    public static final int WIDEST_FUNCTION = 6;

    /** The calls on one side of a conjectured equation. Their number explodes beyond three. */
    public static final int LARGEST_EXPLORED = 3;

    /** Exploration: the values that tell terms apart, the terms kept, and the largest result worth computing. */
    public static final int SAMPLES = 14;

    public static final int EXPLORED_TERMS = 2_500;
    public static final int LARGEST_VALUE = 120;

    /** The instances of one theorem in a round, and how often calls are made from calls that lemmas made. */
    public static final int INSTANCES = 12;

    public static final int GENERATIONS = 2;

    /** A branch with more atoms or rounds of instances than this seldom closes; and the atoms tried for a split. */
    public static final int FACTS = 50;

    public static final int ROUNDS = 5;
    public static final int SPLIT_CANDIDATES = 3;

    /** Fresh starts after a generalization that went too far, and the places of a variable that are told apart. */
    public static final int RETRIES = 3;

    public static final int OCCURRENCES = 6;

    /** Unfoldings in a row that count as evaluation; fewer for a counter, which would never stop. */
    public static final int AGE = 14;

    public static final int COUNTING_AGE = 3;

    /** A summary doubles with each flag and each of its clauses multiplies; arguments are compared in pairs. */
    public static final int FLAGS = 3;

    public static final int SUMMARY_CASES = 100;
    public static final int COMPARED_ARGUMENTS = 4;

    /**
     * Running clauses: the deepest call, the most guesses on one path, and the random inputs with the steps of each.
     */
    public static final int DEEPEST_CALL = 150;

    public static final int MOST_GUESSES = 40;
    public static final int MOST_SAMPLES = 3_000;
    public static final int STEPS_PER_SAMPLE = 3_000;

    /** The values tried for the open numbers of one solution, and how far datatypes grow for it. */
    public static final int LABELS_PER_SOLUTION = 120;

    public static final int VALUE_GROWTH = 4;

    private InductionLimits() {}
}
