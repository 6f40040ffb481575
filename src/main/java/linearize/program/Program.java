package linearize.program;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.horn.Atom;
import linearize.horn.HornSystem;
import linearize.horn.Predicate;
import linearize.smtlib.Source;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Term;

/** A program with its Horn specification, as clauses whose satisfiability shows it partially correct. */
public final class Program {
    private static final long CONFIRMATION_STEPS = 200_000_000;
    private static final long CONFIRMATION_COMMANDS = 5_000_000;
    private static final long SAMPLE_COMMANDS = 20_000;

    /** Inputs that meet the precondition, on which running the program and running the specification disagree. */
    public record Mismatch(Map<String, BigInteger> inputs, String variable, BigInteger returned, BigInteger demanded) {}

    private final Triple triple;
    private final SpecEvaluator spec;
    private final Sampling sampling;
    private final Predicate computed;
    private final HornSystem clauses;

    private Program(Triple triple) {
        this.triple = triple;
        spec = new SpecEvaluator(triple);
        sampling = new Sampling(triple, spec);
        Encoding encoding = new Encoding(triple);
        computed = encoding.computed();
        clauses = encoding.clauses(Domain.of(triple));
    }

    /** Reads a .hoare file, and refuses it if it is seen to break a condition of Theorem 1. */
    public static Program read(Source source) {
        return new Program(TripleParser.parse(source));
    }

    /** The set PC. */
    public HornSystem clauses() {
        return clauses;
    }

    /** Why a model of the clauses might not show the program correct. */
    public Optional<String> doubt() {
        return sampling.terminationGap();
    }

    /** Runs program and specification on the inputs that a derivation of false mentions. */
    public Optional<Mismatch> confirm(List<Atom> derived) {
        List<List<Term>> inputs = Lists.map(
                Lists.filter(derived, atom -> atom.predicate().equals(computed)),
                atom -> atom.args().subList(0, computed.arity() - 1));
        return firstMismatch(inputs, CONFIRMATION_COMMANDS, new Budget(CONFIRMATION_STEPS));
    }

    /** Runs program and specification on the small inputs that were sampled. */
    public Optional<Mismatch> test() {
        return firstMismatch(sampling.inputs(), SAMPLE_COMMANDS, new Budget(CONFIRMATION_STEPS / 50));
    }

    private Optional<Mismatch> firstMismatch(Collection<List<Term>> candidates, long commands, Budget budget) {
        for (List<Term> inputs : candidates) {
            if (!spec.admits(inputs, budget)) continue;
            SpecEvaluator.Results results = spec.evaluate(inputs, budget);
            Sampling.requireOneResult(triple, inputs, results);
            Term returned = results.values.isEmpty()
                    ? null
                    : Execution.run(triple, inputs, new Budget(commands)).orElse(null);
            if (returned == null || results.values.contains(returned)) continue;
            Map<String, BigInteger> named = new LinkedHashMap<>();
            for (int i = 0; i < inputs.size(); i++)
                named.put(triple.parameters().get(i).toString(), number(inputs.get(i)));
            return Optional.of(new Mismatch(
                    named,
                    triple.result().name(),
                    number(returned),
                    number(results.values.iterator().next())));
        }
        return Optional.empty();
    }

    private static BigInteger number(Term literal) {
        return ((Literal) literal).value().numerator();
    }
}
