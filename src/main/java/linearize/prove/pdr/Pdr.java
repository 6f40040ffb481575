package linearize.prove.pdr;

import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Houdini;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.tidy.Facts;

/**
 * Settles a goal by a {@link PdrSearch}. A solver would do the same on tree recursion, but cannot once that is on
 * a stack, nor over bit-vectors.
 */
public final class Pdr extends Prover {
    /** The search from a goal towards the facts. */
    private static final long STEPS = 25_000_000;

    /** Finding the inductive ones among the lemmas of such a search. */
    private static final long KEPT_LEMMAS = 1_000_000;

    private final boolean anyShape;

    /** Otherwise it takes only the tree recursion that would get a stack. */
    public Pdr(boolean anyShape) {
        super("backward", STEPS, "refine", Settings.INVARIANTS);
        this.anyShape = anyShape;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        boolean wanted = anyShape
                || (cone.graph().shape() == Shape.TREE && context.settings().tree() == Settings.Tree.STACK);
        return wanted && context.settings().effort() >= 1 && !cone.hasRecursiveData() && !cone.hasBitVectors();
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(steps());
        // Steps on numbers as large as bit-vectors take longer.
        PdrSearch search = new PdrSearch(cone, context.isTranslated() ? budget.share(Budget.PREPARATION) : budget);
        return Budget.attempt(search::run)
                .orElseGet(() ->
                        anyShape ? Ruling.open() : withInductiveLemmas(cone, search, context.budget(KEPT_LEMMAS)));
    }

    /** A search that has not ended leaves lemmas about short derivations, of which some hold of all. */
    private static Ruling withInductiveLemmas(HornSystem cone, PdrSearch search, Budget budget) {
        Houdini lemmas =
                new Houdini(cone, search::lemmasAbout, (edge, known, claim) -> Constraints.imply(known, claim, budget));
        return Ruling.withFacts(Facts.conjoin(
                cone,
                Direction.FORWARD,
                Analyzer.run(cone, Direction.FORWARD, lemmas, budget)::at,
                Lists.map(
                        cone.clauses(),
                        clause -> clause.isLinear()
                                ? clause
                                : clause.and(Lists.flatMap(clause.body(), lemmas::conjuncts)))));
    }
}
