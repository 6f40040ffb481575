package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.harness.Shell;
import linearize.solve.table.SolverTable;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, the installation and the archives, as whole processes. */
@Tag("slow")
class InstallationTest {
    private static final String EXAMPLE =
            Cli.EXAMPLES.resolve("doubling.smt2").toAbsolutePath().toString();

    @TempDir
    Path folder;

    private Shell.Run sh(String script) {
        ProcessBuilder builder = new ProcessBuilder("bash", "-o", "pipefail", "-ec", script);
        builder.environment()
                .putAll(Map.of(
                        "L",
                        Shell.LAUNCHER.toString(),
                        "T",
                        folder.toString(),
                        "X",
                        EXAMPLE,
                        "H",
                        Cli.HOME.toString()));
        return Shell.run(300, "", builder);
    }

    private void assertQuiet(String expected, Shell.Run run) {
        assertEquals(List.of(0, expected, ""), List.of(run.status(), run.out(), run.err()));
    }

    @Test
    void anInstallationWorksThroughLinksAndFromAnOddPath() {
        assertQuiet("sat\nmine\n", sh("""
                export PREFIX="$T/my tools; é"
                src/build/install >/dev/null
                echo '# mine' >>"$PREFIX/lib/linearize/solvers.properties"
                src/build/install >/dev/null
                ln -s "my tools; é/bin/linearize" "$T/link"
                cp "$X" "$T/größe *.smt2"
                (cd "$T" && LC_ALL=C ./link --solve=z3 'größe *.smt2')
                test -s "$PREFIX/share/man/man1/linearize.1"
                tail -n 1 "$PREFIX/lib/linearize/solvers.properties" | cut -c3-
                src/build/install --remove
                test -z "$(find "$PREFIX" ! -type d)"
                """));
    }

    @Test
    void theSmallArchiveFiltersAndAStaleOrBrokenCacheIsPassedOverInSilence() {
        assertQuiet(Cli.filter(Shell.text(Path.of(EXAMPLE))).repeat(2), sh("""
                src/build/dist test >/dev/null
                tar -tzf target/dist/linearize-test-solvers.tar.gz | grep solvers/z3/ >/dev/null
                tar -xzf target/dist/linearize-test.tar.gz -C "$T"
                rm -r target/dist
                cp "$H/lib/linearize.jsa" "$T/linearize-test/lib"
                "$T/linearize-test/bin/linearize" "$X"
                rm -f "$T/linearize-test/lib/linearize.jsa"
                echo broken >"$T/linearize-test/lib/linearize.jsa"
                "$T/linearize-test/bin/linearize" "$X"
                """));
    }

    @Test
    void everyOtherJavaOnTheMachineWorksInSilence() {
        assertQuiet("", sh("""
                "$L" "$X" >"$T/usual"
                for home in /usr/lib/jvm/*; do
                    grep -Eqs '^JAVA_VERSION="(1[7-9]|[2-9][0-9])' "$home/release" || continue
                    JAVA_HOME=$home "$L" "$X" | cmp - "$T/usual"
                done
                """));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theBundledZ3StartsWithoutTheLoaderThatUnpacksIt() {
        List<String> command = Lists.map(
                Lists.filter(
                        SolverTable.shipped(Cli.HOME, Map.of()).get(0).command(),
                        word -> !word.contains("{memory}") && !word.equals("-Xlog:disable")),
                word -> word.replace("{tmp}", folder.toString()));
        String out = Shell.run(
                        60,
                        "(assert false)(check-sat)",
                        Lists.splice(command, 0, List.of(command.get(0), "-verbose:class")))
                .out();
        assertTrue(out.contains("unsat\n") && out.contains("com.microsoft.z3.Native "), out);
        assertFalse(out.contains("TurnKey"), out);
    }

    @Test
    void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() {
        Shell.write(folder.resolve("long.smt2"), "(set-info :source |" + "x".repeat(1_000_000) + "|)");
        assertQuiet("(set-logic HORN)\n", sh("\"$L\" \"$T/long.smt2\" | head -n 1"));
        Shell.write(folder.resolve("echo.smt2"), "(set-logic HORN)(echo \"first\n" + "x".repeat(1_000_000) + "\")");
        assertQuiet("first\n", sh("\"$(\"$L\" --stand-in-path)/z3\" \"$T/echo.smt2\" | head -n 1"));
        Cli.assertFails(1, "cannot write standard output", sh("\"$L\" \"$X\" >/dev/full"));
    }

    @Test
    void outOfMemoryIsALimit() {
        Shell.write(folder.resolve("wide.smt2"), "(assert (and " + "(and) ".repeat(5_000_000) + "))");
        Cli.assertFails(3, "out of memory", sh("LINEARIZE_JAVA_OPTS=-Xmx128m \"$L\" \"$T/wide.smt2\""));
    }

    @Test
    void theConsumerInTheDocsNeedsOnlyTheFilterLibraries() {
        Matcher code = Pattern.compile("(?s)```java\n(.*?)```").matcher(Shell.text(Path.of("docs/java-api.md")));
        assertTrue(code.find());
        Shell.write(folder.resolve("Consumer.java"), code.group(1));
        assertQuiet(Cli.filter(Shell.text(Path.of(EXAMPLE))), sh("""
                cd "$H/lib"
                java -cp linearize.jar:jconstraints-core.jar:commons-io.jar:smtinterpol.jar "$T/Consumer.java" "$X"
                """));
        assertTrue(code.find());
        Shell.write(folder.resolve("Verifier.java"), code.group(1));
        String answer = sh("java -cp \"$H/lib/*\" \"$T/Verifier.java\"").out();
        assertTrue(answer.matches("SAT\n\\(.*\\)\ntrue\n"), answer);
    }

    @Test
    void theBenchExecModuleReadsVerdicts() {
        assumeTrue(Shell.isOnPath("python3"), "needs Python 3");
        assertQuiet("", sh("PATH=$H/bin:$PATH python3 -B src/test/resources/benchexec_check.py"));
    }
}
