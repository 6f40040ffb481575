package linearize.prove.separation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import linearize.analysis.arithmetic.Comparison;
import linearize.support.Lists;
import linearize.term.Op;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The body of a clause as the solver has it where the clause breaks a lemma, and the search for a lemma against that.
 */
final class Counterexample {
    /**
     * The lemmas that are tried together: so many indices and literals, over all features or those that the question
     * has.
     */
    private record LemmaShape(int arity, int length, Scope scope, int onCells) {}

    /** The literals that a lemma may have. */
    private enum Scope {
        /** As the next, and a cell stands only against what the question compares it with. */
        COMPARED,
        /** Those over features that the question has. */
        MENTIONED,
        ALL
    }

    /** Most lemmas say one thing of the cells in some range. A rich language has many accidents that are shorter. */
    private static final List<LemmaShape> RANGES = List.of(
            new LemmaShape(0, 1, Scope.MENTIONED, 1),
            new LemmaShape(0, 2, Scope.MENTIONED, 0),
            new LemmaShape(1, 3, Scope.COMPARED, 1),
            new LemmaShape(1, 4, Scope.COMPARED, 1),
            new LemmaShape(1, 3, Scope.MENTIONED, 1),
            new LemmaShape(2, 4, Scope.MENTIONED, 1));

    private static final List<LemmaShape> SHAPES = Lists.flatMap(
            List.of(
                    shapes(true, 0, 1, 0, 2, 1, 1, 1, 2, 1, 3, 0, 3),
                    shapes(false, 0, 2, 1, 2),
                    shapes(true, 1, 4, 2, 3),
                    shapes(false, 1, 3),
                    shapes(true, 2, 4, 0, 4, 1, 5, 2, 5),
                    shapes(false, 0, 3, 1, 4, 2, 3, 2, 4),
                    shapes(true, 2, 6)),
            shapes -> shapes);

    /** The search for one lemma ends after so many that a further sample has refuted. */
    private static final int MOST_ACCIDENTS = 100;

    /** A place at which an atom looks like no sampled state. */
    private record Opening(Premise premise, List<Term> at, Separator.RowSearch search, Map<Scope, BitSet> literals) {}

    private final List<Premise> body;
    private final List<Term> places;
    private final Map<Term, Long> values;
    private final Set<Term> asked;
    /** The subterms of each comparison in the question. */
    private final List<Set<Term>> sides;

    private final boolean violatesGoal;
    private int accidents;
    private final Map<Integer, List<Opening>> openings = new HashMap<>();

    /** The set has the terms of the question. */
    Counterexample(
            List<Premise> body, List<Term> places, Map<Term, Long> values, Set<Term> asked, boolean violatesGoal) {
        this.body = body;
        this.places = places;
        this.values = values;
        this.asked = asked;
        sides = Lists.map(Lists.filter(asked, Comparison::is), Term::subterms);
        this.violatesGoal = violatesGoal;
    }

    private static List<LemmaShape> shapes(boolean relevant, int... aritiesAndLengths) {
        return Lists.tabulate(
                aritiesAndLengths.length / 2,
                i -> new LemmaShape(
                        aritiesAndLengths[2 * i],
                        aritiesAndLengths[2 * i + 1],
                        relevant ? Scope.MENTIONED : Scope.ALL,
                        Integer.MAX_VALUE));
    }

    /**
     * A new lemma at a place where it is violated, or null. One that may well be an accident serves only for a goal.
     */
    Premise.@Nullable Instance block() {
        Premise.Instance instance = block(true);
        return instance == null && violatesGoal ? block(false) : instance;
    }

    private Premise.@Nullable Instance block(boolean significant) {
        boolean rich = Lists.any(body, premise -> premise.knowledge.language.rich);

        for (LemmaShape shape : rich ? Lists.concat(RANGES, SHAPES) : SHAPES) {
            Map<Opening, Separator.Cube> found = new LinkedHashMap<>();
            Consumer<Opening> search = opening -> found.compute(
                    opening,
                    (key, old) -> opening.search()
                            .within(
                                    shape.length(),
                                    shape.onCells(),
                                    opening.literals().get(shape.scope()),
                                    significant));
            openings.computeIfAbsent(shape.arity(), this::openings).forEach(search);
            while (!found.isEmpty()) {
                Map.Entry<Opening, Separator.Cube> best = Collections.max(
                        found.entrySet(),
                        (left, right) -> Double.compare(
                                left.getValue().merit(), right.getValue().merit()));
                Premise premise = best.getKey().premise();
                List<Integer> cube = best.getValue().literals();
                if (premise.knowledge.holdsInAllStates(cube, shape.arity()))
                    return new Premise.Instance(
                            premise,
                            premise.knowledge.propose(cube, shape.arity()),
                            best.getKey().at());
                if (++accidents > MOST_ACCIDENTS) return null;
                search.accept(best.getKey());
            }
        }
        return null;
    }

    private List<Opening> openings(int arity) {
        List<Opening> all = new ArrayList<>();
        for (Premise premise : Lists.filter(body, premise -> arity == 0 || premise.knowledge.language.unary > 0)) {
            premise.vectors(places, arity, values).forEach((at, vector) -> {
                if (arity == 2
                        && places.indexOf(at.get(0)) >= places.indexOf(at.get(1))
                        && premise.knowledge.language.isSymmetric()) return;
                Separator.RowSearch search = premise.knowledge.separator(arity).search(vector);
                if (search != null) all.add(new Opening(premise, at, search, relevant(premise, at)));
            });
        }
        return all;
    }

    /** What the question has at these places, or at others with the same values. */
    private Map<Scope, BitSet> relevant(Premise premise, List<Term> at) {
        Language language = premise.knowledge.language;
        BitSet features = new BitSet();
        List<BitSet> comparisons = Lists.tabulate(language.width(at.size()), i -> new BitSet());
        for (List<Term> tuple : Premise.tuples(places, at.size())) {
            if (!Lists.map(tuple, values::get).equals(Lists.map(at, values::get))) continue;
            List<Term> terms = premise.features(tuple);
            for (int i = 0; i < terms.size(); i++) {
                Term term = terms.get(i);
                Features.Feature feature = language.features.get(i);
                boolean any = (term.isInt() && feature.kind() == null && !term.isValue())
                        || (term.is(Op.SELECT) && term.arg(1).is(Op.MOD));
                if (any || asked.contains(term) || feature.term().args().isEmpty()) features.set(i);
                if (any) comparisons.get(i).set(0, sides.size() + 1);
                if (feature.term().args().isEmpty()) comparisons.get(i).set(sides.size());
                for (int j : Lists.indices(sides, side -> side.contains(term)))
                    comparisons.get(i).set(j);
            }
        }
        BitSet mentioned = new BitSet();
        BitSet compared = new BitSet();
        for (int i = 0; i < language.size(at.size()); i++) {
            Language.Difference literal = language.literals.get(i);
            mentioned.set(i, features.get(literal.left()) && features.get(literal.right()));
            compared.set(
                    i,
                    mentioned.get(i) && comparisons.get(literal.left()).intersects(comparisons.get(literal.right())));
        }
        return Map.of(Scope.MENTIONED, mentioned, Scope.COMPARED, compared);
    }
}
