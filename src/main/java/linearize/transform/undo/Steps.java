package linearize.transform.undo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Simplification;
import org.jspecify.annotations.Nullable;

/** Takes a clause apart into the steps that a front end has packed into it. Together they have its instances. */
final class Steps {

    private final List<Integer> control;
    private final Budget budget;
    private final List<Clause> steps = new ArrayList<>();

    private Steps(List<Integer> control, Budget budget) {
        this.control = control;
        this.budget = budget;
    }

    /** In each step, the control arguments of the head are values, unless the clause leaves them open. */
    static List<Clause> of(Clause clause, List<Integer> control, Budget budget) {
        Steps search = new Steps(control, budget);
        search.split(clause);
        return search.steps;
    }

    private void split(Clause given) {
        budget.spend(given.size());
        Clause clause = Simplification.solveEquations(given);
        if (clause.isVacuous()) return;
        List<Clause> cases = null;
        for (int i = 0; cases == null && i < control.size(); i++)
            cases = deciding(clause, clause.head().args().get(control.get(i)));
        if (cases == null) cases = byDefinitions(clause);
        if (cases == null) {
            steps.add(clause);
        } else {
            cases.forEach(this::split);
        }
    }

    /** Cases that bring a term closer to a value; null if it is one, or nothing in the clause decides it. */
    private @Nullable List<Clause> deciding(Clause clause, Term term) {
        if (term.isValue()) return null;
        if (term.is(Op.ITE)) return byTest(clause, term.arg(0));
        if (!(term instanceof Var)) return term.sort().equals(Sort.BOOL) ? byTest(clause, term) : null;
        for (Term constraint : clause.constraints()) {
            budget.spend(Math.min(constraint.treeSize(), clause.size()));
            if (!options(constraint).isEmpty()
                    && Terms.variables(List.of(constraint)).contains(term)) return byOptions(clause, constraint);
        }
        return null;
    }

    /** Splits where a disjunction says what the arguments are, as the choice between two assignments does. */
    private @Nullable List<Clause> byDefinitions(Clause clause) {
        Set<Term> args = new HashSet<>(Lists.filter(Atom.argsOf(clause.atoms()), Var.class::isInstance));
        for (Term constraint : clause.constraints()) {
            List<Term> defining = Lists.filter(
                    options(constraint),
                    option -> Lists.any(
                            Logic.conjuncts(List.of(option)),
                            part -> part.is(Op.EQ) && Lists.any(part.args(), args::contains)));
            if (!defining.isEmpty()) return byOptions(clause, constraint);
        }
        return null;
    }

    private static List<Term> options(Term formula) {
        if (formula.is(Op.OR)) return formula.args();
        if (formula.is(Op.NOT) && formula.arg(0).is(Op.AND))
            return Lists.map(formula.arg(0).args(), Logic::not);
        return formula.is(Op.ITE)
                ? List.of(
                        Logic.and(formula.arg(0), formula.arg(1)), Logic.and(Logic.not(formula.arg(0)), formula.arg(2)))
                : List.of();
    }

    /** A flag that guards many constraints decides them all at once. */
    private static List<Clause> byOptions(Clause clause, Term constraint) {
        List<Term> options = options(constraint);
        for (Term option : options) {
            if ((option.is(Op.NOT) ? option.arg(0) : option) instanceof Var flag) return byTest(clause, flag);
        }
        if (options.size() == 2
                && options.get(0).is(Op.NOT)
                && !options.get(0).arg(0).is(Op.EQ))
            return byTest(clause, options.get(0).arg(0));
        List<Term> others = Lists.filter(clause.constraints(), other -> !other.equals(constraint));
        return Lists.map(
                options,
                option -> new Clause(
                        clause.head(), clause.body(), Lists.concat(others, List.of(option)), clause.origin()));
    }

    /** The clause where the first comparison or flag in a formula holds, and where it does not. */
    private static List<Clause> byTest(Clause clause, Term formula) {
        if (formula.is(Op.NOT) || formula.is(Op.AND) || formula.is(Op.OR) || formula.is(Op.ITE))
            return byTest(clause, formula.arg(0));
        return Lists.map(List.of(true, false), holds -> {
            Map<Term, Term> done = new HashMap<>(Map.of(formula, Literal.of(holds)));
            UnaryOperator<Term> assumed = term -> Terms.rewrite(term, other -> null, done);
            Clause decided = clause.mapAtoms(atom -> new Atom(atom.predicate(), Lists.map(atom.args(), assumed)));
            return new Clause(
                    decided.head(),
                    decided.body(),
                    Lists.concat(
                            Lists.map(clause.constraints(), assumed), List.of(holds ? formula : Logic.not(formula))),
                    clause.origin());
        });
    }
}
