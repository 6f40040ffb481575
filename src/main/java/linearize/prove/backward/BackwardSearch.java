package linearize.prove.backward;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.analysis.arithmetic.Cubes;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.budget.AnalysisLimits;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.horn.system.HornSystem;
import linearize.proof.back.Simulation;
import linearize.prove.backward.Frontier.Barrier;
import linearize.prove.backward.Frontier.Reached;
import linearize.prove.backward.Frontier.Route;
import linearize.prove.backward.Frontier.Site;
import linearize.stage.Prover;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether false has a derivation of height 0, 1, 2 and so on, by asking the same of the states that it would come
 * from (Komuravelli, Gurfinkel and Chaki, 2014). States that have one are kept as facts, and the others are widened to
 * barriers. Once the barriers of one height all hold at the next, they are a model. Neither answer rests on the search:
 * a new solver confirms the model, or finds values for the derivation.
 */
final class BackwardSearch {
    private final HornSystem system;
    private final Budget budget;
    private final Fragment fragment = new Fragment();
    private final Map<Predicate, Frontier> frontiers = new LinkedHashMap<>();

    /** For each height, the switch for its barriers. */
    private final List<Term> heights = new ArrayList<>();

    BackwardSearch(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        for (Predicate predicate : Lists.concat(system.predicates(), List.of(Predicate.FALSE)))
            frontiers.put(predicate, new Frontier(predicate, budget));
        frontiers.forEach((predicate, frontier) -> frontier.define(system.clausesOf(predicate), this::of, fragment));
    }

    private Frontier of(Predicate predicate) {
        return requireNonNull(frontiers.get(predicate));
    }

    Prover.Ruling run() {
        Frontier goal = of(Predicate.FALSE);
        for (int top = 0; ; top++) {
            heights.add(Var.fresh("height", Sort.BOOL));
            if (reach(goal, List.of(), top)) return refutation(goal.facts.get(0));
            for (int height = 0; height < top; height++) {
                if (raiseAll(height)) return proof(height);
            }
        }
    }

    /** Whether some clause leads into the cube from states that no barrier below the height excludes. */
    private boolean mayEnter(Frontier frontier, List<Term> cube, int height, List<Term> more) {
        List<Term> premises = height == 0
                ? Lists.map(frontier.calls, call -> Logic.not(call.used()))
                : heights.subList(height - 1, heights.size());
        return frontier.solver.isSatisfiable(Lists.concat(premises, more), cube);
    }

    /** Ends with a fact that meets the cube, and true; or with a barrier around it. */
    private boolean reach(Frontier frontier, List<Term> cube, int height) {
        while (mayEnter(frontier, cube, height, List.of())) {
            Route route = firstThatHolds(frontier, frontier.routes, Route::taken);
            if (follow(frontier, route, cube, height)) return true;
        }
        bar(frontier, frontier.solver.blamed(), height);
        return false;
    }

    /** In the last solution. One has to, unless the library evaluates arrays otherwise than it solves them. */
    private static <T> T firstThatHolds(Frontier frontier, List<T> options, Function<T, Term> formula) {
        for (T option : options) {
            if (frontier.solver.value(formula.apply(option)).equals(Literal.TRUE)) return option;
        }
        throw new Budget.Exhausted();
    }

    /** Takes the calls from left to right by their facts, and asks about the first for which none will do. */
    private boolean follow(Frontier frontier, Route route, List<Term> cube, int height) {
        List<Term> settled = new ArrayList<>();
        List<Term> taken = List.of(route.taken());
        for (Site call : route.calls()) {
            List<Term> next = Lists.concat(settled, List.of(call.derivable()));
            if (call.callee().facts.isEmpty() || !mayEnter(frontier, cube, height, Lists.concat(taken, next))) {
                if (!call.callee().facts.isEmpty() && !mayEnter(frontier, cube, height, Lists.concat(taken, settled)))
                    return false;
                List<Term> later = Lists.map(
                        route.calls().subList(next.size(), route.calls().size()),
                        other -> other.at(other.callee().upTo(height - 1)));
                List<Term> wanted = Cubes.around(
                        frontier.solver::value,
                        Lists.concat(Lists.concat(cube, List.of(route.formula())), Lists.concat(settled, later)),
                        new HashSet<>(call.args()),
                        budget);
                if (!reach(
                        call.callee(),
                        Substitution.of(call.args(), call.callee().parameters).apply(wanted),
                        height - 1)) return false;
                next = Lists.concat(settled, List.of(call.derivable()));
                if (!mayEnter(frontier, cube, height, Lists.concat(taken, next))) return false;
            }
            settled = next;
        }
        List<Reached> premises = Lists.map(
                route.calls(), call -> firstThatHolds(frontier, call.callee().facts, fact -> call.at(fact.states())));
        List<Term> known = Lists.map(
                Lists.indices(premises.size()),
                i -> route.calls().get(i).at(premises.get(i).states()));
        List<Term> states = Cubes.around(
                frontier.solver::value,
                Lists.concat(List.of(route.formula()), known),
                new HashSet<>(frontier.parameters),
                budget);
        frontier.facts.add(new Reached(Logic.and(states), route.clause(), premises));
        return true;
    }

    /** The part of the cube that keeps all clauses out, also if it may be assumed of recursive calls; else null. */
    private @Nullable List<Term> closed(Frontier frontier, List<Term> cube, int height) {
        List<Term> hypotheses = Lists.map(
                Lists.filter(frontier.calls, call -> call.callee().equals(frontier)),
                call -> Logic.not(Logic.and(call.used(), call.at(Logic.and(cube)))));
        return mayEnter(frontier, cube, height, hypotheses) ? null : frontier.solver.blamed();
    }

    private void bar(Frontier frontier, List<Term> given, int height) {
        List<Term> cube = given;
        for (Term literal : given) {
            List<Term> fewer = cube.contains(literal)
                    ? closed(frontier, Lists.filter(cube, other -> !other.equals(literal)), height)
                    : null;
            if (fewer != null) cube = fewer;
        }
        Barrier barrier = new Barrier(withSums(frontier, cube, height));
        frontier.barriers.removeIf(old -> old.height <= height && old.cube.containsAll(barrier.cube));
        frontier.barriers.add(barrier);
        int highest = height;
        while (highest + 1 < heights.size() && closed(frontier, barrier.cube, highest + 1) != null) highest++;
        raise(frontier, barrier, highest);
    }

    /** Two bounds give way to their sum, which relates variables where the clauses never compare them. */
    private List<Term> withSums(Frontier frontier, List<Term> cube, int height) {
        for (int i = 0; i < cube.size() && cube.size() <= AnalysisLimits.SUMMED_BOUNDS; i++) {
            for (Term second : cube.subList(i + 1, cube.size())) {
                Term sum = Cubes.sum(cube.get(i), second);
                if (sum == null || sum.isValue()) continue;
                List<Term> wider = closed(
                        frontier,
                        Lists.filter(Lists.splice(cube, i, List.of(sum)), other -> !other.equals(second)),
                        height);
                if (wider != null) return withSums(frontier, wider, height);
            }
        }
        return cube;
    }

    private void raise(Frontier frontier, Barrier barrier, int height) {
        barrier.height = height;
        for (Site call : frontier.callers)
            call.solver().add(Logic.not(Logic.and(heights.get(height), call.used(), call.at(Logic.and(barrier.cube)))));
    }

    /** Returns whether no barrier is left at the height. */
    private boolean raiseAll(int height) {
        boolean all = true;
        for (Frontier frontier : frontiers.values()) {
            for (Barrier barrier : Lists.filter(frontier.barriers, barrier -> barrier.height == height)) {
                boolean holds = !mayEnter(frontier, barrier.cube, height + 1, List.of());
                if (holds) raise(frontier, barrier, height + 1);
                all &= holds;
            }
        }
        return all;
    }

    private Prover.Ruling proof(int height) {
        for (Frontier frontier : frontiers.values()) {
            InterpolSession fresh = new InterpolSession(budget);
            fresh.add(Logic.not(frontier.upTo(height)));
            fresh.add(Logic.or(Lists.map(
                    frontier.routes,
                    route -> Logic.and(
                            route.formula(),
                            Logic.and(Lists.map(
                                    route.calls(), call -> call.at(call.callee().upTo(height))))))));
            if (fresh.isSatisfiable(List.of(), List.of())) return Prover.Ruling.OPEN;
        }
        if (!of(Predicate.FALSE).upTo(height).equals(Literal.FALSE)) return Prover.Ruling.OPEN;
        return Prover.Ruling.of(system.then(
                List.of(),
                () -> Simulation.by(atom -> Substitution.of(of(atom.predicate()).parameters, Fragment.args(atom))
                        .apply(of(atom.predicate()).upTo(height)))));
    }

    private Prover.Ruling refutation(Reached violation) {
        InterpolSession fresh = new InterpolSession(budget);
        Evidence evidence = replay(violation, List.of(), fresh);
        return fragment.isExact() && fresh.isSatisfiable(List.of(), List.of())
                ? new Prover.Refutation(evidence)
                : Prover.Ruling.OPEN;
    }

    private Evidence replay(Reached fact, List<Term> conclusion, InterpolSession solver) {
        List<List<Term>> premises = Lists.map(fact.clause().body(), atom -> Fragment.args(atom.generalized()));
        solver.add(fragment.instance(fact.clause(), Lists.concat(premises, List.of(conclusion))));
        return fact.clause()
                .origin()
                .apply(Lists.map(
                        Lists.indices(premises.size()),
                        i -> replay(fact.premises().get(i), premises.get(i), solver)));
    }
}
