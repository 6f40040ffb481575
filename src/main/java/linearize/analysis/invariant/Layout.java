package linearize.analysis.invariant;

import java.util.List;
import linearize.support.Lists;
import linearize.term.Sort;
import linearize.term.Term;

/**
 * Which dimension stands for which argument. Integers come first, then truth values, then the rest, so that an equation
 * solved for its last dimension explains an integer by integers alone.
 */
final class Layout {
    private final List<Integer> positions;
    private final int integers;
    private final List<Sort> sorts;

    Layout(List<Sort> sorts) {
        positions = Lists.indices(sorts, Sort.INT::equals);
        integers = positions.size();
        this.sorts = sorts;
        positions.addAll(Lists.indices(sorts, Sort.BOOL::equals));
        positions.addAll(Lists.indices(sorts, sort -> !sort.equals(Sort.INT) && !sort.equals(Sort.BOOL)));
    }

    int size() {
        return positions.size();
    }

    /** The dimensions below this number are the integers. */
    int integers() {
        return integers;
    }

    Sort sortOf(int dimension) {
        return sorts.get(positions.get(dimension));
    }

    int positionOf(int dimension) {
        return positions.get(dimension);
    }

    /** The arguments in the order of their dimensions. */
    List<Term> arrange(List<Term> args) {
        return Lists.map(positions, args::get);
    }
}
