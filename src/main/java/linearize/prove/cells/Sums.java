package linearize.prove.cells;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Terms;
import linearize.transform.tidy.Strengthening;

/**
 * Proves a goal about a total that is the sum of a map's entries. The bounds that follow from {@link Ledgers} hold of
 * every derivable atom, so conjoining them loses no derivation; then the plain invariants finish the proof.
 */
public final class Sums implements Prover {

    @Override
    public String label() {
        return "sums";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.SUMS;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.size() <= Budgets.LARGEST_SUMMARIZED
                && Lists.any(
                        cone.predicates(),
                        predicate -> predicate.sorts().contains(Summation.MAP)
                                && cone.graph().componentOf(predicate).isRecursive())
                && Terms.subterms(Lists.flatMap(cone.clauses(), Clause::terms)).contains(Summation.zeros());
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(steps());
        Ledgers ledgers = new Ledgers(cone, budget);
        return ledgers.isEmpty() ? Ruling.OPEN : Ruling.of(Strengthening.withAnswers(ledgers.withBounds(), budget));
    }
}
