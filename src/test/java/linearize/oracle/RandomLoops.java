package linearize.oracle;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Seeded claims about loops with strides, over sums and over arrays, with what running the loops says of them. */
public final class RandomLoops {
    private static final int LARGEST_BOUND = 60;

    /** {@code for (i = 0; i < n; i += stride) s += slope * i + offset + (i == glitch ? 1 : 0)}. */
    private record Loop(int stride, int slope, int offset, int glitch) {
        long run(long bound) {
            long sum = 0;
            for (long i = 0; i < bound; i += stride) sum += slope * i + offset + (i == glitch ? 1 : 0);
            return sum;
        }

        /** Defines {@code (name n result)}, as reachable states or as a relation from state to result. */
        String clauses(String name, boolean forward) {
            String next = "(+ i %d) (+ s (* %d i) %d%s)"
                    .formatted(stride, slope, offset, glitch < 0 ? "" : " (ite (= i " + glitch + ") 1 0)");
            String rules = forward
                    ? "(rule (@_at n 0 0))(rule (=> (and (@_at n i s) (< i n)) (@_at n #)))\n"
                            + "(rule (=> (and (@_at n i s) (>= i n)) (@ n s)))"
                    : "(rule (=> (>= i n) (@_at n i s s)))(rule (=> (and (< i n) (@_at n # r)) (@_at n i s r)))\n"
                            + "(rule (=> (@_at n 0 0 r) (@ n r)))";
            return ("(declare-rel @ (Int Int))(declare-rel @_at (Int Int Int" + (forward ? "))" : " Int))") + rules)
                            .replace("@", name)
                            .replace("#", next)
                    + "\n";
        }
    }

    private static final String VARIABLES = "(declare-var n Int)(declare-var i Int)(declare-var s Int)"
            + "(declare-var r Int)(declare-var k Int)(declare-var a (Array Int Int))\n";

    private RandomLoops() {}

    private static boolean forSomeBound(IntPredicate violated) {
        return IntStream.rangeClosed(0, LARGEST_BOUND).anyMatch(violated);
    }

    /** A loop against its unrolling, which for odd seeds has a fault in some round. */
    public static Problem twoRuns(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        int rate = 2 + random.nextInt(7);
        Loop plain = new Loop(1, random.nextInt(3), 1 + random.nextInt(4), -1);
        Loop fast = new Loop(
                rate,
                plain.slope * rate,
                plain.offset * rate + plain.slope * rate * (rate - 1) / 2,
                seed % 2 == 0 ? -1 : rate * random.nextInt(20));
        return new Problem(
                VARIABLES
                        + plain.clauses("plain", random.nextBoolean())
                        + fast.clauses("fast", random.nextBoolean())
                        + "(query (and (>= n 0) (plain (* %d n) s) (fast (* %1$d n) r) (distinct s r)))"
                                .formatted(rate),
                forSomeBound(n -> plain.run(rate * n) != fast.run(rate * n)));
    }

    /** One loop, and a remainder that its result is said never to have. */
    public static Problem oneRun(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        Loop loop = new Loop(1, 0, 2 + random.nextInt(9), seed % 2 == 0 ? -1 : random.nextInt(40));
        int remainder = seed % 2 == 0 ? random.nextInt(loop.offset) : 1;
        return new Problem(
                VARIABLES
                        + loop.clauses("run", random.nextBoolean())
                        + "(query (and (run n s) (= (mod s %d) %d)))".formatted(loop.offset, remainder),
                forSomeBound(n -> loop.run(n) % loop.offset == remainder));
    }

    /** A loop that fills cells, and a claim about a range of them that for odd seeds may reach too far. */
    public static Problem cells(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        int start = random.nextInt(3);
        int slope = random.nextInt(3);
        int from = start + (seed % 2 == 0 ? random.nextInt(2) : -random.nextInt(2));
        int beyond = seed % 2 == 0 ? 0 : random.nextInt(2);
        String script = VARIABLES + """
            (declare-rel fill (Int Int (Array Int Int)))(rule (fill n %d a))
            (rule (=> (and (fill n i a) (< i n)) (fill n (+ i 1) (store a i (+ (* %d i) 7)))))
            (query (and (fill n i a) (>= i n) (<= %d k) (< k (+ n %d)) (distinct (select a k) (+ (* %2$d k) 7))))
            """.formatted(start, slope, Math.max(0, from), beyond);
        return new Problem(script, forSomeBound(n -> {
            long[] cells = new long[n + 1];
            for (int i = start; i < n; i++) cells[i] = slope * i + 7L;
            return IntStream.range(Math.max(0, from), n + beyond).anyMatch(k -> cells[k] != slope * k + 7L);
        }));
    }

    /** One loop computes a sum, and the next computes it again. For odd seeds that one has a fault in some round. */
    public static Problem inSequence(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        Loop first = new Loop(1, 1 + random.nextInt(3), random.nextInt(4), -1);
        Loop again = new Loop(1, first.slope, first.offset, seed % 2 == 0 ? -1 : random.nextInt(20));
        String script = VARIABLES
                + """
            (declare-rel first (Int Int Int))(declare-rel again (Int Int Int Int Int))(rule (first n 0 0))
            (rule (=> (and (first n i s) (< i n)) (first n (+ i 1) (+ s (* %d i) %d))))
            (rule (=> (and (first n i s) (>= i n)) (again n s 0 %2$d 0)))
            (rule (=> (and (again n s i k r) (< i n)) (again n s (+ i 1) (+ k %1$d) (+ r k %s))))
            (query (and (again n s i k r) (>= i n) (distinct s r)))
            """.formatted(
                        first.slope, first.offset, again.glitch < 0 ? "" : "(ite (= i " + again.glitch + ") 1 0)");
        return new Problem(script, forSomeBound(n -> first.run(n) != again.run(n)));
    }

    /** A recurrence with two calls, against a loop. For odd seeds the loop starts from another value. */
    public static Problem recurrence(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        int first = random.nextInt(3);
        int factor = 1 + random.nextInt(2);
        int start = first + (int) (seed % 2);
        String script = VARIABLES + """
            (declare-rel f (Int Int))(declare-rel pair (Int Int Int))(rule (f 0 %d))(rule (f 1 1))(rule (pair 0 %d 1))
            (rule (=> (and (> n 1) (< n 20) (f (- n 1) r) (f (- n 2) s)) (f n (+ r (* %d s)))))
            (rule (=> (and (pair n s r) (< n 20)) (pair (+ n 1) r (+ r (* %3$d s)))))
            (query (and (f n r) (pair n s k) (distinct r s)))
            """.formatted(first, start, factor);
        return new Problem(script, first != start);
    }
}
