package linearize.smtlib.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import linearize.Cli;
import linearize.oracle.RandomSystems;
import linearize.support.Lists;
import linearize.system.Shape;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unrolls the text of {@code --format=vmt} with Z3, as a bounded model checker would. */
@Tag("slow")
class TransitionSystemTest {
    private static final Pattern DECLARATION = Pattern.compile("(?m)^\\(declare-fun (\\S+) \\(\\) (.*)\\)$");
    private static final Pattern NEXT = Pattern.compile("\\(! (\\S+) :next (\\S+)\\)\\)");
    private static final Pattern PART = Pattern.compile(
            "(?s)\\(define-fun (init|trans|property) \\(\\) Bool \\(! (.*?) :(?:init|trans|invar-property) \\w+\\)\\)");

    /** Whether some path of at most so many steps violates the property. */
    private static boolean isViolated(String vmt, int steps) {
        List<MatchResult> variables = DECLARATION.matcher(vmt).results().toList();
        Map<String, String> current =
                NEXT.matcher(vmt).results().collect(Collectors.toMap(pair -> pair.group(2), pair -> pair.group(1)));
        StringBuilder script =
                new StringBuilder(vmt.substring(0, variables.get(0).start()));
        String parameters =
                String.join(" ", Lists.map(variables, one -> "(" + one.group(1) + " " + one.group(2) + ")"));
        PART.matcher(vmt)
                .results()
                .forEach(part -> script.append(
                        "(define-fun %s (%s) Bool %s)".formatted(part.group(1), parameters, part.group(2))));
        for (int step = 0; step <= steps + 1; step++) {
            for (MatchResult one : variables)
                script.append("(declare-const %s@%d %s)".formatted(one.group(1), step, one.group(2)));
        }
        IntFunction<String> at = step -> String.join(
                " ",
                Lists.map(
                        variables,
                        one -> current.containsKey(one.group(1))
                                ? current.get(one.group(1)) + "@" + (step + 1)
                                : one.group(1) + "@" + step));
        String path = "false";
        for (int step = steps; step >= 0; step--)
            path = "(or (not (property %s)) (and (trans %1$s) %s))".formatted(at.apply(step), path);
        String verdict = Cli.z3(script + "(assert (and (init " + at.apply(0) + ") " + path + "))(check-sat)");
        assertTrue(verdict.equals("sat") || verdict.equals("unsat"), verdict);
        return verdict.equals("sat");
    }

    @ParameterizedTest
    @EnumSource(RandomSystems.Theory.class)
    void aBadStateIsReachableExactlyIfBruteForceDerivesFalse(RandomSystems.Theory theory) {
        for (int seed = 0; seed < 16; seed++) {
            String vmt = new TransitionSystem(RandomSystems.of(seed, Shape.LINEAR, theory)).write();
            assertEquals(seed % 2 == 1, isViolated(vmt, 10), vmt);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "src/dist/share/examples/tree.smt2",
                "benchmarks/relational/gcd-scales-bug.smt2",
                "benchmarks/relational/array-fill-bug.smt2",
                "benchmarks/relational/list-map-sum-bug.smt2"
            })
    void aKnownCounterexampleIsFound(String file) {
        assertTrue(isViolated(Cli.run("", "--format=vmt", file).out(), 10));
    }

    @Test
    void anInvariantIsLiftedAndCheckedAgainstTheInput() {
        String invariant = "(define-fun inv () Bool (and (not at0) (=> at1 (= (mod s0 %d) 0))))";
        String[] line = {
            "--lift",
            "--format=vmt",
            "--without=invariants",
            Cli.EXAMPLES.resolve("counter.smt2").toString()
        };
        assertTrue(Cli.run(invariant.formatted(2), line).out().startsWith("sat\n(\n  (define-fun count "));
        Cli.assertFails(1, "rejected", Cli.run(invariant.formatted(3), line));
        assertTrue(Cli.run("INVAR: (and (not at0) (=> at1 (= (mod s0 2) 0)))\nunsat\nb0\n", line)
                .out()
                .startsWith("sat\n"));
    }
}
