package linearize.transform.words;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.analysis.invariant.Invariants;
import linearize.analysis.invariant.ModularInvariants;
import linearize.budget.Budgets;
import linearize.budget.Shares;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.proof.back.Lifting;
import linearize.proof.back.Simulation;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.transform.tidy.Pruning;

/**
 * Conjoins to clauses over words what the invariants of their {@link Translation} say without wider words. They hold
 * of every derivable atom, so no derivation is lost.
 */
public final class WordInvariants implements Rewrite {
    @Override
    public String label() {
        return "bounds";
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
        return part.isSmallLoop(Budgets.LARGEST_TRANSLATED)
                && part.hasWords()
                && !context.has(Context.Mark.STACKED)
                && Translation.obstacle(part).isEmpty();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Budget budget = context.budget(steps());
        Translation translation = new Translation(new HornSystem(part.clauses()), false, budget.share(Shares.HALF));
        HornSystem integers = translation.integers();
        if (translation.hasArrays()
                || integers.predicates().size() != part.predicates().size()) return part;
        Optional<ModularInvariants> modular = ModularInvariants.widthOf(integers) == 0
                ? Optional.empty()
                : Budget.attempt(() -> ModularInvariants.ofAnswers(integers, budget.share(Shares.HALF)));
        Invariants linear = Invariants.ofAnswers(integers, budget);
        Map<Predicate, Interpretation> known = new HashMap<>();
        for (Predicate predicate : part.predicates())
            known.put(
                    predicate,
                    Interpretation.of(
                            predicate,
                            atom -> translation.overWords(
                                    atom,
                                    true,
                                    image -> Logic.and(
                                            linear.of(image.predicate()).formula(image.args()),
                                            Logic.and(modular.map(equations -> equations.at(image))
                                                    .orElse(List.of()))))));
        return Pruning.apply(part.then(
                Lists.map(
                        part.clauses(),
                        clause -> clause.and(Lists.filter(
                                Logic.conjuncts(Lists.map(clause.body(), atom -> Lifting.truth(atom, known))),
                                Widening::isNarrow))),
                () -> Simulation.by(atom -> Logic.and(Lifting.truth(atom, known), atom.toTerm()))));
    }
}
