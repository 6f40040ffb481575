package linearize.program.syntax;

import java.util.List;
import java.util.Map;
import linearize.support.Lists;
import linearize.term.Term;
import linearize.term.Var;

/**
 * One {@code program} block.
 *
 * @param initial the first value of each variable, in terms of the parameters
 * @param results for each variable of the postcondition that is this program's, the variable whose last value it is
 */
public record Procedure(String name, List<Command> commands, Map<Var, Term> initial, Map<Var, Var> results) {
    public boolean canFail() {
        return Lists.any(
                commands,
                command -> command instanceof Command.Assertion check
                        && !check.fault().isEmpty());
    }
}
