package linearize.prove.pdr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import linearize.oracle.RandomSystems;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.solve.witness.Certification;
import linearize.stage.Context;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.rules.Simplification;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class LocalizeTest {
    private static final int SEEDS = Integer.getInteger("seeds", 10);

    @ParameterizedTest
    @EnumSource(RandomSystems.Theory.class)
    void itsVerdictsAreThoseOfBruteForceAndComeBackAsProofs(RandomSystems.Theory theory) {
        int settled = 0;
        for (Shape shape : Shape.values()) {
            for (int seed = 0; seed < SEEDS; seed++) {
                HornSystem system = RandomSystems.of(seed, shape, theory);
                Ruling ruling =
                        new Localize().prove(Simplification.apply(system.traced()), new Context(Settings.DEFAULT));
                if (ruling.verdict() == Verdict.UNKNOWN) continue;
                settled++;
                assertEquals(seed % 2 == 1 ? Verdict.UNSAT : Verdict.SAT, ruling.verdict(), system::toString);
                Check<Certificate> check = Certification.of(ruling, system, false, Z3.BACKEND);
                assertTrue(check instanceof Check.Passed, check + "\n" + system);
            }
        }
        assertTrue(settled >= SEEDS, settled + " were settled");
    }
}
