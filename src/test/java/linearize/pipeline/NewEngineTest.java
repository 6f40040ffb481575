package linearize.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.cli.Main;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new engine takes one class and one line. This builds a copy of the product that has both. */
@Tag("slow")
class NewEngineTest {
    /** It finds the invariant that the first argument is not negative, and leaves a note that it has been asked. */
    private static final String TOY = """
            package linearize.pipeline;

            import java.util.List;
            import linearize.backtranslation.Simulation;
            import linearize.stage.*;
            import linearize.system.HornSystem;
            import linearize.term.*;

            final class Toy extends Prover {
                Toy() {
                    super("toy", 1);
                }

                @Override
                public Ruling prove(HornSystem cone, Context context) {
                    System.err.println("the toy is asked");
                    return Ruling.of(cone.then(List.of(), () -> Simulation.by(atom -> atom.args().isEmpty()
                            ? Literal.FALSE
                            : Arithmetic.compare(Op.GE, atom.args().get(0), Literal.of(0)))));
                }
            }
            """;

    private static final String SCRIPT = "(set-logic HORN)(declare-fun p (Int) Bool)(assert (p 0))"
            + "(assert (forall ((x Int)) (=> (p x) (p (+ x 1)))))(assert (forall "
            + "((x Int)) (=> (p x) (>= x 0))))(check-sat)";

    @TempDir
    Path folder;

    /** No solver of this table ever answers. */
    private Shell.Run java(String... words) {
        ProcessBuilder builder = new ProcessBuilder(Lists.concat(
                List.of("java", "-Dlinearize.home=" + Cli.HOME, "-cp", folder + ":" + Cli.HOME + "/lib/*"),
                List.of(words)));
        builder.environment()
                .put(
                        "LINEARIZE_SOLVERS",
                        Shell.write(folder.resolve("table"), "idle.command = sleep 1000\n")
                                .toString());
        return Shell.run(120, SCRIPT, builder);
    }

    @Test
    void theFilterTheCommandTheApiAndAStandInAllUseIt() {
        String stages = Shell.text(Path.of("src/main/java/linearize/pipeline/Stages.java"));
        Path user = Shell.write(folder.resolve("User.java"), """
                import linearize.*;

                class User {
                    public static void main(String[] args) throws Exception {
                        HornScript script = HornScript.read("input", System.in);
                        System.out.println(HornSolver.withoutProcesses().solve(script, Options.defaults()).status());
                    }
                }
                """);
        Shell.Run build = Shell.run(
                120,
                "",
                List.of(
                        "javac",
                        "-d",
                        folder.toString(),
                        "-cp",
                        Cli.HOME + "/lib/*",
                        user.toString(),
                        Shell.write(folder.resolve("Toy.java"), TOY).toString(),
                        Shell.write(
                                        folder.resolve("Stages.java"),
                                        stages.replace("   BIT_VECTORS,\n", "   new Toy(),\nBIT_VECTORS,\n"))
                                .toString()));
        assertEquals(0, build.status(), build.err());
        String main = Main.class.getName();
        Map<Shell.Run, String> runs = Map.of(
                java(main, "--stats"), "has proved every goal",
                java(main, "--solve"), "sat",
                java(main, "--stand-in=z3", "--", "-in"), "sat",
                java("User"), "SAT");
        runs.forEach((run, word) -> assertTrue(
                run.out().matches("(?s)(.*\\s)?" + word + "\\W.*") && run.err().contains("the toy is asked"),
                run.toString()));
        assertFalse(java(main, "--without=toy").err().contains("toy"));
    }
}
