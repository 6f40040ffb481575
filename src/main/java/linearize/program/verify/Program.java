package linearize.program.verify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.backtranslation.Derivations;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.program.parse.TripleParser;
import linearize.program.run.Inputs;
import linearize.program.run.Testing;
import linearize.program.syntax.Triple;
import linearize.proof.Certificate;
import linearize.proof.Lemma;
import linearize.prove.induction.Existence;
import linearize.smtlib.syntax.Source;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Term;

/**
 * Programs with a specification: the clauses that would show them partially correct, and tests that may show otherwise.
 */
public final class Program {
    /** Proving one side condition. */
    private static final long CONDITION_STEPS = 12_000_000;

    /** The first tests, which every program gets, so they are short. */
    private static final long TEST_STEPS = 6_000_000;

    private static final long TEST_COMMANDS = 20_000;

    /** Running the inputs of a counterexample, which is worth much more. */
    private static final long CONFIRMATION_STEPS = 200_000_000;

    private static final long CONFIRMATION_COMMANDS = 5_000_000;

    /** Inputs that meet the precondition, and lines that say what goes wrong on them. */
    public record Fault(Map<String, BigInteger> inputs, String description) {}

    private final Triple triple;
    private final Testing testing;
    private final List<Obligation> obligations;

    /** By the call that a claim is about, without its result. Both methods claim that the specification is total. */
    private final Map<Atom, Optional<List<Lemma>>> proofs = new HashMap<>();

    private Program(Triple triple) {
        this.triple = triple;
        testing = new Testing(triple);
        obligations = Lists.map(
                Lists.filter(
                        List.of(Obligation.Method.values()),
                        method -> method == Obligation.Method.DIRECT || triple.isRecurrence()),
                method -> Obligation.of(triple, method, new ControlFlow(triple)));
    }

    /** Reads a .hoare file, and refuses it if its specification is seen to be no function. */
    public static Program read(Source source) {
        return new Program(TripleParser.parse(source.withLineFeeds()));
    }

    /** The ways to show it valid, of which one is enough. */
    public List<Obligation> obligations() {
        return obligations;
    }

    /** The clauses of the first of those, over the interpreter: the set PC. */
    public HornSystem clauses() {
        return Obligation.of(triple, obligations.get(0).method(), new Interpreter(triple))
                .clauses();
    }

    /** The lemmas that show a condition, if they are found. */
    public Optional<List<Lemma>> proof(Obligation obligation, Condition condition) {
        List<Lemma> lemmas = new ArrayList<>();
        for (Clause claim : obligation.claims().getOrDefault(condition, List.of())) {
            Optional<List<Lemma>> found = proofs.computeIfAbsent(
                    new Atom(claim.predicate(), Triple.inputsOf(claim.head())),
                    key -> Existence.prove(obligation.clauses(), claim, Budget.ofSteps(CONDITION_STEPS)));
            if (found.isEmpty()) return found;
            lemmas.addAll(found.get());
        }
        return Optional.of(lemmas);
    }

    /** The conditions of an obligation that are not proved. */
    public List<Condition> open(Obligation obligation) {
        return Lists.filter(
                obligation.claims().keySet(),
                condition -> proof(obligation, condition).isEmpty());
    }

    /** What it means that a condition is open, in the user's terms. */
    public String describe(Condition condition) {
        String functions =
                Lists.join(" and ", triple.calls(), call -> call.predicate().text());
        if (condition == Condition.TERMINATING)
            return "terminating: the program is not shown to end on every input that " + functions + " calls";
        return "total: "
                + testing.hole()
                        .map(call -> call + " has no result, though its input meets the precondition")
                        .orElse(functions
                                + " is not shown to have a result for every input that meets the precondition");
    }

    /** Runs programs and specification on small inputs, and on some near their constants. */
    public Optional<Fault> test() {
        return testing.firstFault(testing.samples(), TEST_COMMANDS, Budget.ofSteps(TEST_STEPS))
                .or(() -> testing.firstFault(Inputs.large(triple), TEST_COMMANDS, Budget.ofSteps(TEST_STEPS)));
    }

    /** The same for longer. */
    public Optional<Fault> testThoroughly() {
        return testing.firstFault(
                Inputs.large(triple), CONFIRMATION_COMMANDS / 20, Budget.ofSteps(CONFIRMATION_STEPS / 2));
    }

    /** Runs them on the inputs that a derivation of false mentions. */
    public Optional<Fault> confirm(Obligation obligation, Certificate.Derivation derivation) {
        List<Atom> runs = Lists.filter(
                Derivations.conclusions(derivation), atom -> obligation.runs().contains(atom.predicate()));
        return confirm(Lists.map(
                runs, atom -> atom.args().subList(0, triple.parameters().size())));
    }

    /** Runs them on some inputs. Those that are not one integer for each parameter are passed over. */
    public Optional<Fault> confirm(List<List<Term>> candidates) {
        List<List<Term>> fitting = Lists.filter(
                candidates,
                inputs -> inputs.size() == triple.parameters().size()
                        && Lists.all(inputs, input -> input instanceof Literal && input.isInt()));
        return testing.firstFault(fitting, CONFIRMATION_COMMANDS, Budget.ofSteps(CONFIRMATION_STEPS));
    }
}
