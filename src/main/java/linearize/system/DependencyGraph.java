package linearize.system;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Components;
import linearize.support.Lists;

/** Which predicates are defined through which, grouped into mutually recursive components. */
public final class DependencyGraph {
    /** Mutually recursive predicates, or one that is not recursive. */
    public static final class Component {
        private final List<Predicate> members;
        private final int index;
        private boolean recursive;
        private boolean aboveTree;
        private int loopDepth;
        private Shape shape = Shape.LINEAR;

        private Component(List<Predicate> members, int index) {
            this.members = members;
            this.index = index;
        }

        public List<Predicate> members() {
            return members;
        }

        /** Greater than the index of every component this one depends on. */
        public int index() {
            return index;
        }

        public boolean isRecursive() {
            return recursive;
        }

        /** The most recursive components on one path down from here; zero if no recursion is reached. */
        public int loopDepth() {
            return loopDepth;
        }

        /** The hardest shape among this component's own clauses. */
        public Shape shape() {
            return shape;
        }
    }

    private final List<Component> components = new ArrayList<>();
    private final Map<Predicate, Component> byMember = new HashMap<>();

    DependencyGraph(HornSystem system) {
        List<Predicate> nodes = Lists.append(system.predicates(), Predicate.FALSE);
        for (List<Predicate> members : Components.of(nodes, node -> Clause.callees(system.clausesOf(node)))) {
            Component component = new Component(members, components.size());
            components.add(component);
            for (Predicate member : members) byMember.put(member, component);
            int below = 0;
            for (Clause clause : system.clausesOf(members)) {
                component.shape = component.shape.max(shapeOf(clause));
                for (Atom atom : clause.body()) {
                    Component callee = componentOf(atom.predicate());
                    component.recursive |= callee.equals(component);
                    component.aboveTree |= callee.aboveTree || component.shape == Shape.TREE;
                    below = Math.max(below, callee.loopDepth);
                }
            }
            component.loopDepth = below + (component.recursive ? 1 : 0);
        }
    }

    /** All components, each after those it depends on. */
    public List<Component> components() {
        return Collections.unmodifiableList(components);
    }

    public Component componentOf(Predicate predicate) {
        return requireNonNull(byMember.get(predicate));
    }

    public boolean leadsToRecursion(Predicate predicate) {
        return componentOf(predicate).loopDepth > 0;
    }

    /** Whether the body depends on tree recursion, directly or not. */
    public boolean leadsToTree(Clause clause) {
        return Lists.any(clause.body(), atom -> componentOf(atom.predicate()).aboveTree);
    }

    /** The positions of the body atoms that are mutually recursive with the head. */
    public List<Integer> recursivePositions(Clause clause) {
        Component home = componentOf(clause.predicate());
        return Lists.indices(
                clause.body(), atom -> componentOf(atom.predicate()).equals(home));
    }

    public Shape shapeOf(Clause clause) {
        if (clause.isLinear()) return Shape.LINEAR;
        int recursive = recursivePositions(clause).size();
        if (recursive > 1) return Shape.TREE;
        Component home = componentOf(clause.predicate());
        int lower = Lists.filter(
                        clause.body(),
                        atom -> !componentOf(atom.predicate()).equals(home) && leadsToRecursion(atom.predicate()))
                .size();
        if (recursive + lower <= 1) return Shape.INLINABLE;
        return recursive == 0 ? Shape.PRODUCT : Shape.PIECEWISE;
    }

    public Shape shape() {
        Shape hardest = Shape.LINEAR;
        for (Component component : components) hardest = hardest.max(component.shape);
        return hardest;
    }

    public boolean hasLoops() {
        return Lists.any(components(), Component::isRecursive);
    }
}
