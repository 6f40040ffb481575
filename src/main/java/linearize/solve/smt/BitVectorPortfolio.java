package linearize.solve.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import linearize.proof.Query;
import linearize.proof.Verdict;
import linearize.proof.check.Laws;
import linearize.proof.check.Panel;
import linearize.solve.table.Solver;
import linearize.support.DeepStack;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Op;
import linearize.term.Term;

/**
 * A referee beside one that reads bit-vectors as integers. Taking bit-vectors bit by bit does not finish on sums of
 * wide bit-vectors, and arithmetic does not on their bits. So where the two meet, or the
 * bits are slow, both work at once, and each query takes the verdict that comes first.
 */
final class BitVectorPortfolio {
    private final List<Query> queries;
    private final int mostRetries;
    private final List<Verdict> verdicts;

    private BitVectorPortfolio(List<Query> queries, int mostRetries) {
        this.queries = queries;
        this.mostRetries = mostRetries;
        verdicts = Collections.synchronizedList(new ArrayList<>(Collections.nCopies(queries.size(), Verdict.UNKNOWN)));
    }

    static List<Verdict> decide(List<Query> queries, SmtProcess byBits, Solver byIntegers, int mostRetries) {
        BitVectorPortfolio tandem = new BitVectorPortfolio(queries, mostRetries);
        BooleanSupplier stop = () -> tandem.isSettled() || byBits.stop().getAsBoolean();
        tandem.run(
                new SmtProcess(byBits.solver(), byBits.processes(), stop),
                new SmtProcess(byIntegers, byBits.processes(), stop));
        return List.copyOf(tandem.verdicts);
    }

    private boolean isSettled() {
        return verdicts.contains(Verdict.SAT) || !verdicts.contains(Verdict.UNKNOWN);
    }

    private void run(SmtProcess byBits, SmtProcess byIntegers) {
        List<Query> loose =
                Lists.map(queries, query -> new Query(query.step(), Laws.withoutConversions(query.formula())));
        List<Integer> all = Lists.indices(queries.size());
        // Most proofs need nothing of what bit-vectors do to integers. A solution without that shows nothing.
        ask(
                byBits,
                Lists.filter(
                        all,
                        i -> !loose.get(i).equals(queries.get(i))
                                && !isArithmetic(loose.get(i))
                                && !hasArraysOfBitVectors(queries.get(i))),
                0,
                loose);
        verdicts.replaceAll(verdict -> verdict == Verdict.SAT ? Verdict.UNKNOWN : verdict);
        List<Integer> arithmetic = Lists.indices(queries, BitVectorPortfolio::isArithmetic);
        Set<Integer> taken = new HashSet<>(arithmetic);
        List<Integer> others = Lists.filter(all, i -> !taken.contains(i));
        ask(byBits, others, 0, queries);
        if (isSettled()) return;
        FutureTask<Boolean> integers = DeepStack.start(() -> {
            ask(byIntegers, Lists.concat(arithmetic, others), 0, queries);
            thoroughly(byIntegers, arithmetic, others);
            return true;
        });
        try {
            ask(byBits, arithmetic, 0, queries);
            thoroughly(byBits, others, arithmetic);
            if (!isSettled()) DeepStack.await(integers, Long.MAX_VALUE);
        } finally {
            integers.cancel(true);
        }
    }

    private void thoroughly(SmtProcess member, List<Integer> suiting, List<Integer> rest) {
        if (mostRetries == 0) return;
        ask(member, suiting, mostRetries, queries);
        ask(member, rest, mostRetries, queries);
    }

    private void ask(SmtProcess member, List<Integer> wanted, int retries, List<Query> asked) {
        if (isSettled()) return;
        List<Integer> open = Lists.filter(wanted, i -> verdicts.get(i) == Verdict.UNKNOWN);
        List<Verdict> found = new Panel(member, retries).decide(Lists.map(open, asked::get));
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i) != Verdict.UNKNOWN) record(open.get(i), found.get(i));
        }
    }

    /** If the two disagree, the query is not refuted. */
    private synchronized void record(int query, Verdict verdict) {
        if (verdicts.get(query) != Verdict.SAT) verdicts.set(query, verdict);
    }

    static boolean hasBitVectors(Query query) {
        return query.formula().has(Term::isBitVector);
    }

    /** Without its conversions, such a query has lost which cells are the same. */
    private static boolean hasArraysOfBitVectors(Query query) {
        return query.formula().has(term -> term.is(Op.SELECT) && BitVectors.isFromInteger(term.arg(1)));
    }

    private static boolean isArithmetic(Query query) {
        return query.formula()
                .has(term -> term instanceof App app
                        && List.of("bv2nat", "int2bv", "sign_extend", "zero_extend")
                                .contains(app.symbol().text()));
    }
}
