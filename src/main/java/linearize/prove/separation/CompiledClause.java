package linearize.prove.separation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import linearize.transform.rules.Splits;

/** A clause that computes its guard and its head from the arguments of its body and some choices. */
final class CompiledClause {
    private static final int PATHS = 16;

    final Clause clause;
    final List<Var> choices;
    final TermMachine code;
    /** The guards that no choice can change come first. */
    final int fixed;

    final int guards;
    final List<Term> state;
    final List<Term> conditions;
    int taken;
    int misses;
    int asked;

    CompiledClause(Clause clause) {
        this.clause = clause;
        List<Term> arguments = Atom.argsOf(clause.body());
        state = Var.fresh("x", Terms.sorts(arguments));
        Set<Term> own = new HashSet<>(state);
        Equations.Solved solved = Equations.eliminate(
                Lists.concat(Terms.equalities(arguments, state), clause.constraints()),
                variable -> !own.contains(variable));
        List<Term> given = Lists.filter(solved.rest(), guard -> own.containsAll(guard.variables()));
        fixed = given.size();
        List<Term> terms = Lists.concat(
                given,
                Lists.filter(solved.rest(), guard -> !given.contains(guard)),
                Substitution.of(solved.values()).apply(clause.head().args()));
        choices = Lists.filter(Terms.variables(terms), variable -> !own.contains(variable));
        code = new TermMachine(Lists.concat(state, choices), terms);
        guards = solved.rest().size();
        conditions = solved.rest();
    }

    /** An equation under a disjunction would hold only by luck, so such a clause is cut into its cases. */
    static List<Clause> paths(Clause clause) {
        return Budget.attempt(() -> Splits.exhaustively(
                        clause,
                        path -> {
                            Set<Var> given = Terms.variables(Atom.argsOf(path.body()));
                            for (Term constraint : path.constraints()) {
                                boolean computes = !Splits.options(constraint).isEmpty()
                                        && constraint.has(part -> part.is(Op.EQ)
                                                && Lists.any(
                                                        Lists.indices(2),
                                                        side -> part.arg(side) instanceof Var chosen
                                                                && !given.contains(chosen)
                                                                && !part.arg(1 - side)
                                                                        .isValue()));
                                if (computes) return Splits.byOptions(path, constraint);
                            }
                            return null;
                        },
                        PATHS,
                        1,
                        Budget.ofSteps(4L * PATHS * clause.size())))
                .orElse(List.of(clause));
    }
}
