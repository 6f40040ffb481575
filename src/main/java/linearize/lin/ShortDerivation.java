package linearize.lin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Term;
import linearize.transform.bitvectors.Translation;
import linearize.transform.rules.Rules;

/** Looks for a short derivation of false. No alignment can refute a goal that has one, so the search may stop early. */
final class ShortDerivation {
    /** The paths of a short counterexample multiply with its length. */
    private static final int SHORT_DERIVATION = 12;

    private ShortDerivation() {}

    /**
     * A goal without atoms, unfolded from the system's. It is a guess: the constraint test may take an impossible path
     * for a possible one.
     */
    static Optional<Clause> find(HornSystem linear, Budget budget) {
        return Budget.attempt(() -> {
                    List<Clause> frontier = linear.goals();
                    for (int length = 0; length < SHORT_DERIVATION; length++) {
                        List<Clause> next = new ArrayList<>();
                        for (Clause path : frontier) {
                            budget.spend(30L * path.size());
                            List<Term> constraints = Translation.ofConstraints(path, budget);
                            if (path.body().isEmpty() && Constraints.seemToHold(constraints, budget))
                                return Optional.of(path);
                            if (!path.body().isEmpty() && Constraints.mayHold(constraints, budget))
                                next.addAll(Rules.unfold(path, 0, linear));
                        }
                        frontier = next;
                    }
                    return Optional.<Clause>empty();
                })
                .flatMap(found -> found);
    }

    /** The system with that goal as well, which spares the solver its search. It follows from the other clauses. */
    static HornSystem with(HornSystem linear, Clause shortcut) {
        return linear.goals().contains(shortcut)
                ? linear
                : linear.then(Lists.append(linear.clauses(), shortcut), Simulation::same);
    }
}
