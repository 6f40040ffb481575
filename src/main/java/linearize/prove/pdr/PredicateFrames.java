package linearize.prove.pdr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * What a {@link PdrSearch} knows of one predicate: states that are derivable, and states that are not, or not
 * soon.
 */
final class PredicateFrames {
    /** All of these states have a derivation, by a clause from states of other facts. */
    record Reached(Term states, Clause clause, List<Reached> premises) {}

    /** No state of this cube has a derivation of at most a height. */
    static final class FrameLemma {
        final List<Term> cube;
        int level;

        FrameLemma(List<Term> cube) {
            this.cube = cube;
        }
    }

    /** A place in bodies for this predicate, which is used or not, in the solver of a caller. */
    record Site(PredicateFrames callee, InterpolSession solver, Var used, List<Term> args) {
        Term at(Term formula) {
            return Substitution.of(callee.parameters, args).apply(formula);
        }

        Term derivable() {
            return Logic.or(Lists.map(callee.facts, fact -> at(fact.states())));
        }
    }

    /** A clause as a formula over the parameters and its calls. */
    record ClauseFormula(Clause clause, Var taken, Term formula, List<Site> calls) {}

    final List<Term> parameters;
    final InterpolSession solver;
    final List<ClauseFormula> routes = new ArrayList<>();
    final List<Site> calls = new ArrayList<>();
    final List<Site> callers = new ArrayList<>();
    final List<Reached> facts = new ArrayList<>();
    final List<FrameLemma> lemmas = new ArrayList<>();

    PredicateFrames(Predicate predicate, Budget budget) {
        parameters = Fragment.args(predicate.freshAtom());
        solver = new InterpolSession(budget);
        solver.declare(parameters);
    }

    /** Tells the solver that one of the clauses is taken. They share their calls, so that each lemma is told once. */
    void define(List<Clause> clauses, Function<Predicate, PredicateFrames> summaries, Fragment fragment) {
        for (Clause clause : clauses) {
            List<Site> own = new ArrayList<>();
            for (Atom atom : clause.body()) own.add(call(summaries.apply(atom.predicate()), own));
            Term formula = fragment.instance(clause, Lists.append(Lists.map(own, Site::args), parameters));
            ClauseFormula route = new ClauseFormula(clause, Var.fresh("taken", Sort.BOOL), formula, own);
            routes.add(route);
            solver.declare(List.of(route.taken()));
            solver.add(Logic.implies(route.taken(), Logic.and(Lists.prepend(formula, Lists.map(own, Site::used)))));
        }
        solver.add(Logic.or(Lists.map(routes, ClauseFormula::taken)));
    }

    private Site call(PredicateFrames callee, List<Site> taken) {
        List<Site> free = Lists.filter(calls, call -> call.callee().equals(callee) && !taken.contains(call));
        if (!free.isEmpty()) return free.get(0);
        Site call =
                new Site(callee, solver, Var.fresh("used", Sort.BOOL), Var.fresh("x", Terms.sorts(callee.parameters)));
        solver.declare(call.args());
        calls.add(call);
        callee.callers.add(call);
        return call;
    }

    /** What holds of all states with a derivation of at most this height. */
    Term upTo(int level) {
        return Logic.and(Lists.map(
                Lists.filter(lemmas, lemma -> lemma.level >= level), lemma -> Logic.not(Logic.and(lemma.cube))));
    }
}
