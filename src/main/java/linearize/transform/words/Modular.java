package linearize.transform.words;

import java.util.List;
import java.util.Optional;
import linearize.analysis.invariant.ModularInvariants;
import linearize.budget.Budgets;
import linearize.horn.Atom;
import linearize.horn.system.HornSystem;
import linearize.proof.back.Simulation;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.transform.tidy.Pruning;

/**
 * Drops the {@link Wraps} that the invariants so far rule out, and the goals if {@link ModularInvariants} refute them.
 * Every atom of a derivation of false meets those, so then there is none.
 */
public final class Modular implements Rewrite {
    @Override
    public String label() {
        return "wraps";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.MODULAR_INVARIANTS;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return context.has(Context.Mark.FROM_WORDS) && part.size() <= Budgets.LARGEST_TRANSLATED;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Budget budget = context.budget(steps());
        HornSystem lean = Pruning.apply(part.then(
                Lists.map(part.clauses(), clause -> Wraps.without(clause, List.of(), budget)),
                () -> Simulation.same().rewording()));
        return proof(lean, budget).orElse(lean);
    }

    /** The system without goals, if the equations refute them all. */
    public static Optional<HornSystem> proof(HornSystem system, Budget budget) {
        if (ModularInvariants.widthOf(system) == 0) return Optional.empty();
        return Budget.attempt(() -> {
                    HornSystem answered = withAnswers(system, budget);
                    return answered.goals().isEmpty() ? answered : withAnswers(withContexts(system, budget), budget);
                })
                .filter(result -> result.goals().isEmpty());
    }

    private static HornSystem withContexts(HornSystem system, Budget budget) {
        ModularInvariants contexts = ModularInvariants.ofContexts(system, budget);
        return Pruning.apply(system.then(
                Lists.map(
                        system.clauses(), clause -> clause.isGoal() ? clause : clause.and(contexts.at(clause.head()))),
                () -> Simulation.by(atom -> Logic.implies(Logic.and(contexts.at(atom)), atom.toTerm()))));
    }

    private static HornSystem withAnswers(HornSystem system, Budget budget) {
        if (ModularInvariants.widthOf(system) == 0) return system;
        ModularInvariants answers = ModularInvariants.ofAnswers(system, budget);
        return answers.at(Atom.FALSE).isEmpty()
                ? system
                : system.then(List.of(), () -> Simulation.by(atom -> Logic.and(answers.at(atom))));
    }
}
