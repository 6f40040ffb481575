package linearize.proof;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Lifting;
import linearize.backtranslation.Simulation;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.input.Checks;
import linearize.oracle.RandomSystems;
import linearize.oracle.Z3;
import linearize.smtlib.proof.CertificateReader;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.CompetitionFormat;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.transform.Transformations;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models come back through every stage as certificates that the checker accepts, and through no faulty one. */
@Tag("slow")
class BackTranslationTest {
    private static final int SEEDS = Integer.getInteger("seeds", 1);

    static Set<String> stages() {
        return Transformations.all().keySet();
    }

    /** Systems that brute force shows to be satisfiable, or not. */
    static List<HornSystem> systems(boolean satisfiable, int seeds) {
        return Lists.flatMap(
                List.of(Shape.values()),
                shape -> Lists.flatMap(
                        List.of(RandomSystems.Theory.values()),
                        theory -> Lists.map(
                                Lists.indices(seeds),
                                seed -> RandomSystems.of(2L * seed + (satisfiable ? 0 : 1), shape, theory))));
    }

    /** With {@code further}, a last stage that keeps no models makes all earlier ones go through auxiliary rules. */
    static Optional<Certificate> lift(HornSystem output, boolean further) {
        HornSystem last = !further
                ? output
                : output.then(
                        Lists.map(output.clauses(), Substitution.renaming()::apply),
                        () -> Simulation.folding(List.of(), List.of()));
        HornSystem solved = CompetitionFormat.withOneGoal(last);
        return Z3.model(solved).flatMap(model -> Lifting.of(solved, model, true));
    }

    static Certificate reread(HornSystem input, String text) {
        return CertificateReader.read(new Source("proof", text), Script.of(input))
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aModelComesBack(String name) {
        UnaryOperator<HornSystem> stage = Transformations.all().get(name);
        int lifted = 0;
        for (HornSystem input : systems(true, SEEDS)) {
            HornSystem output = stage.apply(input.traced());
            // These are always the last.
            for (boolean further :
                    Set.of("one goal", "reversal", "pipeline").contains(name) ? List.of(false) : List.of(false, true)) {
                Certificate certificate = lift(output, further).orElse(null);
                if (certificate == null) continue;
                lifted++;
                String text = CertificateWriter.write(Script.of(input), certificate);
                Check<Certificate> check = Checks.check(input, reread(input, text), Z3.BACKEND);
                assertTrue(check instanceof Check.Passed, () -> check + "\n" + input + "\n" + text);
            }
        }
        assertTrue(lifted >= 6 * SEEDS, lifted + " lifted");
    }

    /** The fault is that the stage loses its goals, and gives its usual back-translation all the same. */
    @ParameterizedTest
    @MethodSource("stages")
    void aPlantedFaultIsCaughtByTheCheckerAlone(String name) {
        UnaryOperator<HornSystem> stage = Transformations.all().get(name);
        int planted = 0;
        for (HornSystem input : systems(false, 2 * SEEDS)) {
            for (HornSystem.Link link : stage.apply(input.traced()).history()) {
                HornSystem faulty = link.before()
                        .then(Lists.filter(link.after().clauses(), clause -> !clause.isGoal()), link.backTranslation());
                Map<Predicate, Interpretation> model = new HashMap<>();
                for (Predicate predicate : faulty.predicates())
                    model.put(predicate, Interpretation.of(predicate, atom -> Literal.TRUE));
                // A stage that has refuted the input offers no back-translation at all.
                Check<Certificate> check = Lifting.of(faulty, model, true)
                        .map(proof -> Checks.check(input, proof, Z3.BACKEND))
                        .orElse(new Check.Open<>("no way back"));
                assertFalse(check instanceof Check.Passed, input::toString);
                planted++;
            }
        }
        assertTrue(planted > 0);
    }
}
