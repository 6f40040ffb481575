package linearize.oracle;

import java.util.Arrays;
import java.util.Random;

/** Seeded loops over bytes that wrap around, each with a claim that is true for even seeds, as running it shows. */
public final class RandomBitVectors {
    private static final String VARIABLES =
            "(define-sort B () (_ BitVec 8))(declare-var i B)(declare-var j B)(declare-var s B)"
                    + "(declare-var t B)(declare-var a (Array B B))\n";

    private RandomBitVectors() {}

    private static Random random(long seed) {
        return new Random(seed * 0x9e3779b97f4a7c15L);
    }

    private static String word(int value) {
        return "#x%02x".formatted(value & 0xff);
    }

    /** A signed or unsigned counter, and a sum that overflows on the way. The claim is that it misses one result. */
    public static Problem overflowing(long seed) {
        Random random = random(seed);
        boolean signed = random.nextBoolean();
        int start = signed ? -random.nextInt(40) : 0;
        int end = 30 + random.nextInt(90);
        int step = 3 + random.nextInt(9);
        int sum = 0;
        for (int i = start; i < end; i++) sum += step;
        return new Problem(
                VARIABLES
                        + """
                (declare-rel at (B B))(rule (at %s #x00))
                (rule (=> (and (at i s) (%s i %s)) (at (bvadd i #x01) (bvadd s %s))))
                (query (and (at i s) (not (%2$s i %3$s)) (= s %5$s)))
                """.formatted(
                                        word(start),
                                        signed ? "bvslt" : "bvult",
                                        word(end),
                                        word(step),
                                        word(sum + 1 - (int) (seed % 2))),
                seed % 2 == 1);
    }

    /** Two counters that never stop, and stay in proportion modulo 256. For odd seeds the claimed factor is wrong. */
    public static Problem proportional(long seed) {
        int factor = 2 + random(seed).nextInt(100);
        int claimed = factor + (int) (seed % 2) * 64;
        boolean isFalse = false;
        for (int i = 0, sum = 0; i < 256; i++, sum += factor) isFalse |= (byte) sum != (byte) (claimed * i);
        return new Problem(VARIABLES + """
                (declare-rel at (B B))(rule (at #x00 #x00))
                (rule (=> (at i s) (at (bvadd i #x01) (bvadd s %s))))
                (query (and (at i s) (distinct s (bvmul %s i))))
                """.formatted(word(factor), word(claimed)), isFalse);
    }

    /** Two runs that add different steps, and end a multiple of their length apart. */
    public static Problem sideBySide(long seed) {
        int step = 2 + random(seed).nextInt(20);
        int claimed = step - 1 + (int) (seed % 2);
        boolean isFalse = false;
        for (int i = 0; i <= 100; i++) isFalse |= (byte) (step * i) != (byte) (i + claimed * i);
        return new Problem(VARIABLES + """
                (declare-rel slow (B B))(rule (slow #x00 #x00))
                (rule (=> (and (slow i s) (bvult i #x64)) (slow (bvadd i #x01) (bvadd s #x01))))
                (declare-rel fast (B B))(rule (fast #x00 #x00))
                (rule (=> (and (fast i s) (bvult i #x64)) (fast (bvadd i #x01) (bvadd s %s))))
                (query (and (slow i s) (fast i t) (distinct t (bvadd s (bvmul %s i)))))
                """.formatted(word(step), word(claimed)), isFalse);
    }

    /**
     * A loop over the cells of two arrays, and one that takes several cells a round and adds in the other order. For
     * odd seeds its last cell gets another constant.
     */
    public static Problem unrolled(long seed) {
        Random random = random(seed);
        int stride = 2 + random.nextInt(3);
        int constant = random.nextInt(256);
        int last = constant + (int) (seed % 2);
        String stores = "a";
        boolean isFalse = false;
        for (int cell = 0; cell < stride; cell++) {
            int added = cell == stride - 1 ? last : constant;
            isFalse |= (byte) added != (byte) constant;
            stores = "(store %s (bvadd i %s) (bvadd %s (select b (bvadd i %2$s))))"
                    .formatted(stores, word(cell), word(added));
        }
        return new Problem(VARIABLES + """
            (define-sort A () (Array B B))(declare-var b A)(declare-var c A)(declare-var d A)
            (declare-rel one (A A B B A))(rule (=> (bvuge i j) (one a b i j a)))
            (rule (=> (and (bvult i j) (one (store a i (bvadd (select b i) %s)) b (bvadd i #x01) j c))
                      (one a b i j c)))
            (declare-rel many (A A B B A))(rule (=> (bvuge i j) (many a b i j a)))
            (rule (=> (and (bvult i j) (many %s b (bvadd i %s) j c)) (many a b i j c)))
            (query (and (bvule s #x20) (= j (bvmul %3$s s)) (one a b #x00 j c) (many a b #x00 j d)
                        (distinct (select c t) (select d t))))
            """.formatted(word(constant), stores, word(stride)), isFalse);
    }

    /** Fills the start of an array. For odd seeds the claim reaches one cell too far. */
    public static Problem filling(long seed) {
        Random random = random(seed);
        int end = seed % 2 == 0 ? 100 + random.nextInt(100) : 2 + random.nextInt(3);
        int[] cells = new int[256];
        int filler = 1 + random.nextInt(200);
        Arrays.fill(cells, 0, end, filler);
        boolean isFalse = false;
        for (int j = 0; j < end + seed % 2; j++) isFalse |= cells[j] != filler;
        return new Problem(VARIABLES + """
                (declare-rel at (B (Array B B)))(rule (at #x00 a))
                (rule (=> (and (at i a) (bvult i %s)) (at (bvadd i #x01) (store a i %s))))
                (query (and (at i a) (bvuge i %1$s) (bvult j %3$s) (distinct (select a j) %2$s)))
                """.formatted(word(end), word(filler), word(end + (int) (seed % 2))), isFalse);
    }
}
