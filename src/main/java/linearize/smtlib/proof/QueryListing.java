package linearize.smtlib.proof;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import linearize.proof.Query;
import linearize.proof.check.QueryScript;
import linearize.proof.check.TrustedTheories;
import linearize.smtlib.write.Explanation;
import linearize.smtlib.write.Names;
import linearize.support.Lists;
import linearize.term.Symbol;

/** The queries of a check as a script for a solver of the user's choice. Comments say what its names stand for. */
public final class QueryListing {

    private QueryListing() {}

    /** The claims say what the proof shows. */
    public static String of(List<Query> queries, List<String> claims) {
        QueryScript script = new QueryScript(Lists.map(queries, Query::formula));
        StringBuilder out =
                new StringBuilder("; The proof holds if every one of these " + queries.size() + " queries is unsat.\n");
        claims.forEach(claim -> out.append(Explanation.comment(claim)));
        if (Lists.any(
                queries, query -> !TrustedTheories.stranger(query.formula()).isEmpty()))
            out.append("; One solver is not trusted with their theories: have two of different makers confirm them.\n");
        out.append("(set-logic ALL)\n");
        Iterator<Query> rest = queries.iterator();
        List<String> texts = new ArrayList<>(List.of(script.take()));
        List<Integer> ends = new ArrayList<>(List.of(script.meanings().size()));
        for (Query query : queries) {
            script.ask(query.formula(), List.of(), true);
            texts.add(script.take());
            ends.add(script.meanings().size());
        }
        List<String> legend = Lists.map(script.meanings().entrySet(), QueryListing::line);
        for (int i = 0; i < texts.size(); i++) {
            if (i > 0) out.append(Explanation.comment(rest.next().step()));
            legend.subList(i == 0 ? 0 : ends.get(i - 1), ends.get(i)).forEach(out::append);
            out.append(texts.get(i));
        }
        return out.toString();
    }

    private static String line(Map.Entry<String, Object> name) {
        String meaning = name.getValue() instanceof Symbol symbol
                ? symbol.text()
                : name.getValue().toString();
        return Explanation.comment("  " + name.getKey() + " is " + Names.quoted(meaning));
    }
}
