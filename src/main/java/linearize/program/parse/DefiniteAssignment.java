package linearize.program.parse;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import linearize.program.syntax.Command;
import linearize.smtlib.syntax.Source;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Refuses a program that may read a variable before it has a value, since its result would then not be a function. */
final class DefiniteAssignment {
    private DefiniteAssignment() {}

    static void check(Source source, List<Command> commands, Set<Var> given, List<Var> results, int resultOffset) {
        Map<Integer, Set<Var>> assigned = new TreeMap<>(Map.of(0, new HashSet<>(given)));
        Fixpoint.reach(new LinkedHashSet<>(List.of(0)), label -> {
            Set<Var> after = new HashSet<>(requireNonNull(assigned.get(label)));
            if (commands.get(label) instanceof Command.Assign assign) after.add(assign.target());
            boolean endless = commands.get(label) instanceof Command.JumpUnless branch
                    && branch.condition().isTrue();
            return Lists.filter(
                    endless ? List.of(label + 1) : commands.get(label).successors(label), next -> {
                        Set<Var> known = assigned.putIfAbsent(next, new HashSet<>(after));
                        return known == null || known.retainAll(after);
                    });
        });
        assigned.forEach((label, known) -> {
            Command command = commands.get(label);
            for (Var read : Terms.variables(reads(command, results))) {
                if (known.contains(read)) continue;
                throw source.error(
                        command instanceof Command.Halt ? resultOffset : command.offset(),
                        "the program is not deterministic: " + Messages.excerpt(read.name())
                                + " may be read before it has a value; give it one in requires");
            }
        });
    }

    private static List<Term> reads(Command command, List<Var> results) {
        if (command instanceof Command.Assign assign) return List.of(assign.value());
        if (command instanceof Command.Assertion check) return List.of(check.condition());
        if (command instanceof Command.JumpUnless branch) return List.of(branch.condition());
        return command instanceof Command.Halt ? List.copyOf(results) : List.of();
    }
}
