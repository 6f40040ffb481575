package linearize.oracle;

import java.util.Random;

/** Seeded loops whose goals need products, sums of cells, or the facts of two provers. Odd seeds have a fault. */
public final class RandomFacts {
    private static final String VARIABLES =
            "(declare-var n Int)(declare-var i Int)(declare-var s Int)(declare-var t Int)"
                    + "(declare-var v Int)(declare-var a (Array Int Int))\n";

    private RandomFacts() {}

    /** Each round adds at most v, so the total is at most n times that. The fault allows one more. */
    public static Problem boundedProduct(long seed) {
        int start = new Random(seed).nextInt(5);
        int excess = (int) (seed % 2);
        return new Problem(VARIABLES + """
                (declare-rel bill (Int Int Int Int))(rule (=> (and (>= n %d) (>= v 0)) (bill n v 0 0)))
                (rule (=> (and (bill n v i s) (< i n) (<= 0 t (+ v %d))) (bill n v (+ i 1) (+ s t))))
                (query (and (bill n v i s) (>= i n) (> s (* n v))))
                """.formatted(start, excess), excess > 0);
    }

    /** One loop writes cells and keeps their total, and the next adds them up. The fault starts it from one. */
    public static Problem aggregate(long seed) {
        int factor = 1 + new Random(seed).nextInt(5);
        return new Problem(VARIABLES + """
                (declare-rel fill ((Array Int Int) Int Int))(declare-rel add ((Array Int Int) Int Int Int Int))
                (rule (fill a 0 0))(rule (=> (fill a n t) (fill (store a n (* %d v)) (+ n 1) (+ t (* %1$d v)))))
                (rule (=> (fill a n t) (add a n t 0 %d)))
                (rule (=> (and (add a n t i s) (< i n)) (add a n t (+ i 1) (+ s (select a i)))))
                (query (and (add a n t i s) (>= i n) (distinct s t)))
                """.formatted(factor, seed % 2), seed % 2 == 1);
    }

    /** A loop keeps s at a multiple of the square of i, and writes the difference to each cell, which must be zero. */
    public static Problem squaresInCells(long seed) {
        int factor = 1 + new Random(seed).nextInt(5);
        return new Problem(VARIABLES + """
                (declare-rel loop ((Array Int Int) Int Int Int))(rule (loop a n 0 %d))
                (rule (=> (and (loop a n i s) (< i n))
                          (loop (store a i (- s (* %d i i))) n (+ i 1) (+ s (* %d i) %2$d))))
                (query (and (loop a n i s) (>= i n) (<= 0 t) (< t n) (distinct (select a t) 0)))
                """.formatted(seed % 2, factor, 2 * factor), seed % 2 == 1);
    }

    /** A loop adds up multiples, and calls a procedure that asserts their sum. For odd seeds the loop starts from 1. */
    public static Problem assertedByCall(long seed) {
        int factor = 1 + new Random(seed).nextInt(5);
        long sum = seed % 2;
        boolean fails = false;
        for (int i = 0; i < 9; sum += 2L * factor * ++i) fails |= sum != (long) factor * i * (i + 1);
        return new Problem(VARIABLES + """
                (declare-rel loop (Int Int Int))(declare-rel called (Int))(declare-rel returned (Int))
                (rule (loop n 0 %d))
                (rule (=> (and (loop n i s) (= s (* %d i (+ i 1)))) (called 1)))
                (rule (=> (and (loop n i s) (distinct s (* %2$d i (+ i 1)))) (called 0)))
                (rule (=> (and (called t) (distinct t 0)) (returned t)))
                (rule (=> (and (loop n i s) (returned 1) (< i n)) (loop n (+ i 1) (+ s (* 2 %2$d (+ i 1))))))
                (query (called 0))
                """.formatted(seed % 2, factor), fails);
    }
}
