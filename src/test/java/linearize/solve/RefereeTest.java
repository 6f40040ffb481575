package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who confirms a check, what they get to see, and what becomes of their failures. */
class RefereeTest {

    private static final String SCRIPT = "(declare-datatypes ((Secret 0)) (((hidden (private Int)))))"
            + "(declare-fun confidential (Secret) Bool)(assert (confidential (hidden 0)))"
            + "(assert (forall ((mine Int)) (=> (confidential (hidden mine)) (confidential (hidden (+ mine 2))))))"
            + "(assert (not (confidential (hidden 7))))";
    private static final String MODEL = "(define-fun confidential ((s Secret)) Bool (= (mod (private s) 2) 0))";
    private static final Pattern USERS_NAMES = Pattern.compile("Secret|hidden|private|confidential|mine");

    @TempDir
    Path folder;

    /** Runs with a table in which {@code fake} is the first referee, and keeps what it reads. */
    private Shell.Run withFake(String program, String input, String... arguments) {
        Path fake = Shell.write(
                folder.resolve("fake"), "#!/bin/sh\ntee -a '" + folder.resolve("seen") + "' | " + program + "\n");
        assertTrue(fake.toFile().setExecutable(true));
        Path table = Shell.write(folder.resolve("table"), "fake.command = ./fake\nfake.referee = true\n");
        return Cli.run(
                input,
                Lists.concat(List.of("--solvers", table.toString()), List.of(arguments))
                        .toArray(new String[0]));
    }

    private String proof(String text) {
        return Shell.write(folder.resolve("proof"), text).toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"z3", "cvc5", "princess", "z3,princess"})
    void eachBundledSolverConfirmsARightModelAndNoWrongOne(String referees) {
        assumeTrue(
                !referees.equals("cvc5") || System.getProperty("os.arch").equals("amd64"),
                "cvc5 is bundled for x86-64");
        assertEquals(
                "sat\n",
                Cli.run(SCRIPT, "--check", proof(MODEL), "--referee", referees).out());
        Cli.assertFails(
                1, "rejected", Cli.run(SCRIPT, "--check", proof(MODEL.replace(" 2)", " 3)")), "--referee", referees));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bvudiv_i", "bvurem_i", "bvsdiv_i", "bvsrem_i", "bvsmod_i"})
    void anotherRefereeReadsTheDivisionsThatOnlyZ3Knows(String division) {
        assumeTrue(System.getProperty("os.arch").equals("amd64"), "cvc5 is bundled for x86-64");
        String script = "(declare-fun p ((_ BitVec 4)) Bool)(assert (p #x7))(assert (forall ((x (_ BitVec 4)))"
                + " (=> (p x) (p (" + division + " x #x3)))))(assert (not (p #x9)))";
        String model = "(define-fun p ((x (_ BitVec 4))) Bool (bvule x #x7))";
        assertEquals(
                "sat\n",
                Cli.run(script, "--check", proof(model), "--referee", "cvc5").out());
        Cli.assertFails(
                1, "rejected", Cli.run(script, "--check", proof(model.replace("bvule", "=")), "--referee", "cvc5"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fake,z3", "z3,fake"})
    void twoRefereesMustAgree(String referees) {
        String wrong = proof(MODEL.replace(" 2)", " 3)"));
        String yesMan = "sed -n 's/(check-sat)/unsat/p'";
        assertEquals("sat\n", withFake(yesMan, SCRIPT, "--check", wrong).out());
        Cli.assertFails(1, "rejected", withFake(yesMan, SCRIPT, "--check", wrong, "--referee", referees));
        Cli.assertFails(
                1,
                "too hard",
                withFake("sed -n 's/(check-sat)/unknown/p'", SCRIPT, "--check", proof(MODEL), "--referee", referees));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '´', textBlock = """
            echo '(error "sort defined twice")'; echo unsat   ¦ fake failed: '(error "sort defined twice") unsat
            echo broken >&2; exit 3                           ¦ it ended with status 3 and no verdict broken
            echo unsat; echo unsat; echo unsat; echo unsat    ¦ the referee fake failed
            """)
    void anErrorOfTheRefereeIsReportedWithItsText(String program, String message) {
        Cli.assertFails(4, message, withFake("cat >/dev/null; " + program, SCRIPT, "--check", proof(MODEL)));
    }

    @Test
    void noNameOfTheUsersReachesASolver() {
        withFake("sed -n 's/(check-sat)/unknown/p'", SCRIPT, "--check", proof(MODEL));
        withFake("sed -n 's/(check-sat)/unknown/p'", SCRIPT, "--solve=fake", "--effort=low", "--without=invariants");
        String seen = Shell.text(folder.resolve("seen"));
        assertTrue(seen.contains("(set-logic ALL)") && seen.contains("(set-logic HORN)"), seen);
        assertFalse(USERS_NAMES.matcher(seen).find(), seen);
    }

    @Test
    void theQueriesShowTheUsersNamesInCommentsAlone() {
        String queries =
                Cli.run(SCRIPT, "--check", proof(MODEL), "--queries", "-").out();
        assertTrue(queries.contains("\n;   x0 is mine\n"), queries);
        assertFalse(USERS_NAMES.matcher(queries.replaceAll(";.*", "")).find(), queries);
    }

    @Test
    void aDerivationThatItsValuesDecideStartsNoSolver() {
        String script = "(declare-fun p ((_ BitVec 8) (Array Int Int)) Bool)"
                + "(assert (p #x07 (store ((as const (Array Int Int)) 0) 1 0)))"
                + "(assert (forall ((b (_ BitVec 8))) (=> (p b ((as const (Array Int Int)) 0))"
                + " (distinct (bvudiv b #x02) #x03))))";
        String steps =
                "(certificate :format 1 :verdict unsat)(step 1 (p #x07 ((as const (Array Int Int)) 0)) :clause 1)"
                        + "(step 2 false :from (1) :clause 2 :values ((b #x07)))";
        assertEquals(
                "unsat\n", withFake("false", script, "--check", proof(steps)).out());
        Cli.assertFails(
                1, "step 2 does not hold", withFake("false", script.replace("#x03", "#x04"), "--check", proof(steps)));
        assertFalse(Files.exists(folder.resolve("seen")));
    }

    @Test
    void whatAProgramsCertificateAssumesMustBeGranted() {
        String program = "spec { f(W, X, Y, Z, 1) :- Z > 777. f(W, X, Y, Z, 0) :- Z < 777. }"
                + "requires w = W, x = X, y = Y, z = Z, r = 0; ensures f(W, X, Y, Z, r);"
                + " program { if (z > 777) r = 1; }";
        String file = Shell.write(folder.resolve("sign.hoare"), program).toString();
        String proof = folder.resolve("proof").toString();
        assertEquals(
                "valid\nassuming: total\n",
                Cli.run("", "--solve", "--assume=total", "--certificate", proof, file)
                        .out());
        assertEquals(
                "valid\nassuming: total\n",
                Cli.run("", "--check", proof, "--assume=total", file).out());
        Cli.assertFails(1, "only --assume=total can grant", Cli.run("", "--check", proof, file));
    }
}
