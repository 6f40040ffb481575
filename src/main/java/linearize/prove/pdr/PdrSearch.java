package linearize.prove.pdr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.analysis.arithmetic.ModelBasedProjection;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.prove.pdr.PredicateFrames.ClauseFormula;
import linearize.prove.pdr.PredicateFrames.FrameLemma;
import linearize.prove.pdr.PredicateFrames.Reached;
import linearize.prove.pdr.PredicateFrames.Site;
import linearize.stage.Ruling;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * PDR for recursive clauses, as in Spacer (Komuravelli, Gurfinkel and Chaki, 2014). It asks whether false has a
 * derivation of height 0, 1, 2 and so on, by asking the same of the states that it would come from. States that have
 * one are kept as facts, and the others are blocked by a lemma in the frame of that level. Once the lemmas of one level
 * all hold at the next, they are a model. Neither answer rests on the search: a new solver confirms the model, or finds
 * values for the derivation.
 */
final class PdrSearch {
    /** The most bounds of a lemma among which each pair is tried as a sum. */
    private static final int SUMMED_BOUNDS = 4;

    private final HornSystem system;
    private final Budget budget;
    private final Fragment fragment = new Fragment();
    private final Map<Predicate, PredicateFrames> byPredicate = new LinkedHashMap<>();

    /** For each level, the switch for its lemmas. */
    private final List<Term> levels = new ArrayList<>();

    PdrSearch(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        for (Predicate predicate : Lists.append(system.predicates(), Predicate.FALSE))
            byPredicate.put(predicate, new PredicateFrames(predicate, budget));
        byPredicate.forEach((predicate, frames) -> frames.define(system.clausesOf(predicate), this::of, fragment));
    }

    private PredicateFrames of(Predicate predicate) {
        return requireNonNull(byPredicate.get(predicate));
    }

    Ruling run() {
        PredicateFrames goal = of(Predicate.FALSE);
        for (int top = 0; ; top++) {
            levels.add(Var.fresh("level", Sort.BOOL));
            if (reach(goal, List.of(), top)) return refutation(goal.facts.get(0));
            for (int level = 0; level < top; level++) {
                if (raiseAll(level)) return proof(level);
            }
        }
    }

    /** What is known of the longest derivations that the search has looked at. */
    List<Term> lemmasAbout(Atom atom) {
        PredicateFrames frames = of(atom.predicate());
        return Logic.conjuncts(Substitution.of(frames.parameters, Fragment.args(atom))
                .apply(frames.upTo(Math.max(0, levels.size() - 2))));
    }

    /** Whether some clause leads into the cube from states that no lemma below the level excludes. */
    private boolean mayEnter(PredicateFrames frames, List<Term> cube, int level, List<Term> more) {
        List<Term> premises = level == 0
                ? Lists.map(frames.calls, call -> Logic.not(call.used()))
                : levels.subList(level - 1, levels.size());
        return frames.solver.isSatisfiable(Lists.concat(premises, more), cube);
    }

    /** Ends with a fact that meets the cube, and true; or with a lemma around it. */
    private boolean reach(PredicateFrames frames, List<Term> cube, int level) {
        while (mayEnter(frames, cube, level, List.of())) {
            ClauseFormula route = firstThatHolds(frames, frames.routes, ClauseFormula::taken);
            if (follow(frames, route, cube, level)) return true;
        }
        block(frames, frames.solver.blamed(), level);
        return false;
    }

    /** In the last solution. One has to, unless the library evaluates arrays otherwise than it solves them. */
    private static <T> T firstThatHolds(PredicateFrames frames, List<T> options, Function<T, Term> formula) {
        for (T option : options) {
            if (frames.solver.value(formula.apply(option)).isTrue()) return option;
        }
        throw new Budget.Exhausted();
    }

    /** Takes the calls from left to right by their facts, and asks about the first for which none will do. */
    private boolean follow(PredicateFrames frames, ClauseFormula route, List<Term> cube, int level) {
        List<Term> settled = new ArrayList<>();
        List<Term> taken = List.of(route.taken());
        for (Site call : route.calls()) {
            List<Term> next = Lists.append(settled, call.derivable());
            if (call.callee().facts.isEmpty() || !mayEnter(frames, cube, level, Lists.concat(taken, next))) {
                if (!call.callee().facts.isEmpty() && !mayEnter(frames, cube, level, Lists.concat(taken, settled)))
                    return false;
                List<Term> later = Lists.map(
                        route.calls().subList(next.size(), route.calls().size()),
                        other -> other.at(other.callee().upTo(level - 1)));
                List<Term> wanted = ModelBasedProjection.around(
                        frames.solver::value,
                        Lists.concat(cube, List.of(route.formula()), Lists.concat(settled, later)),
                        new HashSet<>(call.args()),
                        budget);
                if (!reach(
                        call.callee(),
                        Substitution.of(call.args(), call.callee().parameters).apply(wanted),
                        level - 1)) return false;
                next = Lists.append(settled, call.derivable());
                if (!mayEnter(frames, cube, level, Lists.concat(taken, next))) return false;
            }
            settled = next;
        }
        List<Reached> premises = Lists.map(
                route.calls(), call -> firstThatHolds(frames, call.callee().facts, fact -> call.at(fact.states())));
        List<Term> known = Lists.tabulate(
                premises.size(), i -> route.calls().get(i).at(premises.get(i).states()));
        List<Term> states = ModelBasedProjection.around(
                frames.solver::value, Lists.prepend(route.formula(), known), new HashSet<>(frames.parameters), budget);
        frames.facts.add(new Reached(Logic.and(states), route.clause(), premises));
        return true;
    }

    /** The part of the cube that keeps all clauses out, also if it may be assumed of recursive calls; else null. */
    private @Nullable List<Term> closed(PredicateFrames frames, List<Term> cube, int level) {
        List<Term> hypotheses = Lists.map(
                Lists.filter(frames.calls, call -> call.callee().equals(frames)),
                call -> Logic.not(Logic.and(call.used(), call.at(Logic.and(cube)))));
        return mayEnter(frames, cube, level, hypotheses) ? null : frames.solver.blamed();
    }

    private void block(PredicateFrames frames, List<Term> given, int level) {
        List<Term> cube = given;
        for (Term literal : given) {
            List<Term> fewer = cube.contains(literal)
                    ? closed(frames, Lists.filter(cube, other -> !other.equals(literal)), level)
                    : null;
            if (fewer != null) cube = fewer;
        }
        FrameLemma lemma = new FrameLemma(withSums(frames, cube, level));
        frames.lemmas.removeIf(old -> old.level <= level && old.cube.containsAll(lemma.cube));
        frames.lemmas.add(lemma);
        int highest = level;
        while (highest + 1 < levels.size() && closed(frames, lemma.cube, highest + 1) != null) highest++;
        raise(frames, lemma, highest);
    }

    /** Two bounds give way to their sum, which relates variables where the clauses never compare them. */
    private List<Term> withSums(PredicateFrames frames, List<Term> cube, int level) {
        for (int i = 0; i < cube.size() && cube.size() <= SUMMED_BOUNDS; i++) {
            for (Term second : cube.subList(i + 1, cube.size())) {
                Term sum = ModelBasedProjection.sum(cube.get(i), second);
                if (sum == null || sum.isValue()) continue;
                List<Term> wider = closed(
                        frames,
                        Lists.filter(Lists.splice(cube, i, List.of(sum)), other -> !other.equals(second)),
                        level);
                if (wider != null) return withSums(frames, wider, level);
            }
        }
        return cube;
    }

    private void raise(PredicateFrames frames, FrameLemma lemma, int level) {
        lemma.level = level;
        for (Site call : frames.callers)
            call.solver().add(Logic.not(Logic.and(levels.get(level), call.used(), call.at(Logic.and(lemma.cube)))));
    }

    /** Returns whether no lemma is left at the level. */
    private boolean raiseAll(int level) {
        boolean all = true;
        for (PredicateFrames frames : byPredicate.values()) {
            for (FrameLemma lemma : Lists.filter(frames.lemmas, lemma -> lemma.level == level)) {
                boolean holds = !mayEnter(frames, lemma.cube, level + 1, List.of());
                if (holds) raise(frames, lemma, level + 1);
                all &= holds;
            }
        }
        return all;
    }

    private Ruling proof(int level) {
        for (PredicateFrames frames : byPredicate.values()) {
            InterpolSession fresh = new InterpolSession(budget);
            fresh.add(Logic.not(frames.upTo(level)));
            fresh.add(Logic.or(Lists.map(
                    frames.routes,
                    route -> Logic.and(
                            route.formula(),
                            Logic.and(Lists.map(
                                    route.calls(), call -> call.at(call.callee().upTo(level))))))));
            if (fresh.isSatisfiable(List.of(), List.of())) return Ruling.open();
        }
        if (!of(Predicate.FALSE).upTo(level).isFalse()) return Ruling.open();
        return Ruling.of(system.then(
                List.of(),
                () -> Simulation.by(atom -> Substitution.of(of(atom.predicate()).parameters, Fragment.args(atom))
                        .apply(of(atom.predicate()).upTo(level)))));
    }

    private Ruling refutation(Reached violation) {
        InterpolSession fresh = new InterpolSession(budget);
        Evidence evidence = replay(violation, List.of(), fresh);
        return fragment.isExact() && fresh.isSatisfiable(List.of(), List.of())
                ? new Ruling.Refutation(evidence)
                : Ruling.open();
    }

    private Evidence replay(Reached fact, List<Term> conclusion, InterpolSession solver) {
        List<List<Term>> premises = Lists.map(fact.clause().body(), atom -> Fragment.args(atom.generalized()));
        solver.add(fragment.instance(fact.clause(), Lists.append(premises, conclusion)));
        return fact.clause()
                .origin()
                .apply(Lists.tabulate(
                        premises.size(), i -> replay(fact.premises().get(i), premises.get(i), solver)));
    }
}
