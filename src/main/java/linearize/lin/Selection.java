package linearize.lin;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/**
 * The selection rule of {@link Linearization}: which atoms of a definition to unfold. It always selects one or more.
 */
public final class Selection {
    /** The positions to unfold, in that order, and the phase after that. */
    record Selected(List<Integer> positions, int nextPhase) {}

    private final DependencyGraph graph;
    /** Roughly how many clauses unfolding a component to the end takes. Always more than for any component below. */
    private final double[] weights;

    public Selection(HornSystem system) {
        graph = system.graph();
        weights = new double[graph.components().size()];
        for (DependencyGraph.Component component : graph.components()) {
            List<Clause> clauses = system.clausesOf(component.members());
            double heaviest = 0;
            for (Clause clause : clauses) {
                double below = 0;
                for (Atom atom : clause.body()) below += weight(atom);
                heaviest = Math.max(heaviest, below);
            }
            weights[component.index()] = heaviest + clauses.size();
        }
    }

    private DependencyGraph.Component component(Atom atom) {
        return graph.componentOf(atom.predicate());
    }

    private double weight(Atom atom) {
        return weights[component(atom).index()];
    }

    /** Lighter atoms first, and never a component before one that it calls. */
    public Comparator<Atom> lightestFirst() {
        return Comparator.<Atom>comparingDouble(this::weight)
                .thenComparingInt(atom -> component(atom).index());
    }

    Selected choose(List<Atom> atoms, List<Integer> runs, int phase, @Nullable Alignment alignment) {
        Map<Integer, Integer> activeByRun = new TreeMap<>();
        Comparator<Atom> order = lightestFirst();
        for (int i = 0; i < atoms.size(); i++) {
            activeByRun.merge(
                    runs.get(i),
                    i,
                    (held, other) -> order.compare(atoms.get(held), atoms.get(other)) < 0 ? held : other);
        }
        List<Integer> active = List.copyOf(activeByRun.values());
        if (alignment == null || active.size() == 1) return new Selected(active, phase);
        // Straight code and inner calls come first and take no phase, so that the runs meet at the heads of their
        // loops.
        List<Integer> straight =
                Lists.filter(active, position -> !component(atoms.get(position)).isRecursive());
        if (!straight.isEmpty()) return new Selected(straight, phase);
        List<Integer> nested = greatest(active, position -> Collections.frequency(runs, runs.get(position)));
        if (Collections.frequency(runs, runs.get(nested.get(0))) > 1) return new Selected(nested, phase);
        List<Integer> ready = alignment.catchUp()
                ? greatest(active, position -> component(atoms.get(position)).loopDepth())
                : active;
        List<Integer> running = Lists.map(ready, runs::get);
        Set<Integer> tried = new HashSet<>();
        for (int current = phase; tried.add(current); current = alignment.nextPhase(current)) {
            int now = current;
            List<Integer> moving = Lists.filter(ready, position -> alignment.moves(runs.get(position), now, running));
            moving.sort(Comparator.comparing(position -> !alignment.isAwaited(runs.get(position))));
            if (!moving.isEmpty()) return new Selected(moving, alignment.nextPhase(now));
        }
        return new Selected(ready, phase);
    }

    private static List<Integer> greatest(List<Integer> positions, ToIntFunction<Integer> measure) {
        int most = measure.applyAsInt(Collections.max(positions, Comparator.comparingInt(measure)));
        return Lists.filter(positions, position -> measure.applyAsInt(position) == most);
    }
}
