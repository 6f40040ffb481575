package linearize.budget;

/** How much the invariants and the constraint tests look at. Past a limit they only know less. */
public final class AnalysisLimits {

    /** The branches of one question, and of those on a fraction. Most questions need a handful. */
    public static final int BRANCHES = 150;

    public static final int ROUNDINGS = 6;

    /** Function calls and quotients are compared in pairs, so only this many are remembered. */
    public static final int OPAQUE_CALLS = 48;

    /** A bound of so many ones or more is taken for the end of the range of a word. */
    public static final int NARROWEST_WORD = 15;

    public static final int PAIRED_QUOTIENTS = 3;

    /** A product is taken apart into its factors only so many times, as sharing would make that exponential. */
    public static final int FLATTENED_PRODUCT = 100;

    /** Candidate bounds: differences are quadratic in the integers; guards count up to this number and depth. */
    public static final int INTEGERS_FOR_DIFFERENCES = 16;

    public static final int GUARDS = 40;
    public static final int GUARD_DEPTH = 4;

    /** A longer derivation gives interpolants that only unroll the recursion. */
    public static final int LARGEST_INTERPOLATED = 200;

    /** Summaries by cases: each test may double the views, and each view is an analysis of its own. */
    public static final int CASE_TESTS = 8;

    public static final int CASE_VIEWS = 10;
    public static final int TEST_DEPTH = 3;

    /** A clause with more paths is analyzed whole. */
    public static final int PATHS = 24;

    /** Invariants over cells: each cell and read is a dimension, each cut splits the views, each index repeats them. */
    public static final int CELLS = 10;

    public static final int CUTS = 4;
    public static final int CELL_VIEWS = 18;
    public static final int READS = 8;
    public static final int INDICES = 4;

    /** Congruences are found for all pairs of integers, and anew for each modulus. */
    public static final int CONGRUENT_INTEGERS = 24;

    public static final int LARGEST_MODULUS = 64;
    public static final int MODULI = 2;

    /** Scalings are made of pairs of inputs. */
    public static final int MEASURED_INPUTS = 8;

    /** The tests of an entry's contents by which its views are told apart. Each doubles them. */
    public static final int CONTENT_TESTS = 2;

    /**
     * Acceleration: the ways through one clause, the moves of a cycle, and the families of runs. A model has a case for
     * each.
     */
    public static final int LOOP_BRANCHES = 32;

    public static final int CYCLE_MOVES = 6;

    public static final int TRAILS = 64;

    /** Each loop of a sequence has its own first round, its cycle and its end. */
    public static final int TRAILS_PER_PREDICATE = 4;

    /** Polynomial equalities: the highest degree, and the monomials of one predicate, each of which is a dimension. */
    public static final int DEGREE = 3;

    public static final int MONOMIALS = 45;

    /** They are guessed from so many turns of each clause, which must outnumber the monomials, on values below this. */
    public static final int SAMPLED_ROUNDS = 90;

    public static final int SAMPLED_VALUES = 9;

    /** The most bounds of a lemma among which each pair is tried as a sum. */
    public static final int SUMMED_BOUNDS = 4;

    /** The most calls and answers that are listed in a model. Checking it takes quadratic time. */
    public static final int TABLED_IN_MODEL = 600;

    /**
     * Separation: the states that are kept of a predicate, and beyond half of them those whose pairs of cells count.
     */
    public static final int SAMPLED_STATES = 600;

    public static final int STATES_FOR_PAIRS = 100;
    /** What an offset or a cell behind a pointer costs a literal, as a factor of e by which it is rarer. */
    public static final double RARITY_PENALTY = 0.7;

    /** The long lemmas after which separation starts again with other samples. */
    public static final int LONG_LEMMAS = 15;

    /** A loop to this bound is too long to be unrolled. */
    public static final long MANY_ROUNDS = 100;

    /** The integers that are tried as the sum of a map, where no equation gives it. */
    public static final int TOTALS = 6;

    /** The most atoms of a predicate between which implications are sought, and the size of the largest. */
    public static final int MINED_ATOMS = 160;

    public static final int MINED_SIZE = 12;

    /** The same with products. Nothing else would guess such an atom, and it is often the invariant. */
    public static final int MINED_POLYNOMIAL = 100;

    private AnalysisLimits() {}
}
