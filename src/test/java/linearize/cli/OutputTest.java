package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import linearize.Cli;
import linearize.harness.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No way of naming the output loses work. */
class OutputTest {
    @TempDir
    Path folder;

    private String shell(String command) {
        Shell.write(folder.resolve("x.smt2"), Cli.example("doubling.smt2"));
        return Shell.run(
                        120,
                        "",
                        new ProcessBuilder("bash", "-c", command, Shell.LAUNCHER.toString()).directory(folder.toFile()))
                .out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dev/stdout >>log", "/dev/fd/1 >>log", "/dev/stderr 2>>log", "/dev/fd/7 7>>log"})
    void anOpenFileIsAppendedTo(String target) {
        assertEquals(
                "before\n" + Cli.filter(Cli.example("doubling.smt2")),
                shell("echo before >log; \"$0\" x.smt2 -o " + target + "; cat log"));
    }

    @Test
    void aDanglingLinkIsFollowed() {
        assertEquals(
                Cli.filter(Cli.example("doubling.smt2")),
                shell("ln -s real link; \"$0\" x.smt2 -o link; test -L link && cat real"));
    }

    @Test
    void aBatchOutlivesItsReader() {
        assertEquals(
                "20\n",
                shell("mkdir in; for i in {1..20}; do cp x.smt2 in/$i.smt2; done; "
                        + "\"$0\" --batch in --out-dir out | true; ls out/*.smt2 | wc -l"));
    }
}
