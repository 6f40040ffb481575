package linearize.prove.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.arithmetic.Slacks;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * What moves do to a state. A cycle has a closed form if each round adds the same terms, and its guards are affine in
 * the number of the round. They then hold throughout if they hold in the first round and the last. A quotient that
 * would change on the way is held fixed by a further guard, so every run of the closed form is a run of the clauses.
 */
final class Effects {

    /** The state after some moves, and what must hold for them. */
    record SymbolicState(List<Term> state, List<Term> guard) {}

    private final Polynomials polynomials;
    private final Budget budget;

    Effects(Polynomials polynomials, Budget budget) {
        this.polynomials = polynomials;
        this.budget = budget;
    }

    /** Null if a cycle among the moves has no closed form from here. */
    @Nullable
    SymbolicState of(List<Move> moves, List<Term> start) {
        List<Term> state = start;
        List<Term> guard = new ArrayList<>();
        for (Move move : moves) {
            SymbolicState effect =
                    move instanceof Move.Take take ? of(take, state) : closedForm((Move.Cycle) move, state);
            if (effect == null || effect.guard().contains(Literal.FALSE)) return null;
            state = effect.state();
            guard.addAll(effect.guard());
        }
        return new SymbolicState(state, guard);
    }

    SymbolicState of(Move.Take take, List<Term> state) {
        Transition transition = take.transition();
        budget.spend(15L * transition.clause().size());
        Substitution instance = Substitution.of(
                Lists.concat(transition.state(), transition.locals()), Lists.concat(state, take.locals()));
        return new SymbolicState(
                polynomials.expand(instance.apply(transition.next())),
                Logic.conjuncts(polynomials.expand(instance.apply(transition.guard()))));
    }

    private @Nullable SymbolicState closedForm(Move.Cycle cycle, List<Term> start) {
        SymbolicState first = of(cycle.round(), start);
        List<Term> stride = first == null ? null : stride(start, first.state());
        // A stride that the run is free to choose would make a product of two unknowns of every linear loop.
        if (stride == null || !Terms.variables(start).containsAll(Terms.variables(stride))) return null;
        Var round = Var.fresh("round", Sort.INT);
        List<Term> before = shifted(start, stride, round);
        SymbolicState any = of(cycle.round(), before);
        if (any == null) return null;
        List<Term> guard = new ArrayList<>();
        Map<Term, Term> done = new HashMap<>();
        List<Term> after = Lists.map(any.state(), term -> steady(term, round, guard, done));
        guard.addAll(Lists.map(any.guard(), term -> steady(term, round, guard, done)));
        List<Term> excess = stride(shifted(before, stride, Literal.of(1)), after);
        if (excess == null
                || !Lists.all(excess, Literal.of(0)::equals)
                || !Lists.all(guard, part -> isConvex(part, round))) return null;
        Term last = Arithmetic.plus(cycle.times(), -1);
        List<Term> ends = Lists.flatMap(
                List.of(Literal.of(0), last),
                end -> Substitution.of(Map.of(round, end)).apply(guard));
        ends.add(Slacks.nonnegative(last));
        return new SymbolicState(shifted(start, stride, cycle.times()), Logic.conjuncts(polynomials.expand(ends)));
    }

    /** What has been added to each argument; null if a truth value has changed. */
    static @Nullable List<Term> stride(List<Term> before, List<Term> after) {
        List<Term> stride = new ArrayList<>();
        for (int i = 0; i < before.size(); i++) {
            boolean number = before.get(i).isInt();
            if (!number && !before.get(i).equals(after.get(i))) return null;
            stride.add(number ? Arithmetic.minus(after.get(i), before.get(i)) : Literal.of(0));
        }
        return stride;
    }

    private List<Term> shifted(List<Term> state, List<Term> stride, Term times) {
        return Lists.tabulate(
                state.size(),
                i -> stride.get(i).equals(Literal.of(0))
                        ? state.get(i)
                        : Sum.of(state.get(i))
                                .add(Rational.ONE, polynomials.product(List.of(times, stride.get(i))))
                                .toTerm());
    }

    /** The term with each quotient as it is in the first round. The guard for that is added to the list. */
    private static Term steady(Term term, Var round, List<Term> guard, Map<Term, Term> done) {
        return Terms.rewrite(
                term,
                part -> {
                    Literal divisor = Slacks.divisor(part);
                    if (divisor == null || !mentions(part, round)) return null;
                    Term dividend = steady(part.arg(0), round, guard, done);
                    Term quotient = Arithmetic.integer(
                            Op.DIV,
                            Substitution.of(Map.of(round, Literal.of(0))).apply(dividend),
                            divisor);
                    Term remainder = Sum.of(dividend)
                            .add(divisor.value().negate(), quotient)
                            .toTerm();
                    guard.add(Slacks.nonnegative(remainder));
                    guard.add(Arithmetic.compare(Op.LT, remainder, divisor));
                    return part.is(Op.DIV) ? quotient : remainder;
                },
                done);
    }

    private static boolean mentions(Term term, Var variable) {
        return term.variables().contains(variable);
    }

    private static boolean isConvex(Term constraint, Var round) {
        if (!mentions(constraint, round)) return true;
        List<Term> slacks = Slacks.slacks(constraint);
        return !slacks.isEmpty()
                && Lists.all(Sum.of(slacks.get(0)).summands().keySet(), summand -> {
                    List<Term> changing = Lists.filter(Polynomials.factors(summand), factor -> mentions(factor, round));
                    return changing.isEmpty() || changing.equals(List.of(round));
                });
    }
}
