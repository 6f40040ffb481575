package linearize.solve.witness;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.solve.smt.Referee;
import linearize.support.Budget;
import linearize.support.Interruption;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Terms;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;

/**
 * Runs linear clauses from the facts, with constants folded. That finds the long runs of a program whose counter is an
 * argument, which a solver folds into one step and a formula of that depth is too large for.
 */
final class ForwardRuns {
    /** Running clauses from their facts. It is the last resort for a derivation that is known to exist. */
    private static final long FORWARD_STEPS = 20_000_000;

    private ForwardRuns() {}

    /** A derivation of false, if one comes up within the steps. */
    static Optional<Evidence> find(HornSystem system, Referee referee) {
        Budget budget = Budget.ofSteps(FORWARD_STEPS);
        Map<Predicate, Set<Clause>> callers = system.callers();
        Set<List<Object>> seen = new HashSet<>();
        Deque<Clause> states = new ArrayDeque<>(
                Lists.filter(system.clauses(), clause -> clause.body().isEmpty()));
        while (!states.isEmpty() && !budget.isSpent()) {
            Interruption.check();
            Clause state = states.poll();
            if (state.isGoal()
                    && referee.ask(new Smt.Question(state.constraints(), List.of()))
                                    .kind()
                            == Answer.Satisfiability.SATISFIABLE)
                return Optional.of(state.origin().apply(List.of()));
            for (Clause caller : callers.getOrDefault(state.predicate(), Set.of())) {
                budget.charge(caller.body().get(0).args().size());
                if (Terms.equalities(caller.body().get(0).args(), state.head().args())
                        .contains(Literal.FALSE)) continue;
                Clause next = Simplification.apply(Rules.resolve(caller, 0, state));
                budget.charge(10L * next.size());
                if (!next.isVacuous()
                        && seen.add(List.of(
                                next.predicate(), Substitution.numbering().apply(next.terms())))) states.add(next);
            }
        }
        return Optional.empty();
    }
}
