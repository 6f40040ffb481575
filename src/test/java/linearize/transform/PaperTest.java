package linearize.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.Cli;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.input.Scripts;
import linearize.pipeline.Pipeline;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.transform.rules.Simplification;
import org.junit.jupiter.api.Test;

class PaperTest {
    /** E1 to E3 and G5 of the paper's running example, in the notation of {@link #read}. */
    private static final String INPUT = """
            (top N F) :- (>= N 0) (r N 1 0 0 X F Y Z)
            (r N U V T N U V T) :- (<= N 0)
            (r N U V T X F Y Z) :- (>= N 1) (r (- N 1) (+ U V) U U X F Y Z)
            false :- (>= N 0) (> H (+ F G)) (top N F) (top (+ N 1) G) (top (+ N 2) H)
            """;

    /** The appendix's result: for each new predicate, one clause for each set of runs that go on. */
    private static String expected() {
        StringBuilder clauses = new StringBuilder(
                "false :- (>= N 0) (> H (+ F G)) (>= (+ N 1) 0) (>= (+ N 2) 0) (runs3 N 1 0 F (+ N 1) G (+ N 2) H)\n");
        for (int runs = 1; runs <= 3; runs++) {
            for (int going = 0; going < 1 << runs; going++) {
                List<String> head = new ArrayList<>();
                List<String> call = new ArrayList<>();
                StringBuilder guards = new StringBuilder();
                for (int run = 0; run < runs; run++) {
                    String counter = "NMK".substring(run, run + 1);
                    String result = "FGH".substring(run, run + 1);
                    boolean goes = (going >> run & 1) == 1;
                    guards.append(goes ? " (>= " + counter + " 1)" : " (<= " + counter + " 0)");
                    head.add(counter + (run == 0 ? " U V " : " ") + (goes ? result : "U"));
                    if (goes) call.add("(- " + counter + " 1)" + (call.isEmpty() ? " (+ U V) U " : " ") + result);
                }
                clauses.append("(runs" + runs + " " + String.join(" ", head) + ") :-" + guards
                        + (call.isEmpty() ? "" : " (runs" + call.size() + " " + String.join(" ", call) + ")") + "\n");
            }
        }
        return clauses.toString();
    }

    private static HornSystem read(String clauses) {
        StringBuilder script = new StringBuilder();
        Map.of("top", 2, "r", 8, "runs1", 4, "runs2", 6, "runs3", 8)
                .forEach((name, arity) -> script.append("(declare-rel " + name + " (" + "Int ".repeat(arity) + "))"));
        for (char variable : "NMKUVTXYZFGH".toCharArray()) script.append("(declare-var " + variable + " Int)");
        clauses.lines()
                .forEach(line ->
                        script.append("(rule (=> (and" + line.split(":-")[1] + ") " + line.split(":-")[0] + "))"));
        return Scripts.read(new Source("paper", script.toString())).system();
    }

    /**
     * The clauses up to the names of variables and predicates, and up to order. The arities tell the predicates apart.
     */
    private static Set<List<Object>> canonical(List<Clause> clauses) {
        return new HashSet<>(Lists.map(clauses, clause -> {
            Clause numbered = Substitution.numbering().apply(Simplification.apply(clause));
            return List.<Object>of(Lists.map(numbered.atoms(), Atom::args), new HashSet<>(numbered.constraints()));
        }));
    }

    @Test
    void figureTwoGivesTheClausesOfTheAppendix() {
        HornSystem output = Pipeline.run(read(INPUT), Settings.DEFAULT.withStrategy(Settings.Strategy.PAPER))
                .system();
        List<Clause> added = Lists.filter(
                output.clauses(),
                clause -> clause.isGoal() || clause.predicate().text().startsWith("new"));
        assertEquals(3 + 15, output.clauses().size());
        assertEquals(canonical(read(expected()).clauses()), canonical(added));
    }

    @Test
    void treeRecursionIsOutsideThePaper() {
        Cli.assertFails(
                3, "--strategy=paper needs linear recursion", Cli.run(Cli.example("tree.smt2"), "--strategy=paper"));
    }
}
