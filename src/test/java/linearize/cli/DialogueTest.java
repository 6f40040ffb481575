package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.oracle.RandomMachine;
import linearize.prove.invariant.Invariants;
import linearize.smtlib.proof.HintReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.Memory;
import linearize.solve.portfolio.Problem;
import linearize.support.Lists;
import linearize.system.Hint;
import linearize.term.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several questions in one script, for {@code --solve} and for the stand-in. */
class DialogueTest {
    private static final int SEEDS = Integer.getInteger("seeds", 4);
    private static final String ONE = "(set-logic HORN)\n(declare-fun p (Int) Bool)\n"
            + "(assert (! (p 1) :named one))\n(assert (! (p 2) :named two))\n";

    /** A command that is pushed breaks the facts of the questions before it. */
    @Test
    void eachQuestionHasTheAnswerOfBruteForce() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomMachine random = new RandomMachine(seed);
            List<RandomMachine.Command> commands = new ArrayList<>();
            StringBuilder script = new StringBuilder(RandomMachine.START);
            StringBuilder answers = new StringBuilder();
            for (int round = 0; round < 6; round++) {
                if (round % 3 == 2) {
                    commands.remove(commands.size() - 1);
                    script.append("(pop 1)\n");
                } else {
                    commands.add(random.command());
                    script.append("(push 1)\n")
                            .append(commands.get(commands.size() - 1).text("move" + round));
                }
                RandomMachine.Bound claim = random.bound();
                script.append("(push)(assert (forall ((x Int) (y Int)) (=> (at x y) " + claim.text()
                        + ")))(check-sat)(pop)\n");
                answers.append(
                        Lists.all(RandomMachine.distances(commands).keySet(), claim::holds) ? "sat\n" : "unsat\n");
            }
            seen.addAll(answers.toString().lines().toList());
            assertEquals(
                    answers.toString(),
                    Cli.run(script.toString(), "--solve", "--checked").out(),
                    script.toString());
            assertEquals(
                    answers.toString(),
                    Cli.run(script.toString(), "--stand-in=z3", "--", "-in").out(),
                    script.toString());
            Cli.assertFails(1, "unsupported command 'push'", Cli.run(script.toString()));
        }
        assertEquals(Set.of("sat", "unsat"), seen);
    }

    @Test
    void factsThatStillHoldAreKeptAndOthersAreNot() {
        Script tank = Scripts.read(new Source("tank", Cli.example("tank.smt2")));
        List<Hint> facts = HintReader.read(
                new Source("facts", "(define-fun tank ((l Int) (d Int)) Bool (and (>= d 0) (<= l 9)))"), tank);
        Memory memory = new Memory();
        memory.keep(new Problem(tank, new Invariants(facts, Set.of()), null));
        Script stronger =
                Scripts.read(new Source("tank", Cli.example("tank.smt2").replace("(+ level 3)", "(+ level 5)")));
        assertEquals(
                List.of(">=[x, 0]"),
                Lists.map(
                        memory.recalledFor(Problem.of(stronger)).known().facts(),
                        fact -> fact.claim()
                                .at(Var.fresh("x", fact.predicate().sorts()))
                                .toString()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(assert (! (not (p 2)) :named no-two))(check-sat)(get-unsat-core)|unsat~(two no-two)~",
                "(check-sat)(get-unsat-core)|sat~",
                "(push 2)(assert (not (p 1)))(pop 1)(check-sat)(assert (not (p 1)))(check-sat)"
                        + "(pop 1)(check-sat)|sat~unsat~sat~",
                "(push)(declare-fun q () Bool)(pop)(declare-fun q (Int) Bool)(check-sat)(exit)(check-sat)|sat~",
                "(assert false)(check-sat)(reset)(declare-fun p () Bool)(check-sat)|unsat~sat~",
                "(push)(query (p 3))(query (p 2))|unsat~sat~",
                "(query (p 3))(query (p 2))|unsat~sat~"
            })
    void commandsMeanWhatTheStandardSays(String commands, String replies) {
        assertEquals(
                replies.replace('~', '\n'), Cli.run(ONE + commands, "--solve").out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(push)(pop 2)|<stdin>:5:7: pop takes back more",
                "(push x)|<stdin>:5:1: expected (push NUMERAL)",
                "(check-sat)(assert (p 3))|<stdin>:5:12: clauses after check-sat",
                "(push)(declare-fun q () Bool)(pop)(assert q)(check-sat)|<stdin>:5:43: unknown symbol 'q'"
            })
    void anErrorHasItsPlace(String commands, String message) {
        Cli.assertFails(1, message, Cli.run(ONE + commands, "--solve"));
    }

    @Test
    @Timeout(120)
    void aQuestionIsAnsweredWhileTheInputStaysOpen() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Shell.LAUNCHER.toString(), "--solve").start();
        BufferedReader replies = process.inputReader(StandardCharsets.UTF_8);
        for (List<String> turn : List.of(
                List.of(ONE + "(check-sat)", "sat"),
                List.of("(assert (not (p 1)))(check-sat)", "unsat"),
                List.of("(get-unsat-core)", "(one)"))) {
            process.getOutputStream().write((turn.get(0) + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
            assertEquals(turn.get(1), replies.readLine());
        }
        process.getOutputStream().close();
        assertEquals(0, process.waitFor());
    }
}
