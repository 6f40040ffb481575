package linearize.prove.separation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.support.Lists;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import linearize.term.elimination.Reads;
import org.jspecify.annotations.Nullable;

/** One atom of a clause, with what a solver's solution says of it at some terms for the indices. */
final class Premise {
    /** A lemma about this atom, at terms for its indices. */
    record Instance(Premise premise, Knowledge.Candidate lemma, List<Term> at) {}

    final Knowledge knowledge;
    private final Atom atom;
    private final List<Var> indices;
    private final Map<Term, Term> reads;
    private final Map<List<Term>, List<Term>> observed = new HashMap<>();
    private final Map<Instance, Term> formulas = new HashMap<>();
    private @Nullable List<Integer> images;

    /** The map remembers the terms whose reads have been resolved. */
    Premise(Knowledge knowledge, Atom atom, List<Var> indices, Map<Term, Term> reads) {
        this.knowledge = knowledge;
        this.atom = atom;
        this.indices = indices;
        this.reads = reads;
    }

    private List<Term> instantiate(List<Term> terms, List<Term> at) {
        Substitution instance = Substitution.of(
                Lists.concat(knowledge.language.atom.args(), indices.subList(0, at.size())),
                Lists.concat(atom.args(), at));
        return Lists.map(instance.apply(terms), term -> Reads.resolved(term, reads));
    }

    Term formula(Instance instance) {
        return formulas.computeIfAbsent(
                instance,
                key -> instantiate(List.of(key.lemma().formula), key.at()).get(0));
    }

    /** For each feature of a clause's head, the number of this atom's feature that it is but for stores, or -1. */
    List<Integer> imagesOf(Premise head) {
        if (images == null) images = Lists.map(head.unwrittenFeatures(), unwrittenFeatures()::indexOf);
        return images;
    }

    private List<Term> unwrittenFeatures() {
        return Substitution.of(knowledge.language.atom.args(), ClauseTerms.unwritten(atom))
                .apply(Lists.map(knowledge.language.features, Features.Feature::term));
    }

    List<Term> pointers() {
        return Lists.map(knowledge.language.pointers(), observed(List.of())::get);
    }

    private int start(int arity) {
        Language language = knowledge.language;
        return arity == 0 ? 0 : language.plain + (arity == 1 ? 0 : 2 * language.unary);
    }

    /** The features with exactly so many indices, and then their guards. */
    private List<Term> observed(List<Term> at) {
        return observed.computeIfAbsent(at, key -> {
            Language language = knowledge.language;
            List<Features.Feature> own = language.features.subList(
                    start(at.size()),
                    at.size() == 2 ? language.features.size() : language.plain + at.size() * language.unary);
            return instantiate(
                    Lists.concat(Lists.map(own, Features.Feature::term), Lists.map(own, Features.Feature::guard)), at);
        });
    }

    static List<List<Term>> tuples(List<Term> places, int arity) {
        if (arity == 0) return List.of(List.of());
        return Lists.flatMap(
                tuples(places, arity - 1), tuple -> Lists.map(places, place -> Lists.append(tuple, place)));
    }

    /** The features at these places, in their order. */
    List<Term> features(List<Term> at) {
        List<List<Term>> parts =
                Lists.concat(List.of(List.of()), Lists.map(at, List::of), at.size() == 2 ? List.of(at) : List.of());
        return Lists.flatMap(Lists.map(parts, this::observed), terms -> terms.subList(0, terms.size() / 2));
    }

    /** The terms whose values are needed to know the atom at these places. */
    List<Term> wanted(List<Term> places) {
        int arities = start(2) < knowledge.language.features.size() ? 3 : 2;
        return Lists.flatMap(Lists.flatMap(Lists.indices(arities), arity -> tuples(places, arity)), this::observed);
    }

    /** The vector for each tuple of the places. Of places with the same value only the first is taken. */
    Map<List<Term>, long[]> vectors(List<Term> places, int arity, Map<Term, Long> values) {
        Set<Long> seen = new HashSet<>();
        Map<List<Term>, long[]> vectors = new LinkedHashMap<>();
        for (List<Term> tuple : tuples(Lists.filter(places, place -> seen.add(values.get(place))), arity))
            vectors.put(tuple, vector(tuple, values));
        return vectors;
    }

    long[] vector(List<Term> at, Map<Term, Long> values) {
        long[] vector = new long[knowledge.language.features.size()];
        fill(vector, 0, List.of(), values);
        for (int i = 0; i < at.size(); i++)
            fill(vector, start(1) + i * knowledge.language.unary, List.of(at.get(i)), values);
        if (at.size() == 2 && start(2) < vector.length) fill(vector, start(2), at, values);
        return vector;
    }

    private void fill(long[] vector, int start, List<Term> at, Map<Term, Long> values) {
        List<Term> terms = observed(at);
        int count = terms.size() / 2;
        for (int i = 0; i < count; i++)
            vector[start + i] = requireNonNull(values.get(terms.get(count + i))) == 1
                    ? requireNonNull(values.get(terms.get(i)))
                    : Language.UNDEFINED;
    }
}
