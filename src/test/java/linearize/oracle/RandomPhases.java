package linearize.oracle;

import java.util.Random;

/** Seeded loops that run long or multiply, each with a claim that is true for even seeds, as running it shows. */
public final class RandomPhases {

    private static final String VARIABLES =
            "(declare-var i Int)(declare-var j Int)(declare-var s Int)(declare-var t Int)"
                    + "(declare-var w Int)(declare-var x Real)(declare-var y Real)\n";

    private RandomPhases() {}

    private static Random random(long seed) {
        return new Random(seed * 0x9e3779b97f4a7c15L);
    }

    /** A script whose goal forbids one result. For odd seeds it is the one that the loop has. */
    private static Problem forbidding(long seed, long result, String script) {
        long forbidden = result + 1 - seed % 2;
        return new Problem(VARIABLES + script.replace("$forbidden", "" + forbidden), forbidden == result);
    }

    /** Thousands of rounds in two phases, of which the second alternates, or has a counter that wraps around. */
    public static Problem phases(long seed) {
        Random random = random(seed);
        int turn = 600 + random.nextInt(900);
        int end = turn + 1000 + random.nextInt(900);
        int early = 1 + random.nextInt(5);
        int period = seed % 4 < 2 ? 2 : 7 + random.nextInt(20);
        long sum = 0;
        for (int i = 0; i < end; i++) sum += i < turn ? early : i % period == 0 ? 3 : 1;
        return forbidding(seed, sum, """
                (declare-rel at (Int Int Int))(rule (at 0 0 0))
                (rule (=> (and (at i j s) (< i %2$d))
                          (at (+ i 1) (mod (+ j 1) %4$d) (+ s (ite (< i %1$d) %3$d (ite (= j 0) 3 1))))))
                (query (and (at i j s) (>= i %2$d) (= s $forbidden)))
                """.formatted(turn, end, early, period));
    }

    /** Two long loops written as functions, so that only their product is a single run. */
    public static Problem sideBySide(long seed) {
        Random random = random(seed);
        int rounds = 1100 + random.nextInt(900);
        int step = 2 + random.nextInt(5);
        long gap = 0;
        for (int i = 0; i < rounds; i++) gap += step - 1;
        return forbidding(seed, gap, """
                (declare-rel slow (Int Int))(rule (slow 0 0))(rule (=> (slow i s) (slow (+ i 1) (+ s 1))))
                (declare-rel fast (Int Int))(rule (fast 0 0))(rule (=> (fast i s) (fast (+ i 1) (+ s %d))))
                (query (and (slow i s) (fast i t) (= i %d) (= (- t s) $forbidden)))
                """.formatted(step, rounds));
    }

    /** The sum of an arithmetic series, against its closed form. For odd seeds that has a wrong factor. */
    public static Problem series(long seed) {
        Random random = random(seed);
        int slope = 1 + random.nextInt(4);
        int claimed = slope + (int) (seed % 2);
        boolean isFalse = false;
        for (int i = 0, sum = 0, offset = 3; i < 10; sum += slope * i + offset, i++)
            isFalse |= 2 * sum != claimed * i * (i - 1) + 2 * offset * i;
        return new Problem(VARIABLES + """
                (declare-rel at (Int Int Int))(rule (at 0 0 w))
                (rule (=> (at i s w) (at (+ i 1) (+ s (* %d i) w) w)))
                (query (and (at i s w) (distinct (* 2 s) (+ (* %d i (- i 1)) (* 2 w i)))))
                """.formatted(slope, claimed), isFalse);
    }

    /** A real that rises by quarters is said not to reach a mark, which lies between two steps or on one. */
    public static Problem quarters(long seed) {
        Random random = random(seed);
        double step = 0.5 + 0.25 * random.nextInt(4);
        double mark = step * (1100 + random.nextInt(900)) + (seed % 2 == 0 ? 0.25 : 0);
        double level = 0;
        while (level < mark) level += step;
        return new Problem(VARIABLES + """
                (declare-rel at (Real))(rule (at 0.0))(rule (=> (and (at x) (< x %2$s)) (at (+ x %1$s))))
                (query (and (at x) (= x %2$s)))
                """.formatted(step, mark), level == mark);
    }

    /** A real goes half of the way to a target in each round, and is said to stay below a mark. */
    public static Problem approach(long seed) {
        double target = 2 + random(seed).nextInt(9);
        double mark = target - seed % 2;
        double level = 0;
        for (int round = 0; round < 20; round++) level = (level + target) / 2;
        return new Problem(VARIABLES + """
                (declare-rel at (Real))(rule (at 0.0))(rule (=> (at x) (at (* 0.5 (+ x %s)))))
                (query (and (at x) (> x %s)))
                """.formatted(target, mark), level > mark);
    }

    /** Halves a number for some rounds, and says that it is then zero. For odd seeds the largest one is too large. */
    public static Problem halving(long seed) {
        int rounds = 3 + random(seed).nextInt(8);
        long largest = (1L << rounds) - 1 + seed % 2;
        long rest = largest;
        for (int round = 0; round < rounds; round++) rest /= 2;
        return new Problem(VARIABLES + """
                (declare-rel at (Int Int))(rule (=> (<= 0 s %d) (at 0 s)))
                (rule (=> (and (at i s) (< i %2$d)) (at (+ i 1) (div s 2))))
                (query (and (at i s) (>= i %2$d) (> s 0)))
                """.formatted(largest, rounds), rest > 0);
    }

    /** The same series in a loop that also keeps a log in an array. */
    public static Problem logged(long seed) {
        Problem plain = series(seed);
        return new Problem(
                plain.script()
                        .replace(
                                "(declare-rel at (",
                                "(declare-var log (Array Int Int))(declare-rel at ((Array Int Int) ")
                        .replace("(at (+ i 1)", "(at (store log i s) (+ i 1)")
                        .replaceAll("\\(at ([0i]) ", "(at log $1 "),
                plain.isFalse());
    }

    /** A level that rises by either of two even steps is said to miss a mark. */
    public static Problem strides(long seed) {
        Random random = random(seed);
        int small = 2 * (2 + random.nextInt(2));
        int large = small + 2;
        return forbidding(seed, (long) small * random.nextInt(3) + large, """
                (declare-rel at (Int))(rule (at 0))(rule (=> (at i) (at (+ i %d))))(rule (=> (at i) (at (+ i %d))))
                (query (and (at i) (or (= i $forbidden) (= i 100001))))
                """.formatted(small, large));
    }
}
