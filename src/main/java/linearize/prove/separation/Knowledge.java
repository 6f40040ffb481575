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

/** What the learner has about one predicate: its language, its sampled states, and the lemmas that those all meet. */
final class Knowledge {
    /** The states of a predicate whose pairs of cells count. */
    private static final int STATES_FOR_PAIRS = 100;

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
            for (Language.Difference literal : cube) {
                if (!literal.holds(vector)) return false;
            }
            return true;
        }
    }

    final Language language;
    final List<Candidate> candidates = new ArrayList<>();
    final List<Candidate> goals = new ArrayList<>();
    private final List<Var> indices;
    private final List<Sampler.Sample> states;
    private final List<long[]> assumed = new ArrayList<>();
    private final Map<Integer, Separator> separators = new HashMap<>();
    private final Budget budget;

    Knowledge(Language language, List<Var> indices, List<Sampler.Sample> states, Budget budget) {
        this.language = language;
        this.indices = indices;
        this.states = states;
        this.budget = budget;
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
        if (locals.isEmpty()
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
                && separator(lemma.arity).excludes(cube)) propose(cube, lemma.arity).inherited = true;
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
        TermMachine code = new TermMachine(Lists.concat(language.atom.args(), indices), observed());
        Random random = new Random(arity);
        for (Sampler.Sample state : arity == 2 ? Lists.take(states, states.size() / 2 + STATES_FOR_PAIRS) : states)
            addRows(state, arity, code, random, separator);
        assumed.forEach(separator::add);
        separators.put(arity, separator);
        return separator;
    }

    private void addRows(Sampler.Sample state, int arity, TermMachine code, Random random, Separator separator) {
        code.start(state.world);
        int arguments = state.values.size();
        for (int i = 0; i < arguments; i++) code.set(i, state.values.get(i));
        int count = language.features.size();
        long[] vector = new long[count];
        evaluate(code, vector, 0, language.plain);
        if (arity == 0) separator.add(vector);
        List<Long> places = arity == 0 ? List.of() : places(state, vector);
        for (long first : places) {
            code.set(arguments, first);
            evaluate(code, vector, language.plain, language.plain + language.unary);
            if (arity == 1) separator.add(vector);
            for (long second : arity == 2 ? places : List.<Long>of()) {
                if (random.nextInt(places.size() * places.size()) > PAIRS_OF_STATE) continue;
                code.set(arguments + 1, second);
                evaluate(code, vector, language.plain + language.unary, count);
                separator.add(vector);
            }
        }
        budget.spend(code.takeWork());
    }

    private void evaluate(TermMachine code, long[] vector, int from, int to) {
        for (int i = from; i < to; i++)
            vector[i] = code.get(vector.length + i).equals(1L) ? (Long) code.get(i) : Language.UNDEFINED;
    }

    /** The indices that are tried: all small ones up to those in use, and the neighbours of each pointer. */
    private List<Long> places(Sampler.Sample state, long[] vector) {
        Set<Long> places = new TreeSet<>();
        long largest = state.world.range() / 2;
        for (int pointer : language.pointers()) {
            largest = Math.max(largest, vector[pointer]);
            for (long offset = -2; offset <= 2; offset++) places.add(vector[pointer] + offset);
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
