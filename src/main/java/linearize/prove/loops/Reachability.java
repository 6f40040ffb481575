package linearize.prove.loops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.IntegerProjection;
import linearize.analysis.arithmetic.Polynomials;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.stage.Ruling;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Follows the runs of linear clauses from the facts, breadth first, and takes every cycle that it meets any number of
 * times at once. So each phase of a loop is one {@link PathSchema}. The search ends at a violated goal, or when every
 * step leads to states that it has seen.
 */
final class Reachability {
    /** The moves of a cycle, and the families of runs. A model has a case for each. */
    private static final int CYCLE_MOVES = 6;

    private static final int TRAILS = 64;

    /** Each loop of a sequence has its own first round, its cycle and its end. */
    private static final int TRAILS_PER_PREDICATE = 4;

    private final HornSystem system;
    private final Budget budget;
    private final Polynomials polynomials;
    private final Effects effects;
    private final Map<Predicate, List<Transition>> exits = new HashMap<>();
    private final Map<Predicate, List<Interpretation>> seen = new HashMap<>();
    private final Deque<PathSchema> waiting = new ArrayDeque<>(List.of(PathSchema.EMPTY));
    private int trails;

    Reachability(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        polynomials = new Polynomials(budget);
        effects = new Effects(polynomials, budget);
        for (Clause clause : Lists.concat(system.goals(), system.clausesOf(system.predicates()))) {
            for (Transition branch :
                    clause.isGoal() ? List.of(Transition.of(clause)) : Transition.branches(clause, budget))
                exits.computeIfAbsent(branch.source(), key -> new ArrayList<>()).add(branch);
        }
    }

    Ruling search() {
        while (!waiting.isEmpty()) {
            PathSchema trail = waiting.poll();
            for (Transition transition : exitsOf(trail)) {
                if (!transition.clause().isGoal()) {
                    visit(step(trail, transition));
                    continue;
                }
                PathSchema violation = step(trail, transition);
                Map<Var, Term> values = Constraints.solution(violation.constraints(), violation.unknowns(), budget);
                if (values != null)
                    return new Ruling.Refutation(
                            Move.evidence(Lists.map(violation.moves(), Substitution.of(values)::apply)));
            }
        }
        return isModel() ? Ruling.of(system.then(List.of(), () -> Simulation.by(this::reached))) : Ruling.open();
    }

    private List<Transition> exitsOf(PathSchema trail) {
        return exits.getOrDefault(trail.end().predicate(), List.of());
    }

    private PathSchema step(PathSchema trail, Transition transition) {
        Move.Take take = new Move.Take(transition, Substitution.renaming().apply(transition.locals()));
        return trail.then(
                trail.moves().size(),
                take,
                transition.clause().predicate(),
                effects.of(take, trail.end().args()));
    }

    private void visit(PathSchema given) {
        if (!Constraints.mayHold(given.constraints(), budget)) return;
        PathSchema trail = given.tidied(polynomials, budget);
        if (trail == null || polynomials.imply(trail.constraints(), reached(trail.end()))) return;
        int length = trail.moves().size();
        // A first round may set what the later ones keep. Then the cycle comes after that round, and not in its place.
        for (boolean peeled : List.of(false, true)) {
            for (int start = length - 1; start > 0 && start >= length - CYCLE_MOVES; start--) {
                PathSchema longer = accelerated(trail, start, peeled ? length : start);
                if (longer == null) continue;
                if (peeled) add(trail);
                add(longer);
                return;
            }
        }
        add(trail);
    }

    /** So many moves of the trail, and then its last ones as a cycle; null unless that gets further than they do. */
    private @Nullable PathSchema accelerated(PathSchema trail, int start, int kept) {
        Predicate predicate = trail.end().predicate();
        if (!trail.atoms().get(start - 1).predicate().equals(predicate)) return null;
        Var times = Var.fresh("times", Sort.INT);
        Move cycle = new Move.Cycle(trail.moves().subList(start, trail.moves().size()), times);
        Effects.SymbolicState effect =
                effects.of(List.of(cycle), trail.atoms().get(kept - 1).args());
        if (effect == null || !Terms.variables(effect.state()).contains(times)) return null;
        PathSchema longer = trail.then(kept, cycle, predicate, effect);
        Term often = Arithmetic.compare(Op.GT, times, Literal.of(2));
        return Constraints.imply(longer.constraints(), Logic.not(often), budget)
                ? null
                : longer.tidied(polynomials, budget);
    }

    private void add(PathSchema trail) {

        if (++trails > TRAILS + TRAILS_PER_PREDICATE * system.predicates().size()) throw new Budget.Exhausted();
        Atom end = trail.end();
        seen.computeIfAbsent(end.predicate(), key -> new ArrayList<>())
                .add(Interpretation.of(
                        end.predicate(),
                        atom -> IntegerProjection.onto(
                                new HashSet<>(atom.args()),
                                Lists.concat(Terms.equalities(atom.args(), end.args()), trail.constraints()),
                                budget)));
        waiting.add(trail);
    }

    private Term reached(Atom atom) {
        return Logic.or(Lists.map(seen.getOrDefault(atom.predicate(), List.of()), states -> states.at(atom.args())));
    }

    /** The proof rests on this test of the clauses themselves, and on nothing that the search has done. */
    private boolean isModel() {
        return Lists.all(system.clauses(), clause -> {
            if (clause.body().isEmpty()) return polynomials.imply(clause.constraints(), reached(clause.head()));
            Atom body = clause.body().get(0);
            return Lists.all(
                    seen.getOrDefault(body.predicate(), List.of()),
                    states -> polynomials.imply(
                            Lists.append(clause.constraints(), states.at(body.args())), reached(clause.head())));
        });
    }
}
