package linearize.cli;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.coverage.Coverage;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.trace.TraceWriter;

/**
 * Draws the predicate graphs before and after, or that of an answer, for Graphviz. An arrow leads from a body atom to
 * the head.
 */
final class Dot {
    private Dot() {}

    static String draw(HornSystem before, HornSystem after, Names names) {
        StringBuilder out = new StringBuilder("""
                digraph linearize {
                  node [shape=box, style="filled,rounded", fontname="Helvetica"];
                  fontname="Helvetica";
                """);
        cluster("before", before, Predicate::text, out);
        cluster("after", after, names::of, out);
        return out.append("}\n").toString();
    }

    /** A box for each predicate and an oval for each clause, in which what is never reached is marked. */
    static String ofAnswer(String verdicts, Script input, Vacuity.Report vacuity) {
        StringBuilder out = new StringBuilder("digraph answer {\n  label="
                + TraceWriter.label(verdicts.lines().toList()) + "; labelloc=t;\n");
        out.append("  fontname=\"Helvetica\";\n  node [shape=box, fontname=\"Helvetica\"];\n");
        Map<Predicate, String> nodes = new HashMap<>();
        for (Predicate predicate : Lists.append(input.system().predicates(), Predicate.FALSE)) {
            nodes.put(predicate, "p" + nodes.size());
            out.append(
                    "  " + nodes.get(predicate) + " [label=" + TraceWriter.label(List.of(predicate.text())) + "];\n");
        }
        Map<String, String> marks = new HashMap<>();
        for (Coverage.Unreached own : vacuity.unreached())
            marks.put(own.subject().shown().citation(), own.subject().goal() == null ? "never fires" : "vacuous");
        int number = 0;
        for (Clause clause : input.system().clauses()) {
            String node = "c" + number++;
            String name = clause.label();
            String mark = marks.get(clause.citation());
            out.append("  " + node + " [shape=oval, label="
                    + TraceWriter.label(mark == null ? List.of(name) : List.of(name, mark))
                    + (mark == null ? "" : ", style=\"filled,dashed\", fillcolor=orange") + "];\n");
            for (Predicate callee : new LinkedHashSet<>(Clause.callees(List.of(clause))))
                out.append("  " + nodes.get(callee) + " -> " + node + ";\n");
            out.append("  " + node + " -> " + nodes.get(clause.predicate()) + ";\n");
        }
        return out.append("}\n").toString();
    }

    private static void cluster(String title, HornSystem system, Function<Predicate, String> name, StringBuilder out) {
        DependencyGraph graph = system.graph();
        out.append("  subgraph cluster_")
                .append(title)
                .append(" {\n    label=\"")
                .append(title)
                .append(": ")
                .append(graph.shape())
                .append("\";\n");
        Map<Predicate, String> nodes = new HashMap<>();
        for (Predicate predicate : Lists.append(system.predicates(), Predicate.FALSE)) {
            nodes.put(predicate, title + nodes.size());
            Shape shape = graph.componentOf(predicate).shape();
            String label = TraceWriter.escape(predicate.equals(Predicate.FALSE) ? "false" : name.apply(predicate))
                    + (shape == Shape.LINEAR ? "" : "\\n(" + shape + ")");
            out.append("    ")
                    .append(nodes.get(predicate))
                    .append(" [label=\"")
                    .append(label)
                    .append("\", fillcolor=\"")
                    .append(colour(shape))
                    .append("\"];\n");
        }
        Set<String> edges = new LinkedHashSet<>();
        for (Clause clause : system.clauses()) {
            for (Atom atom : clause.body()) {
                long count = clause.body().stream()
                        .filter(other -> other.predicate().equals(atom.predicate()))
                        .count();
                String style = clause.isLinear()
                        ? ""
                        : " [color=\"firebrick\", penwidth=2" + (count > 1 ? ", label=\" x" + count + "\"]" : "]");
                edges.add(
                        "    " + nodes.get(atom.predicate()) + " -> " + nodes.get(clause.predicate()) + style + ";\n");
            }
        }
        out.append(String.join("", edges)).append("  }\n");
    }

    private static String colour(Shape shape) {
        return switch (shape) {
            case LINEAR -> "white";
            case INLINABLE -> "palegreen";
            case PRODUCT -> "lightblue";
            case PIECEWISE -> "khaki";
            case TREE -> "lightsalmon";
        };
    }
}
