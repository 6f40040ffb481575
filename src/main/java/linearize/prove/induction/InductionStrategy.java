package linearize.prove.induction;

import java.util.List;
import java.util.Optional;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.stage.Ruling;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;

/** The searches for one goal. Cheap and dear ones alternate, each with a part of the steps that are left. */
final class InductionStrategy {
    /** The steps of the first search for a counterexample. */
    private static final long FIRST_TEST = 400_000;

    /** The steps for testing one conjecture. Effort does not scale them. */
    static final long QUICK_TEST = 24_000;

    static final long THOROUGH_TEST = 150_000;

    /** The calls on one side of a conjectured equation. Their number explodes beyond three. */
    private static final int LARGEST_EXPLORED = 3;

    /** Induction, in the order of its searches. The cheap ones settle most goals, so they come first and get little. */
    private static final double SUMMARIES = 0.15;

    private static final double FIRST_TESTS = 0.05;
    private static final double MODES = 0.3;
    private static final double FIRST_PROOF = 0.15;
    private static final double SECOND_TESTS = 0.1;
    private static final double EXPLORATION = 0.35;

    /** Proving the explored equations of one size, and then the goal with them. The last size gets more. */
    private static final double EQUATIONS = 0.2;

    private static final double LAST_EQUATIONS = 0.4;
    private static final double LATER_PROOF = 0.45;
    private static final double LAST_PROOF = 0.7;

    private final HornSystem cone;
    private final Clause goal;
    private final Budget budget;
    private final Theory theory;

    InductionStrategy(HornSystem cone, Library library, Budget budget) {
        this.cone = cone;
        this.budget = budget;
        goal = cone.goals().get(0);
        theory = new Theory(cone, atom -> Literal.TRUE, library, budget.share(SUMMARIES));
    }

    Ruling settle() {
        return refute(firstTests(), false)
                .or(() -> {
                    Modes.infer(theory, budget.share(MODES));
                    return refute(firstTests(), true);
                })
                .or(() -> prove(2, FIRST_PROOF))
                .or(() -> refute(SECOND_TESTS, true))
                .or(this::explore)
                .or(() -> refute(1, false))
                .orElse(Ruling.open());
    }

    private double firstTests() {
        return Math.min(FIRST_TESTS, (double) FIRST_TEST / Math.max(1, budget.left()));
    }

    private Optional<Ruling> refute(double part, boolean sampling) {
        return theory.search()
                .solve(sampling ? theory.withInputs(goal) : goal, budget.share(part))
                .map(solution -> new Ruling.Refutation(solution.evidence()));
    }

    private Optional<Ruling> prove(int levels, double part) {
        InductionSearch search = new InductionSearch(theory, budget.share(part));
        return Budget.attempt(() -> search.goal(new Conjecture(goal.body(), goal.constraints()), levels))
                .flatMap(found -> found)
                .map(this::proof);
    }

    private Ruling proof(Conjecture.Theorem theorem) {
        theory.add(theorem);
        Inference use = Proofs.use(theorem.lemma(), theorem.variables(), List.copyOf(theorem.variables()));
        return new Ruling.Proof(cone.then(
                Lists.filter(cone.clauses(), clause -> !clause.isGoal()),
                () -> Simulation.same()
                        .withoutModels()
                        .using(List.of(theorem.lemma()))
                        .provedBy(draft ->
                                draft.inCase(draft.claim(Predicate.FALSE), goal).add(use))));
    }

    private Optional<Ruling> explore() {
        Exploration exploration = new Exploration(theory, budget.share(EXPLORATION));
        for (int size = 1; size <= LARGEST_EXPLORED; size++) {
            boolean last = size == LARGEST_EXPLORED;
            List<Conjecture> conjectures = exploration.conjectures(size);
            Budget steps = budget.share(last ? LAST_EQUATIONS : EQUATIONS);
            for (int levels : List.of(0, 2)) {
                InductionSearch search = new InductionSearch(theory, steps);
                conjectures = Lists.filter(
                        conjectures,
                        conjecture -> !Budget.attempt(() -> settles(search, conjecture, levels, steps))
                                .orElse(true));
            }
            Optional<Ruling> proof = size == 1 ? Optional.empty() : prove(size + 1, last ? LAST_PROOF : LATER_PROOF);
            if (proof.isPresent()) return proof;
        }
        return Optional.empty();
    }

    /** True if the conjecture is false, follows from what is known, or has been proved now. */
    private boolean settles(InductionSearch search, Conjecture conjecture, int levels, Budget steps) {
        steps.spend(0);
        if (!theory.survivesTest(conjecture, QUICK_TEST, steps)) return true;
        InductionSearch quick = new InductionSearch(theory, steps.part(InductionSearch.ONE_INDUCTION / 4));
        return Budget.attempt(() -> quick.goal(conjecture, 0).isPresent()).orElse(false)
                || search.lemma(conjecture, levels, InductionSearch.ONE_INDUCTION * (1L + 2L * levels))
                        .isPresent();
    }
}
