package linearize.system;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** What the predicates and clauses of a system in a history are in a certificate: the input's, or auxiliary copies. */
public final class Embedding {
    private final Map<Predicate, Predicate> predicates = new HashMap<>();
    private final Map<Clause, Clause> clauses = new HashMap<>();
    private final List<Clause> rules;
    private @Nullable Embedding outer;

    /** The input stands for itself. Copies are added to the rules. */
    public Embedding(List<Clause> rules) {
        this.rules = rules;
    }

    public Predicate of(Predicate predicate) {
        return predicates.getOrDefault(predicate, outer == null ? predicate : outer.of(predicate));
    }

    public Atom of(Atom atom) {
        return new Atom(of(atom.predicate()), atom.args());
    }

    public Clause of(Clause clause) {
        return clauses.getOrDefault(clause, outer == null ? clause : outer.of(clause));
    }

    /** The embedding of a part of the system that has only these goals. They derive a predicate of their own. */
    public Embedding ofPart(List<Clause> goals) {
        Embedding part = new Embedding(rules);
        part.outer = this;
        part.predicates.put(Predicate.FALSE, new Predicate("violated", List.of()));
        for (Clause goal : goals) part.put(goal, part.copy(goal));
        return part;
    }

    private void put(Clause clause, Clause image) {
        clauses.put(clause, image);
        clauses.put(clause.asMade(), image);
    }

    /** The embedding after a stage that rewords clauses one for one, which needs no proof; null if it did more. */
    @Nullable
    public Embedding reworded(HornSystem.Link link) {
        Embedding next = new Embedding(rules);
        Set<Clause> old = new HashSet<>(link.before().clauses());
        Map<Predicate, Predicate> sources = new HashMap<>(Map.of(Predicate.FALSE, Predicate.FALSE));
        for (Clause clause : link.after().clauses()) {
            List<Evidence> holes = Lists.tabulate(clause.body().size(), i -> new Evidence.Hole(i, 0));
            Evidence origin =
                    (old.contains(clause) ? clause : clause.asMade()).origin().apply(holes);
            if (origin instanceof Evidence.Choice
                    || !Evidence.premisesOf(origin).equals(holes)) return null;
            Clause source = Evidence.clauseOf(origin);
            next.put(clause, of(source));
            for (int i = 0; i < clause.atoms().size(); i++)
                sources.put(
                        clause.atoms().get(i).predicate(), source.atoms().get(i).predicate());
        }
        for (Map.Entry<Predicate, Predicate> pair : sources.entrySet()) {
            if (link.after().clausesOf(pair.getKey()).size()
                    != link.before().clausesOf(pair.getValue()).size()) return null;
            next.predicates.put(pair.getKey(), of(pair.getValue()));
        }
        return next;
    }

    /** The embedding after any stage. A predicate is copied if its clauses, or those it depends on, have changed. */
    public Embedding after(HornSystem.Link link) {
        Embedding next = new Embedding(rules);
        HornSystem system = link.after();
        Set<Predicate> unchanged = new HashSet<>();
        for (DependencyGraph.Component component : system.graph().components()) {
            List<Predicate> members = component.members();
            unchanged.addAll(members);
            boolean same = Lists.all(
                            members,
                            member -> (member.equals(Predicate.FALSE)
                                            || link.before().mentions(member))
                                    && new HashSet<>(system.clausesOf(member))
                                            .equals(new HashSet<>(link.before().clausesOf(member))))
                    && Lists.all(
                            system.clausesOf(members),
                            clause -> Lists.all(clause.body(), atom -> unchanged.contains(atom.predicate())));
            if (!same) members.forEach(unchanged::remove);
            for (Predicate member : members)
                next.predicates.put(
                        member,
                        same
                                ? of(member)
                                : new Predicate(
                                        member.equals(Predicate.FALSE) ? "violated" : member.text(), member.sorts()));
            for (Clause clause : system.clausesOf(members)) next.put(clause, same ? of(clause) : next.copy(clause));
        }
        return next;
    }

    private Clause copy(Clause clause) {
        rules.add(Clause.input(
                of(clause.head()),
                Lists.map(clause.body(), this::of),
                clause.constraints(),
                "rule " + (rules.size() + 1)));
        return rules.get(rules.size() - 1);
    }
}
