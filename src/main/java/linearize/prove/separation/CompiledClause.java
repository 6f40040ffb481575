package linearize.prove.separation;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import linearize.analysis.arithmetic.SmtSession;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import linearize.transform.rules.Splits;

/** A clause that computes its guard and its head from the arguments of its body and some choices. */
final class CompiledClause {
    private static final int PATHS = 16;

    /** The clause of which this one is a case. */
    final Clause source;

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

    private CompiledClause(Clause source, Clause clause) {
        this.source = source;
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

    static List<CompiledClause> of(Clause clause) {
        return Lists.map(paths(clause), path -> new CompiledClause(clause, path));
    }

    /** An equation under a disjunction would hold only by luck, so such a clause is cut into its cases. */
    private static List<Clause> paths(Clause clause) {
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

    /**
     * Where chance does not meet the guards, the solver chooses the numbers. A few of the last guesses stay, for
     * variety.
     */
    boolean ask(List<Object> values, SmtSession solver, Random random) {
        asked++;
        Term question = Logic.and(Substitution.of(
                        state,
                        Lists.tabulate(
                                values.size(),
                                i -> TermMachine.term(
                                        values.get(i), state.get(i).sort())))
                .apply(conditions));
        List<Term> wanted = Lists.filter(
                List.copyOf(choices), choice -> choice.sort() instanceof Sort.Basic || choice.isBitVector());
        if (wanted.isEmpty() || question.hasQuantifier()) return false;
        Var kept = choices.get(random.nextInt(choices.size()));
        Term guess =
                Terms.equal(kept, TermMachine.term(code.input(values.size() + choices.indexOf(kept)), kept.sort()));
        List<Rational> found = Budget.attempt(() -> {
                    solver.declare(wanted);
                    return solver.isSatisfiable(List.of(question, guess), List.of())
                                    || solver.isSatisfiable(List.of(question), List.of())
                            ? solver.values(wanted)
                            : List.<Rational>of();
                })
                .orElse(List.of());
        for (int i = 0; i < found.size(); i++)
            code.set(
                    values.size() + choices.indexOf(wanted.get(i)),
                    TermMachine.numberOf(found.get(i), wanted.get(i).sort()));
        return !found.isEmpty() && meets(fixed, guards);
    }

    boolean meets(int from, int to) {
        int guard = from;
        while (guard < to && code.get(guard).equals(1L)) guard++;
        return guard == to;
    }
}
