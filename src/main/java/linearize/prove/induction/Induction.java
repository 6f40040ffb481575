package linearize.prove.induction;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.execution.Samples;
import linearize.budget.Budgets;
import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Terms;

/**
 * Settles a goal over recursive datatypes: by running the clauses until they derive false, or by induction, which shows
 * that the goal holds in the least model.
 */
public final class Induction implements Prover {

    @Override
    public String label() {
        return "induction";
    }

    @Override
    public long steps() {
        return Budgets.INDUCTION;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        if (context.kept(Library.class, Library::new).open.contains(Set.copyOf(cone.clauses()))) return false;
        // All values must be of kinds that can be enumerated.
        return cone.hasRecursiveData()
                && cone.size() <= Budgets.LARGEST_INDUCTIVE
                && Lists.all(
                        new HashSet<>(
                                Terms.sorts(List.copyOf(Terms.subterms(Lists.flatMap(cone.clauses(), Clause::terms))))),
                        Samples::covers);
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Library library = context.kept(Library.class, Library::new);
        library.turnTo(cone);
        Ruling ruling = Budget.attempt(() -> new Campaign(cone, library, context.budget(steps())).settle())
                .orElse(Ruling.OPEN);
        if (ruling instanceof Undecided) {
            context.mark(Context.Mark.INDUCTION_FAILED);
            library.open.add(Set.copyOf(cone.clauses()));
        }
        return ruling;
    }
}
