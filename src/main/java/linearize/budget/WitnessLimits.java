package linearize.budget;

import java.util.List;

/** How far {@code --solve} and {@code --lift} search for a witness. Past a limit the answer stays unchecked. */
public final class WitnessLimits {
    /** The size of the clauses in one question to a solver. It would not finish on more. */
    public static final long LARGEST_QUESTION = 3_000_000;

    /** A derivation that is larger as a tree is first taken as a graph, in which repeated calls are made once. */
    public static final long LARGEST_TREE = 20_000;

    /** Where a solver's arrays cannot be written down, arrays with so many cells of their own are tried in turn. */
    public static final List<Integer> SKETCHED_CELLS = List.of(1, 3, 8, 20);

    /** The size of a question that bridges a gap in a derivation, of which there is one for each step. */
    public static final long LARGEST_BRIDGE = 150_000;

    /** In a first try at a gap, only so many of the latest atoms of a predicate may be premises. */
    public static final int RECENT_ATOMS = 4;

    /** The depth of the first glance at the runs, and the least by which the depth grows. Each depth is a question. */
    public static final int SHALLOW_RUNS = 8;

    public static final int LEAST_DEEPENING = 3;

    /** How long the first glance may keep other turns waiting while a k-induction is checked. A later turn goes on. */
    public static final long SHALLOW_CHECK_MILLIS = 3_000;

    /** The proof of a k-induction has a case for each path of that length. */
    public static final long INDUCTION_PATHS = 100;

    /** Long runs are guessed only in clauses up to this size, after inlining and before. */
    public static final long LARGEST_GUESSED = 400;

    public static final long LARGEST_SHRUNK_FOR_GUESSES = 10_000;

    /**
     * The paths from a fact to a goal on which a long run is guessed, and the clauses that the search for them tries.
     */
    public static final int GUESSED_PATHS = 8;

    public static final long PATH_STEPS = 10_000;

    /** A value that grows by a factor overflows within about so many rounds, which are written out. */
    public static final List<Integer> FEW_ROUNDS = List.of(64, 65, 66, 67);

    /** A sum of counters needs up to so many. The smaller bound keeps the counters themselves from overflowing. */
    public static final List<Long> MANY_ROUNDS = List.of(1L << 18, 1L << 29);

    /** Running clauses from their facts. It is the last resort for a derivation that is known to exist. */
    public static final long FORWARD_STEPS = 20_000_000;

    /** The steps of the first try at separation, and those for its sampling, which grow with the system. */
    public static final long FIRST_SEPARATION = 300_000_000;

    public static final long SAMPLING = 1_000_000;
    public static final long SAMPLING_BY_SIZE = 1_200;
    public static final long LARGEST_SAMPLED = 5_000;

    /** The most time for making a witness short, of which the search gets two thirds. */
    public static final long PRESENTATION_MILLIS = 4_500;

    /** How long a proof by k-induction is held back where a witness will be shown. */
    public static final long MODEL_GRACE_MILLIS = 500;

    private WitnessLimits() {}
}
