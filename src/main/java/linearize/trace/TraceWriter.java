package linearize.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.system.Parameters;

/** Writes a {@link Trace} as a table or as a picture. */
public final class TraceWriter {
    private static final int WIDEST_COLUMN = 24;

    private TraceWriter() {}

    /**
     * A line for each step. It names its predicate where that changes, and its premises unless that is the last step.
     */
    public static String table(List<Trace.Row> rows) {
        return table(rows, "fails");
    }

    /** The same with another word for what the last step does. */
    public static String table(List<Trace.Row> rows, String ending) {
        String whole = table(rows, ending, false);
        return whole.length() <= Trace.LONGEST_TABLE ? whole : table(rows, ending, true);
    }

    /** In a long trace, several steps in a row that change nothing share a line. */
    private static String table(List<Trace.Row> rows, String ending, boolean folded) {
        int width = 0;
        for (Trace.Row row : rows)
            width = Math.max(width, Math.min(WIDEST_COLUMN, row.what().length()));
        StringBuilder out = new StringBuilder();
        String predicate = "";
        for (int i = 0; i < rows.size(); i++) {
            int next = i;
            while (folded && next < rows.size() - 1 && rows.get(next).idle()) next++;
            if (next > i + 1) {
                out.append(" ".repeat(String.valueOf(rows.size()).length() + 2))
                        .append("... ")
                        .append(next - i)
                        .append(" steps\n");
                i = next;
            }
            Trace.Row row = rows.get(i);
            List<String> parts = new ArrayList<>();
            if (!row.from().isEmpty() && !row.from().equals(List.of(i)))
                parts.add("from " + Lists.join(" and ", row.from(), String::valueOf) + ":");
            if ((row.changes().isEmpty() || !row.predicate().equals(predicate)) && i < rows.size() - 1) {
                predicate = row.predicate();
                parts.add(predicate + ":");
            }
            parts.add(
                    i < rows.size() - 1
                            ? String.join(", ", row.changes())
                            : ending + (row.changes().isEmpty() ? "" : " for " + String.join(", ", row.changes())));
            out.append(Messages.visible(String.format(
                                    Locale.ROOT,
                                    "%" + String.valueOf(rows.size()).length() + "d  %-" + Math.max(1, width) + "s  %s",
                                    i + 1,
                                    row.what(),
                                    String.join(" ", parts))
                            .replaceFirst(":? *$", "")))
                    .append('\n');
        }
        return out.toString();
    }

    /** Indented lines with the values of a clause's body and of its head. Each starts with a line break. */
    public static String change(Script input, List<Atom> before, Atom after) {
        Parameters parameters = new Parameters(input.system());
        Notation notation = new Notation(new Names(input));
        Function<Atom, String> state = atom -> Messages.visible(atom.predicate().text()
                + (atom.args().isEmpty() ? "" : ": ")
                + Lists.join(
                        ", ",
                        Lists.indices(atom.args().size()),
                        i -> notation.equation(
                                parameters.of(atom.predicate()).get(i).name(), Access.WHOLE, atom.arg(i))));
        return Lists.join("", before, atom -> "\n  before  " + state.apply(atom))
                + (after.args().isEmpty() ? "" : "\n  after   " + state.apply(after));
    }

    /** A graph for Graphviz, with a heading and a box for each step of each trace. */
    public static String picture(String heading, List<List<Trace.Row>> traces) {
        StringBuilder out = new StringBuilder(
                "digraph trace {\n  label=" + label(heading.lines().toList()) + "; labelloc=t;\n");
        out.append(
                "  fontname=\"Helvetica\";\n  node [shape=box, style=\"filled,rounded\", fontname=\"Helvetica\"];\n");
        for (int trace = 0; trace < traces.size(); trace++) {
            List<Trace.Row> rows = traces.get(trace);
            String prefix = "t" + trace + "s";
            for (int i = 1; i <= rows.size(); i++) {
                Trace.Row row = rows.get(i - 1);
                String title = i + ". " + row.what() + (i == rows.size() ? " fails" : ": " + row.predicate());
                out.append("  " + prefix + i + " [label=" + label(Lists.prepend(title, row.changes())) + ", fillcolor="
                        + (i == rows.size() ? "lightsalmon" : "white") + "];\n");
                for (int premise : row.from()) out.append("  " + prefix + premise + " -> " + prefix + i + ";\n");
            }
        }
        return out.append("}\n").toString();
    }

    /** Lines as a quoted label of Graphviz. */
    public static String label(List<String> lines) {
        return "\"" + Lists.join("", lines, line -> escape(Messages.visible(line)) + "\\l") + "\"";
    }

    /** Text for a quoted label of Graphviz. */
    public static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replace("\n", "\\n");
    }
}
