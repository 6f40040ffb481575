package linearize.program.syntax;

import java.util.List;
import linearize.term.Term;
import linearize.term.Var;

/** One labelled command. Its label is its index, and control passes to the next unless it says otherwise. */
public sealed interface Command {
    /** Where it stands in the source. */
    int offset();

    default List<Integer> successors(int label) {
        if (this instanceof JumpUnless branch) return List.of(label + 1, branch.otherwise());
        if (this instanceof Jump jump) return List.of(jump.to());
        return this instanceof Halt ? List.of() : List.of(label + 1);
    }

    /** {@code target = value}. */
    record Assign(Var target, Term value, int offset) implements Command {}

    /** Goes on with the next command if the condition holds, and else jumps. */
    record JumpUnless(Term condition, int otherwise, int offset) implements Command {}

    /** Goes on if the condition holds. Otherwise the run has the fault, or if that is empty, ends without a result. */
    record Assertion(Term condition, String fault, int offset) implements Command {}

    /** An unconditional jump. */
    record Jump(int to, int offset) implements Command {}

    /** The end. The last command is the only one of this kind. */
    record Halt(int offset) implements Command {}
}
