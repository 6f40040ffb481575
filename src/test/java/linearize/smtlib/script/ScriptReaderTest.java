package linearize.smtlib.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import linearize.Cli;
import linearize.harness.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptReaderTest {
    private static final String P = "(declare-fun p (Int) Bool)(declare-fun q (Int) Bool)";

    /** Each script in the file follows a line "; expect: sat" or "; expect: unsat". */
    static List<String> forms() {
        return List.of(Shell.text(Path.of("src/test/resources/forms.txt")).split("(?m)^(?=; expect)"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aFormMeansWhatItSays(String script) {
        String expected = script.substring("; expect: ".length(), script.indexOf('\n'));
        String output = Cli.filter(script);
        assertEquals(expected, Cli.z3(output), script);
        assertEquals(expected, Cli.z3(Cli.filter(output, "--direction=reverse")), script);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '´', textBlock = """
            (assert (p 1 2))                                   ¦ 2:9: 'p' takes 1 argument, not 2
            (assert (p true))                                  ¦ 2:12: expected a term of sort Int
            (assert (p 1.5))                                   ¦ 2:12: expected a term of sort Int
            (assert (p z))                                     ¦ 2:12: unknown symbol 'z'
            (assert (or (p 1) (q 1)))                          ¦ 2:1: not a Horn clause: it has two heads
            (assert (=> (not (p 1)) (q 1)))                    ¦ 2:1: not a Horn clause
            (assert (exists ((x Int)) (p x)))                  ¦ 2:1: not a Horn clause
            (assert (=> (forall ((x Int)) (p x)) false))       ¦ 2:1: not a Horn clause
            (assert (p (ite (q 1) 1 2)))                       ¦ 2:17: not a Horn clause
            (assert (p 1)                                      ¦ 2:1: this '(' is never closed
            (assert (p 1)))                                    ¦ 2:15: this ')' closes nothing
            (assert (p 1 #z))                                  ¦ 2:14: invalid token '#z'
            (assert (p 1x))                                    ¦ 2:12: invalid token '1x'
            (assert (|p 1))                                    ¦ 2:10: this quoted symbol is never closed
            (assert (p 1) (p 2))                               ¦ 2:1: expected (assert FORMULA)
            (query (and (p 1) (not (q 1))))                    ¦ 2:19: not a Horn clause: the negation
            (query (=> (q 1) (p 1)))                           ¦ 2:8: not a Horn clause: the negation
            (rule (=> (and (p 1) (not (q 1))) (q 2)))          ¦ 2:22: not a Horn clause: the negation
            (rule (=> (not (q 1)) false))                      ¦ 2:11: not a Horn clause: the negation
            (declare-datatype T ((c (f U))))(assert (= c c))   ¦ 2:28: unknown or unsupported sort 'U'
            (push 1) ¦ 2:1: unsupported command 'push'
        (define-fun-rec f ((n Int)) Int (+ 1 (f n))) ¦ 2:17: the recursion of 'f' is not shown to terminate
        (define-fun-rec f ((n Int)) Int (ite (= n 0) 0 (f (- n 1)))) ¦ 2:17: the recursion of 'f' is not shown
            (declare-fun f (Int) Int)(assert (p (f 1)))        ¦ 2:14: 'f' is not a predicate
            (declare-fun p (Int) Bool)                         ¦ 2:14: 'p' is already declared
            (declare-fun s (Text) Bool)(assert s)              ¦ 2:17: unknown or unsupported sort
            (declare-datatype T ((c (f T))))                   ¦ 2:19: the datatype 'T' has no finite value
            (check-sat)(assert (p 1))                          ¦ 2:12: clauses after check-sat
            (assert (= #x1 #b1))                               ¦ 2:16: expected a term of sort (_ BitVec 4)
            (assert (= ((_ extract 4 0) #x1) #x1))             ¦ 2:13: the indices
            """)
    void aFaultIsReportedAtItsPlace(String line, String message) {
        Cli.assertFails(1, "<stdin>:" + message, Cli.run(P + "\n" + line));
    }

    @Test
    void anEmptyInputIsNoProof() {
        Cli.assertFails(1, "<stdin>:1:1: the input holds no commands", Cli.run("; nothing\n"));
    }

    @Test
    void statusOptionsAndRequestsSurvive() {
        String output = Cli.filter("(set-option :produce-models true)(set-info :status sat)" + P
                + "(check-sat)(get-model)(exit) anything");
        assertTrue(
                output.contains("(set-option :produce-models true)\n(set-logic HORN)\n; linearize has proved"), output);
        assertTrue(output.contains("\n(set-info :status sat)\n"), output);
        assertTrue(output.endsWith("(check-sat)\n(get-model)\n(exit)\n"), output);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (is-link c);     p;       (|is-link| c)
            ((_ is link) c); p;       ((_ is link) c)
            (is-stop c);     is-link; (|is-stop| c)
            (and (is-stop (more c)) ((_ is link) c)); is-link; (declare-fun |is-link_1|
            """)
    void aTesterKeepsTheInputsSpellingAndNoSymbolGetsItsName(String test, String predicate, String written) {
        String output = Cli.filter(
                "(set-logic HORN)(declare-datatype Chain ((stop) (link (more Chain))))(declare-fun " + predicate
                        + " (Chain) Bool)"
                        + "(assert (forall ((c Chain)) (" + predicate + " c)))"
                        + "(assert (forall ((c Chain)) (=> (and (" + predicate + " c) " + test + ") false)))",
                "--stop-after=pc");
        assertTrue(output.contains(written), output);
        assertEquals("unsat", Cli.z3(Cli.filter(output)), output);
    }

    @Test
    void filesAsPeopleSaveThemGiveTheSameBytes() throws IOException {
        String text = "; café\n" + Cli.example("tree.smt2").replace("size ", "|größe| ");
        String clean = Cli.filter(text, "--without=backward");
        assertTrue(clean.contains("größe"));
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(zipped)) {
            gzip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        List<byte[]> variants = new ArrayList<>(List.of(zipped.toByteArray()));
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            for (String variant : List.of(text, text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.strip()))
                variants.add(("\uFEFF" + variant).getBytes(charset));
        }
        variants.add(("\uFEFF" + text).getBytes("UTF-32LE"));
        for (byte[] variant : variants)
            assertEquals(clean, Cli.run(variant, Map.of(), "--without=backward").out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":int-real-coercions false",
                ":fp.engine datalog",
                ":fp.print_certificate true",
                ":fixedpoint.engine pdr"
            })
    void anOptionThatDoesNotFitTheOutputIsDroppedWithANote(String option) {
        Shell.Run run = Cli.run(
                "(set-option " + option + ")(set-option :fp.spacer.global true)" + P + "(check-sat)(get-value (1))");
        assertTrue(run.out().startsWith("(set-option :fp.spacer.global true)\n(set-logic"), run.out());
        assertFalse(run.out().contains("get-value"));
        assertTrue(
                run.err().contains("<stdin>:1:1: dropped the option")
                        && run.err().contains("dropped get-value"),
                run.err());
    }

    @Test
    void anUninterpretedSortIsDeclaredInTheOutput() {
        String output = Cli.filter(
                "(declare-sort K 0)(declare-fun r (K K) Bool)(assert (forall ((k K)) (r k k)))"
                        + "(assert (forall ((k K) (j K)) (=> (r k j) (= k j))))",
                "--stop-after=pc");
        assertTrue(output.contains("(declare-sort K 0)"), output);
        assertEquals("sat", Cli.z3(Cli.filter(output)));
    }
}
