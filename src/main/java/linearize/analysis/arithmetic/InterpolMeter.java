package linearize.analysis.arithmetic;

import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import de.uni_freiburg.informatik.ultimate.smtinterpol.theory.linar.LinArSolve;
import de.uni_freiburg.informatik.ultimate.smtinterpol.theory.linar.TableauxRow;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of SMTInterpol's simplex, which never polls for a stop. It does ask its logger at each pivot and
 * before each round of cuts, and what those cost follows from the size of its tableau's numbers.
 */
final class InterpolMeter extends DefaultLogger {
    /** What a pivot takes for a large entry of the tableau, beyond the square of its length. */
    private static final int STEPS_PER_ENTRY = 30;

    private static final Field ROWS = field(LinArSolve.class, "mTableaux");
    private static final Field PIVOTS = field(LinArSolve.class, "mNumPivots");
    private static final Field CUTS = field(LinArSolve.class, "mNumCuts");
    private static final Field BRANCHES = field(LinArSolve.class, "mNumBranches");
    private static final Field LARGE_ENTRIES = field(TableauxRow.class, "mBigEntries");

    private final LongConsumer spend;
    private @Nullable SMTInterpol solver;
    private int pivots;
    private int cuts;
    private long stepsPerMove;

    /** The consumer ends the library's work by throwing. */
    InterpolMeter(LongConsumer spend) {
        this.spend = spend;
        setLoglevel(LOGLEVEL_OFF);
    }

    SMTInterpol watching(SMTInterpol watched) {
        solver = watched;
        return watched;
    }

    /** The library shows its tableau to nobody, so a test holds these names. */
    private static Field field(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean isDebugEnabled() {
        LinArSolve simplex = solver == null || solver.getClausifier() == null
                ? null
                : solver.getClausifier().getLASolver();
        try {
            if (simplex != null) measure(simplex);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return false;
    }

    /** The simplex may also move without a pivot, for a very long time. */
    @Override
    public void debug(String message, Object... parameters) {
        if (message.startsWith("Best Candidate")) spend.accept(stepsPerMove);
    }

    private void measure(LinArSolve simplex) throws IllegalAccessException {
        boolean pivoted = pivots != PIVOTS.getInt(simplex);
        boolean cut = cuts != CUTS.getInt(simplex) + BRANCHES.getInt(simplex);
        if (!pivoted && !cut) return;
        pivots = PIVOTS.getInt(simplex);
        cuts = CUTS.getInt(simplex) + BRANCHES.getInt(simplex);
        List<?> rows = (List<?>) ROWS.get(simplex);
        long steps = rows.size();
        long longest = 0;
        for (Object row : rows) {
            if (row == null || !(LARGE_ENTRIES.get(row) instanceof BigInteger[] entries)) continue;
            for (BigInteger entry : entries) {
                long words = 1L + entry.bitLength() / Integer.SIZE;
                steps += STEPS_PER_ENTRY + 4 * words * words;
                longest = Math.max(longest, words);
            }
        }
        stepsPerMove = steps;
        // Cuts come from a normal form of the whole matrix.
        spend.accept(cut ? steps + (1 + 2 * longest * longest) * rows.size() * rows.size() : steps);
    }
}
