package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each {@code console} block of the manual: lines after "$ " are commands, and the others what they print. */
@Tag("slow")
class DocsTest {
    @TempDir
    Path folder;

    static List<String> blocks() {
        return Lists.flatMap(
                Lists.concat(List.of(Path.of("README.md")), Shell.files(Path.of("docs"), ".md")),
                page -> Pattern.compile("(?s)```console\n(.*?)```")
                        .matcher(Shell.text(page))
                        .results()
                        .map(block -> block.group(1))
                        .toList());
    }

    @ParameterizedTest(name = "block {index}")
    @MethodSource("blocks")
    void anExamplePrintsWhatThePageSays(String block) throws IOException {
        assumeTrue(!block.contains("| parallel") || Shell.isOnPath("parallel"), "needs GNU parallel");
        Path z3 = Shell.write(
                folder.resolve("bin/z3"),
                "#!/bin/sh\nexec java -Djava.io.tmpdir=\"$TMPDIR\" -cp "
                        + "\"$H/lib/linearize.jar:$H/solvers/z3/*\" linearize.solve.BundledZ3\n");
        assertTrue(z3.toFile().setExecutable(true));
        org.apache.commons.io.FileUtils.copyDirectory(
                Cli.EXAMPLES.toFile(), folder.resolve("examples").toFile());
        Map<Boolean, List<String>> lines =
                block.lines().collect(Collectors.partitioningBy(line -> line.startsWith("$ ")));
        ProcessBuilder builder = new ProcessBuilder(
                "bash", "-c", String.join("\n", Lists.map(lines.get(true), line -> line.substring(2))));
        builder.directory(folder.resolve("examples").toFile()).redirectErrorStream(true);
        builder.environment().put("H", Cli.HOME.toString());
        builder.environment()
                .merge("PATH", z3.getParent() + ":" + Shell.LAUNCHER.getParent(), (old, ours) -> ours + ":" + old);
        assertEquals(lines.get(false), Shell.run(300, "", builder).out().lines().toList(), block);
    }

    @Test
    void everyLinkOfTheInstalledManualLeadsSomewhere() {
        for (Path page : Shell.files(Cli.HOME.resolve("share/doc"), ".md")) {
            for (MatchResult link : Pattern.compile("\\]\\(([^)#]*)#?([^)]*)\\)")
                    .matcher(Shell.text(page).replaceAll("(?s)```.*?```", ""))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertTrue(Files.exists(target), page + link.group());
                String headings = Shell.text(target).toLowerCase(Locale.ROOT).replace(' ', '-');
                assertTrue(
                        link.group(2).isEmpty() || headings.contains("#-" + link.group(2) + "\n"), page + link.group());
            }
        }
    }

    @Test
    void theHelpAndTheManPageCiteOnlyExamplesThatExist() {
        String texts = Cli.run("", "--help").out() + Shell.text(Cli.HOME.resolve("share/man/man1/linearize.1"));
        List<MatchResult> names =
                Pattern.compile("\\w+\\.(smt2|hoare)").matcher(texts).results().toList();
        assertTrue(!names.isEmpty() && Lists.all(names, name -> Files.exists(Cli.EXAMPLES.resolve(name.group()))));
    }

    @Test
    void theWorkedCertificateHolds() {
        Matcher proof = Pattern.compile("(?s)```lisp\n(.*?)```").matcher(Shell.text(Path.of("docs/certificates.md")));
        assertTrue(proof.find());
        assertEquals(
                "sat\n",
                Cli.run(
                                proof.group(1),
                                "--check",
                                "-",
                                Cli.EXAMPLES.resolve("doubling.smt2").toString())
                        .out());
    }
}
