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
import linearize.support.Lists;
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
    private record LemmaShape(int arity, int length, boolean relevant, int onCells) {}

    /** Most lemmas say one thing of the cells in some range. A rich language has many accidents that are shorter. */
    private static final List<LemmaShape> RANGES = List.of(
            new LemmaShape(0, 1, true, 1),
            new LemmaShape(0, 2, true, 0),
            new LemmaShape(1, 3, true, 1),
            new LemmaShape(2, 4, true, 1));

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
    private record Opening(Premise premise, List<Term> at, Separator.RowSearch search, BitSet relevant) {}

    private final List<Premise> body;
    private final List<Term> places;
    private final Map<Term, Long> values;
    private final Set<Term> asked;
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
        this.violatesGoal = violatesGoal;
    }

    private static List<LemmaShape> shapes(boolean relevant, int... aritiesAndLengths) {
        return Lists.tabulate(
                aritiesAndLengths.length / 2,
                i -> new LemmaShape(
                        aritiesAndLengths[2 * i], aritiesAndLengths[2 * i + 1], relevant, Integer.MAX_VALUE));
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
                                    shape.relevant() ? opening.relevant() : null,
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

    /** The features that the question has, at these places or at others with the same values. */
    private BitSet relevant(Premise premise, List<Term> at) {
        BitSet features = new BitSet();
        for (List<Term> tuple : Premise.tuples(places, at.size())) {
            if (!Lists.map(tuple, values::get).equals(Lists.map(at, values::get))) continue;
            List<Term> terms = premise.features(tuple);
            for (int i = 0; i < terms.size(); i++) {
                Term term = terms.get(i);
                Features.Feature feature = premise.knowledge.language.features.get(i);
                if (asked.contains(term) || feature.term().args().isEmpty() || (term.isInt() && feature.kind() == null))
                    features.set(i);
            }
        }
        return features;
    }
}
