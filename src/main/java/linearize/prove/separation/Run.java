package linearize.prove.separation;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.analysis.execution.TermMachine;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Var;

/** The choices of one run of the {@link Sampler}: how large its values are, and which way it leans at each branch. */
final class Run implements TermMachine.World {
    /** Constants from this size on are taken for bounds of loops, and shrunk in most runs. */
    private static final long LARGE = 30;

    private static final int WIDEST = 9;
    private static final int SHAPES = 10;
    private static final long LARGEST_BOUND = 1L << 30;

    private final Random random;
    private final Map<Sort, List<Long>> constants;
    private final int range;
    private final long smallestBound;
    private final long bound;
    /** Whether it often takes the constants of the clauses, and words with many bits. */
    private final boolean leansToConstants;
    /** Whether its numbers have several digits, so that quotients and products vary. */
    private final boolean wide;
    /** A precondition may ask the same of several arrays. */
    private final int favouriteShape;

    private final Map<Object, Double> biases = new HashMap<>();

    Run(Random random, Map<Sort, List<Long>> constants, List<Long> limits) {
        this.random = random;
        this.constants = constants;
        List<Long> bounds = Lists.filter(Lists.map(limits, Math::abs), size -> size >= LARGE && size <= LARGEST_BOUND);
        long largest = bounds.isEmpty() ? 0 : Collections.max(bounds);
        smallestBound = bounds.isEmpty() ? 0 : Collections.min(Lists.filter(bounds, size -> size * 10 >= largest));
        leansToConstants = random.nextInt(3) == 0;
        wide = random.nextInt(6) == 0;
        favouriteShape = random.nextInt(SHAPES);
        range = 1 + random.nextInt(3 + 3 * random.nextInt(4));
        bound = smallestBound > 0 && random.nextInt(8) > 0 ? 1 + random.nextInt(7) : 0;
    }

    boolean shrinks() {
        return bound > 0;
    }

    @Override
    public long constant(long written) {
        long size = Math.abs(written);
        if (bound == 0 || size < LARGE || size > LARGEST_BOUND) return written;
        long times = Math.round((double) size / smallestBound);
        long offset = size - times * smallestBound;
        return Long.signum(written) * (times <= 10 && Math.abs(offset) < LARGE / 2 ? times * bound + offset : size);
    }

    @Override
    public int range() {
        return range + (int) bound + 1;
    }

    double bias(Object choice) {
        return biases.computeIfAbsent(choice, key -> random.nextDouble());
    }

    void changeBiases() {
        biases.clear();
    }

    /** A value for a variable that the clause leaves open. Guards often ask for one that the state has. */
    Object choose(Var variable, List<Object> state) {
        return choose(variable.sort(), bias(variable), state, random);
    }

    private Object choose(Sort sort, double bias, List<Object> state, Random source) {
        if (sort.equals(Sort.BOOL)) return source.nextDouble() < bias ? 1L : 0L;
        if (sort instanceof Sort.Array array) return array(array, source);
        if (sort instanceof Datatype datatype && !datatype.isUninterpreted()) {
            Datatype.Constructor constructor = datatype.constructors()
                    .get(source.nextInt(datatype.constructors().size()));
            return new TermMachine.Data(
                    constructor,
                    Lists.map(constructor.selectors(), field -> choose(field.sort(), bias, state, source)));
        }
        // Front ends test a choice against zero, so that is what the bias is about.
        int kind = source.nextInt(10);
        long number = source.nextDouble() < bias * bias * bias ? 0 : source.nextInt(range + 2) - (kind < 2 ? 2 : 0);
        if (wide && kind > 2) number = source.nextInt(1 << source.nextInt(WIDEST));
        long unit = sort.equals(Sort.REAL) ? TermMachine.ONE / (1 + source.nextInt(2)) : 1;
        number *= unit;
        List<Long> own = constants.getOrDefault(sort, List.of());
        if ((kind == 9 || (kind > 4 && leansToConstants)) && !own.isEmpty()) {
            long written = own.get(source.nextInt(own.size()));
            number = (sort.equals(Sort.INT) ? constant(written) : written) + unit * ((source.nextInt(4) + 1) % 3 - 1);
        }

        if (kind < 6 && sort instanceof Sort.BitVec && leansToConstants)
            number = source.nextLong() >> source.nextInt(Long.SIZE);
        if ((kind == 7 || kind == 8) && !state.isEmpty() && somewhereIn(state) instanceof Long near)
            number = near + (source.nextBoolean() ? 0 : unit * (source.nextInt(4) - 1));
        if (sort instanceof Sort.BitVec bits)
            return TermMachine.numberOf(
                    Literal.bits(bits.width(), BigInteger.valueOf(number)).value(), sort);
        return Sort.isNumeric(sort) ? number : (long) Math.floorMod(number, range + 1);
    }

    /** One of the values, or for an array the index or the value of a cell that was written. */
    private Object somewhereIn(List<Object> values) {
        Object value = values.get(random.nextInt(values.size()));
        if (!(value instanceof TermMachine.Cells cells) || cells.written().isEmpty()) return value;
        Object index = List.copyOf(cells.written().keySet())
                .get(random.nextInt(cells.written().size()));
        return random.nextBoolean() ? index : cells.at(index);
    }

    /** Mostly any cells; but preconditions ask for rising, positive or equal ones, which chance would seldom give. */
    private Object array(Sort.Array sort, Random source) {
        long seed = source.nextLong();
        int shape = sort.element().equals(Sort.INT)
                ? (source.nextBoolean() ? favouriteShape : source.nextInt(SHAPES))
                : Integer.MAX_VALUE;
        Map<Object, Object> cells = new HashMap<>();
        int slope = source.nextInt(4);
        int offset = source.nextInt(4 * range + 1) - 3 * range;
        int stretch = 1 + source.nextInt(1 << source.nextInt(WIDEST - 2));
        return new TermMachine.Cells(
                Map.of(),
                index -> cells.computeIfAbsent(index, key -> {
                    long place = key instanceof Long number ? number : 0;
                    Random own = new Random((seed + place) * 0x9e3779b97f4a7c15L);
                    if (shape == 0 || shape == 2) return offset + slope * place + own.nextInt(slope + 1);
                    if (shape == 3)
                        own = new Random((seed + Math.floorDiv(place + offset, stretch)) * 0x9e3779b97f4a7c15L);
                    return shape == 1
                            ? (Object) (1L + own.nextInt(range))
                            : choose(sort.element(), 0.3, List.of(), own);
                }));
    }
}
