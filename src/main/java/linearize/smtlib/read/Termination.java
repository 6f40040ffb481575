package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import linearize.analysis.invariant.Ranking;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;

/** Shows that recursive functions end, by a measure of their arguments that falls in every call, or by two in order. */
final class Termination {
    private static final long STEPS = 2_000_000;
    private static final int MAX_INPUTS = 8;

    private Termination() {}

    /** The clauses have the result as their last argument. Nothing is assumed about the results of calls. */
    static boolean isShown(List<Predicate> group, List<Clause> clauses) {
        int inputs = Math.min(MAX_INPUTS, Collections.min(Lists.map(group, Predicate::arity)) - 1);
        List<Function<Atom, Term>> measures = new ArrayList<>(List.of(Termination::totalSize));
        for (int i : Lists.indices(inputs)) {
            measures.add(atom -> measure(atom.args().get(i)));
            for (int j : Lists.filter(Lists.indices(inputs), j -> j != i))
                measures.add(atom -> Sum.difference(
                                measure(atom.args().get(i)), measure(atom.args().get(j)))
                        .toTerm());
            measures.add(atom ->
                    Sum.difference(Literal.of(0), measure(atom.args().get(i))).toTerm());
        }
        for (int rank : group.size() == 1 ? List.<Integer>of() : List.of(1, -1))
            measures.add(atom -> Literal.of((long) rank * group.indexOf(atom.predicate())));
        // Each call is a clause with that call alone in its body.
        List<Clause> calls = Lists.flatMap(
                clauses,
                clause -> Lists.map(
                        Lists.filter(clause.body(), atom -> group.contains(atom.predicate())),
                        atom -> new Clause(clause.head(), List.of(atom), clause.constraints(), Origin.PASS)));
        Budget budget = new Budget(STEPS);
        return Budget.attempt(() ->
                        Ranking.find(calls, measures, Long.MIN_VALUE, budget).isPresent())
                .orElse(false);
    }

    private static Term totalSize(Atom atom) {
        Sum sum = new Sum(Sort.INT);
        for (Term arg :
                Lists.filter(atom.args().subList(0, atom.args().size() - 1), arg -> arg.sort() instanceof Datatype))
            sum.add(Rational.ONE, measure(arg));
        return sum.toTerm();
    }

    /** An integer itself, or the number of all constructors in a value. */
    private static Term measure(Term value) {
        if (!(value.sort() instanceof Datatype sort)) return value.sort().equals(Sort.INT) ? value : Literal.of(0);
        // The size symbol serves only as a name for an unknown count here.
        if (!Terms.isConstructed(value)) return new App(sort.size(), List.of(value), Sort.INT);
        Sum sum = Sum.of(Literal.of(1));
        for (Term field : Lists.filter(value.args(), field -> field.sort() instanceof Datatype))
            sum.add(Rational.ONE, measure(field));
        return sum.toTerm();
    }
}
