package linearize.harness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;

/** Checks the text of a script against the CHC-COMP format with linear clauses, without the product's term reader. */
public final class Format {
    private Format() {}

    /** The first fault, or empty. */
    public static String fault(String script) {
        SexpReader reader = new SexpReader(new Source("output", script));
        Set<String> predicates = new HashSet<>();
        List<Boolean> goals = new ArrayList<>();
        for (Sexp command = reader.next(); command != null; command = reader.next()) {
            if (command.startsWith("declare-fun")) predicates.add(command.get(1).text());
            if (!command.startsWith("assert")) continue;
            String fault = fault(command.get(1), predicates);
            if (!fault.isEmpty()) return fault;
            goals.add(command.get(1).get(2).get(2).is("false"));
        }
        if (predicates.isEmpty() || !script.contains("(set-logic HORN)") || !script.contains("(check-sat)"))
            return "a command is missing";
        return goals.indexOf(true) == goals.size() - 1 && !goals.isEmpty()
                ? ""
                : "not exactly one query, in last place";
    }

    private static String fault(Sexp clause, Set<String> predicates) {
        if (!clause.startsWith("forall")
                || clause.get(1).size() == 0
                || !clause.get(2).startsWith("=>")) return "a clause has another outline";
        Set<String> variables = new HashSet<>(
                Lists.map(clause.get(1).items(), binder -> binder.get(0).text()));
        Sexp tail = clause.get(2).get(1);
        List<Sexp> body = tail.startsWith("and") ? tail.from(1) : List.of(tail);
        Sexp head = clause.get(2).get(2);
        boolean hasAtom = predicates.contains(name(body.get(0)));
        if (body.size() > (hasAtom ? 2 : 1)) return "several constraints stand beside the atom";
        Deque<Sexp> rest = new ArrayDeque<>(body.subList(hasAtom ? 1 : 0, body.size()));
        while (!rest.isEmpty()) {
            Sexp next = rest.pop();
            if (next.isSymbol() && predicates.contains(next.text()))
                return "a predicate stands elsewhere than first in a body";
            rest.addAll(next.items());
        }
        if (!head.is("false") && !predicates.contains(name(head))) return "a head is neither an atom nor false";
        if (!variables.containsAll(arguments(head)) || (hasAtom && !variables.containsAll(arguments(body.get(0)))))
            return "an argument is no variable";
        return new HashSet<>(arguments(head)).size() == arguments(head).size() ? "" : "a head repeats a variable";
    }

    private static String name(Sexp atom) {
        return atom.isList() ? atom.get(0).text() : atom.text();
    }

    private static List<String> arguments(Sexp atom) {
        return atom.isList() ? Lists.map(atom.from(1), Sexp::text) : List.of();
    }
}
