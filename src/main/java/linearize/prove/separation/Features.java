package linearize.prove.separation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Rational;
import linearize.term.Sort;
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
    private static final int FROM_CLAUSES = 10;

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
    private final Kinds kinds;
    private final Var index;
    private final Var second;
    private final Map<Term, Feature> found = new LinkedHashMap<>();
    private final List<Feature> arrays = new ArrayList<>();

    Features(Differences compared, Predicate predicate, Kinds kinds, List<Var> indices, Level reach) {
        this.kinds = kinds;
        index = indices.get(0);
        second = indices.get(1);
        atom = compared.atom(predicate);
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
                    reach == Level.CELLS ? List.of() : scalars, reach == Level.NEIGHBOURS ? cells : List.of())) {
                if (indexed.equals(pointer.kind()) && pointer.term().sort().equals(index.sort()))
                    read(array, pointer, 1);
            }
            if (reach == Level.NEIGHBOURS && indexed.counted && index.isInt())
                read(array, new Feature(Arithmetic.plus(index, 1), Literal.TRUE, null, 0), 1);
        }
        for (Feature feature : List.copyOf(found.values())) addConstants(feature);
        int most = found.size() + FROM_CLAUSES;
        for (Term difference : compared.of(predicate)) {
            if (found.size() < most && isNew(difference)) addDifference(difference);
        }
    }

    /** The kinds of the numbers that index this predicate's arrays. */
    final Set<Kinds.Kind> indexKinds = new HashSet<>();

    List<Feature> all() {
        return List.copyOf(found.values());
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
            constants.addAll(
                    Lists.filter(kind.constants, constant -> constant.sort().equals(sort)));
        return Lists.take(constants, CONSTANTS);
    }

    private void addDifference(Term difference) {
        found.put(difference, new Feature(difference, Literal.TRUE, null, 0.5));
        addConstants(requireNonNull(found.get(difference)));
    }

    /** Whether no two features have it as their difference. */
    private boolean isNew(Term difference) {
        Sum sum = Sum.of(difference);
        boolean simple = sum.summands().size() <= 2
                && found.keySet().containsAll(sum.summands().keySet())
                && Lists.all(sum.summands().values(), factor -> factor.abs().isOne())
                && (sum.summands().size() == 1
                        || (new HashSet<>(sum.summands().values()).size() == 2
                                && sum.constant().abs().compareTo(Rational.ONE) <= 0));
        return !simple
                && !Lists.any(
                        found.keySet(),
                        known -> known.isInt()
                                && (Sum.gap(known, difference) != null
                                        || Sum.of(known)
                                                .add(Rational.ONE, difference)
                                                .summands()
                                                .isEmpty()));
    }
}
