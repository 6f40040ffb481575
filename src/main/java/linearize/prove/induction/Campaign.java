package linearize.prove.induction;

import java.util.List;
import java.util.Optional;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.budget.Budgets;
import linearize.budget.InductionLimits;
import linearize.budget.Shares;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.stage.Prover;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;

/** The searches for one goal. Cheap and dear ones alternate, each with a part of the steps that are left. */
final class Campaign {

    private final HornSystem cone;
    private final Clause goal;
    private final Budget budget;
    private final Theory theory;

    Campaign(HornSystem cone, Library library, Budget budget) {
        this.cone = cone;
        this.budget = budget;
        goal = cone.goals().get(0);
        theory = new Theory(cone, atom -> Literal.TRUE, library, budget.share(Shares.SUMMARIES));
    }

    Prover.Ruling settle() {
        return refute(firstTests(), false)
                .or(() -> {
                    Modes.infer(theory, budget.share(Shares.MODES));
                    return refute(firstTests(), true);
                })
                .or(() -> prove(2, Shares.FIRST_PROOF))
                .or(() -> refute(Shares.SECOND_TESTS, true))
                .or(this::explore)
                .or(() -> refute(1, false))
                .orElse(Prover.Ruling.OPEN);
    }

    private double firstTests() {
        return Math.min(Shares.FIRST_TESTS, (double) Budgets.FIRST_TEST / Math.max(1, budget.left()));
    }

    private Optional<Prover.Ruling> refute(double part, boolean sampling) {
        return theory.search()
                .solve(sampling ? theory.withInputs(goal) : goal, budget.share(part))
                .map(solution -> new Prover.Refutation(solution.evidence()));
    }

    private Optional<Prover.Ruling> prove(int levels, double part) {
        InductionSearch search = new InductionSearch(theory, budget.share(part));
        return Budget.attempt(() -> search.goal(new Conjecture(goal.body(), goal.constraints()), levels))
                .flatMap(found -> found)
                .map(this::proof);
    }

    private Prover.Ruling proof(Conjecture.Theorem theorem) {
        theory.add(theorem);
        Inference use = Proofs.use(theorem.lemma(), theorem.variables(), List.copyOf(theorem.variables()));
        return new Prover.Proof(cone.then(
                Lists.filter(cone.clauses(), clause -> !clause.isGoal()),
                () -> Simulation.same()
                        .withoutModels()
                        .using(List.of(theorem.lemma()))
                        .provedBy(draft ->
                                draft.inCase(draft.claim(Predicate.FALSE), goal).add(use))));
    }

    private Optional<Prover.Ruling> explore() {
        Exploration exploration = new Exploration(theory, budget.share(Shares.EXPLORATION));
        for (int size = 1; size <= InductionLimits.LARGEST_EXPLORED; size++) {
            boolean last = size == InductionLimits.LARGEST_EXPLORED;
            List<Conjecture> conjectures = exploration.conjectures(size);
            Budget steps = budget.share(last ? Shares.LAST_EQUATIONS : Shares.EQUATIONS);
            for (int levels : List.of(0, 2)) {
                InductionSearch search = new InductionSearch(theory, steps);
                conjectures = Lists.filter(
                        conjectures,
                        conjecture -> !Budget.attempt(() -> settles(search, conjecture, levels, steps))
                                .orElse(true));
            }
            Optional<Prover.Ruling> proof =
                    size == 1 ? Optional.empty() : prove(size + 1, last ? Shares.LAST_PROOF : Shares.LATER_PROOF);
            if (proof.isPresent()) return proof;
        }
        return Optional.empty();
    }

    /** True if the conjecture is false, follows from what is known, or has been proved now. */
    private boolean settles(InductionSearch search, Conjecture conjecture, int levels, Budget steps) {
        steps.spend(0);
        if (!theory.survivesTest(conjecture, Budgets.QUICK_TEST, steps)) return true;
        InductionSearch quick = new InductionSearch(theory, steps.part(Budgets.ONE_INDUCTION / 4));
        return Budget.attempt(() -> quick.goal(conjecture, 0).isPresent()).orElse(false)
                || search.lemma(conjecture, levels, Budgets.ONE_INDUCTION * (1L + 2L * levels))
                        .isPresent();
    }
}
