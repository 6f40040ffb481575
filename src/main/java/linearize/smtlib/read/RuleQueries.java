package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.LimitException;
import linearize.support.Lists;

/** Each query of z3's rule dialect sees only the rules before it. */
final class RuleQueries {
    /** The clauses of some queries with no rule between them. */
    private record Span(int start, int end) {}

    private RuleQueries() {}

    /** The clauses, where a query that a later rule could reach has copies of the predicates as they then were. */
    static List<Clause> shield(List<Clause> clauses, List<ClauseReader.Statement> statements) {
        List<Span> spans = new ArrayList<>();
        for (ClauseReader.Statement query :
                Lists.filter(statements, own -> own.word().equals("query"))) {
            boolean adjacent = !spans.isEmpty() && spans.get(spans.size() - 1).end() == query.start();
            spans.add(new Span(adjacent ? spans.remove(spans.size() - 1).start() : query.start(), query.end()));
        }
        List<Clause> result = new ArrayList<>(clauses);
        for (Span span : spans) {
            Map<Predicate, List<Clause>> byHead = Clause.byHead(clauses.subList(0, span.end()));
            Function<Predicate, List<Clause>> earlier = predicate -> byHead.getOrDefault(predicate, List.of());
            Set<Predicate> needed = Lists.reachable(
                    Clause.callees(clauses.subList(span.start(), span.end())),
                    caller -> Clause.callees(earlier.apply(caller)));
            if (!Lists.any(clauses.subList(span.end(), clauses.size()), later -> needed.contains(later.predicate())))
                continue;
            Map<Predicate, Predicate> copies = new HashMap<>();
            for (Predicate predicate : needed)
                copies.put(predicate, new Predicate(predicate.text() + "_earlier", predicate.sorts()));
            for (int i = span.start(); i < span.end(); i++) {
                if (clauses.get(i).isGoal()) result.set(i, copy(clauses.get(i), copies));
            }
            for (Clause clause : Lists.flatMap(needed, earlier)) result.add(copy(clause, copies));
            if (result.size() > Clausifier.MAX_CLAUSES)
                throw new LimitException("more clauses than the limit of " + Clausifier.MAX_CLAUSES);
        }
        return result;
    }

    private static Clause copy(Clause clause, Map<Predicate, Predicate> copies) {
        Clause renamed =
                clause.mapAtoms(atom -> new Atom(copies.getOrDefault(atom.predicate(), atom.predicate()), atom.args()));
        return Clause.input(renamed.head(), renamed.body(), renamed.constraints(), clause.place())
                .named(clause.name(), clause.assertion());
    }
}
