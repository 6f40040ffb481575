package linearize.proof.check;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import linearize.proof.Query;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.support.Lists;
import linearize.support.SolverException;

/** Puts the queries to an SMT solver. A query is refuted only if it says {@code unsat}. */
public record Panel(Member member, int mostRetries) implements SmtBackend {

    /** The time for a query, and for the second try that a few hard ones get. */
    public static final int QUICK_MILLIS = 1_500;

    public static final int THOROUGH_MILLIS = 10_000;
    private static final int QUERIES_PER_SCRIPT = 200;

    /** With more parts than this, a quick try would only be wasted. */
    private static final int LARGE_QUERY = 4_000;

    /** An SMT solver. */
    public interface Member {
        String name();

        /** What it prints for a script, with so much time for each question. It may stop early. */
        String run(String script, int millis);
    }

    /** Stops at the first script with a query that fails. */
    @Override
    public List<Verdict> decide(List<Query> queries) {
        List<Verdict> verdicts = new ArrayList<>();
        for (int retries = 0; verdicts.size() < queries.size(); ) {
            List<Query> next = Lists.take(queries.subList(verdicts.size(), queries.size()), QUERIES_PER_SCRIPT);
            boolean large = mostRetries > 0
                    && Lists.any(
                            next,
                            query -> query.formula().treeSize() > LARGE_QUERY
                                    && query.formula().subterms().size() > LARGE_QUERY);
            List<Verdict> quick = ask(next, large ? THOROUGH_MILLIS : QUICK_MILLIS);
            if (quick.contains(Verdict.SAT)) return Lists.concat(verdicts, quick);
            for (int i = 0; i < quick.size(); i++) {
                boolean again = quick.get(i) == Verdict.UNKNOWN && retries++ < mostRetries;
                verdicts.add(again ? ask(List.of(next.get(i)), THOROUGH_MILLIS).get(0) : quick.get(i));
                if (verdicts.get(verdicts.size() - 1) != Verdict.UNSAT) return verdicts;
            }
        }
        return verdicts;
    }

    /** A verdict for each query up to the first at which the solver stopped, which is unknown. */
    private List<Verdict> ask(List<Query> queries, int millis) {
        QueryScript script = new QueryScript(Lists.map(queries, Query::formula));
        // Without a scope, Z3 takes more care with its one question.
        for (Query query : queries)
            script.ask(query.formula(), List.of(), queries.size() > 1 || millis < THOROUGH_MILLIS);
        String reply = member.run(script.take(), millis);

        List<Verdict> verdicts = new ArrayList<>();
        for (Iterator<String> lines = reply.lines().map(String::strip).iterator(); lines.hasNext(); ) {
            String line = lines.next();
            // Only the options can have been passed over before the first verdict without harm to a later one.
            if (line.isEmpty()
                    || line.equals("success")
                    || line.startsWith(";")
                    || (verdicts.isEmpty() && line.equals("unsupported"))) continue;
            if (line.equals("timeout") || line.endsWith("canceled\")")) break;
            if (!List.of("sat", "unsat", "unknown").contains(line) || verdicts.size() == queries.size())
                throw SolverException.of(member.name(), reply.substring(reply.indexOf(line)));
            verdicts.add(Verdict.valueOf(line.toUpperCase(Locale.ROOT)));
        }
        if (verdicts.size() < queries.size()) verdicts.add(Verdict.UNKNOWN);
        return verdicts;
    }
}
