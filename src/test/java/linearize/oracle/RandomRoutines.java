package linearize.oracle;

import java.util.List;
import java.util.Random;
import linearize.support.Lists;

/** Seeded everyday routines, with what running them in Java says of their claims. Odd seeds have a fault. */
public final class RandomRoutines {
    private static final String VARIABLES =
            "(declare-var n Int)(declare-var i Int)(declare-var j Int)(declare-var x Int)"
                    + "(declare-var y Int)(declare-var m Int)(declare-var a (Array Int Int))\n";

    private RandomRoutines() {}

    private static int pick(long seed, int least, int most) {
        return least + new Random(seed * 0x9e3779b97f4a7c15L).nextInt(most - least + 1);
    }

    /** A loop calls a procedure that adds and then caps, written with an entry and an exit. The fault caps too late. */
    public static Problem calledInLoop(long seed) {
        int step = pick(seed, 1, 2);
        int cap = pick(seed + 100, 1, 2);
        int test = cap + (int) (seed % 2) * step;
        boolean exceeds = false;
        for (int round = 0, level = 0; round < 20; round++) {
            level = level + step > test ? cap : level + step;
            exceeds |= level > cap;
        }
        return new Problem(VARIABLES + """
                (declare-rel loop (Int))(declare-rel add_pre (Int))(declare-rel add_post (Int Int))
                (rule (loop 0))(rule (=> (loop x) (add_pre x)))
                (rule (=> (and (add_pre x) (> (+ x %1$d) %2$d)) (add_post x %3$d)))
                (rule (=> (and (add_pre x) (<= (+ x %1$d) %2$d)) (add_post x (+ x %1$d))))
                (rule (=> (and (loop x) (add_post x y)) (loop y)))
                (query (and (loop x) (> x %3$d)))
                """.formatted(step, test, cap), exceeds);
    }

    /** The largest cell occurs in the array. The fault starts from a constant, and not from the first cell. */
    public static Problem maximumOccurs(long seed) {
        int first = pick(seed, 0, 3);
        int[] cells = {-1, -2};
        int largest = seed % 2 == 0 ? cells[0] : 0;
        for (int cell : cells) largest = Math.max(largest, cell);
        return new Problem(
                VARIABLES + """
                (declare-rel scan ((Array Int Int) Int Int Int))
                (rule (=> (> n %1$d) (scan a n (+ %1$d 1) %2$s)))
                (rule (=> (and (scan a n i m) (< i n)) (scan a n (+ i 1) (ite (> (select a i) m) (select a i) m))))
                (query (and (scan a n i m) (>= i n)
                  (not (exists ((k Int)) (and (<= %1$d k) (< k n) (= (select a k) m))))))
                """.formatted(first, seed % 2 == 0 ? "(select a " + first + ")" : "0"),
                largest != cells[0] && largest != cells[1]);
    }

    /** Bisection finds the root of a multiple of a square. The fault tests with a strict comparison. */
    public static Problem bisectedRoot(long seed) {
        int factor = pick(seed, 1, 3);
        boolean wrong = false;
        for (int n = 0; n < 50; n++) {
            int low = 0;
            for (int high = n + 1; high > low + 1; ) {
                int middle = (low + high) / 2;
                if (factor * middle * middle + seed % 2 <= n) low = middle;
                else high = middle;
            }
            wrong |= factor * (low + 1) * (low + 1) <= n;
        }
        return new Problem(VARIABLES + """
                (declare-rel search (Int Int Int))(rule (=> (>= n 0) (search n 0 (+ n 1))))
                (rule (=> (and (search n i j) (> j (+ i 1)) (= m (div (+ i j) 2)) (<= (+ (* %1$d m m) %2$d) n))
                  (search n m j)))
                (rule (=> (and (search n i j) (> j (+ i 1)) (= m (div (+ i j) 2)) (> (+ (* %1$d m m) %2$d) n))
                  (search n i m)))
                (query (and (search n i j) (<= j (+ i 1)) (<= (* %1$d (+ i 1) (+ i 1)) n)))
                """.formatted(factor, seed % 2), wrong);
    }

    /** Blocks are laid end to end, and do not overlap. The fault advances by one too little. */
    public static Problem bumpAllocator(long seed) {
        int least = pick(seed, 1, 4);
        int second = least - (int) (seed % 2);
        return new Problem(VARIABLES + """
                (declare-var s (Array Int Int))(declare-rel heap ((Array Int Int) (Array Int Int) Int Int))
                (rule (heap a s 0 0))
                (rule (=> (and (heap a s n x) (>= m %d))
                  (heap (store a n x) (store s n m) (+ n 1) (- (+ x m) %d))))
                (query (and (heap a s n x) (<= 0 i) (< i j) (< j n) (> (+ (select a i) (select s i)) (select a j))))
                """.formatted(least, seed % 2), least > second);
    }

    /** A scan of a sorted array stops at the first cell that is not below the key. The fault goes too far. */
    public static Problem sortedScan(long seed) {
        int margin = pick(seed, 0, 2);
        int[] cells = {5, 6};
        int key = 5 + margin;
        int at = 0;
        while (at < cells.length && cells[at] + margin < key + seed % 2) at++;
        return new Problem(VARIABLES + """
                (declare-rel scan ((Array Int Int) Int Int Int))
                (rule (=> (forall ((p Int) (q Int)) (=> (and (<= 0 p) (<= p q) (< q n)) (<= (select a p) (select a q))))
                  (scan a n x 0)))
                (rule (=> (and (scan a n x i) (< i n) (< (+ (select a i) %1$d) (+ x %2$d))) (scan a n x (+ i 1))))
                (query (and (scan a n x i) (< i n) (>= (+ (select a i) %1$d) (+ x %2$d)) (<= 0 j) (< j n)
                  (distinct (< j i) (< (+ (select a j) %1$d) x))))
                """.formatted(margin, seed % 2), at > 0);
    }

    /** Each lease ends within a term of the clock, which is a real. The fault grants half a unit more. */
    public static Problem leases(long seed) {
        int term = pick(seed, 1, 9);
        double granted = term + seed % 2 / 2.0;
        return new Problem(VARIABLES + """
                (declare-var ends (Array Int Real))(declare-var now Real)(declare-var later Real)
                (declare-rel run ((Array Int Real) Real))(rule (run ((as const (Array Int Real)) 0.0) 0.0))
                (rule (=> (and (run ends now) (> later now)) (run ends later)))
                (rule (=> (and (run ends now) (<= (select ends i) now)) (run (store ends i (+ now %s)) now)))
                (query (and (run ends now) (> (select ends i) (+ now %d.0))))
                """.formatted(granted, term), granted > term);
    }

    /** A counter moves only on two inputs that chance does not find. For even seeds there are no such inputs. */
    public static Problem rareChoice(long seed) {
        int sum = 2 * pick(seed, 5_000, 9_000);
        int difference = 2 * pick(seed + 100, 100, 900) + 1 - (int) (seed % 2);
        boolean met = false;
        for (int x = 0; x <= sum; x++) met |= x - (sum - x) == difference;
        return new Problem(VARIABLES + """
                (declare-rel count (Int))(rule (count 0))
                (rule (=> (and (count n) (<= %1$d (+ x y) %1$d) (<= %2$d (- x y) %2$d)) (count (+ n 1))))
                (query (and (count n) (>= n 3)))
                """.formatted(sum, difference), met);
    }

    /**
     * A driver takes a lock around a call, beside hundreds of counters that the call compares and changes. The fault
     * forgets to release the lock in one round.
     */
    public static Problem driver(long seed) {
        int forgetful = seed % 2 == 0 ? -1 : pick(seed, 0, 3);
        boolean takenTwice = false;
        for (int round = 0, lock = 0; round < 9; lock = round++ == forgetful ? 1 : 0) takenTwice |= lock == 1;
        List<Integer> counters = Lists.indices(pick(seed + 100, 200, 250));
        String names = Lists.join("", counters, i -> " c" + i);
        String results = Lists.join("", counters, i -> " d" + i);
        String sorts = " Int".repeat(counters.size());
        return new Problem(
                VARIABLES
                        + Lists.join("", counters, i -> "(declare-var c%d Int)(declare-var d%1$d Int)".formatted(i))
                        + """
                (declare-rel main (Int Int%1$s))(declare-rel work (%1$s%1$s))
                (rule (main 0 0%2$s))(rule (=> (and%4$s) (work%2$s%3$s)))
                (rule (=> (and (main n 0%2$s) (work%2$s%3$s)) (main (+ n 1) (ite (= n (- %5$d 1)) 1 0)%3$s)))
                (query (main n 1%2$s))
                """.formatted(
                                        sorts,
                                        names,
                                        results,
                                        Lists.join("", counters, i -> " (<= c%d d%1$d (+ c%d 9))".formatted(i, i / 2)),
                                        forgetful + 1),
                takenTwice);
    }
}
