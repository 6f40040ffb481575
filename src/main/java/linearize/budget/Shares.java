package linearize.budget;

/** How a search divides the steps that it has left. Each share leaves enough for the method that comes next. */
public final class Shares {

    /**
     * All goals or parts together get so many times the steps of one, and a little for each. So a few hard goals cost
     * the others nothing, and many cost no more than their number allows.
     */
    public static final double POOL = 6;

    public static final double POOL_PER_TAKER = 0.02;

    /** For a first choice that mostly succeeds cheaply, and for one among equals. */
    public static final double MOST = 2.0 / 3;

    public static final double HALF = 0.5;

    /** For what only prepares the search proper, such as summaries; and for a glance before it. */
    public static final double PREPARATION = 1.0 / 3;

    public static final double GLANCE = 0.25;

    /** Induction, in the order of its searches. The cheap ones settle most goals, so they come first and get little. */
    public static final double SUMMARIES = 0.15;

    public static final double FIRST_TESTS = 0.05;
    public static final double MODES = 0.3;
    public static final double FIRST_PROOF = 0.15;
    public static final double SECOND_TESTS = 0.1;
    public static final double EXPLORATION = 0.35;

    /** Proving the explored equations of one size, and then the goal with them. The last size gets more. */
    public static final double EQUATIONS = 0.2;

    public static final double LAST_EQUATIONS = 0.4;
    public static final double LATER_PROOF = 0.45;
    public static final double LAST_PROOF = 0.7;

    /** Where induction has failed, a product of the same runs seldom does better. */
    public static final double ALIGNMENT_AFTER_INDUCTION = 0.1;

    private Shares() {}
}
