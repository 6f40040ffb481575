package linearize.prove.separation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import org.jspecify.annotations.Nullable;

/** What the learner has about one predicate: its language, its sampled states, and the lemmas that those all meet. */
final class Knowledge {
    /**
     * In a rich language the search for a lemma starts from so many states. The others join them when they violate one.
     */
    private static final int FIRST_STATES = 200;
    /** So many of those join for one lemma. */
    private static final int VIOLATIONS = 4;

    private static final int LARGEST_INDEX = 14;
    private static final int LARGEST_GOAL = 80;
    private static final int PAIRS_OF_STATE = 60;

    /** That no values of the indices meet all of some literals. Lemmas are told apart by identity. */
    static final class Candidate {
        final Knowledge owner;
        final List<Language.Difference> cube;
        final int arity;
        final Term formula;
        boolean dropped;
        /** Whether a predicate after this one needs the same lemma. */
        boolean inherited;

        Candidate(Knowledge owner, List<Language.Difference> cube, int arity) {
            this.owner = owner;
            this.cube = cube;
            this.arity = arity;
            formula = Logic.not(Logic.and(Lists.map(cube, owner.language::term)));
        }

        /** A goal, read as a lemma. It has no literals, as it is always instantiated. */
        Candidate(Knowledge owner, Term formula, int arity) {
            this.owner = owner;
            this.cube = List.of();
            this.arity = arity;
            this.formula = formula;
        }

        boolean isViolatedBy(long[] vector) {
            return Language.holdAll(cube, vector);
        }
    }

    final Language language;
    final List<Candidate> candidates = new ArrayList<>();
    final List<Candidate> goals = new ArrayList<>();
    private final List<Var> indices;
    private final List<Sample> states;
    private final List<long[]> assumed = new ArrayList<>();
    private final Map<Integer, Separator> separators = new HashMap<>();
    private final Budget budget;
    private final TermMachine code;
    private final List<Integer> pointers;
    private final long[] pair;
    private final Map<Sample, long[]> vectors = new HashMap<>();
    private final Map<Sample, List<long[]>> cellVectors = new HashMap<>();
    private final Map<Set<Integer>, Boolean> confirmed = new HashMap<>();

    /** The preconditions count as lemmas from the start. */
    Knowledge(Language language, List<Var> indices, List<Sample> states, List<Term> preconditions, Budget budget) {
        for (Term formula : preconditions)
            goals.add(new Candidate(this, formula, formula.variables().contains(indices.get(1)) ? 2 : 1));
        this.language = language;
        this.indices = indices;
        this.states = states;
        this.budget = budget;
        code = new TermMachine(Lists.concat(language.atom.args(), indices), observed());
        pointers = language.pointers();
        pair = new long[language.features.size() + 2];
    }

    /** If the clauses have a model then each goal is an invariant, so a small one is a lemma that is no accident. */
    void assume(Clause goal) {
        Set<Term> own = new HashSet<>(language.atom.args());
        List<Term> rest = Equations.eliminate(
                        Lists.concat(
                                Terms.equalities(goal.body().get(0).args(), language.atom.args()), goal.constraints()),
                        variable -> !own.contains(variable))
                .rest();
        List<Var> locals = Lists.filter(Terms.variables(rest), variable -> !own.contains(variable));
        Term violation = Logic.and(rest);
        if ((locals.isEmpty() && !language.rich)
                || locals.size() > indices.size()
                || violation.treeSize() > LARGEST_GOAL
                || !Lists.all(
                        locals, local -> local.sort().equals(indices.get(0).sort()))
                || Terms.have(rest, Quantified.class::isInstance)) return;
        goals.add(new Candidate(
                this,
                Substitution.of(locals, indices.subList(0, locals.size())).apply(Logic.not(violation)),
                locals.size()));
    }

    /** The candidate with these literals, which is new unless there is one. */
    Candidate propose(List<Integer> literals, int arity) {
        List<Language.Difference> cube = Lists.map(new TreeSet<>(literals), language.literals::get);
        for (Candidate known : candidates) {
            if (known.cube.equals(cube)) return known;
        }
        candidates.add(new Candidate(this, cube, arity));
        return candidates.get(candidates.size() - 1);
    }

    /** Proposes a lemma of another predicate for this one, if the samples allow. The list translates the features. */
    void adopt(Candidate lemma, List<Integer> images) {
        List<Integer> cube = Lists.map(
                lemma.cube,
                literal -> language.numberOf(
                        images.get(literal.left()), images.get(literal.right()), literal.op(), literal.offset()));
        if (!cube.isEmpty()
                && Lists.all(cube, literal -> literal >= 0 && literal < language.size(lemma.arity))
                && separator(lemma.arity).excludes(cube)
                && holdsInAllStates(cube, lemma.arity)) propose(cube, lemma.arity).inherited = true;
    }

    /** The terms whose values make a vector: each feature, and then each guard. */
    List<Term> observed() {
        return Lists.concat(
                Lists.map(language.features, Features.Feature::term),
                Lists.map(language.features, Features.Feature::guard));
    }

    /** From now on a state with this vector counts as reachable. */
    void assumeReachable(long[] vector) {
        assumed.add(vector);
        for (int arity : separators.keySet()) separator(arity).add(vector);
        for (Candidate candidate : candidates) candidate.dropped |= candidate.isViolatedBy(vector);
        candidates.removeIf(candidate -> candidate.dropped);
    }

    Separator separator(int arity) {
        Separator separator = separators.get(arity);
        if (separator != null) return separator;
        separator = new Separator(language, arity, budget);
        Random random = new Random(arity);
        for (Sample state : Lists.take(
                states,
                language.rich ? FIRST_STATES : arity == 2 ? states.size() / 2 + FIRST_STATES / 2 : states.size()))
            addRows(state, arity, random, separator);
        assumed.forEach(separator::add);
        separators.put(arity, separator);
        return separator;
    }

    private void addRows(Sample state, int arity, Random random, Separator separator) {
        if (arity == 0) {
            separator.add(vectorOf(state));
            return;
        }
        List<long[]> cells = cellsOf(state);
        for (long[] first : cells) {
            if (arity == 1) separator.add(first);
            for (long[] second : arity == 2 ? cells : List.<long[]>of()) {
                if (random.nextInt(cells.size() * cells.size()) <= PAIRS_OF_STATE)
                    separator.add(completed(state, joined(first, second)));
            }
        }
    }

    private long[] vectorOf(Sample state) {
        return vectors.computeIfAbsent(state, key -> {
            state.load(code);
            return evaluated(new long[language.features.size() + 2], 0, language.plain);
        });
    }

    /** A vector for each value of k. The last two places hold the values of the indices. */
    private List<long[]> cellsOf(Sample state) {
        return cellVectors.computeIfAbsent(state, key -> {
            long[] plain = vectorOf(state);
            state.load(code);
            return Lists.map(places(state, plain), place -> {
                long[] vector = plain.clone();
                vector[vector.length - 2] = place;
                code.set(state.values.size(), place);
                return evaluated(vector, language.plain, language.width(1));
            });
        });
    }

    /** With l where the second has k, and as yet without the features that have both. */
    private long[] joined(long[] first, long[] second) {
        System.arraycopy(first, 0, pair, 0, pair.length);
        System.arraycopy(second, language.plain, pair, language.width(1), language.unary);
        pair[pair.length - 1] = second[second.length - 2];
        return pair;
    }

    private long[] completed(Sample state, long[] vector) {
        if (language.isSymmetric()) return vector;
        state.load(code);
        for (int i = 0; i < 2; i++) code.set(state.values.size() + i, vector[vector.length - 2 + i]);
        return evaluated(vector, language.width(1) + language.unary, language.features.size());
    }

    private long[] evaluated(long[] vector, int from, int to) {
        for (int i = from; i < to; i++)
            vector[i] = code.get(language.features.size() + i).equals(1L) ? (Long) code.get(i) : Language.UNDEFINED;
        budget.spend(code.takeWork() / 2);
        return vector;
    }

    /**
     * Whether no sampled state has all of some literals. Some that have are known to the separator from then on. A
     * plain language has started from enough of them.
     */
    boolean holdsInAllStates(List<Integer> cube, int arity) {
        return !language.rich
                || confirmed.computeIfAbsent(Set.copyOf(cube), key -> {
                    List<List<Language.Difference>> stages = Lists.tabulate(
                            4,
                            stage -> Lists.map(
                                    Lists.filter(cube, literal -> language.stageOf(literal) == stage),
                                    language.literals::get));
                    int violations = 0;
                    for (int i = 0; i < states.size() && violations < VIOLATIONS; i++) {
                        long[] vector = violation(states.get(i), stages, arity);
                        if (vector != null) separator(arity).add(vector);
                        if (vector != null) violations++;
                    }
                    return violations == 0;
                });
    }

    private long @Nullable [] violation(Sample state, List<List<Language.Difference>> stages, int arity) {
        budget.spend(1);
        if (!Language.holdAll(stages.get(0), vectorOf(state))) return null;
        if (arity == 0) return vectorOf(state);
        List<long[]> cells = cellsOf(state);
        budget.spend(cells.size() / 4);
        for (long[] first : cells) {
            if (!Language.holdAll(stages.get(1), first)) continue;
            if (arity == 1) return first;
            budget.spend(cells.size() / 2);
            for (long[] second : cells) {
                if (Language.holdAll(stages.get(2), joined(first, second))
                        && (stages.get(3).isEmpty() || Language.holdAll(stages.get(3), completed(state, pair))))
                    return completed(state, pair).clone();
            }
        }
        return null;
    }

    /** The indices that are tried: all small ones up to those in use, and the neighbours of each pointer. */
    private List<Long> places(Sample state, long[] vector) {
        Set<Long> places = new TreeSet<>();
        long largest = state.world.range() / 2;
        for (int feature : pointers) {
            long pointer = vector[feature];
            largest = Math.max(largest, pointer);
            for (long offset = -2; offset <= 2; offset++) places.add(pointer + offset);
        }
        for (Object value : state.values) {
            for (Object index :
                    value instanceof TermMachine.Cells cells ? cells.written().keySet() : Set.of())
                largest = Math.max(largest, index instanceof Long number ? number : 0);
        }
        for (long place = -2; place <= Math.min(LARGEST_INDEX, largest + 2); place++) places.add(place);
        return Lists.filter(places, place -> place >= 0 || indices.get(0).isInt());
    }
}
