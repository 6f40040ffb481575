package linearize.prove.separation;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Op;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the states that count as reachable, for lemmas with a given number of indices. It finds the shortest
 * conjunctions that hold of a new row and of none of these. That is a hitting set: each known row must lack one of the
 * literals. The nearest rows lack few, so the search branches little.
 */
final class Separator {
    /** What an offset or a cell behind a pointer costs a literal, as a factor of e by which it is rarer. */
    private static final double RARITY_PENALTY = 0.7;

    /** The nearest row is sought among about so many. */
    private static final int COMPARED_ROWS = 200;
    /** In a rich language further samples test a cube, so it may be rarer by this power of e. */
    private static final double TESTED = 1.5;

    private static final int NODES = 24_000;

    /** Some literals by their numbers, and how unlikely it is that no row has them all by chance. */
    record Cube(List<Integer> literals, double merit) {}

    private final Language language;
    private final int arity;
    private final Budget budget;
    private final Set<LongBuffer> known = new HashSet<>();
    /** Most vectors come again, and a hash is cheaper than a row. */
    private final Set<Long> vectors = new HashSet<>();

    private final List<long[]> rows = new ArrayList<>();
    private final int[] counts;
    /** For each literal, the rows that have it. */
    private final BitSet[] columns;

    private final long[] aboutCells;

    Separator(Language language, int arity, Budget budget) {
        this.language = language;
        this.arity = arity;
        this.budget = budget;
        counts = new int[language.size(arity)];
        columns = Lists.tabulate(counts.length, literal -> new BitSet()).toArray(new BitSet[0]);
        aboutCells = Arrays.copyOf(language.aboutCells().toLongArray(), counts.length / Long.SIZE + 1);
    }

    void add(long[] vector) {
        long hash = 0;
        for (int i = 0; i < language.width(arity); i++) hash = (hash ^ hash >>> 29) * 0x9e3779b97f4a7c15L + vector[i];
        if (!vectors.add(hash)) return;
        long[] row = language.row(vector, arity);
        budget.spend(1 + counts.length / 8);
        if (!known.add(LongBuffer.wrap(row))) return;
        rows.add(row);
        for (int word = 0; word < row.length; word++) {
            for (long bits = row[word]; bits != 0; bits &= bits - 1) {
                int literal = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                counts[literal]++;
                columns[literal].set(rows.size() - 1);
            }
        }
    }

    private static boolean has(long[] bits, int index) {
        return (bits[index / Long.SIZE] >>> index & 1) != 0;
    }

    private static boolean hasAll(long[] row, int[] cube, int size) {
        for (int i = 0; i < size; i++) {
            if (!has(row, cube[i])) return false;
        }
        return true;
    }

    /** Whether no known row has all of the literals. */
    boolean excludes(List<Integer> cube) {
        return rowsWith(cube.stream().mapToInt(Integer::intValue).toArray(), cube.size())
                .isEmpty();
    }

    /** The rows that have the first so many literals of a cube. */
    private BitSet rowsWith(int[] cube, int size) {
        budget.spend(2 + size * (long) rows.size() / 1024);
        BitSet found = new BitSet();
        found.set(0, rows.size());
        for (int i = 0; i < size; i++) found.and(columns[cube[i]]);
        return found;
    }

    /** The search for one vector; null if a reachable state looks the same. */
    @Nullable
    RowSearch search(long[] vector) {
        long[] row = language.row(vector, arity);
        budget.spend(1 + counts.length / 8);
        return known.contains(LongBuffer.wrap(row)) ? null : new RowSearch(row);
    }

    /** The conjunctions for one row. Only its strongest literals are tried, and a solution is weakened afterwards. */
    final class RowSearch {
        private final long[] row;
        private final long[] strongest;
        /** For each row, how many of the literals it lacks; zero until that is asked. */
        private final int[] distances = new int[rows.size()];
        /** The rows that have mattered so far. */
        private final List<long[]> critical = new ArrayList<>();

        private @Nullable Cube best;
        private int nodes;
        private int seen = rows.size();
        private double least;
        /** For each literal, the most that it or a weaker one is worth. */
        private final double[] promise = new double[counts.length];

        private RowSearch(long[] row) {
            this.row = row;
            strongest = row.clone();
            for (int i = 0; i < counts.length; i++) {
                for (int weaker = language.groups.get(i), end = has(row, i) ? groupEnd(i) : 0; weaker < end; weaker++) {
                    // An equation says more than a bound, but a bound makes the better lemma, so both stay.
                    if (weaker == language.groups.get(i)) promise[i] = worth(i);
                    if (weaker != i && implies(i, weaker)) promise[i] = Math.max(promise[i], worth(weaker));
                    if (weaker != i && language.literals.get(i).op() != Op.EQ && implies(i, weaker))
                        strongest[weaker / Long.SIZE] &= ~(1L << weaker);
                }
            }
            budget.spend(counts.length);
        }

        private int groupEnd(int literal) {
            int end = literal;
            while (end < counts.length && language.groups.get(end).equals(language.groups.get(literal))) end++;
            return end;
        }

        private boolean implies(int stronger, int weaker) {
            return language.literals.get(stronger).implies(language.literals.get(weaker));
        }

        /**
         * The best conjunction of at most so many literals that is found, or null.
         *
         * @param onCells how many of them may be about cells
         * @param literals those that it may have; null for all
         * @param significant whether some known row should have had it, if its literals were independent
         */
        @Nullable
        Cube within(int length, int onCells, @Nullable BitSet literals, boolean significant) {
            while (seen < rows.size()) critical.add(rows.get(seen++));
            long[] allowed = strongest.clone();
            long[] mask = literals == null ? allowed : Arrays.copyOf(literals.toLongArray(), allowed.length);
            for (int word = 0; word < allowed.length; word++) allowed[word] &= mask[word];
            least = significant && length > 2
                    ? (language.rich ? -TESTED : 1) - Math.log(1.0 + rows.size())
                    : Double.NEGATIVE_INFINITY;
            best = null;
            nodes = arity == 2 ? NODES / 4 : NODES;
            extend(new int[length], 0, onCells, allowed, 0);
            return best;
        }

        /** Each literal lowers the merit, so the most promising come first and the rest may be spared. */
        private void extend(int[] cube, int size, int onCells, long[] allowed, double merit) {
            long[] witness = rowWith(cube, size);
            if (witness == null) {
                Cube found = weakened(Arrays.copyOf(cube, size));
                if (found.merit() >= least && isPlausible(found) && (best == null || found.merit() > best.merit()))
                    best = found;
                nodes -= NODES / 100;
                return;
            }
            if (size == cube.length) return;
            long[] options = allowed.clone();
            for (int word = 0; word < options.length; word++)
                options[word] &= ~witness[word] & (onCells > 0 ? -1 : ~aboutCells[word]);
            // The last literal has to exclude all that is left.
            for (long[] other : size + 1 == cube.length ? critical : List.<long[]>of()) {
                if (!hasAll(other, cube, size)) continue;
                for (int word = 0; word < options.length; word++) options[word] &= ~other[word];
            }
            long[] rest = allowed.clone();
            List<Integer> literals = new ArrayList<>();
            BitSet.valueOf(options).stream().forEach(literals::add);
            literals.sort((left, right) -> Double.compare(promise[right], promise[left]));
            for (int literal : literals) {
                double most = merit + promise[literal];
                if (nodes-- <= 0 || most < least || (best != null && most <= best.merit())) return;
                cube[size] = literal;
                rest[literal / Long.SIZE] &= ~(1L << literal);
                extend(cube, size + 1, has(aboutCells, literal) ? onCells - 1 : onCells, rest, most);
            }
        }

        /** A chain of gaps only says that some number is large, and the samples are small. */
        private boolean isPlausible(Cube cube) {
            return Lists.filter(
                                            cube.literals(),
                                            literal -> language.literals
                                                            .get(literal)
                                                            .shift()
                                                    > 0)
                                    .size()
                            <= 1
                    && language.usesIndices(cube.literals(), arity);
        }

        /** A known row that has the first literals of the cube, or null. */
        private long @Nullable [] rowWith(int[] cube, int size) {
            budget.spend(2 + critical.size() / 4);
            for (long[] other : critical) {
                if (hasAll(other, cube, size)) return other;
            }
            BitSet having = rowsWith(cube, size);
            int nearest = having.nextSetBit(0);
            if (nearest < 0) return null;
            int stride = 1 + having.cardinality() / COMPARED_ROWS;
            for (int r = nearest; r >= 0 && r < distances.length; r = having.nextSetBit(r + stride)) {
                if (distance(r) < distance(nearest)) nearest = r;
            }
            budget.spend(having.cardinality() / stride / 8);
            critical.add(rows.get(nearest));
            return rows.get(nearest);
        }

        private int distance(int other) {
            if (distances[other] == 0) {
                budget.charge(row.length / 8);
                for (int word = 0; word < row.length; word++)
                    distances[other] += Long.bitCount(strongest[word] & ~rows.get(other)[word]);
            }
            return distances[other];
        }

        private Cube weakened(int[] cube) {
            double merit = 0;
            for (int i = 0; i < cube.length; i++) {
                for (int weaker = language.groups.get(cube[i]), end = groupEnd(cube[i]); weaker < end; weaker++) {
                    int literal = cube[i];
                    if (weaker == literal
                            || !has(row, weaker)
                            || !implies(literal, weaker)
                            || worth(weaker) < worth(literal)) continue;
                    cube[i] = weaker;
                    if (rowWith(cube, cube.length) != null) cube[i] = literal;
                }
                merit += worth(cube[i]);
            }
            return new Cube(Arrays.stream(cube).sorted().boxed().toList(), merit);
        }

        /** The more rows have each literal, the less it is an accident that none has them all. */
        private double worth(int literal) {
            return Math.log((1.0 + counts[literal]) / (1.0 + rows.size()))
                    - RARITY_PENALTY * language.literals.get(literal).rarity();
        }
    }
}
