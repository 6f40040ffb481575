package linearize.program;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.support.Budget;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** Runs a program on numbers. It serves to confirm and to look for counterexamples, never to make clauses. */
final class Execution {
    private Execution() {}

    /** The result for these parameters, or nothing if the steps run out first. */
    static Optional<Term> run(Triple triple, List<Term> inputs, Budget budget) {
        return Budget.attempt(() -> {
            Map<Var, Term> state = new HashMap<>();
            Substitution start = Substitution.of(triple.parameters(), inputs);
            triple.initial().forEach((variable, value) -> state.put(variable, start.apply(value)));
            int label = 0;
            while (!(triple.commands().get(label) instanceof Command.Halt)) {
                budget.spend(1);
                Command command = triple.commands().get(label++);
                if (command instanceof Command.Assign assign) {
                    Literal value = (Literal) Substitution.of(state).apply(assign.value());
                    budget.spend(value.value().words() - 1L);
                    state.put(assign.target(), value);
                } else if (command instanceof Command.Jump jump) {
                    label = jump.to();
                } else if (command instanceof Command.Branch branch
                        && Substitution.of(state).apply(branch.condition()).equals(Literal.FALSE)) {
                    label = branch.otherwise();
                }
            }
            return requireNonNull(state.get(triple.result()));
        });
    }
}
