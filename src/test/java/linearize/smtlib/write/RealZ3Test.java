package linearize.smtlib.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever real Z3 reads an input must read the output, and may not answer it otherwise. */
@Tag("slow")
class RealZ3Test {
    private static List<String> scripts(String file) {
        return List.of(Shell.text(Path.of("src/test/resources", file)).split("(?m)^(?=; expect)"));
    }

    /** Each script follows a line such as "; expect: sat". Those of the forms are all in the sense of HORN. */
    static List<Arguments> cases() {
        List<String> all = Lists.concat(
                scripts("theories.txt"), Lists.filter(scripts("forms.txt"), form -> !form.contains("(query")));
        return Lists.flatMap(List.of("z3", "z3-5.1"), z3 -> Lists.map(all, script -> Arguments.of(z3, script)));
    }

    private static String run(String z3, String script) {
        return Shell.run(20, script, List.of(z3, "-in", "-T:2")).out().strip();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itReadsTheOutput(String z3, String script) {
        assumeTrue(Shell.isOnPath(z3));
        String expected = script.substring("; expect: ".length(), script.indexOf('\n'));

        boolean readsInput =
                !run(z3, script.replaceAll("(?m)^\\((check-sat|query).*", "")).contains("(error");
        for (String option : List.of("--stop-after=pc", "--effort=low", "--effort=normal")) {
            Shell.Run filtered = Cli.run(script, option);
            assertEquals(0, filtered.status(), filtered.err());
            String reply = run(z3, filtered.out());
            if (!readsInput) continue;
            boolean givesUp = reply.matches("(?s)(\\(error \"query failed.*)?(unknown|timeout|)");
            assertTrue(
                    givesUp
                            || List.of(expected.split(" "))
                                    .equals(reply.lines()
                                            .filter(line -> line.matches("sat|unsat|\\(error.*"))
                                            .toList()),
                    option + "\n" + filtered.out() + reply);
        }
    }
}
