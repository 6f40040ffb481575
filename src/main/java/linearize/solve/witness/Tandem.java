package linearize.solve.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.proof.Query;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.proof.check.Laws;
import linearize.proof.check.Panel;
import linearize.support.Lists;
import linearize.support.SolverException;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Terms;

/**
 * A referee beside one that reads bit-vectors as integers. Taking bit-vectors bit by bit does not finish on sums of
 * wide bit-vectors, and arithmetic does not on their bits. So each query goes first to the one that suits it, and then
 * to the other.
 */
record Tandem(SmtProcess byBits, SmtProcess byIntegers, int mostRetries) implements SmtBackend {
    @Override
    public List<Verdict> decide(List<Query> queries) {
        List<Verdict> verdicts = new ArrayList<>(Collections.nCopies(queries.size(), Verdict.UNKNOWN));
        List<Query> loose =
                Lists.map(queries, query -> new Query(query.step(), Laws.withoutConversions(query.formula())));
        ask(
                byBits,
                Lists.filter(
                        Lists.indices(queries.size()),
                        i -> !loose.get(i).equals(queries.get(i))
                                && !isArithmetic(loose.get(i))
                                && !hasArraysOfBitVectors(queries.get(i))),
                0,
                loose,
                verdicts);
        // Most proofs need nothing of what bit-vectors do to integers. A solution without that shows nothing.
        verdicts.replaceAll(verdict -> verdict == Verdict.SAT ? Verdict.UNKNOWN : verdict);
        List<Integer> arithmetic = Lists.indices(queries, Tandem::isArithmetic);
        List<Integer> all = Lists.indices(queries.size());
        Set<Integer> taken = new HashSet<>(arithmetic);
        List<Integer> others = Lists.filter(all, i -> !taken.contains(i));
        ask(byBits, others, 0, queries, verdicts);
        SolverException failure = null;
        try {
            ask(byIntegers, all, 0, queries, verdicts);
            ask(byIntegers, arithmetic, mostRetries, queries, verdicts);
        } catch (SolverException e) {
            failure = e;
        }
        ask(byBits, all, mostRetries, queries, verdicts);
        if (failure == null) ask(byIntegers, others, mostRetries, queries, verdicts);
        else if (verdicts.contains(Verdict.UNKNOWN) && !verdicts.contains(Verdict.SAT)) throw failure;
        return verdicts;
    }

    private static void ask(
            SmtProcess member, List<Integer> wanted, int retries, List<Query> queries, List<Verdict> verdicts) {
        if (verdicts.contains(Verdict.SAT)) return;
        List<Integer> open = Lists.filter(wanted, i -> verdicts.get(i) == Verdict.UNKNOWN);
        List<Verdict> found = new Panel(member, retries).decide(Lists.map(open, queries::get));
        for (int i = 0; i < found.size(); i++) verdicts.set(open.get(i), found.get(i));
    }

    static boolean hasBitVectors(Query query) {
        return Lists.any(Terms.subterms(List.of(query.formula())), term -> term.sort() instanceof Sort.BitVec);
    }

    /** Without its conversions, such a query has lost which cells are the same. */
    private static boolean hasArraysOfBitVectors(Query query) {
        return Lists.any(
                Terms.subterms(List.of(query.formula())),
                term -> term.is(Op.SELECT) && BitVectors.isFromInteger(term.arg(1)));
    }

    private static boolean isArithmetic(Query query) {
        return Lists.any(
                Terms.subterms(List.of(query.formula())),
                term -> term instanceof App app
                        && List.of("bv2nat", "int2bv", "sign_extend", "zero_extend")
                                .contains(app.symbol().text()));
    }
}
