package linearize.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Clause;
import linearize.smtlib.Source;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;

/** Tries the specification and the program on small inputs, to catch the conditions of Theorem 1 failing. */
final class Sampling {
    private static final int MAX_TUPLES = 400;
    private static final int MAX_ADMITTED = 60;
    private static final long SPEC_STEPS = 4_000_000;
    private static final long STEPS_PER_INPUT = 300_000;
    private static final long COMMANDS_PER_RUN = 20_000;
    private static final long COMMANDS = 200_000;

    private final Triple triple;

    private final Map<List<Term>, SpecEvaluator.Results> samples = new LinkedHashMap<>();

    /** Takes the samples, and refuses an f that has two results, or none, for one of them. */
    Sampling(Triple triple, SpecEvaluator spec) {
        this.triple = triple;

        Budget budget = new Budget(SPEC_STEPS);
        for (List<Term> inputs : tuples()) {
            if (budget.isSpent() || samples.size() == MAX_ADMITTED) break;
            if (!spec.admits(inputs, budget.part(STEPS_PER_INPUT))) continue;
            SpecEvaluator.Results results = spec.evaluate(inputs, budget.part(STEPS_PER_INPUT));
            requireOneResult(triple, inputs, results);
            samples.put(inputs, results);
        }
    }

    static void requireOneResult(Triple triple, List<Term> inputs, SpecEvaluator.Results results) {
        String name = Source.excerpt(triple.function().text());
        if (results.values.size() > 1) {
            throw triple.source()
                    .error(
                            triple.ensuresOffset(),
                            name + " is not functional: both "
                                    + String.join(
                                            " and ",
                                            Lists.map(results.values, value -> triple.call(inputs, value.toString())))
                                    + " hold");
        }
        if (results.values.isEmpty() && results.complete) {
            throw triple.source()
                    .error(
                            triple.ensuresOffset(),
                            name + " is not total on the precondition: " + triple.call(inputs, "_")
                                    + " has no solution");
        }
    }

    /** Tuples of small numbers and of numbers near the specification's constants, the simplest first. */
    private List<List<Term>> tuples() {
        Set<Term> numbers = new LinkedHashSet<>();
        for (long small : new long[] {0, 1, 2, -1, 3}) numbers.add(Literal.of(small));
        for (Term term : Terms.subterms(Lists.flatMap(
                Lists.concat(List.of(triple.precondition()), triple.spec().clauses()), Clause::terms))) {
            if (term instanceof Literal && term.sort().equals(Sort.INT))
                numbers.addAll(List.of(term, Arithmetic.plus(term, 1), Arithmetic.plus(term, -1)));
        }
        for (long small = 4; small <= 30; small++) numbers.addAll(List.of(Literal.of(small), Literal.of(-small / 2)));
        List<Term> ordered = List.copyOf(numbers);
        List<List<Term>> tuples = new ArrayList<>();
        for (int total = 0; total < ordered.size(); total++) extend(List.of(), total, ordered, tuples);
        return tuples;
    }

    /** Adds the tuples with this prefix whose remaining ranks add up to the total. */
    private void extend(List<Term> prefix, int total, List<Term> numbers, List<List<Term>> tuples) {
        int missing = triple.parameters().size() - prefix.size();
        if (missing == 0 && total == 0) tuples.add(prefix);
        for (int rank = missing == 1 ? total : 0; missing > 0 && rank <= total && tuples.size() < MAX_TUPLES; rank++) {
            extend(Lists.concat(prefix, List.of(numbers.get(rank))), total - rank, numbers, tuples);
        }
    }

    Set<List<Term>> inputs() {
        return samples.keySet();
    }

    /** Tells of an input on which the program ends, though it seems not to on an input that f calls for it. */
    Optional<String> terminationGap() {
        Budget budget = new Budget(COMMANDS);
        Map<List<Term>, Boolean> ends = new HashMap<>();
        Function<List<Term>, Boolean> terminates = inputs -> ends.computeIfAbsent(
                inputs,
                key -> Execution.run(triple, inputs, budget.part(COMMANDS_PER_RUN))
                        .isPresent());
        for (Map.Entry<List<Term>, SpecEvaluator.Results> sample : samples.entrySet()) {
            for (List<Term> call : sample.getValue().calls) {
                if (terminates.apply(sample.getKey()) && !terminates.apply(call) && !budget.isSpent()) {
                    return Optional.of("the program does not seem to end for " + triple.call(call, "_") + ", on which "
                            + triple.call(sample.getKey(), "_")
                            + " depends; a model of the clauses then proves nothing");
                }
            }
        }
        return Optional.empty();
    }
}
