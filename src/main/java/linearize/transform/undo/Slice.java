package linearize.transform.undo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.EqualArguments;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.ArgumentRemoval;
import linearize.transform.tidy.Facts;

/**
 * Drops the arguments that no goal can depend on, with the constraints that only compute them. Those constraints have a
 * solution whatever else holds, so a derivation without the arguments extends to one with them.
 */
public final class Slice extends Rewrite {
    /** Finding the arguments that no goal depends on, for each unit of the system's size. */
    private static final long SLICING_PER_SIZE = 60;

    /** Finding what a transition restates of its state, for each unit of the size. */
    private static final long RESTATEMENTS_PER_SIZE = 400;

    /** A transition system has at most so many predicates, and its state at least so many arguments. */
    private static final int MACHINE_PREDICATES = 2;

    static final int WIDE_STATE = 12;

    /** Induction needs the list that a function recurses on, whatever depends on it. */
    public static final Slice BEFORE_INDUCTION = new Slice();

    public static final Slice AFTER_INDUCTION = new Slice();

    private Slice() {
        super(Settings.ARGUMENTS, 0);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem lean = of(part);

        return equals(BEFORE_INDUCTION) && recursiveArguments(lean) < recursiveArguments(part) ? part : lean;
    }

    private static int recursiveArguments(HornSystem system) {
        return Lists.filter(
                        Lists.flatMap(system.predicates(), Predicate::sorts),
                        sort -> sort instanceof Datatype datatype && datatype.isRecursive())
                .size();
    }

    static HornSystem of(HornSystem part) {
        Budget budget = new Budget(SLICING_PER_SIZE * part.size());
        HornSystem lean = sliced(part, clause -> clause, budget);
        if (lean.predicates().size() <= MACHINE_PREDICATES && arguments(lean) >= WIDE_STATE && lean.isLinear())
            return withoutCopies(withoutRestatements(lean));
        return lean.isLinear() || lean.size() > Sizes.LARGEST_CONE
                ? lean
                : Budget.attempt(() -> Threading.dropped(lean, budget)).orElse(lean);
    }

    private static HornSystem sliced(HornSystem part, UnaryOperator<Clause> reading, Budget budget) {
        return ArgumentRemoval.apply(
                part,
                reading,
                (constraints, needed) -> budget.isSpent()
                        ? constraints
                        : Budget.attempt(() -> IdleVariables.dropped(constraints, needed, budget))
                                .orElse(constraints));
    }

    /** A solver would have to learn them again, so they go only if a quarter of the arguments go with them. */
    private static HornSystem withoutRestatements(HornSystem part) {

        Budget budget = new Budget(RESTATEMENTS_PER_SIZE * part.size());
        Restatements restatements = new Restatements(part, budget);
        Map<Clause, Clause> readings = new HashMap<>();
        for (Clause clause : part.clauses())
            readings.put(
                    clause,
                    Budget.attempt(() -> restatements.droppedFrom(clause)).orElse(clause));
        HornSystem lean = sliced(
                part, clause -> readings.getOrDefault(clause, clause), new Budget(SLICING_PER_SIZE * part.size()));
        return 4 * arguments(lean) <= 3 * arguments(part) ? lean : part;
    }

    /** Each body gets the equations as {@link Facts}, and so needs only one of the equal arguments. */
    public static HornSystem withoutCopies(HornSystem part) {
        EqualArguments equal = Analyzer.run(part, Direction.FORWARD, new EqualArguments(), new Budget(Long.MAX_VALUE));
        if (Lists.all(part.predicates(), predicate -> equal.distinct(predicate).cardinality() == predicate.arity()))
            return part;
        List<Clause> equated = Lists.map(
                part.clauses(), clause -> Simplification.apply(clause.and(Lists.map(clause.body(), equal::at))));
        return ArgumentRemoval.project(Facts.conjoin(part, Direction.FORWARD, equal::at, equated), equal::distinct);
    }

    private static int arguments(HornSystem system) {
        return Lists.flatMap(system.predicates(), Predicate::sorts).size();
    }
}
