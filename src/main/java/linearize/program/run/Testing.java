package linearize.program.run;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.program.syntax.Procedure;
import linearize.program.syntax.Triple;
import linearize.program.verify.Program;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/** Runs the programs and the specification on numbers, and compares them. */
public final class Testing {
    /** The inputs that are kept for the tests, and the steps for all of them and for one. */
    private static final int SAMPLES = 60;

    private static final long SAMPLING_STEPS = 4_000_000;
    private static final long STEPS_PER_SAMPLE = 300_000;

    private final Triple triple;
    private final SpecEvaluator precondition;
    private final Map<Predicate, SpecEvaluator> functions = new HashMap<>();
    private final List<List<Term>> samples = new ArrayList<>();
    private @Nullable String hole;

    /** Takes small samples, and refuses a function that has two results, or none, for one of them. */
    public Testing(Triple triple) {
        this.triple = triple;
        precondition = new SpecEvaluator(triple, triple.precondition().predicate());
        Budget budget = Budget.ofSteps(SAMPLING_STEPS);
        for (List<Term> inputs : Inputs.small(triple)) {
            if (budget.isSpent() || samples.size() == SAMPLES) break;
            if (!precondition.admits(inputs, budget.part(STEPS_PER_SAMPLE))) continue;
            samples.add(inputs);
            for (Atom call : triple.calls()) {
                Set<Term> values = evaluate(call, inputs, budget.part(STEPS_PER_SAMPLE)).values;
                String name = Messages.excerpt(call.predicate().text());
                if (hole != null)
                    throw triple.source()
                            .error(
                                    triple.ensuresOffset(),
                                    name + " is not total on the precondition: " + hole + " has no solution");
                if (values.size() > 1)
                    throw triple.source()
                            .error(
                                    triple.ensuresOffset(),
                                    name + " is not functional: both "
                                            + Lists.join(
                                                    " and ",
                                                    values,
                                                    value -> Triple.spell(
                                                            call.predicate(),
                                                            triple.arguments(call, inputs),
                                                            value.toString()))
                                            + " hold");
            }
        }
    }

    private SpecEvaluator.Results evaluate(Atom call, List<Term> inputs, Budget budget) {
        SpecEvaluator.Results results = functions
                .computeIfAbsent(call.predicate(), function -> new SpecEvaluator(triple, function))
                .evaluate(triple.arguments(call, inputs), budget);
        boolean none = results.values.isEmpty()
                && (results.complete || !Pruning.derivable(triple.spec()).contains(call.predicate()));
        if (none && hole == null) hole = Triple.spell(call.predicate(), triple.arguments(call, inputs), "_");
        return results;
    }

    public List<List<Term>> samples() {
        return samples;
    }

    /** A call that has been seen to have no result, on inputs that meet the precondition. */
    public Optional<String> hole() {
        return Optional.ofNullable(hole);
    }

    /** The first of the inputs that meets the precondition and shows a fault. */
    public Optional<Program.Fault> firstFault(Collection<List<Term>> candidates, long commands, Budget budget) {
        for (List<Term> inputs : candidates) {
            String what = precondition.admits(inputs, budget) ? fault(inputs, commands, budget) : null;
            if (what == null) continue;
            Map<String, BigInteger> named = new LinkedHashMap<>();
            for (int i = 0; i < inputs.size(); i++)
                named.put(
                        triple.parameters().get(i).toString(),
                        ((Literal) inputs.get(i)).value().numerator());
            return Optional.of(new Program.Fault(named, what));
        }
        return Optional.empty();
    }

    private @Nullable String fault(List<Term> inputs, long commands, Budget budget) {
        Substitution given = Substitution.of(triple.parameters(), inputs);
        List<SpecEvaluator.Results> demands = Lists.map(triple.calls(), call -> evaluate(call, inputs, budget));
        Map<Var, Term> results = new LinkedHashMap<>();
        boolean ended = true;
        for (Procedure program : triple.programs()) {
            Execution run =
                    Execution.of(program, given, Budget.ofSteps(commands)).orElse(null);
            if (run != null && run.fault() != null)
                return run.fault().fault() + " at " + triple.place(run.fault().offset()) + "\n";
            if (run != null) results.putAll(run.results());
            ended &= run != null;
        }
        if (!ended) return null;
        String returned = (triple.programs().size() == 1 ? "the program returns: " : "the programs return: ")
                + Lists.join(", ", results.entrySet(), result -> result.getKey() + " = " + result.getValue())
                + "\n";
        for (int i = 0; i < demands.size(); i++) {
            Term result = Triple.resultOf(triple.calls().get(i));
            // An evaluation that is not finished may yet come to the program's result.
            SpecEvaluator.Results demand = demands.get(i);
            if (demand.complete && !demand.values.isEmpty() && !demand.values.contains(results.get(result)))
                return returned + "the specification demands: " + result + " = "
                        + demand.values.iterator().next() + "\n";
        }
        for (Triple.Promise promise : triple.promises()) {
            if (Substitution.of(results).apply(given.apply(promise.condition())).isFalse())
                return returned + "the condition at " + triple.place(promise.offset()) + " does not hold\n";
        }
        return null;
    }
}
