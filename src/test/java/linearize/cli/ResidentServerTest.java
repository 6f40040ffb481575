package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The resident server, through the launcher. Each test has a folder of its own for the socket. */
@Timeout(300)
@Tag("slow")
class ResidentServerTest {
    private static final String TANK = Cli.example("tank.smt2");

    @TempDir
    Path folder;

    private String options = "";

    private ProcessBuilder call(String script) {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).directory(folder.toFile());
        builder.environment()
                .putAll(Map.of(
                        "LINEARIZE_SERVER",
                        "1",
                        "LINEARIZE_SERVER_IDLE",
                        "120",
                        "LINEARIZE_JAVA_OPTS",
                        options,
                        "XDG_RUNTIME_DIR",
                        folder.toString(),
                        "L",
                        Shell.LAUNCHER.toString(),
                        "H",
                        Cli.HOME.toString()));
        return builder;
    }

    private Optional<ProcessHandle> server() {
        return Shell.serverIn(folder);
    }

    private ProcessHandle started() throws InterruptedException {
        assumeTrue(Files.exists(Path.of("/proc/self")), "finds the server in /proc");
        Shell.run(60, "", call("\"$L\" --version"));
        while (!Lists.any(
                List.of(folder.toFile().listFiles()),
                own -> own.isDirectory() && Lists.any(List.of(own.list()), name -> name.endsWith(".socket"))))
            Thread.sleep(20);
        return server().orElseThrow();
    }

    @AfterEach
    void endTheServer() {
        server().ifPresent(server -> {
            server.destroy();
            server.onExit().join();
        });
    }

    @Test
    void outputIsTheSameEitherWay() throws InterruptedException {
        ProcessHandle server = started();
        Shell.write(folder.resolve("tank é.smt2"), TANK);
        for (String script : List.of(
                "\"$L\" tank*",
                "\"$L\" --solve --each-goal < tank*",
                "\"$L\" missing",
                "\"$L\" --what",
                "umask 077; rm -f out; \"$L\" -o out tank* && ls -l out | cut -c1-10 && cat out",
                "\"$L\" -o no/out tank*",
                "\"$H/stand-in/z3\" tank*",
                "echo '(declare-const x Int)(check-sat)' | \"$H/stand-in/z3\" -in",
                "LINEARIZE_SOLVERS=/none \"$L\" --solve tank*")) {
            Shell.Run served = Shell.run(120, "", call(script));
            Shell.Run alone = Shell.run(120, "", call("unset LINEARIZE_SERVER; " + script));
            assertEquals(
                    List.of(alone.status(), alone.out(), alone.err()),
                    List.of(served.status(), served.out(), served.err()),
                    script);
        }
        assertTrue(
                server.descendants()
                        .anyMatch(child -> child.info().commandLine().orElse("").contains("BundledZ3")),
                "a warm solver");
    }

    @Test
    void aDialogueOutlivesTheServer() throws IOException, InterruptedException {
        ProcessHandle server = started();
        Process client = call("exec \"$L\" --solve").start();
        BufferedReader replies = client.inputReader(StandardCharsets.UTF_8);
        client.getOutputStream()
                .write("(declare-fun p () Bool)(assert p)(check-sat)\n".getBytes(StandardCharsets.UTF_8));
        client.getOutputStream().flush();
        assertEquals("sat", replies.readLine());
        assertEquals(0, client.descendants().count());
        server.destroyForcibly();
        client.getOutputStream().write("(assert (not p))(check-sat)\n".getBytes(StandardCharsets.UTF_8));
        client.getOutputStream().close();
        assertEquals(List.of("unsat"), replies.lines().toList());
        assertEquals(0, client.waitFor());
    }

    private static void say(Process client, String commands) throws IOException {
        client.getOutputStream().write((commands + "\n").getBytes(StandardCharsets.UTF_8));
        client.getOutputStream().flush();
    }

    /** The echo has a parenthesis too many for anyone who would count replies by their text. */
    @Test
    void aStandInGoesOnWhereAStoppedServerLeftIt() throws IOException, InterruptedException {
        ProcessHandle server = started();
        Process client = call("exec \"$H/stand-in/z3\" -in").start();
        BufferedReader replies = client.inputReader(StandardCharsets.UTF_8);
        say(client, "(set-logic HORN)(echo \"(\")(declare-fun p () Bool)(assert p)(check-sat)");
        assertEquals(List.of("(", "sat"), List.of(replies.readLine(), replies.readLine()));
        try {
            Shell.run(60, "", List.of("kill", "-STOP", String.valueOf(server.pid())));
            say(client, "(eval p)(assert (not p))(check-sat)");
            client.getOutputStream().close();
            assertEquals(List.of("true", "unsat"), replies.lines().toList());
            assertEquals(
                    "sat\n",
                    Shell.run(60, "(assert true)", call("\"$L\" --solve")).out());
        } finally {
            server.destroyForcibly();
        }
    }

    @Test
    void aCallThatRunsOutOfMemoryFailsAlone() throws IOException, InterruptedException {
        options = "-Xmx80m";
        started();
        Process neighbour = call("exec \"$L\" --solve").start();
        BufferedReader replies = neighbour.inputReader(StandardCharsets.UTF_8);
        say(neighbour, "(declare-fun p () Bool)(assert p)(check-sat)");
        assertEquals("sat", replies.readLine());
        Shell.write(
                folder.resolve("large.smt2"),
                "(declare-fun p (Int) Bool)" + "(assert (p (+ 1 2 3)))".repeat(1_000_000));
        Cli.assertFails(3, "out of memory", Shell.run(200, "", call("\"$L\" large.smt2")));
        say(neighbour, "(assert (not p))(check-sat)");
        neighbour.getOutputStream().close();
        assertEquals(List.of("unsat"), replies.lines().toList());
        assertEquals(0, neighbour.waitFor());
    }

    @Test
    void aSolverThatCouldNotStartIsTriedAgain() throws InterruptedException {
        started();
        Path helper = Shell.write(folder.resolve("bin/helper"), "#!/bin/sh\necho unknown\n");
        assertTrue(helper.toFile().setExecutable(true));
        Shell.write(
                folder.resolve("table"),
                "mine.command = /bin/sh -c helper\nmine.version = -v\nmine.fallback = /bin/echo standby\n");
        String solve = "\"$L\" --solve=mine --solvers \"$PWD/table\"";
        Cli.assertFails(4, "standby", Shell.run(60, TANK, call(solve)));
        assertEquals(
                "unknown\n",
                Shell.run(60, TANK, call("PATH=$PWD/bin:$PATH " + solve)).out());
    }

    @Test
    void workStopsWhenItsClientDies() throws IOException, InterruptedException {
        ProcessHandle server = started();
        Shell.write(folder.resolve("table"), "slow.command = /bin/sleep 1000\n");
        Shell.write(folder.resolve("hard.smt2"), Cli.example("hailstone.smt2"));
        Process client = call("exec \"$L\" --solve=slow --solvers \"$PWD/table\" hard.smt2")
                .start();
        BooleanSupplier sleeping = () -> server.descendants()
                .anyMatch(child -> child.info().command().orElse("").endsWith("sleep"));
        while (!sleeping.getAsBoolean()) Thread.sleep(20);
        client.destroyForcibly();
        while (sleeping.getAsBoolean()) Thread.sleep(20);
        assertTrue(server.isAlive());
    }

    @Test
    void itGoesWhenIdle() throws InterruptedException {
        assumeTrue(Files.exists(Path.of("/proc/self")), "finds the server in /proc");
        Shell.run(60, "", call("LINEARIZE_SERVER_IDLE=2 \"$L\" --version"));
        while (server().isEmpty()) Thread.sleep(20);
        while (server().isPresent()) Thread.sleep(100);
        assertEquals(List.of(), Shell.files(folder, ".socket"));
    }

    @Test
    void aFolderThatOthersCanEnterIsNotUsed() {
        Shell.Run run = Shell.run(
                60, "", call("mkdir -m 755 linearize-server-$(id -un); \"$L\" --version; ls linearize-server-*"));
        assertTrue(run.out().matches("linearize [0-9.]+\n"), run.toString());
    }
}
