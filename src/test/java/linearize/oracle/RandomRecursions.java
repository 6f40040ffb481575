package linearize.oracle;

import java.util.Random;

/** Seeded recursions on known arguments, with what running them in Java gives. */
public final class RandomRecursions {
    private RandomRecursions() {}

    /**
     * A recurrence at one argument. Odd seeds forbid its true value. Every other pair passes arguments as Korn does.
     */
    public static Problem recurrence(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        int factor = 1 + random.nextInt(3);
        int argument = 15 + random.nextInt(15);
        long[] values = new long[argument + 1];
        values[0] = random.nextInt(3);
        values[1] = 1;
        for (int n = 2; n <= argument; n++) values[n] = values[n - 1] + factor * values[n - 2] + n;
        String calls = seed % 4 < 2
                ? "(rule (called n))"
                : "(rule (called " + argument + "))(rule (=> (and (called n) (> n 1)) (called (- n 1))))(rule (=> "
                        + "(and (called n) (> n 1) (f (- n 1) r)) (called (- n 2))))";
        return new Problem(
                """
                (declare-rel f (Int Int))(declare-rel called (Int))
                (declare-var n Int)(declare-var r Int)(declare-var s Int)
                %s(rule (=> (and (called n) (< n 1)) (f n %d)))(rule (=> (called 1) (f 1 1)))
                (rule (=> (and (called n) (> n 1) (f (- n 1) r) (f (- n 2) s)) (f n (+ r (* %d s) n))))
                (query (and (f %d r) (%s r %d)))
                """.formatted(calls, values[0], factor, argument, seed % 2 == 1 ? "=" : "distinct", values[argument]),
                seed % 2 == 1);
    }
}
