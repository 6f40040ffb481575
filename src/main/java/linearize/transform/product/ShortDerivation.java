package linearize.transform.product;

import java.util.ArrayList;
import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.support.Budget;
import linearize.transform.rules.Rules;

/** Looks for a short derivation of false. No alignment can refute a goal that has one, so the search may stop early. */
final class ShortDerivation {
    private static final int MAX_LENGTH = 12;

    private ShortDerivation() {}

    /** A guess, good enough to steer by: the constraint test may take an impossible path for a possible one. */
    static boolean seemsToExist(HornSystem linear, Budget budget) {
        return Budget.attempt(() -> {
                    List<Clause> frontier = linear.goals();
                    for (int length = 0; length < MAX_LENGTH; length++) {
                        List<Clause> next = new ArrayList<>();
                        for (Clause path : frontier) {
                            budget.spend(30L * path.size());
                            if (!Constraints.mayHold(path.constraints(), budget)) continue;
                            if (path.body().isEmpty() && Constraints.seemToHold(path.constraints(), budget))
                                return true;
                            if (!path.body().isEmpty()) next.addAll(Rules.unfold(path, 0, linear));
                        }
                        frontier = next;
                    }
                    return false;
                })
                .orElse(false);
    }
}
