package linearize.term.elimination;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Solves the equations among some formulas for their variables. Each solution is equivalent to its equation. */
public final class Equations {
    /** Rounds of solving the equations of one clause. Each round solves all that it can, so few are needed. */
    public static final int SOLVING_ROUNDS = 50;

    /** A conjunction as the values of some variables, and what remains to be said of the others. */
    public record Solved(Map<Var, Term> values, List<Term> rest) {}

    private final java.util.function.Predicate<Var> unknown;
    private final Map<Var, Term> solutions = new LinkedHashMap<>();

    /** The variables in the solutions so far; solving for any other cannot close a cycle through them. */
    private final Set<Term> mentioned = new HashSet<>();

    public Equations(java.util.function.Predicate<Var> unknown) {
        this.unknown = unknown;
    }

    /** Solves for as many unknowns as it can, also by taking constructors apart. */
    public static Solved eliminate(List<Term> formulas, java.util.function.Predicate<Var> unknown) {
        Map<Var, Term> values = new LinkedHashMap<>();
        List<Term> rest = formulas;
        for (int round = 0; round < SOLVING_ROUNDS; round++) {
            Equations equations = new Equations(unknown);
            List<Term> parts = Lists.flatMap(rest, formula -> Logic.conjuncts(formula));
            List<Term> unsolved = Lists.filter(parts, formula -> !equations.solve(formula));
            if (equations.isEmpty()) {
                rest = Lists.flatMap(unsolved, equations::takeApart);
                if (rest.equals(unsolved)) break;
                continue;
            }
            Substitution solution = equations.substitution();
            values.replaceAll((variable, value) -> solution.apply(value));
            for (Var variable : equations.solutions.keySet()) values.put(variable, solution.apply(variable));
            rest = solution.apply(unsolved);
        }
        return new Solved(values, rest);
    }

    private List<Term> takeApart(Term formula) {
        for (int side = 0; formula.is(Op.EQ) && side < 2; side++) {
            Term other = formula.arg(1 - side);
            if (formula.arg(side) instanceof App built
                    && built.symbol() instanceof Datatype.Constructor constructor
                    && Lists.any(built.variables(), unknown)
                    && !Lists.any(other.variables(), unknown)) {
                return Lists.prepend(
                        constructor.test(other),
                        Lists.map(
                                constructor.selectors(),
                                field -> Terms.equal(built.arg(field.index()), field.of(other))));
            }
        }
        return List.of(formula);
    }

    public boolean isEmpty() {
        return solutions.isEmpty();
    }

    public Substitution substitution() {
        Substitution[] self = new Substitution[1];
        self[0] = Substitution.by(variable -> {
            Term solution = solutions.get(variable);
            return solution == null ? variable : self[0].apply(solution);
        });
        return self[0];
    }

    /** Takes the formula as the solution for a variable, if it is one. */
    public boolean solve(Term constraint) {
        if (constraint instanceof Var) return bind(constraint, Literal.TRUE);
        if (constraint.is(Op.NOT)) return bind(constraint.arg(0), Literal.FALSE);
        if (!constraint.is(Op.EQ) || constraint.args().size() != 2) return false;
        if (bind(constraint.arg(0), constraint.arg(1)) || bind(constraint.arg(1), constraint.arg(0))) return true;
        if (!Sort.isNumeric(constraint.arg(0).sort())) return false;
        Sum difference = Sum.difference(constraint.arg(0), constraint.arg(1));
        for (Map.Entry<Term, Rational> summand : difference.summands().entrySet()) {
            if (summand.getKey() instanceof Var variable
                    && summand.getValue().abs().isOne()
                    && isOpen(variable)) {
                return bind(
                        variable,
                        Sum.of(variable)
                                .add(summand.getValue().negate(), difference.toTerm())
                                .toTerm());
            }
        }
        return false;
    }

    private boolean isOpen(Var variable) {
        return !solutions.containsKey(variable) && unknown.test(variable);
    }

    private boolean bind(Term target, Term value) {
        if (!(target instanceof Var variable) || !isOpen(variable)) return false;
        // A quantifier must not move into an atom, where solvers refuse it.
        if (value instanceof Quantified) return false;
        if (!value.isGround()) {
            if (!mentioned.contains(variable)) {
                mention(value);
                if (mentioned.contains(variable)) return false;
            } else if (occurs(variable, value, new HashSet<>())) {
                return false;
            } else {
                mention(value);
            }
        }
        solutions.put(variable, value);
        return true;
    }

    private void mention(Term term) {
        if (term.isGround() || !mentioned.add(term)) return;
        for (Term arg : term.args()) mention(arg);
    }

    private boolean occurs(Var variable, Term term, Set<Term> seen) {
        if (term.equals(variable)) return true;
        if (term.isGround() || !seen.add(term)) return false;
        Term solution = term instanceof Var ? solutions.get(term) : null;
        if (solution != null) return occurs(variable, solution, seen);
        for (Term arg : term.args()) {
            if (occurs(variable, arg, seen)) return true;
        }
        return false;
    }
}
