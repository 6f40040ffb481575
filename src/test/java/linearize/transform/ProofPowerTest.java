package linearize.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.ri.InterpreterRemoval;
import linearize.smtlib.syntax.Source;
import linearize.stage.Context;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.rules.Simplification;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the filter is for: Z3 decides its output. */
@Tag("slow")
class ProofPowerTest {
    static List<Path> interpreters() {
        return Lists.concat(
                Shell.files(Path.of("src/test/resources/interpreters"), ".smt2"),
                List.of(Cli.EXAMPLES.resolve("stack-machine.smt2")));
    }

    @ParameterizedTest
    @MethodSource("interpreters")
    void anInterpreterLeavesOnlyIntegers(Path file) {
        String removed = Cli.run(Shell.text(file), "--stop-after=ri").out();
        assertTrue(
                removed.contains("declare-fun") && !removed.contains("Array") && !removed.contains("datatype"),
                removed);
        assertEquals(Shell.expected(file), Cli.z3(Cli.filter(Shell.text(file))));
    }

    @Test
    void listProgramsAreLeftAloneByRi() {
        HornSystem input =
                Simplification.apply(Scripts.read(Source.read(Path.of("benchmarks/relational/list-append-length.smt2")))
                        .system());
        assertEquals(input, InterpreterRemoval.apply(input, new Context(Settings.DEFAULT)));
    }

    static List<Path> relational() {
        // Commutativity of multiplication, and so interchange, needs a nonlinear invariant under every alignment.
        return Lists.filter(
                Lists.concat(
                        Shell.files(Path.of("benchmarks/relational"), ".smt2"),
                        Shell.files(Path.of("benchmarks/aligned"), ".smt2")),
                file -> !file.endsWith("product-commutes.smt2") && !file.endsWith("interchange-count.smt2"));
    }

    @ParameterizedTest
    @MethodSource("relational")
    void aRelationalPropertyIsDecided(Path file) {
        String output = Cli.filter(Shell.text(file));
        assertEquals(Shell.expected(file), Cli.z3(output));
        assertEquals(output, Cli.filter(Shell.text(file)), "the same input gives the same bytes");
    }
}
