package linearize.prove.separation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.invariant.Template;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** The universal formulas under which a loop starts, carried along while what they speak of is handed on. */
final class Preconditions {
    private final Function<Predicate, Atom> atoms;
    private final List<Var> indices;
    private final Map<Predicate, Set<Term>> found = new HashMap<>();

    /** The formulas are over these atoms and the indices. */
    Preconditions(HornSystem system, Function<Predicate, Atom> atoms, List<Var> indices) {
        this.atoms = atoms;
        this.indices = indices;
        for (Clause clause : Lists.filter(system.clauses(), clause -> !clause.isGoal())) {
            for (Quantified binder : universalsOf(clause, indices))
                add(
                        clause,
                        Substitution.of(
                                        binder.bound(),
                                        indices.subList(0, binder.bound().size()))
                                .apply(binder.body()));
        }
        Map<Predicate, Set<Clause>> callers = system.callers();
        Set<Predicate> done = new HashSet<>();
        Fixpoint.reach(new LinkedHashSet<>(Lists.filter(system.predicates(), found::containsKey)), predicate -> {
            done.add(predicate);
            List<Clause> exits = Lists.filter(
                    callers.getOrDefault(predicate, Set.of()),
                    clause -> !clause.isGoal() && !done.contains(clause.predicate()));
            for (Clause exit : exits) handedOn(exit, predicate).forEach(formula -> add(exit, formula));
            return Lists.map(exits, Clause::predicate);
        });
        for (Clause clause : Lists.filter(
                system.clauses(), clause -> Clause.callees(List.of(clause)).contains(clause.predicate()))) {
            List<Term> kept = Lists.map(
                    handedOn(clause, clause.predicate()),
                    formula -> Objects.requireNonNullElse(onHead(clause, formula), Literal.TRUE));
            found.getOrDefault(clause.predicate(), new HashSet<>()).retainAll(kept);
        }
    }

    /** The constraints that are universal in no more variables than there are indices, and of their sort. */
    static List<Quantified> universalsOf(Clause clause, List<Var> indices) {
        return Lists.map(
                Lists.filter(
                        clause.constraints(),
                        part -> part instanceof Quantified binder
                                && binder.universal()
                                && binder.bound().size() <= indices.size()
                                && Lists.all(
                                        binder.bound(),
                                        variable -> variable.sort()
                                                .equals(indices.get(0).sort()))
                                && !binder.body().hasQuantifier()),
                Quantified.class::cast);
    }

    List<Term> of(Predicate predicate) {
        return List.copyOf(found.getOrDefault(predicate, Set.of()));
    }

    private List<Term> handedOn(Clause clause, Predicate from) {
        return Lists.flatMap(
                Lists.filter(clause.body(), atom -> atom.predicate().equals(from)),
                atom -> Substitution.of(atoms.apply(from).args(), atom.args()).apply(of(from)));
    }

    private @Nullable Term onHead(Clause clause, Term formula) {
        Predicate predicate = clause.predicate();
        return Template.translation(
                        new Atom(predicate, Lists.concat(indices, clause.head().args())),
                        new Atom(
                                predicate,
                                Lists.concat(indices, atoms.apply(predicate).args())))
                .apply(formula);
    }

    private void add(Clause clause, Term formula) {
        Term image = onHead(clause, formula);
        if (image != null)
            found.computeIfAbsent(clause.predicate(), key -> new LinkedHashSet<>())
                    .add(image);
    }
}
