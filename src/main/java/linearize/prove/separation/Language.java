package linearize.prove.separation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * The literals from which lemmas about one predicate are made. A state with values for k and l gives a vector with a
 * number for each feature, and that gives a row with a bit for each literal.
 */
final class Language {
    /** In a vector, for a field whose guard fails. No literal about it holds. */
    static final long UNDEFINED = Long.MIN_VALUE;

    /** No literal tells a larger gap from this one. */
    private static final int FAR = 3;

    /** Two features, the first of their literals, and for each gap between them the literals that hold. */
    private static final class Pair {
        final int left;
        final int right;
        final int first;
        final long[] bits = new long[2 * FAR + 1];

        Pair(List<Difference> own, int first) {
            left = own.get(0).left();
            right = own.get(0).right();
            this.first = first;
            for (int i = 0; i < own.size(); i++) {
                for (int gap = -FAR; gap <= FAR; gap++)
                    bits[gap + FAR] |= own.get(i).holdsAt(gap) ? 1L << i : 0;
            }
        }
    }

    /** That two features differ by at most, at least, exactly or not exactly an offset. */
    record Difference(int left, int right, Op op, int offset, double rarity) {
        boolean holds(long[] vector) {
            return vector[left] != UNDEFINED && vector[right] != UNDEFINED && holdsAt(vector[left] - vector[right]);
        }

        boolean holdsAt(long gap) {
            return op == Op.LE ? gap <= offset : op == Op.GE ? gap >= offset : (gap == offset) == (op == Op.EQ);
        }

        /** How far the offset is from that of a plain comparison, strict or not. */
        int shift() {
            return shiftOf(op, offset);
        }

        /** Whether the other holds wherever this does. Both must be about the same features. */
        boolean implies(Difference other) {
            if (op == Op.EQ)
                return other.op == Op.LE
                        ? offset <= other.offset
                        : other.op == Op.GE ? offset >= other.offset : (offset == other.offset) == (other.op == Op.EQ);
            if (op == Op.DISTINCT || other.op == Op.EQ) return op == other.op && offset == other.offset;
            long slack = op == Op.LE ? other.offset - offset : offset - other.offset;
            return other.op == op ? slack >= 0 : other.op == Op.DISTINCT && slack > 0;
        }
    }

    final Atom atom;
    final boolean rich;
    /** Those without an index, then those with k alone, then the same with l, then those with both. */
    final List<Features.Feature> features = new ArrayList<>();

    final int plain;
    final int unary;
    final List<Difference> literals = new ArrayList<>();
    /** For each literal, the first about the same features. */
    final List<Integer> groups = new ArrayList<>();

    private final Map<List<Object>, Integer> numbers = new HashMap<>();
    private final List<List<Var>> subscripts;
    private final List<Pair> allPairs = new ArrayList<>();
    private final Pair[] pairs;
    private final int[] sizes = new int[3];
    private final Set<Kinds.Kind> indexKinds;
    private final List<Var> indices;

    Language(Features source, List<Var> indices) {
        atom = source.atom;
        rich = source.rich;
        indexKinds = source.indexKinds();
        this.indices = indices;
        List<Features.Feature> all = source.all();
        features.addAll(Lists.filter(all, feature -> arity(feature) == 0));
        plain = features.size();
        List<Features.Feature> atIndex = Lists.filter(all, feature -> arity(feature) == 1);
        unary = atIndex.size();
        features.addAll(atIndex);
        Substitution toSecond = Substitution.of(Map.of(indices.get(0), indices.get(1)));
        features.addAll(Lists.map(
                atIndex,
                feature -> new Features.Feature(
                        toSecond.apply(feature.term()),
                        toSecond.apply(feature.guard()),
                        feature.kind(),
                        feature.rarity())));
        features.addAll(Lists.filter(all, feature -> arity(feature) == 2));
        subscripts = Lists.map(
                features,
                feature -> feature.term() instanceof Var
                        ? List.of()
                        : Lists.filter(indices, feature.term().variables()::contains));
        for (int later = 0; later < features.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) compare(later, earlier);
            for (int arity = later < plain ? 0 : later < plain + unary ? 1 : 2; arity < sizes.length; arity++)
                sizes[arity] = literals.size();
        }
        pairs = allPairs.toArray(new Pair[0]);
    }

    private int arity(Features.Feature feature) {
        Set<Var> variables = feature.term().variables();
        return variables.contains(indices.get(1)) ? 2 : variables.contains(indices.get(0)) ? 1 : 0;
    }

    /** The number of literals with at most so many indices. They come first. */
    int size(int arity) {
        return sizes[arity];
    }

    /** The literals that read a cell. */
    BitSet aboutCells() {
        List<Boolean> reads = Lists.map(features, feature -> feature.term().has(part -> part.is(Op.SELECT)));
        BitSet found = new BitSet();
        for (int i = 0; i < literals.size(); i++)
            found.set(
                    i,
                    reads.get(literals.get(i).left())
                            || reads.get(literals.get(i).right()));
        return found;
    }

    /** What it takes to evaluate a literal: the state alone, k, l too, or a feature that has both. */
    int stageOf(int literal) {
        int last = Math.max(literals.get(literal).left(), literals.get(literal).right());
        return last < plain ? 0 : Math.min(3, 1 + (last - plain) / Math.max(1, unary));
    }

    static boolean holdAll(List<Difference> cube, long[] vector) {
        int i = 0;
        while (i < cube.size() && cube.get(i).holds(vector)) i++;
        return i == cube.size();
    }

    /** The same for the features. */
    int width(int arity) {
        return arity == 2 ? features.size() : plain + arity * unary;
    }

    /** Whether k and l play the same part. In an array of arrays they do not. */
    boolean isSymmetric() {
        return features.size() == plain + 2 * unary;
    }

    /** The first cells of an array may be the only ones that are sure to exist. */
    List<Term> fixedPlaces() {
        return rich && unary > 0 && indices.get(0).isInt() ? List.of(Literal.of(0), Literal.of(1)) : List.of();
    }

    /** The arguments that may point to cells. */
    List<Integer> pointers() {
        return Lists.indices(
                features.subList(0, plain),
                feature -> feature.term() instanceof Var
                        && feature.term().sort().equals(indices.get(0).sort())
                        && indexKinds.contains(feature.kind()));
    }

    private void compare(int later, int earlier) {
        boolean swapped = features.get(later).term().isValue();
        Features.Feature left = features.get(swapped ? earlier : later);
        Features.Feature right = features.get(swapped ? later : earlier);
        Sort sort = left.term().sort();
        boolean constant = right.term().isValue();
        if (!sort.equals(right.term().sort())
                || !(constant ? Features.constantsOf(left).contains(right.term()) : meet(left, right))) return;
        Kinds.Kind kind = left.kind();
        boolean counted = sort.equals(Sort.INT) && kind != null && kind.counted;
        int first = literals.size();
        for (int offset = 1 - FAR; offset < FAR; offset++) {
            for (Op op : List.of(Op.LE, Op.GE, Op.EQ, Op.DISTINCT)) {
                int shift = shiftOf(op, offset);
                boolean ordered = Sort.isNumeric(sort) || sort instanceof Sort.BitVec;
                if (shift > (counted ? 1 : 0)
                        || (op.isOrdering() && !ordered)
                        || (op == Op.EQ
                                && sort.equals(Sort.INT)
                                && indices.contains(left.term())
                                && !indices.contains(right.term()))) continue;
                numbers.put(List.of(swapped ? earlier : later, swapped ? later : earlier, op, offset), literals.size());
                literals.add(new Difference(
                        swapped ? earlier : later,
                        swapped ? later : earlier,
                        op,
                        offset,
                        left.rarity()
                                + right.rarity()
                                + shift
                                // A range serves a counter better than all places but one.
                                + (op == Op.DISTINCT
                                                && counted
                                                && indices.contains(left.term())
                                                && right.term() instanceof Var
                                        ? 2
                                        : 0)
                                + (constant && !((Literal) right.term()).value().isZero() && counted ? 0.5 : 0)));
                groups.add(first);
            }
        }
        if (literals.size() > first) allPairs.add(new Pair(literals.subList(first, literals.size()), first));
    }

    private static int shiftOf(Op op, int offset) {
        return Math.abs(op == Op.LE && offset < 0 ? offset + 1 : op == Op.GE && offset > 0 ? offset - 1 : offset);
    }

    private boolean meet(Features.Feature left, Features.Feature right) {
        if (indices.contains(left.term())) return indexKinds.contains(right.kind());
        return indices.contains(right.term())
                ? indexKinds.contains(left.kind())
                : left.kind() != null && left.kind().equals(right.kind());
    }

    /** The number of the literal that compares two features so, or -1. */
    int numberOf(int left, int right, Op op, int offset) {
        Op mirrored = op == Op.LE ? Op.GE : op == Op.GE ? Op.LE : op;
        return numbers.getOrDefault(
                List.of(left, right, op, offset), numbers.getOrDefault(List.of(right, left, mirrored, -offset), -1));
    }

    /** Whether each of so many indices is that of a cell in some literal. Else a lemma with fewer says the same. */
    boolean usesIndices(List<Integer> cube, int arity) {
        Set<Var> used = new HashSet<>();
        for (Difference literal : Lists.map(cube, literals::get)) {
            used.addAll(subscripts.get(literal.left()));
            used.addAll(subscripts.get(literal.right()));
        }
        return used.size() == arity;
    }

    long[] row(long[] vector, int arity) {
        long[] row = new long[(sizes[arity] + Long.SIZE - 1) / Long.SIZE];
        for (Pair pair : pairs) {
            if (pair.first >= sizes[arity]) break;
            if (vector[pair.left] == UNDEFINED || vector[pair.right] == UNDEFINED) continue;
            long bits = pair.bits[(int) Math.max(-FAR, Math.min(FAR, vector[pair.left] - vector[pair.right])) + FAR];
            int shift = pair.first % Long.SIZE;
            row[pair.first / Long.SIZE] |= bits << shift;
            if (shift > 0 && bits >>> (Long.SIZE - shift) != 0)
                row[pair.first / Long.SIZE + 1] |= bits >>> (Long.SIZE - shift);
        }
        return row;
    }

    /** The literal over the predicate's arguments and the indices. */
    Term term(Difference literal) {
        Features.Feature left = features.get(literal.left());
        Features.Feature right = features.get(literal.right());
        Op op = literal.op();
        boolean strict = op == Op.LE ? literal.offset() < 0 : op == Op.GE && literal.offset() > 0;
        int offset = literal.offset() + (!strict ? 0 : op == Op.LE ? 1 : -1);
        List<Term> sides = List.of(left.term(), offset == 0 ? right.term() : Arithmetic.plus(right.term(), offset));
        boolean bits = left.term().isBitVector();
        Op written = op == Op.LE
                ? (bits ? (strict ? Op.BVULT : Op.BVULE) : strict ? Op.LT : op)
                : op == Op.GE ? (bits ? (strict ? Op.BVUGT : Op.BVUGE) : strict ? Op.GT : op) : op;
        return Logic.and(left.guard(), right.guard(), Terms.apply(written, sides, Sort.BOOL));
    }
}
