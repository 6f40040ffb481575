package linearize.solve.portfolio;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Sort;

/** What the {@link Schedule} knows of an input. */
enum Trait {
    LINEAR,
    NONLINEAR,
    NO_LOOPS,
    /** At most 500 symbols. */
    SMALL,
    /** Over 500 symbols, and over 2,000. The filter takes about a second from there on. */
    LARGE,
    HUGE,
    /** Over 500 symbols for each predicate. The filter's analyses skip such steps. */
    LARGE_STEPS,
    /** Some loop has six or more truth values. */
    FLAGS,
    REALS,
    PRODUCTS,
    BIT_VECTORS,
    ARRAYS,
    DATATYPES,
    RECURSIVE_DATA;

    private static final long LARGE_SIZE = 500;
    private static final long HUGE_SIZE = 2_000;
    private static final int MANY_FLAGS = 6;

    static Set<Trait> of(HornSystem system) {
        return Set.copyOf(Lists.filter(List.of(values()), trait -> trait.holdsOf(system)));
    }

    private boolean holdsOf(HornSystem system) {
        return switch (this) {
            case LINEAR -> system.isLinear();
            case NONLINEAR -> !system.isLinear();
            case NO_LOOPS -> !system.graph().hasLoops();
            case SMALL -> system.size() <= LARGE_SIZE;
            case LARGE -> system.size() > LARGE_SIZE;
            case HUGE -> system.size() > HUGE_SIZE;
            case LARGE_STEPS -> system.size() > LARGE_SIZE * system.predicates().size();
            case FLAGS ->
                Lists.any(
                        system.predicates(),
                        predicate -> system.isRecursive(predicate)
                                && Collections.frequency(predicate.sorts(), Sort.BOOL) >= MANY_FLAGS);
            case REALS -> system.sorts().contains(Sort.REAL);
            case PRODUCTS -> system.hasProducts();
            case BIT_VECTORS -> system.hasBitVectors();
            case ARRAYS -> Lists.any(Lists.flatMap(system.predicates(), Predicate::sorts), TermMachine::hasArray);
            case DATATYPES -> Lists.any(system.datatypes(), datatype -> !datatype.isUninterpreted());
            case RECURSIVE_DATA -> system.hasRecursiveData();
        };
    }
}
