package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.solve.process.Processes;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Solvers that cannot start, and JVMs that warn. */
@Tag("slow")
class StandbyTest {
    private static final String TABLE = Shell.text(Cli.HOME.resolve("solvers.properties"));

    @TempDir
    Path folder;

    private Shell.Run run(String table, String example, String... options) {
        return Cli.run(
                Cli.example(example),
                Lists.concat(
                                List.of(options),
                                List.of(
                                        "--solvers",
                                        Shell.write(folder.resolve("table"), table)
                                                .toString()))
                        .toArray(new String[0]));
    }

    @Test
    void whereZ3CannotLoadTheNextSolvesAndChecks() {
        // Without its jars, Z3's JVM fails as it does on a library for another system.
        String table = TABLE.replace(":{home}/solvers/z3/*", "").replace("{home}/solvers/z3/unpacked", "none");
        assertTrue(run(table, "tank.smt2", "--list-solvers")
                .out()
                .matches("(?s).*\nz3 +cannot start: [^\n]*com.microsoft.z3.*"));
        assertEquals(
                "sat\n",
                run(table, "twice.smt2", "--solve", "--checked", "--timeout=120")
                        .out());
        assertEquals(
                "unsat\n",
                run(table, "tank.smt2", "--solve", "--checked", "--timeout=120").out());
    }

    @Test
    void aWarningOfTheJvmDisablesNoSolver() {
        String table = TABLE.replace(
                        "-XX:+UseG1GC", "-XX:+UseG1GC -XX:MaxNewSize=1k -XX:+UseBiasedLocking -Xlog:all=warning")
                .replace("-Xlog:disable", "-Xverify:none");
        Shell.Run run = run(table, "tank.smt2", "--solve=z3", "--checked", "--without=invariants");
        assertEquals(List.of("unsat\n", ""), List.of(run.out(), run.err()));
        assertEquals(
                "sat\n",
                Processes.withoutWarnings(
                        "[0.004s][warning][os,thread] Failed\nOpenJDK 64-Bit Server VM warning: odd\nsat\n"));
    }

    @Test
    void theLibraryFindsItsSolversOnTheModulePath() {
        Shell.write(folder.resolve("Client.java"), """
                public class Client {
                    public static void main(String[] args) throws Exception {
                        System.out.println(linearize.HornSolver.onClassPath().withTarget("z3")
                                .solve(linearize.HornScript.read(java.nio.file.Path.of(args[0])),
                                        linearize.Options.defaults()).status());
                    }
                }
                """);
        String modules = Nullable.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath() + ":"
                + String.join(
                        ":",
                        Lists.map(
                                List.of(
                                        "lib/linearize.jar",
                                        "lib/jconstraints-core.jar",
                                        "lib/commons-io.jar",
                                        "lib/smtinterpol.jar",
                                        "solvers/z3/z3-turnkey.jar",
                                        "solvers/z3/turnkey-support.jar"),
                                jar -> Cli.HOME.resolve(jar).toString()));
        Shell.Run run = Shell.run(
                120,
                "",
                List.of(
                        "java",
                        "--module-path",
                        modules,
                        "--add-modules",
                        "ALL-MODULE-PATH",
                        folder.resolve("Client.java").toString(),
                        Cli.EXAMPLES.resolve("tank.smt2").toString()));
        assertEquals("UNSAT\n", run.out(), run.err());
    }
}
