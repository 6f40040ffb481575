package linearize.standin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Solidity compiler of npm as a client, on the contracts of benchmarks/. */
@Tag("slow")
class SolcTest {
    private static final Path WORK = Path.of("target/solc").toAbsolutePath();

    @BeforeAll
    static void install() throws IOException {
        assumeTrue(Shell.isOnPath("node") && Shell.isOnPath("npm"));
        if (Files.exists(WORK.resolve("node_modules/solc/smtsolver.js"))) return;
        Files.createDirectories(WORK);
        Shell.Run run = Shell.run(
                600,
                "",
                List.of(
                        "npm",
                        "install",
                        "--prefix",
                        WORK.toString(),
                        "--no-audit",
                        "--no-fund",
                        "--ignore-scripts",
                        "solc@0.8.39"));
        assertEquals(0, run.status(), run.err());
    }

    private static Shell.Run verify(String path, List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(Lists.concat(
                        List.of(
                                "node",
                                Cli.HOME.resolve("share/solidity/verify.js").toString()),
                        arguments))
                .directory(WORK.toFile());
        builder.environment().merge("PATH", path, (old, first) -> first + ":" + old);
        Shell.Run run = Shell.run(600, "", builder);
        assertEquals(0, run.status(), run.err());
        return run;
    }

    private static final String REVERTS = """
            // SPDX-License-Identifier: MIT
            pragma solidity ^0.8.27;
            import "./Guard.sol";
            contract Reverts is Guard {
                function plain(uint x) public pure { limit(x); assert(x <= 5); }
                function low(uint x) public pure { if (x > 5) { assembly { revert(0, 0) } } assert(x <= 5); }
                function inner(uint x) internal pure returns (uint) { assert(x < 9); return x; }
                function calling(uint x) public pure { if (x > 5) revert E(inner(x)); assert(x <= 5); }
                function wrong(uint x) public pure { limit(x); assert(x < 5); }
            }
            """;

    private static void writeReverts() {
        Shell.write(WORK.resolve("Reverts.sol"), REVERTS);
        Shell.write(WORK.resolve("Guard.sol"), """
                // SPDX-License-Identifier: MIT
                pragma solidity ^0.8.27;
                contract Guard { // größer
                    error E(uint a);
                    function limit(uint x) internal pure { if (x > 5) revert E({
                        a: x
                    }); }
                }
                """);
    }

    @Test
    void aRevertEndsTheRunWhateverItsError() {
        writeReverts();
        String report = verify(Cli.HOME.resolve("stand-in").toString(), List.of("Reverts.sol"))
                .out();
        assertEquals(
                List.of("5 safe!", "6 safe!", "7 here.", "8 safe!", "9 here."),
                Lists.map(
                        Lists.filter(
                                report.lines().toList(),
                                line -> line.startsWith("Reverts.sol") && !line.contains("might")),
                        line -> line.replaceAll("Reverts.sol:(\\d+):.* ", "$1 ")),
                report);
    }

    @Test
    void anOpenAssertionSaysWhetherTheTimeRanOut() {
        writeReverts();
        for (String reason : List.of("timeout", "incomplete")) {
            Path z3 = Shell.write(
                    WORK.resolve("fake/z3"), "#!/bin/sh\necho unknown; echo '(:reason-unknown \"" + reason + "\")'\n");
            assertTrue(z3.toFile().setExecutable(true));
            String report =
                    verify(z3.getParent().toString(), List.of("Reverts.sol")).out();
            assertTrue(report.contains("might happen here."), report);
            assertEquals(
                    reason.equals("timeout"), report.contains("might happen here.\n    The time ran out."), report);
        }
    }

    /** The compiler waits ten seconds for each answer, so a busy machine may leave one open. None may be wrong. */
    @ParameterizedTest
    @CsvSource({"z3,Counter Token Coin Gauss Phases", "eld,Lock Auction"})
    void itProvesAndRefutesThroughAStandIn(String solver, String names) {
        List<String> files = Lists.map(
                List.of(names.split(" ")),
                name -> Path.of("benchmarks/contracts", name + ".sol")
                        .toAbsolutePath()
                        .toString());
        Shell.Run run = verify(
                Cli.HOME.resolve("stand-in").toString(),
                Lists.concat(files, solver.equals("eld") ? List.of("--invariants", "--eld") : List.of("--invariants")));
        Set<String> labels = new HashSet<>();
        for (MatchResult finding : Pattern.compile(
                        "(?m)^(.*):(\\d+): CHC: Assertion violation (check is safe|happens here)")
                .matcher(run.out())
                .results()
                .toList()) {
            String line =
                    Shell.text(Path.of(finding.group(1))).lines().toList().get(Integer.parseInt(finding.group(2)) - 1);
            String label = finding.group(3).equals("check is safe") ? "// holds" : "// fails";
            assertTrue(line.endsWith(label), finding.group());
            labels.add(label);
        }
        assertEquals(2, labels.size(), run.out());
        assertTrue(
                run.out().matches("(?s).*happens here.\n    constructor\\(.*\n    \\w+\\(.*\\) from 0x.*"), run.out());
    }
}
