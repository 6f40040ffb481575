package linearize.solve.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.analysis.arithmetic.Smt;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The runs of linear clauses that end in false, as one formula with a layer of unknowns for each step. Its size is the
 * system's times the depth, where a tree of choices would grow exponentially.
 */
final class Unwinding {
    /** That a run is at an atom, and for each clause that it came by it. */
    private record Visit(Atom atom, Var here, Map<Clause, Var> ways) {}

    private final List<Term> constraints = new ArrayList<>();
    private final List<Var> switches = new ArrayList<>();

    /** From false downwards. */
    private final List<Map<Predicate, Visit>> layers = new ArrayList<>();

    /**
     * @param assumed what may be assumed of each atom, for runs that start anywhere; null for runs from the facts
     */
    Unwinding(HornSystem system, int depth, @Nullable Function<Atom, Term> assumed, Budget size) {
        layers.add(new LinkedHashMap<>());
        constraints.add(visit(layers.get(0), Predicate.FALSE).here());
        for (int step = 0; step <= depth; step++) {
            Map<Predicate, Visit> below = new LinkedHashMap<>();
            for (Visit visit : layers.get(step).values()) {
                if (assumed != null && step > 1)
                    constraints.add(Logic.implies(visit.here(), assumed.apply(visit.atom())));
                if (assumed != null && step == depth) continue;
                for (Clause clause : system.clausesOf(visit.atom().predicate())) {
                    if (clause.body().isEmpty() ? assumed != null : step == depth) continue;
                    size.spend(clause.size());
                    visit.ways().put(clause, way(clause, visit.atom(), below));
                }
                constraints.add(Logic.implies(
                        visit.here(), Logic.or(List.copyOf(visit.ways().values()))));
            }
            layers.add(below);
        }
    }

    private static Visit visit(Map<Predicate, Visit> layer, Predicate predicate) {
        return layer.computeIfAbsent(
                predicate,
                key -> new Visit(predicate.freshAtom(), Var.fresh("here", Sort.BOOL), new LinkedHashMap<>()));
    }

    private Var way(Clause clause, Atom head, Map<Predicate, Visit> below) {
        List<Visit> premises = Lists.map(clause.body(), atom -> visit(below, atom.predicate()));
        Var taken = Var.fresh("taken", Sort.BOOL);
        switches.add(taken);
        constraints.add(Logic.implies(
                taken,
                Logic.and(
                        Atoms.instance(
                                clause, Lists.concat(Atom.argsOf(Lists.map(premises, Visit::atom)), head.args())),
                        Logic.and(Lists.map(premises, Visit::here)))));
        return taken;
    }

    Smt.Question question() {
        return new Smt.Question(constraints, switches);
    }

    /** Whether no run is longer than these. */
    boolean isComplete(HornSystem system) {
        return Lists.all(
                layers.get(layers.size() - 2).keySet(),
                last -> Lists.all(
                        system.clausesOf(last), clause -> clause.body().isEmpty()));
    }

    /** The run from a fact that an answer has chosen. */
    Evidence evidence(Map<Var, Term> values) {
        return evidence(values, 0, Predicate.FALSE);
    }

    private Evidence evidence(Map<Var, Term> values, int step, Predicate predicate) {
        Map<Clause, Var> ways = requireNonNull(layers.get(step).get(predicate)).ways();
        Clause clause = Lists.filter(ways.keySet(), way -> Literal.TRUE.equals(values.get(ways.get(way))))
                .get(0);
        return clause.origin().apply(Lists.map(clause.body(), atom -> evidence(values, step + 1, atom.predicate())));
    }
}
