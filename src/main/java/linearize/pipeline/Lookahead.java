package linearize.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import linearize.stage.Context;
import linearize.stage.Ruling;
import linearize.support.Allowance;
import linearize.support.Budget;
import linearize.support.DeepStack;

/**
 * Runs a prover on one goal after another, while idle cores start on the next ones. A goal's steps depend on what those
 * before it have spent, so work that was started early counts only if it had the right share. The rulings are therefore
 * the same on any number of cores.
 */
final class Lookahead implements AutoCloseable {
    /** A ruling, with the context whose steps it has spent. */
    private record Precomputed(Ruling ruling, Context spent) {}

    private record Started(double share, FutureTask<Precomputed> work) {}

    private final List<Function<Context, Ruling>> tasks;
    private final Context context;
    private final Allowance pool;
    private final int cores;
    private final Map<Integer, Started> started = new HashMap<>();
    private int next;

    Lookahead(List<Function<Context, Ruling>> tasks, Context context, int cores) {
        this.tasks = tasks;
        this.context = context;
        this.cores = cores;
        pool = Context.pool(tasks.size());
    }

    /** The ruling of the next task, for a prover of so many steps. */
    Ruling next(long steps) {
        double share = pool.next();
        for (int later = next + 1; later < Math.min(tasks.size(), next + cores); later++) {
            int index = later;
            started.computeIfAbsent(index, key -> new Started(share, DeepStack.start(() -> attempt(index, share))));
        }
        Started early = started.remove(next);
        if (early != null && early.share() != share) early.work().cancel(true);
        Precomputed attempt = early != null && early.share() == share
                ? DeepStack.await(early.work(), Long.MAX_VALUE).orElseThrow()
                : attempt(next, share);
        next++;
        context.account(attempt.spent(), pool, steps);
        return attempt.ruling();
    }

    private Precomputed attempt(int index, double share) {
        Context own = context.scaled(share);
        return new Precomputed(Budget.attempt(() -> tasks.get(index).apply(own)).orElse(Ruling.open()), own);
    }

    @Override
    public void close() {
        for (Started early : started.values()) early.work().cancel(true);
    }
}
