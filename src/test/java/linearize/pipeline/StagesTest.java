package linearize.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import linearize.Cli;
import linearize.backtranslation.Lifting;
import linearize.harness.Format;
import linearize.harness.Shell;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.lin.Reversal;
import linearize.oracle.LeastModel;
import linearize.oracle.Problem;
import linearize.oracle.RandomArrays;
import linearize.oracle.RandomBitVectors;
import linearize.oracle.RandomFacts;
import linearize.oracle.RandomFrontEnds;
import linearize.oracle.RandomFunctions;
import linearize.oracle.RandomLoops;
import linearize.oracle.RandomPhases;
import linearize.oracle.RandomRecursions;
import linearize.oracle.RandomRoutines;
import linearize.oracle.RandomSystems;
import linearize.oracle.SeveralSystems;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.prove.induction.Induction;
import linearize.smtlib.proof.CertificateReader;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.CompetitionFormat;
import linearize.solve.smt.Claim;
import linearize.solve.table.Dialect;
import linearize.solve.witness.SolverInput;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.Transformations;
import linearize.transform.tidy.Pruning;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each stage of the list, on problems where it really fires, against brute force or execution. A new stage needs a line
 * in {@link #problems} unless it fires on small random systems.
 */
@Tag("slow")
class StagesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 20);
    private static final int LEAST_FIRINGS = 8;
    private static final long STEPS = 300_000;

    /** The stages whose problems Z3 solves, so that models of their results are brought back here. */
    private static final Set<String> SMALL_MODELS =
            Set.of("procedures", "blocks", "arguments", "flatten", "control", "bounds");

    /** A system, and whether false has a derivation in it. */
    record Known(HornSystem system, boolean isFalse) {}

    static Set<String> labels() {
        return new LinkedHashSet<>(Lists.map(Stages.all(), Stage::label));
    }

    static List<Known> executed(LongFunction<Problem> generator) {
        return Lists.map(Lists.indices(SEEDS), seed -> {
            Problem problem = generator.apply(seed);
            return new Known(
                    Scripts.read(new Source("random", problem.script())).system(), problem.isFalse());
        });
    }

    private static List<Known> small(UnaryOperator<HornSystem> form, int seeds) {
        List<Known> all = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            for (RandomSystems.Theory theory : List.of(RandomSystems.Theory.INTEGERS, RandomSystems.Theory.MIXED)) {
                for (int seed = 0; seed < seeds; seed++)
                    all.add(new Known(form.apply(RandomSystems.of(seed, shape, theory)), seed % 2 == 1));
            }
        }
        return all;
    }

    private static List<Known> problems(String label) {
        return switch (label) {
            case "goals" ->
                small(
                        system -> SeveralSystems.underOneGoal(SeveralSystems.of(
                                List.of(system, RandomSystems.of(0, Shape.LINEAR, RandomSystems.Theory.INTEGERS)),
                                new Random(1))),
                        SEEDS);
            case "procedures" -> executed(RandomRoutines::calledInLoop);
            case "localize" -> executed(RandomRoutines::driver);
            case "induction" -> executed(RandomFunctions::of);
            case "blocks" -> executed(RandomFrontEnds::inBlocks);
            case "arguments" ->
                Lists.concat(executed(RandomFrontEnds::inBlocks), executed(RandomFrontEnds::withSignals));
            case "flatten" -> executed(RandomFrontEnds::inRecords);
            case "control" -> executed(RandomFrontEnds::withControl);
            case "contradiction" -> executed(RandomFrontEnds::unfolded);
            case "sums" -> Lists.concat(executed(RandomFrontEnds::ledger), executed(RandomFacts::aggregate));
            case "ranges" -> Lists.concat(executed(RandomLoops::cells), executed(RandomFrontEnds::entries));
            case "accelerate" -> executed(RandomPhases::phases);
            case "polynomials" -> Lists.concat(executed(RandomPhases::series), executed(RandomFacts::boundedProduct));
            case "reals" -> Lists.concat(executed(RandomPhases::quarters), executed(RandomPhases::approach));
            case "words" ->
                Lists.flatMap(
                        List.<LongFunction<Problem>>of(
                                RandomBitVectors::overflowing,
                                RandomBitVectors::proportional,
                                RandomBitVectors::sideBySide,
                                seed -> RandomBitVectors.unrolled(2 * seed),
                                RandomBitVectors::filling),
                        StagesTest::executed);
            case "integers", "wraps", "bounds" ->
                Lists.concat(executed(RandomBitVectors::overflowing), executed(RandomBitVectors::proportional));
            case "numbers" -> executed(RandomPhases::logged);
            case "uniform" -> Lists.concat(executed(RandomArrays::longCopy), executed(RandomArrays::overwrittenCopy));
            case "unroll" -> executed(RandomPhases::halving);
            case "sequences" -> executed(RandomLoops::inSequence);

            case "calls" -> small(system -> system, 5 * SEEDS);
            case "detach" -> executed(RandomFacts::assertedByCall);
            case "separate" -> Lists.concat(executed(RandomArrays::rising), executed(RandomArrays::tickets));
            case "evaluate" -> executed(RandomRecursions::recurrence);
            case "tuple" -> executed(RandomLoops::recurrence);
            default -> small(system -> system, SEEDS);
        };
    }

    @ParameterizedTest
    @MethodSource("labels")
    void aStageFiresAndKeepsTheAnswer(String label) {
        Settings settings = Settings.DEFAULT
                .withBitVectors(
                        Set.of("integers", "wraps").contains(label)
                                ? Settings.BitVectorForm.INT
                                : Settings.BitVectorForm.KEEP)
                .withDirection(label.equals("reverse") ? Settings.Orientation.REVERSE : Settings.Orientation.AUTO)
                .withTree(
                        label.equals("bound")
                                ? Settings.Tree.BOUND
                                : label.equals("linearize") ? Settings.Tree.KEEP : Settings.Tree.STACK,
                        4);
        Set<String> before =
                label.equals("simplify") ? Set.of("prune", "stack", "linearize") : Set.of("prune", "integers");
        List<Stage> stages =
                Lists.filter(Stages.all(), stage -> stage.label().equals(label) || before.contains(stage.label()));
        int fired = 0;
        int proofs = 0;
        for (Known problem : problems(label)) {
            HornSystem[] last = {problem.system().traced()};
            boolean[] changed = {false};
            Pipeline.Result result = Pipeline.run(stages, last[0], settings, (stage, made) -> {
                changed[0] |= stage.equals(label) && !made.get().toString().equals(last[0].toString());
                last[0] = made.get();
            });
            if (!changed[0]) continue;
            fired++;
            assertSameAnswer(problem, result);
            if (bringsBackAModel(problem, result, SMALL_MODELS.contains(label))) proofs++;
        }
        assertTrue(fired >= LEAST_FIRINGS, "it fired " + fired + " times");
        assertTrue(
                fired == problems(label).size()
                        || !Set.of("words", "evaluate", "localize").contains(label),
                fired + " are settled");
        assertTrue(proofs > 0 || !SMALL_MODELS.contains(label), "no model came back");
    }

    private static boolean bringsBackAModel(Known problem, Pipeline.Result result, boolean solving) {
        Optional<Map<Predicate, Interpretation>> model = result.isProved()
                ? Optional.of(Map.of())
                : solving && !problem.isFalse()
                        ? Z3.model(CompetitionFormat.withOneGoal(result.system()))
                        : Optional.empty();
        model.ifPresent(found -> assertAccepted(
                problem, Lifting.of(result.system(), found, false).orElseThrow()));
        return model.isPresent();
    }

    private static void assertAccepted(Known problem, Certificate proof) {
        Script input = Script.of(problem.system());
        Certificate reread = CertificateReader.read(new Source("proof", CertificateWriter.write(input, proof)), input)
                .orElseThrow();
        Check<Certificate> check = Checks.check(problem.system(), reread, Z3.BACKEND);
        assertTrue(check instanceof Check.Passed, check + "\n" + problem.system());
    }

    private static void assertSameAnswer(Known problem, Pipeline.Result result) {
        String what = problem.system() + "\nbecame\n" + result.system();
        if (result.isProved()) assertFalse(problem.isFalse(), what);
        LeastModel.Finding after = LeastModel.of(result.system(), STEPS);
        assertTrue(problem.isFalse() || !after.isUnsat(), what);
        if (result.isRefuted()) {
            SolverInput form = SolverInput.of(result.system(), result.exact(), Dialect.ANY);
            Check<Certificate> check = form.check(new Claim(Verdict.UNSAT, "", ""), true, true, Z3.BACKEND);
            assertTrue(check instanceof Check.Passed, check + "\n" + what);
            assertAccepted(problem, ((Check.Passed<Certificate>) check).witness());
        } else if (after.refutation() != null) {
            assertTrue(LeastModel.refutes(after.refutation(), problem.system()), what);
        }
        // Brute force tries only small values, so its silence counts only where it could refute the input.
        if (after.finished() && !after.isUnsat())
            assertFalse(LeastModel.of(problem.system(), STEPS).isUnsat(), what);
    }

    @Test
    void theRoundsOfAProductComeBackAsRoundsOfEachRun() {
        for (Known problem : executed(RandomPhases::sideBySide)) {
            for (Settings.Orientation direction : Settings.Orientation.values()) {
                Pipeline.Result result =
                        Pipeline.run(problem.system().traced(), Settings.DEFAULT.withDirection(direction));
                assertTrue(
                        problem.isFalse() ? result.isRefuted() : result.isProved(),
                        problem.system().toString());
                assertSameAnswer(problem, result);
            }
        }
    }

    @Test
    void inductionUsesNoLemmaAboutClausesThatAreGone() {
        HornSystem first =
                Scripts.read(new Source("reverse", Cli.example("reverse.smt2"))).system();
        HornSystem second = new HornSystem(Lists.map(
                first.clauses(), clause -> Clause.input(clause.head(), clause.body(), clause.constraints(), "copy")));
        Context context = new Context(Settings.DEFAULT);
        Prover induction = new Induction();
        for (HornSystem system : List.of(first, second)) {
            Ruling.Proof proof = (Ruling.Proof) induction.prove(system.traced(), context);
            Check<Certificate> check = Checks.check(
                    system,
                    Lifting.of(Pruning.apply(proof.evidence()), Map.of(), false).orElseThrow(),
                    Z3.BACKEND);
            assertTrue(check instanceof Check.Passed, check.toString());
        }
    }

    @Test
    void theRoundsOfAReversedRunComeBackInTheirOrder() {
        for (Known problem : Lists.filter(executed(RandomPhases::phases), Known::isFalse)) {
            HornSystem reversed = Reversal.apply(Reversal.apply(problem.system().traced()));
            Evidence evidence = LeastModel.of(Transformations.alone("accelerate", reversed, Settings.DEFAULT), STEPS)
                    .refutation();
            assertTrue(
                    evidence != null && LeastModel.refutes(evidence, problem.system()),
                    problem.system().toString());
        }
    }

    @Test
    void theManualAndTheCompletionsNameEveryStage() {
        List<String> rows = Pattern.compile("(?m)^\\| `(\\w+)` \\| (rewrite|prover) ")
                .matcher(Shell.text(Path.of("docs/how-it-works.md")))
                .results()
                .map(row -> row.group(1) + " " + row.group(2))
                .toList();
        assertEquals(
                List.copyOf(new LinkedHashSet<>(Lists.map(
                        Stages.all(), stage -> stage.label() + (stage instanceof Engine ? " prover" : " rewrite")))),
                rows);
        for (String file : List.of("bash-completion/completions/linearize", "zsh/site-functions/_linearize"))
            assertTrue(
                    Shell.text(Cli.HOME.resolve("share/" + file)).contains(String.join(" ", Stages.switches())), file);
        assertTrue(Cli.run("", "--help").out().replaceAll("\\s+", " ").contains(String.join(", ", Stages.switches())));
    }

    @Test
    void everyNameSwitchesItsStagesOffAndTheOutputStaysLinear() {
        assertTrue(Stages.switches()
                .containsAll(List.of("ri", "invariants", "alignment", "product", "tupling", "induction")));
        for (String name : Stages.switches()) {
            Shell.Run run = Cli.run(Cli.example("fibonacci.smt2"), "--stats", "--without=" + name);
            assertEquals("", Format.fault(run.out()), name);
            for (Stage stage : Lists.filter(
                    Stages.all(),
                    stage -> stage.label().equals(name) || stage.groups().contains(name)))
                assertFalse(run.err().contains("\n" + stage.label() + " "), run.err());
        }
    }

    @Test
    void runsThatGoOnFromTheFirstKeepTheAnswerAndItsProofs() {
        for (Known problem : small(
                system -> SeveralSystems.of(
                        List.of(system, RandomSystems.of(0, Shape.PRODUCT, RandomSystems.Theory.INTEGERS)),
                        new Random(1)),
                2)) {
            Settings weak = Settings.DEFAULT.withEffort(0.05);
            FirstRun first = new FirstRun(problem.system().traced(), weak);
            for (Pipeline.Result later : List.of(
                    first.linearizedBy(weak.withDirection(Settings.Orientation.REVERSE)),
                    first.repeatedUnder(Settings.DEFAULT))) {
                assertSameAnswer(problem, later);
                assertTrue(bringsBackAModel(problem, later, false)
                        || !first.result().isProved());
            }
        }
    }
}
