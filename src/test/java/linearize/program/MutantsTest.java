package linearize.program;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import linearize.Cli;
import linearize.harness.Shell;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded faults in a program or its specification. Whatever running the two in Java shows to be wrong is not valid. */
@Tag("slow")
class MutantsTest {
    /** What is damaged. */
    enum Fault {
        NONE,
        NO_BASE_CASE,
        HOLE,
        HANG,
        LATE_STEP
    }

    /**
     * {@code f(0) = base} and {@code f(n) = f(n - 1) + slope * n + 1}, against a loop; the fault is at {@code place}.
     */
    private record Mutant(Fault fault, int base, int slope, int place, int least) {
        String text() {
            return "spec { %s f(N, R + %d * N + 1) :- N >= 1, %s f(N - 1, R). } requires n = N, N >= %d; "
                            .formatted(
                                    fault == Fault.NO_BASE_CASE ? "" : "f(0, " + base + ").",
                                    slope,
                                    fault == Fault.HOLE ? "N != " + place + "," : "",
                                    least)
                    + "ensures f(N, r); "
                    + "program { r = %d; %s for (int i = 1; i <= n; i++) { r += %d * i + 1; %s } }"
                            .formatted(
                                    base,
                                    fault == Fault.HANG
                                            ? "while (n == %d) { } if (n > %1$d) r++;".formatted(place)
                                            : "",
                                    slope,
                                    fault == Fault.LATE_STEP ? "if (i == " + place + ") r--;" : "");
        }

        boolean isWrongAt(long n) {
            long demanded = base;
            long returned = base + (fault == Fault.HANG && n > place ? 1 : 0);
            boolean defined = fault != Fault.NO_BASE_CASE;
            for (long i = 1; i <= n; i++) {
                defined &= fault != Fault.HOLE || i != place;
                demanded += slope * i + 1;
                returned += slope * i + 1 - (fault == Fault.LATE_STEP && i == place ? 1 : 0);
            }
            return !defined || demanded != returned;
        }
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void onlyTheIntactProgramIsValid(Fault fault) {
        Random random = new Random(fault.ordinal());
        // The last place is beyond the reach of the tests that linearize runs.
        for (int scale : List.of(100, 50_000_000)) {
            Mutant mutant = new Mutant(
                    fault,
                    random.nextInt(5),
                    random.nextInt(4),
                    scale + random.nextInt(scale),
                    random.nextInt(2) * scale);
            boolean wrong = mutant.isWrongAt(mutant.place() + 1L);
            assertEquals(fault != Fault.NONE, wrong);
            Shell.Run run = Cli.run(mutant.text(), "--program", "--solve", "--timeout", wrong ? "8" : "200");
            assertEquals(!wrong, run.verdict().equals("valid"), mutant.text() + run);
            assertTrue(run.status() == 0 || run.err().contains("is not total"), run.err());
            assertTrue(!run.out().equals("unknown\n"), "every unknown says why");
        }
    }
}
