package linearize.prove.loops;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Slacks;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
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
import linearize.transform.rules.Splits;
import org.jspecify.annotations.Nullable;

/**
 * One way through a linear clause, without a choice left in it: where a guard holds of the state and some locals, it
 * leads to the next state. A fact has no state, and a goal no next one.
 */
record Transition(Clause clause, List<Term> state, List<Term> locals, List<Term> guard, List<Term> next) {
    /** The ways through one clause. A model has a case for each. */
    private static final int LOOP_BRANCHES = 32;

    static Transition of(Clause clause) {
        List<Term> given = Atom.argsOf(clause.body());
        List<Term> state = Var.fresh("x", Terms.sorts(given));
        Set<Term> own = new HashSet<>(state);
        Equations.Solved solved = Equations.eliminate(
                Lists.concat(Terms.equalities(given, state), clause.constraints()),
                variable -> !own.contains(variable));
        List<Term> next = Substitution.of(solved.values()).apply(clause.head().args());
        List<Term> locals = new ArrayList<>(Terms.variables(Lists.concat(solved.rest(), next)));
        locals.removeAll(own);
        return new Transition(clause, state, locals, solved.rest(), next);
    }

    /** The ways through a clause that can be taken. Each guard is convex, apart from quotients and products. */
    static List<Transition> branches(Clause given, Budget budget) {
        return Lists.map(
                Splits.exhaustively(
                        given,
                        clause -> Constraints.mayHold(clause.constraints(), budget) ? cases(clause) : List.of(),
                        LOOP_BRANCHES,
                        20,
                        budget),
                clause -> of(with(clause, Lists.map(clause.constraints(), Slacks::withoutQuotient))));
    }

    private static Clause with(Clause clause, List<Term> constraints) {
        return clause.withConstraints(constraints);
    }

    private static @Nullable List<Clause> cases(Clause clause) {
        for (Term constraint : clause.constraints()) {
            if (!Splits.options(constraint).isEmpty()) return Splits.byOptions(clause, constraint);
            Term core = Logic.unsigned(constraint);
            if (core.is(Op.ITE) || (core.is(Op.EQ) && core.arg(0).isBool())) return Splits.byTest(clause, core.arg(0));
        }
        for (Term term : Terms.subterms(clause.terms())) {
            if (term.is(Op.ITE)) return Splits.byTest(clause, term.arg(0));
        }
        for (Term arg : Atom.argsOf(clause.atoms())) {
            if (arg.isBool() && arg instanceof App) return Splits.byTest(clause, arg);
        }
        for (Term constraint : clause.constraints()) {
            if (constraint.is(Op.NOT) && Slacks.isEquation(constraint.arg(0)))
                return Lists.map(
                        List.of(Op.LT, Op.GT),
                        op -> with(
                                clause,
                                Lists.map(
                                        clause.constraints(),
                                        other -> other.equals(constraint)
                                                ? Terms.apply(
                                                        op, constraint.arg(0).args(), Sort.BOOL)
                                                : other)));
        }
        return byWrap(clause);
    }

    /** A counter that is taken modulo a constant has wrapped around not at all, or once, or else more often. */
    private static @Nullable List<Clause> byWrap(Clause clause) {
        for (Term term : Terms.subterms(clause.head().args())) {
            Literal modulus = Slacks.divisor(term);
            if (modulus == null || !term.is(Op.MOD)) continue;
            Term once = Arithmetic.minus(term.arg(0), modulus);
            Term below = Logic.not(Slacks.nonnegative(term.arg(0)));
            Term above = Slacks.nonnegative(Arithmetic.minus(once, modulus));
            if (clause.constraints().contains(below) || clause.constraints().contains(above)) continue;
            List<Clause> cases = Lists.map(
                    List.of(term.arg(0), once),
                    remainder -> Splits.replacing(clause, term, remainder)
                            .and(List.of(
                                    Slacks.nonnegative(remainder), Arithmetic.compare(Op.LT, remainder, modulus))));
            return Lists.concat(cases, List.of(clause.and(List.of(below)), clause.and(List.of(above))));
        }
        return null;
    }

    Predicate source() {
        return clause.body().isEmpty() ? Predicate.FALSE : clause.body().get(0).predicate();
    }
}
