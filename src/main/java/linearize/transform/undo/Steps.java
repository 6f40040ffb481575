package linearize.transform.undo;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Var;
import linearize.transform.rules.Splits;
import org.jspecify.annotations.Nullable;

/** Takes a clause apart into the steps that a front end has packed into it. Together they have its instances. */
final class Steps {

    private final List<Integer> control;
    private final Budget budget;

    private Steps(List<Integer> control, Budget budget) {
        this.control = control;
        this.budget = budget;
    }

    /**
     * In each step, the control arguments of the head are values, unless the clause leaves them open.
     *
     * @param room what the sizes of the steps are taken from
     */
    static List<Clause> of(Clause clause, List<Integer> control, Budget budget, Budget room) {
        Steps search = new Steps(control, budget);
        return Splits.exhaustively(
                clause,
                step -> {
                    List<Clause> cases = search.cases(step);
                    if (cases == null) room.spend(step.size());
                    return cases;
                },
                Integer.MAX_VALUE,
                1,
                budget);
    }

    private @Nullable List<Clause> cases(Clause clause) {
        for (int position : control) {
            List<Clause> cases = deciding(clause, clause.head().arg(position));
            if (cases != null) return cases;
        }
        return byDefinitions(clause);
    }

    /** Cases that bring a term closer to a value; null if it is one, or nothing in the clause decides it. */
    private @Nullable List<Clause> deciding(Clause clause, Term term) {
        if (term.isValue()) return null;
        if (term.is(Op.ITE)) return Splits.byTest(clause, term.arg(0));
        if (!(term instanceof Var)) return term.isBool() ? Splits.byTest(clause, term) : null;
        for (Term constraint : clause.constraints()) {
            budget.spend(Math.min(constraint.treeSize(), clause.size()));
            if (!Splits.options(constraint).isEmpty() && constraint.variables().contains(term))
                return Splits.byOptions(clause, constraint);
        }
        return null;
    }

    /** Splits where a disjunction says what the arguments are, as the choice between two assignments does. */
    private @Nullable List<Clause> byDefinitions(Clause clause) {
        Set<Term> args = new HashSet<>(Lists.filter(Atom.argsOf(clause.atoms()), Var.class::isInstance));
        for (Term constraint : clause.constraints()) {
            List<Term> defining = Lists.filter(
                    Splits.options(constraint),
                    option -> Lists.any(
                            Logic.conjuncts(option), part -> part.is(Op.EQ) && Lists.any(part.args(), args::contains)));
            if (!defining.isEmpty()) return Splits.byOptions(clause, constraint);
        }
        return null;
    }
}
