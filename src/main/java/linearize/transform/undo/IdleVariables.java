package linearize.transform.undo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import org.jspecify.annotations.Nullable;

/** Drops what only gives a value to a variable that nobody needs. Some value of that variable meets it in any case. */
public final class IdleVariables {
    /** The guarded definitions of one variable are compared in pairs. */
    private static final int GUARDED_DEFINITIONS = 8;

    private final Map<Term, Set<Var>> variables = new HashMap<>();
    private final Budget budget;

    private IdleVariables(Budget budget) {
        this.budget = budget;
    }

    /** Constraints that have a solution for just those values of the needed variables for which the given ones do. */
    public static List<Term> dropped(List<Term> constraints, Set<Var> needed, Budget budget) {
        IdleVariables idle = new IdleVariables(budget);
        Set<Term> left = new LinkedHashSet<>(constraints);
        Map<Var, List<Term>> uses = new LinkedHashMap<>();
        for (Term constraint : constraints) idle.note(constraint, needed, uses);
        Fixpoint.reach(new LinkedHashSet<>(uses.keySet()), variable -> {
            List<Term> own = Lists.filter(uses.getOrDefault(variable, List.of()), left::contains);
            Term rest = own.isEmpty() ? null : idle.without(variable, own);
            if (rest == null) return List.of();
            own.forEach(left::remove);
            for (Term part : Logic.conjuncts(rest)) {
                if (left.add(part)) idle.note(part, needed, uses);
            }
            return Lists.filter(Lists.flatMap(own, idle::variablesOf), uses::containsKey);
        });
        return List.copyOf(left);
    }

    private void note(Term constraint, Set<Var> needed, Map<Var, List<Term>> uses) {
        for (Var variable : variablesOf(constraint)) {
            if (!needed.contains(variable))
                uses.computeIfAbsent(variable, key -> new ArrayList<>()).add(constraint);
        }
    }

    private Set<Var> variablesOf(Term term) {
        return variables.computeIfAbsent(term, key -> {
            Set<Var> found = term.variables();
            budget.spend(1L + found.size());
            return found;
        });
    }

    /** That some value of the variable meets all the formulas, said without it; null if no simple rule tells. */
    private @Nullable Term without(Var variable, List<Term> formulas) {
        budget.spend(1L + formulas.size());
        List<Term> own = Lists.filter(formulas, formula -> variablesOf(formula).contains(variable));
        Term rest = own.isEmpty()
                        || areLooseBounds(variable, own)
                        || areSeparateCells(variable, own)
                        || (areGuardedApart(variable, own) && Lists.all(own, one -> isMet(variable, one)))
                ? Literal.TRUE
                : own.size() == 1 ? without(variable, own.get(0)) : null;
        return rest == null
                ? null
                : Logic.and(Logic.and(Lists.filter(formulas, formula -> !own.contains(formula))), rest);
    }

    private boolean isMet(Var variable, Term formula) {
        return Literal.TRUE.equals(without(variable, formula));
    }

    private @Nullable Term without(Var variable, Term formula) {
        if (formula.is(Op.AND)) return without(variable, formula.args());
        if (formula.is(Op.OR)
                || (formula.is(Op.ITE) && !variablesOf(formula.arg(0)).contains(variable))) {
            List<Term> parts = new ArrayList<>();
            for (Term part : formula.args()) {
                Term rest = without(variable, List.of(part));
                if (rest == null) return null;
                parts.add(rest);
            }
            return Terms.apply(((App) formula).symbol(), parts, Sort.BOOL);
        }
        return new Equations(variable::equals).solve(formula) ? Literal.TRUE : null;
    }

    /**
     * Whether at most one of some disjunctions binds: each two have a guard that the one affirms and the other denies.
     */
    private boolean areGuardedApart(Var variable, List<Term> formulas) {
        if (formulas.size() < 2
                || formulas.size() > GUARDED_DEFINITIONS
                || !Lists.all(formulas, formula -> formula.is(Op.OR))) return false;
        return Lists.all(
                formulas,
                one -> Lists.all(
                        formulas,
                        other -> one.equals(other)
                                || Lists.any(
                                        one.args(),
                                        guard -> !variablesOf(guard).contains(variable)
                                                && other.args().contains(Logic.not(guard)))));
    }

    /** Whether the formulas compare an integer with constants, and one of those or a neighbour meets them all. */
    private static boolean areLooseBounds(Var variable, List<Term> formulas) {
        List<Term> values = new ArrayList<>();
        for (Term formula : formulas) {
            Term core = Logic.unsigned(formula);
            if (!variable.isInt() || core.args().size() != 2 || !core.args().contains(variable)) return false;
            Term bound = core.arg(core.arg(0).equals(variable) ? 1 : 0);
            if (!(bound instanceof Literal) || !bound.isInt()) return false;
            values.addAll(List.of(bound, Arithmetic.plus(bound, 1), Arithmetic.plus(bound, -1)));
        }
        return Lists.any(
                values,
                value -> Lists.all(Substitution.of(Map.of(variable, value)).apply(formulas), Literal.TRUE::equals));
    }

    /** Whether the formulas give values to different cells of an array. */
    private boolean areSeparateCells(Var array, List<Term> formulas) {
        Set<Term> indices = new HashSet<>();
        return Lists.all(
                formulas,
                formula -> formula.is(Op.EQ)
                        && formula.arg(0).is(Op.SELECT)
                        && formula.arg(0).arg(0).equals(array)
                        && formula.arg(0).arg(1).isValue()
                        && indices.add(formula.arg(0).arg(1))
                        && !variablesOf(formula.arg(1)).contains(array));
    }
}
