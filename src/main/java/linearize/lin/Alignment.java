package linearize.lin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import linearize.support.Lists;

/**
 * How the runs of a goal, one for each of its atoms, move against each other. Any alignment is correct; a good one
 * makes the runs' variables simply related.
 *
 * @param catchUp whether a run that has gone on to a later loop waits for the others to leave theirs
 * @param byBranch whether definitions are kept apart by the clauses that the last step took
 */
public record Alignment(List<Pace> paces, boolean catchUp, boolean byBranch) {
    /** Alignments multiply with how far they are from lock-step. */
    private static final int ALIGNMENT_COST = 7;

    /**
     * The pace of one run.
     *
     * @param peel steps it takes before the others start
     * @param rate steps it takes in each round
     * @param after the run whose end it waits for, or -1
     */
    public record Pace(boolean reversed, int peel, int rate, int after) {
        static final Pace PLAIN = new Pace(false, 0, 1, -1);

        int cost() {
            return (reversed ? 2 : 0) + (peel == 0 ? 0 : 2 * peel - 1) + (rate == 1 ? 0 : rate) + (after < 0 ? 0 : 1);
        }
    }

    static Alignment lockStep(int runs) {
        return new Alignment(Collections.nCopies(runs, Pace.PLAIN), true, false);
    }

    /** The alignments to try, the plainest first. */
    public static List<Alignment> candidates(int runs, boolean severalLoops) {
        List<Pace> paces = new ArrayList<>(List.of(
                Pace.PLAIN,
                new Pace(false, 1, 1, -1),
                new Pace(false, 2, 1, -1),
                new Pace(false, 3, 1, -1),
                new Pace(false, 0, 2, -1),
                new Pace(false, 1, 2, -1),
                new Pace(false, 0, 3, -1),
                new Pace(false, 0, 4, -1)));
        for (int other = 0; runs > 2 && other < runs; other++) paces.add(new Pace(false, 0, 1, other));
        List<List<Pace>> combinations = List.of(List.of());
        for (int run = 0; run < runs; run++) {
            List<List<Pace>> longer = new ArrayList<>();
            for (List<Pace> prefix : combinations) {
                int left = ALIGNMENT_COST - cost(prefix);
                for (Pace pace : paces) {
                    if (pace.after() == run || (run > 0 && pace.cost() > left)) continue;
                    longer.add(Lists.append(prefix, pace));
                    longer.add(Lists.append(prefix, new Pace(true, pace.peel(), pace.rate(), pace.after())));
                }
            }
            combinations = Lists.filter(longer, combination -> cost(combination) <= ALIGNMENT_COST);
        }
        List<Alignment> candidates = new ArrayList<>();
        for (List<Pace> combination : combinations) {
            // Only the differences between the runs matter.
            if (Lists.all(combination, pace -> pace.rate() == 2) || Lists.all(combination, pace -> pace.peel() > 0))
                continue;
            candidates.add(new Alignment(combination, true, false));
            if (severalLoops) candidates.add(new Alignment(combination, false, false));
        }
        candidates.sort(Comparator.comparingInt(Alignment::cost));
        return candidates;
    }

    private static int cost(List<Pace> paces) {
        int cost = 0;
        for (Pace pace : paces) cost += pace.cost();
        // Turning all runs round is one idea, not several.
        return Lists.all(paces, Pace::reversed) ? cost - 2 * (paces.size() - 1) : cost;
    }

    int cost() {
        return cost(paces) + (catchUp ? 0 : 1);
    }

    /** What this costs on top of another alignment if it only adds to that one, and else its whole cost. */
    int costFrom(Alignment base) {
        for (int run = 0; run < paces.size(); run++) {
            Pace mine = paces.get(run);
            Pace theirs = base.paces.get(run);
            boolean keeps = (mine.reversed() || !theirs.reversed())
                    && (theirs.peel() == 0 || mine.peel() > 0)
                    && (theirs.rate() == 1 || mine.rate() == theirs.rate())
                    && (theirs.after() < 0 || mine.after() == theirs.after());
            if (!keeps) return cost();
        }
        return Math.max(1, cost() - base.cost());
    }

    boolean isAwaited(int run) {
        return Lists.any(paces, pace -> pace.after() == run);
    }

    public Alignment keptApartByBranch() {
        return new Alignment(paces, catchUp, true);
    }

    private int prefix() {
        int longest = 0;
        for (Pace pace : paces) longest = Math.max(longest, pace.peel());
        return longest;
    }

    /** Phases count through the peeled steps once, and then round and round through the steps of a round. */
    int nextPhase(int phase) {
        int round = 1;
        for (Pace pace : paces) round = Math.max(round, pace.rate());
        return phase + 1 < prefix() + round ? phase + 1 : prefix();
    }

    /** Whether a run steps in this phase, while the given runs have not ended. */
    boolean moves(int run, int phase, Collection<Integer> running) {
        Pace pace = paces.get(run);
        if (phase < prefix()) return phase < pace.peel();
        return phase - prefix() < pace.rate() && !running.contains(pace.after());
    }
}
