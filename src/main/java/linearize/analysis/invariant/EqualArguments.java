package linearize.analysis.invariant;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.elimination.Equations;

/**
 * The domain of partitions: which arguments are equal, as far as the terms of the clauses show. It asks no solver, so
 * it takes systems that are too large for {@link Polyhedra}.
 */
public final class EqualArguments implements AbstractDomain {
    /** For each argument of a predicate that has been reached, the first that is equal to it. */
    private final Map<Predicate, List<Integer>> leaders = new HashMap<>();

    @Override
    public boolean weaken(Edge edge) {
        if (!Lists.all(edge.premises, premise -> leaders.containsKey(premise.predicate()))) return false;
        List<Term> values = Substitution.of(Equations.eliminate(Lists.map(edge.premises, this::at), variable -> true)
                        .values())
                .apply(edge.target.args());
        List<Integer> old = leaders.get(edge.target.predicate());
        Map<List<Object>, Integer> firsts = new HashMap<>();
        List<Integer> refined = Lists.tabulate(
                values.size(),
                i -> firsts.computeIfAbsent(List.of(old == null ? 0 : old.get(i), values.get(i)), key -> i));
        leaders.put(edge.target.predicate(), refined);
        return !refined.equals(old);
    }

    @Override
    public void giveUp(Predicate predicate) {
        leaders.put(predicate, Lists.indices(predicate.arity()));
    }

    @Override
    public Term at(Atom atom) {
        List<Integer> own = leaders.get(atom.predicate());
        return own == null ? Literal.FALSE : Logic.and(Terms.equalities(atom.args(), Lists.map(own, atom.args()::get)));
    }

    /** The positions of the arguments that equal no earlier one. */
    public BitSet distinct(Predicate predicate) {
        BitSet positions = new BitSet();
        leaders.getOrDefault(predicate, List.of()).forEach(positions::set);
        return positions;
    }
}
