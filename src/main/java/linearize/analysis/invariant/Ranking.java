package linearize.analysis.invariant;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;

/** Finds measures that fall in every recursive call, in lexicographic order. */
public final class Ranking {
    private Ranking() {}

    /**
     * Each call is a clause with that call alone in its body. A measure that rises in none settles those in which it
     * falls from at least the floor; the rest need another.
     */
    public static Optional<List<Function<Atom, Term>>> find(
            List<Clause> calls, List<Function<Atom, Term>> measures, long floor, Budget budget) {
        if (calls.isEmpty()) return Optional.of(List.of());
        for (Function<Atom, Term> measure : measures) {
            if (!Lists.all(calls, call -> follows(call, change(Op.LE, measure, call), budget))) continue;
            List<Clause> rest = Lists.filter(
                    calls,
                    call -> !follows(
                            call,
                            Logic.and(
                                    change(Op.LT, measure, call),
                                    Arithmetic.compare(Op.GE, measure.apply(call.head()), Literal.of(floor))),
                            budget));
            if (rest.size() < calls.size())
                return find(rest, measures, floor, budget).map(later -> Lists.prepend(measure, later));
        }
        return Optional.empty();
    }

    private static Term change(Op op, Function<Atom, Term> measure, Clause call) {
        return Arithmetic.compare(op, measure.apply(call.body().get(0)), measure.apply(call.head()));
    }

    private static boolean follows(Clause call, Term claim, Budget budget) {
        List<Term> sizes = Lists.filter(
                claim.subterms(), term -> term instanceof App app && app.symbol() instanceof Datatype.Size);
        return Constraints.imply(
                Lists.concat(
                        call.constraints(), Lists.map(sizes, size -> Arithmetic.compare(Op.GE, size, Literal.of(0)))),
                claim,
                budget);
    }
}
