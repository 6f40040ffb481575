package linearize.program.run;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import linearize.program.syntax.Command;
import linearize.program.syntax.Procedure;
import linearize.support.Budget;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * A run of a program on numbers. It serves to confirm and to look for counterexamples, never to make clauses.
 *
 * @param results the values of the postcondition's variables; none if there is a fault
 * @param fault the check that failed, or null
 */
record Execution(Map<Var, Term> results, Command.@Nullable Assertion fault) {
    /** Nothing if an assumption fails, or the steps run out first. */
    static Optional<Execution> of(Procedure program, Substitution inputs, Budget budget) {
        return Budget.attempt(() -> run(program, inputs, budget)).flatMap(run -> run);
    }

    private static Optional<Execution> run(Procedure program, Substitution inputs, Budget budget) {
        Map<Var, Term> state = new HashMap<>();
        program.initial().forEach((variable, value) -> state.put(variable, inputs.apply(value)));
        int label = 0;
        while (!(program.commands().get(label) instanceof Command.Halt)) {
            budget.spend(1);
            Command command = program.commands().get(label++);
            if (command instanceof Command.Assign assign) {
                Literal value = (Literal) Substitution.of(state).apply(assign.value());
                budget.spend(value.value().words() - 1L);
                state.put(assign.target(), value);
            } else if (command instanceof Command.Jump jump) {
                label = jump.to();
            } else if (command instanceof Command.JumpUnless branch
                    && Substitution.of(state).apply(branch.condition()).isFalse()) {
                label = branch.otherwise();
            } else if (command instanceof Command.Assertion check
                    && Substitution.of(state).apply(check.condition()).isFalse()) {
                return check.fault().isEmpty() ? Optional.empty() : Optional.of(new Execution(Map.of(), check));
            }
        }
        Map<Var, Term> results = new LinkedHashMap<>();
        program.results().forEach((result, variable) -> results.put(result, requireNonNull(state.get(variable))));
        return Optional.of(new Execution(results, null));
    }
}
