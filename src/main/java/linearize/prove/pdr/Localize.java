package linearize.prove.pdr;

import java.util.List;
import java.util.Optional;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.ArgumentRemoval;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;
import linearize.transform.undo.IdleVariables;

/**
 * Settles a large system by {@link Localization} and refinement (Kurshan, 1994). PDR gets the abstraction, which starts
 * with the truth values alone. Each derivation that it finds is a counterexample, or shows which variables to add.
 */
public final class Localize extends Prover {
    private static final long STEPS = 80_000_000;
    private static final long STEPS_BY_SIZE = 20;
    /** A solver needs no help in finding what matters in a smaller system. */
    private static final long SMALLEST = 2_500;
    /** PDR takes too long on longer chains of blocks. */
    private static final int MOST_NOT_INLINED = 140;

    public Localize() {
        super(Settings.LOCALIZATION, STEPS, Settings.INVARIANTS);
    }

    @Override
    public boolean appliesTo(HornSystem system, Context context) {
        return context.settings().effort() >= 1
                && system.size() > SMALLEST
                // A solver gets linear clauses much as they are, and does as well as this.
                && !system.isLinear()
                && !system.hasBuiltins()
                && Lists.all(system.sorts(), InterpolSession::reads);
    }

    @Override
    public Ruling prove(HornSystem system, Context context) {
        Budget budget = context.budget(steps());
        return Budget.attempt(() -> refine(system, budget)).orElse(Ruling.open());
    }

    private static Ruling refine(HornSystem system, Budget budget) {
        Localization localization = new Localization(system);
        while (true) {
            budget.spend(STEPS_BY_SIZE * system.size());
            Ruling ruling = search(localization, true, budget);
            if (ruling instanceof Ruling.Proof proof
                    && !proof.evidence().history().isEmpty()
                    && system.predicates().size() <= MOST_NOT_INLINED)
                return asModel(localization).orElse(ruling);
            if (!(ruling instanceof Ruling.Refutation refutation)) return ruling;
            Refinement refinement = new Refinement(localization, refutation.evidence(), budget);
            List<Integer> missing = refinement.obstacle().orElse(null);
            if (missing == null)
                return refinement.isExact()
                        ? new Ruling.Refutation(refinement.settled(refutation.evidence()))
                        : Ruling.open();
            if (missing.isEmpty()) return Ruling.open();
            missing.forEach(localization.kept::set);
        }
    }

    private static Ruling search(Localization localization, boolean inlining, Budget budget) {
        HornSystem abstraction = tidied(localization.clauses(), inlining, budget);
        return abstraction.goals().isEmpty() ? Ruling.of(abstraction) : new PdrSearch(abstraction, budget).run();
    }

    /**
     * Where the proof will be checked, one without inlining is worth a second search: it is a model, and checked far
     * sooner.
     */
    private static Optional<Ruling> asModel(Localization localization) {
        return Budget.attempt(() -> search(localization, false, Budget.ofSteps(STEPS)))
                .filter(Ruling.Proof.class::isInstance);
    }

    private static HornSystem tidied(HornSystem abstraction, boolean inlining, Budget budget) {
        HornSystem current = Pruning.apply(Simplification.apply(abstraction));
        for (int round = 0; round < 2; round++) {
            current = ArgumentRemoval.apply(
                    current, (constraints, needed) -> IdleVariables.dropped(constraints, needed, budget));

            if (inlining) current = Simplification.withoutRepeats(Inlining.shrink(current));
        }
        return current;
    }
}
