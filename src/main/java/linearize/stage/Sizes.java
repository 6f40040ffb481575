package linearize.stage;

/**
 * The classes of size that stages share, in the unit of {@code Clause.size}. A stage that strengthens or grows a system
 * keeps it within the class of the provers after it.
 */
public final class Sizes {
    /** A goal with a larger cone gets no prover, until rewrites or other proofs have made it smaller. */
    public static final long LARGEST_CONE = 20_000;

    /** The largest systems whose invariants are computed, if linear from the start and otherwise. */
    public static final long LARGEST_LINEAR_ANALYZED = 500;

    public static final long LARGEST_ANALYZED = 100_000;

    /** What inlining may add to expose the loops of a system. */
    public static final long EXPOSING = 3_000;

    /** The largest system that is summarized, and the largest summary that is conjoined to a clause. */
    public static final long LARGEST_SUMMARIZED = 5_000;

    public static final int LARGEST_SUMMARY = 400;

    /** What a product may add to a system's size, beyond {@link #GROWTH}, if no equality ties its runs together. */
    public static final long LARGEST_IDLE_PRODUCT = 1_000;

    /** On top of its fixed allowance, a stage may grow a system by this factor. */
    public static final long GROWTH = 10;

    /** The factor by which RI may grow a system in which it leaves recursive datatypes. */
    public static final long IDLE_GROWTH = 2;

    /** The size of the largest system over bit-vectors that provers see over the integers. */
    public static final long LARGEST_TRANSLATED = 10_000;

    private Sizes() {}
}
