package linearize.transform.undo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Var;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/**
 * Gives each round of a loop with a small constant bound a predicate of its own, by a {@link ControlFlowGraph} on its
 * counter, and unfolds those. Then it drops the paths that cannot be taken, which are in no derivation.
 */
public final class Unroll extends Rewrite {
    /** Unrolling the loops of one cone, and testing the paths through them. */
    private static final long STEPS = 3_000_000;

    /** The rounds of a loop with a constant bound that is unrolled. A bit-vector has this many bits. */
    private static final int UNROLLED_ROUNDS = 32;

    public Unroll() {
        super("unroll", STEPS);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.size() <= Sizes.LARGEST_LINEAR_ANALYZED
                && !part.hasRecursiveData()
                && !counters(part).isEmpty();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Budget budget = context.budget(steps());
        HornSystem plain = part.then(
                Lists.map(part.clauses(), clause -> withEquations(withEquations(clause, budget), budget)),
                () -> Simulation.same().rewording());
        ControlFlowGraph graph = new ControlFlowGraph(plain, counters(part), steps(), budget);
        HornSystem rounds = graph.build();
        if (!graph.unsettled().isEmpty()) return part;
        HornSystem flat = Inlining.apply(
                Pruning.apply(rounds),
                Inlining.Policy.EXPOSE,
                context.settings().room(Sizes.LARGEST_CONE));
        return Pruning.apply(flat.then(
                Lists.filter(
                        flat.clauses(), clause -> Constraints.implied(clause.constraints(), List.of(), budget) != null),
                Simulation::same));
    }

    /** Front ends say a quotient by bounds. An equation found here need not be found again in each round. */
    private static Clause withEquations(Clause clause, Budget budget) {
        return Simplification.solveEquations(clause.and(Constraints.tight(clause.constraints(), List.of(), budget)));
    }

    private static Map<Predicate, List<Integer>> counters(HornSystem system) {
        Map<Predicate, List<Integer>> counters = new HashMap<>();
        for (Predicate predicate : system.predicates()) {
            List<Integer> own = Lists.filter(
                    Lists.indices(predicate.sorts(), Sort.INT::equals), i -> counts(system.clausesOf(predicate), i));
            if (!own.isEmpty()) counters.put(predicate, own);
        }
        return counters;
    }

    /** Whether the argument starts at constants, and every turn moves it by a constant under a bound that is near. */
    private static boolean counts(List<Clause> clauses, int position) {
        List<Term> starts = new ArrayList<>();
        List<Clause> turns = new ArrayList<>();
        for (Clause clause : clauses) {
            if (Clause.callees(List.of(clause)).contains(clause.predicate())) turns.add(clause);
            else starts.add(clause.head().arg(position));
        }
        return !turns.isEmpty()
                && Lists.all(starts, Term::isValue)
                && Lists.all(turns, turn -> {
                    Term old = turn.body()
                            .get(Clause.callees(List.of(turn)).indexOf(turn.predicate()))
                            .arg(position);
                    Rational stride = Sum.gap(turn.head().arg(position), old);
                    return old instanceof Var counter
                            && stride != null
                            && !stride.isZero()
                            && Lists.all(starts, start -> {
                                Term far = Sum.of(start)
                                        .add(stride, Literal.of(UNROLLED_ROUNDS))
                                        .toTerm();
                                return Substitution.of(Map.of(counter, far))
                                        .apply(turn.constraints())
                                        .contains(Literal.FALSE);
                            });
                });
    }
}
