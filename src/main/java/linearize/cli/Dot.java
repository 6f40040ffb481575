package linearize.cli;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.write.Names;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.trace.TraceWriter;

/** Draws the predicate graphs before and after, for Graphviz. An arrow leads from a body atom to the head. */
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
