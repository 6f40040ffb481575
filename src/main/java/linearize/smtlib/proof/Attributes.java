package linearize.smtlib.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;

/** The pairs of a keyword and a value that end a command. */
final class Attributes {
    private final Syntax syntax;
    private final Sexp command;
    private final Map<String, Sexp> values = new HashMap<>();

    Attributes(Syntax syntax, Sexp command, int start, String... known) {
        this.syntax = syntax;
        this.command = command;
        syntax.expectAtLeast(command, start, "at least " + start + " items in this command");
        for (int i = start; i < command.size(); i += 2) {
            String keyword = command.get(i).text();
            if (!List.of(known).contains(keyword)
                    || i + 1 == command.size()
                    || values.put(keyword, command.get(i + 1)) != null)
                throw syntax.error(
                        command.get(i), "expected one of " + String.join(", ", known) + ", once and with a value");
        }
    }

    boolean has(String keyword) {
        return values.containsKey(keyword);
    }

    Sexp get(String keyword) {
        Sexp value = values.get(keyword);
        if (value == null) throw syntax.error(command, "this command lacks " + keyword);
        return value;
    }

    /** The items of a list that may be left out. */
    List<Sexp> list(String keyword) {
        return has(keyword) ? syntax.list(get(keyword)) : List.of();
    }
}
