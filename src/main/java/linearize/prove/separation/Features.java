package linearize.prove.separation;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Polynomials;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The terms that lemmas about one predicate may compare: its arguments, the indices k and l, the fields and tags of the
 * cells there, the constants that those meet, and what the clauses themselves compare.
 */
final class Features {
    private static final int CONSTANTS = 6;
    /**
     * The differences that a predicate gets from the clauses, and in a rich language also the values and other
     * differences.
     */
    private static final int FROM_CLAUSES = 10;

    private static final double OF_CLAUSES = 0.5;

    /**
     * @param guard the tests under which a field has a value
     * @param kind null if it is compared with zero alone
     * @param rarity how seldom a needed lemma has such a term
     */
    record Feature(Term term, Term guard, Kinds.@Nullable Kind kind, double rarity) {}

    /** How rich the language is. Each level has all of the one before. */
    enum Level {
        CELLS,
        /** Also the cells that arguments point to. */
        POINTERS,
        /** Also the next cell, and the cells that cells point to. */
        NEIGHBOURS
    }

    final Atom atom;
    final boolean rich;
    private final Kinds kinds;
    private final Var index;
    private final Var second;
    private final Map<Term, Feature> found = new LinkedHashMap<>();
    private final List<Feature> arrays = new ArrayList<>();
    private final List<Kinds.Kind> indexKinds = new ArrayList<>();

    /** With a fitting the language is rich: it has all that the clauses compute, and what the samples suggest. */
    Features(
            ClauseTerms terms,
            Predicate predicate,
            Kinds kinds,
            List<Var> indices,
            Level reach,
            @Nullable Fitting fitting) {
        this.kinds = kinds;
        index = indices.get(0);
        second = indices.get(1);
        atom = terms.atom(predicate);
        rich = fitting != null;
        // Products that are written in two ways are one feature.
        Polynomials polynomials = new Polynomials(new Budget(Long.MAX_VALUE));
        List<ClauseTerms.Seed> seeds = Lists.map(
                terms.of(predicate), seed -> new ClauseTerms.Seed(polynomials.expand(seed.term()), seed.compared()));
        List<Term> values = Lists.map(Lists.filter(seeds, seed -> !seed.compared()), ClauseTerms.Seed::term);
        List<Term> equations = fitting == null ? List.of() : fitting.linearEquations(numbers(values));
        // Numbers that an equation ties together may stand for each other.
        kinds.of(atom, equations);
        for (int i = 0; i < predicate.arity(); i++) add(atom.arg(i), Literal.TRUE, kinds.of(predicate, i), 0);
        List<Feature> scalars = List.copyOf(found.values());
        List<Feature> maps = List.copyOf(arrays);
        for (Feature array : maps) read(array, new Feature(index, Literal.TRUE, null, 0), 0);
        List<Feature> cells = Lists.filter(found.values(), feature -> !scalars.contains(feature));
        for (Feature row : List.copyOf(arrays.subList(maps.size(), arrays.size())))
            read(row, new Feature(second, Literal.TRUE, null, 0), 0);
        for (Feature array : maps) {
            Kinds.Kind indexed = requireNonNull(array.kind()).part(Kinds.INDEX);
            found.merge(index, new Feature(index, Literal.TRUE, indexed, 0), (old, other) -> old);
            indexKinds.add(indexed);
            for (Feature pointer : Lists.concat(
                    reach == Level.CELLS || rich ? List.of() : scalars,
                    reach == Level.NEIGHBOURS ? cells : List.of())) {
                if (indexed.equals(pointer.kind()) && pointer.term().sort().equals(index.sort()))
                    read(array, pointer, 1);
            }
            if (reach == Level.NEIGHBOURS && indexed.counted && index.isInt())
                read(array, new Feature(Arithmetic.plus(index, 1), Literal.TRUE, null, 0), 1);
        }
        if (fitting != null)
            addValues(Lists.concat(
                    Lists.filter(
                            values,
                            value -> reach != Level.CELLS
                                    || !value.is(Op.SELECT)
                                    || value.arg(1) instanceof Var
                                    || value.variables().contains(index)),
                    onBits(scalars)));
        for (Feature feature : List.copyOf(found.values())) addConstants(feature);
        if (fitting == null) {
            addDifferences(Lists.filter(seeds, seed -> seed.isPlain(second)));
            return;
        }
        // Of the clauses' own differences those between two values add nothing, as the values are there.
        List<Term> asked = polynomials.expand(
                Lists.map(Lists.filter(terms.askedOf(predicate), ClauseTerms.Seed::compared), ClauseTerms.Seed::term));
        addDifferences(Lists.filter(
                seeds, seed -> seed.compared() && (asked.contains(seed.term()) || !isBetweenTwo(seed.term()))));
        addDifferences(terms.takeMissed(predicate));
        for (Term fitted :
                Lists.concat(equations, fitting.polynomialEquations(), fitting.bounds(numbers(asked), numbers(values))))
            addDifference(polynomials.expand(fitted));
    }

    /** The integers that have no index. */
    private List<Term> numbers(List<Term> terms) {
        return Lists.take(
                Lists.filter(
                        terms,
                        term -> term.isInt()
                                && !term.has(part ->
                                        part.equals(index) || part.equals(second) || part.sort() instanceof Datatype)),
                FROM_CLAUSES);
    }

    /** What two words have in common, what either has, and as many low bits of one as the other says. */
    private static List<Term> onBits(List<Feature> scalars) {
        List<Term> words = Lists.filter(Lists.map(scalars, Feature::term), Term::isBitVector);
        List<Term> terms = new ArrayList<>();
        for (Term word : words) {
            Sort.BitVec sort = (Sort.BitVec) word.sort();
            for (Term other : Lists.filter(words, own -> own.sort().equals(sort) && !own.equals(word))) {
                if (words.indexOf(word) < words.indexOf(other))
                    terms.add(Terms.apply(Op.BVAND, List.of(word, other), sort));
                Term rest = Terms.apply(
                        Op.BVSUB, List.of(Literal.bits(sort.width(), BigInteger.valueOf(sort.width())), other), sort);
                terms.add(Terms.apply(Op.BVSHL, List.of(word, rest), sort));
            }
        }
        return terms;
    }

    private void addValues(List<Term> values) {
        int most = found.size() + FROM_CLAUSES;
        for (Term value : values) {
            if (found.size() >= most
                    || has(value)
                    || value.variables().contains(second)
                    || (Sort.isNumeric(value.sort()) && isShifted(value))) continue;
            List<Kinds.Kind> own = kinds.of(atom, List.of(value, index));
            if (value.variables().contains(index)) {
                found.putIfAbsent(index, new Feature(index, Literal.TRUE, own.get(1), 0));
                indexKinds.add(own.get(1));
            }
            add(value, Literal.TRUE, own.get(0), OF_CLAUSES);
        }
    }

    private void addDifferences(List<ClauseTerms.Seed> seeds) {
        int most = found.size() + FROM_CLAUSES;
        for (ClauseTerms.Seed seed : seeds) {
            if (found.size() < most) addDifference(seed.term());
        }
    }

    List<Feature> all() {
        return Lists.map(
                found.values(),
                own -> own.kind() == null
                        ? own
                        : new Feature(own.term(), own.guard(), own.kind().root(), own.rarity()));
    }

    /** The kinds of the numbers that index this predicate's arrays. */
    Set<Kinds.Kind> indexKinds() {
        return new HashSet<>(Lists.map(indexKinds, Kinds.Kind::root));
    }

    private void read(Feature array, Feature at, double rarity) {
        if (((Sort.Array) array.term().sort()).index().equals(at.term().sort()))
            add(
                    Terms.select(array.term(), at.term()),
                    Logic.and(array.guard(), at.guard()),
                    requireNonNull(array.kind()).part(Kinds.ELEMENT),
                    rarity);
    }

    private void add(Term term, Term guard, Kinds.Kind kind, double rarity) {
        if (term.isArray()) {
            arrays.add(new Feature(term, guard, kind, rarity));
        } else if (term.sort() instanceof Datatype datatype && !datatype.isUninterpreted()) {
            for (Datatype.Constructor constructor :
                    Lists.filter(datatype.constructors(), option -> datatype.isRecord() || kinds.isUsed(option))) {
                Term test = constructor.test(term);
                if (!test.isValue()) add(test, guard, kind, rarity);
                for (Datatype.Selector field : Lists.filter(constructor.selectors(), kind::has))
                    add(field.of(term), Logic.and(guard, test), kind.part(field), rarity);
            }
        } else {
            found.putIfAbsent(term, new Feature(term, guard, term.isBool() ? null : kind, rarity));
        }
    }

    /** A constant may be of several kinds, so its feature has none. */
    private void addConstants(Feature feature) {
        for (Literal constant : constantsOf(feature))
            found.putIfAbsent(constant, new Feature(constant, Literal.TRUE, null, 0));
    }

    static List<Literal> constantsOf(Feature feature) {
        Kinds.Kind kind = feature.kind();
        Sort sort = feature.term().sort();
        if (feature.term().isValue() || sort instanceof Datatype) return List.of();
        Set<Literal> constants = new LinkedHashSet<>(List.of(Literal.zero(sort)));
        if (kind != null)
            constants.addAll(Lists.filter(
                    kind.root().constants, constant -> constant.sort().equals(sort)));
        return Lists.take(constants, CONSTANTS);
    }

    private void addDifference(Term difference) {
        if (!isNew(difference)) return;
        found.put(difference, new Feature(difference, Literal.TRUE, null, OF_CLAUSES));
        addConstants(requireNonNull(found.get(difference)));
    }

    /** Whether it is one term or the difference of two, but for a constant that a literal can have. */
    private static boolean isBetweenTwo(Term difference) {
        Sum sum = Sum.of(difference);
        return Lists.all(sum.summands().values(), factor -> factor.abs().isOne())
                && new HashSet<>(sum.summands().values()).size()
                        == sum.summands().size()
                && (sum.summands().size() == 1 || sum.constant().abs().compareTo(Rational.ONE) <= 0);
    }

    /** Whether no two features have it as their difference. */
    private boolean isNew(Term difference) {
        boolean simple = isBetweenTwo(difference)
                && Lists.all(Sum.of(difference).summands().keySet(), this::has);
        return !simple
                && !Lists.any(
                        found.keySet(),
                        known -> known.sort().equals(difference.sort())
                                && (Sum.gap(known, difference) != null
                                        || Sum.of(known)
                                                .add(Rational.ONE, difference)
                                                .summands()
                                                .isEmpty()));
    }

    /** Each feature at k has its like at l. */
    private boolean has(Term term) {
        return found.containsKey(term)
                || (!term.variables().contains(index)
                        && found.containsKey(
                                Substitution.of(Map.of(second, index)).apply(term)));
    }

    /** Whether it is some feature but for a constant. */
    private boolean isShifted(Term value) {
        return Lists.any(found.keySet(), known -> known.sort().equals(value.sort()) && Sum.gap(known, value) != null);
    }
}
