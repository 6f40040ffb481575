package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import linearize.Cli;
import linearize.harness.Format;
import linearize.harness.Shell;
import linearize.oracle.RandomFunctions;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final String TREE = Cli.example("tree.smt2");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '´', textBlock = """
            --frobnicate            ¦ unknown option '--frobnicate'
            --tree=bush             ¦ --tree takes stack|keep|fail|bound:K
            --tree=bound:-1         ¦ must be a whole number
            --checked               ¦ --checked needs --solve
            --solve --timeout soon  ¦ --timeout must be a positive number
            a b                     ¦ more than one input
            -o                      ¦ --output needs a value
            --batch a               ¦ --batch needs --out-dir
            """)
    void badUsage(String line, String message) {
        Cli.assertFails(2, message, Cli.run("", line.split(" ")));
    }

    @Test
    void theTreeModes() {
        String labelled = "(set-info :status unsat)" + TREE;
        Shell.Run stack = Cli.run(labelled, "--without=backward");
        assertTrue(
                stack.err().contains("--tree=keep")
                        && stack.err().lines().count() == 1
                        && stack.out().contains(":status"),
                stack.err());
        assertEquals("unsat", Cli.z3(stack.out()));
        assertFalse(Format.fault(Cli.run(labelled, "--tree=keep").out()).isEmpty());
        Cli.assertFails(3, "tree recursion in size", Cli.run(labelled, "--tree=fail"));
        Shell.Run bound = Cli.run(labelled, "--tree=bound:0");
        assertTrue(bound.err().contains("sat does not") && !bound.out().contains(":status"));
        assertEquals("sat", Cli.z3(bound.out()));
        assertEquals("unsat", Cli.z3(Cli.filter(labelled, "--tree=bound:1")));
    }

    @Test
    void reportsGoToStandardErrorAndChangeNothing() {
        String input = Cli.example("doubling.smt2");
        Shell.Run run = Cli.run(input, "--stats", "--explain", "--without=invariants");
        assertEquals(Cli.filter(input, "--without=invariants"), run.out());
        assertTrue(
                Pattern.compile("(?m)^read +1 +3 +1 .* product")
                        .matcher(run.err())
                        .find(),
                run.err());
        assertTrue(
                Pattern.compile("; \\(power&power .*:= \\(power .*\\) \\(power ")
                        .matcher(run.err())
                        .find(),
                run.err());
    }

    @Test
    void theGraphMarksShapesAndEscapesNames() {
        String dot = Cli.run(TREE.replace("size ", "|a \"b\"| "), "--dot").out();
        assertTrue(
                dot.contains("before: tree")
                        && dot.contains("after: linear")
                        && dot.contains("label=\"a \\\"b\\\"\\n(tree)\""),
                dot);
    }

    @Test
    void theOutputMayBeTheInputAndAFailureLeavesItAlone() throws IOException {
        Path file = Shell.write(folder.resolve("-my file.smt2"), TREE);
        Cli.assertFails(3, "tree recursion", Cli.run("", "--tree=fail", "-o", file.toString(), file.toString()));
        assertEquals(TREE, Shell.text(file));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        assertEquals(0, Cli.run("", file.toString(), "-o", link.toString()).status());
        assertEquals(Cli.filter(TREE), Shell.text(file));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals(2, Shell.files(folder, "").size());
    }

    @Test
    void aProgramIsKnownByItsExtensionInAnyCase() {
        String text = Cli.example("division.hoare");
        assertEquals(
                Cli.filter(text, "--program"),
                Cli.filter("", Shell.write(folder.resolve("P.HOARE"), text).toString()));
    }

    @Test
    void filesThatCannotBeReadOrWritten() {
        Cli.assertFails(1, "missing.smt2: cannot read: no such file", Cli.run("", "missing.smt2"));
        Cli.assertFails(1, "cannot write /dev/full", Cli.run(TREE, "-o", "/dev/full"));
    }

    @Test
    void helpManualAndCompletionsNameEveryOption() {
        List<String> texts = Lists.concat(
                List.of(Cli.run("", "--help").out()),
                Lists.map(
                        List.of(
                                "docs/command-line.md",
                                Cli.HOME + "/share/man/man1/linearize.1",
                                Cli.HOME + "/share/bash-completion/completions/linearize",
                                Cli.HOME + "/share/zsh/site-functions/_linearize"),
                        file -> Shell.text(Path.of(file)).replace("\\-", "-")));
        for (String option : Lists.map(CommandOption.ALL, CommandOption::name)) {
            assertEquals(List.of(), Lists.indices(texts, text -> !text.contains("--" + option)), option);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"low", "normal", "high"})
    void everyEffortGivesLinearClausesWithTheSameAnswer(String effort) {
        assertEquals("unsat", Cli.z3(Cli.filter(TREE, "--effort=" + effort)));
        String lists = RandomFunctions.of(0).script();
        assertEquals(
                effort.equals("low"), !Cli.filter(lists, "--effort=" + effort).contains("has proved every goal"));
    }

    @Test
    void explainPrintsTheLemmasOfAProof() {
        String input = Cli.example("reverse.smt2");
        for (String mode : List.of("--solve", "--tree=stack"))
            assertTrue(Cli.run(input, mode, "--explain").err().contains("; lemma (=> (and (reverse_graph "), mode);
        assertEquals(Cli.filter(input), Cli.filter(input, "--explain"));
    }

    @Test
    void aFolderOfProgramsPointsToTheOption() {
        Cli.assertFails(
                1, "add --program", Cli.run("", "--batch", "benchmarks/textbook", "--out-dir", folder.toString()));
    }
}
