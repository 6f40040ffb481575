package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Polyhedra;
import linearize.analysis.invariant.Ranking;
import linearize.analysis.invariant.Ranks;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.proof.Lemma;
import linearize.prove.invariant.Summarizing;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.transform.rules.Simplification;

/**
 * Proves that a predicate over integers has a last argument for all the others that meet a precondition: a function is
 * total, or a program ends. What the calls can be comes from the invariants of their contexts, and that they come to an
 * end from a lexicographic ranking function.
 */
public final class Existence {

    private final HornSystem system;
    private final Theory theory;
    private final Budget budget;

    private Existence(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        Function<Atom, Term> cases = system.graph().shape() != Shape.TREE
                ? atom -> Literal.TRUE
                : Budget.attempt(() -> Summarizing.summaries(system, budget.share(Budget.PREPARATION)))
                        .orElse(atom -> Literal.TRUE);
        theory = new Theory(system, cases, new Library(), budget.share(Budget.PREPARATION));
    }

    /**
     * The lemmas from which the claim follows, or nothing.
     *
     * @param claim its head is the atom to derive, on distinct variables; its body and constraints are the precondition
     */
    public static Optional<List<Lemma>> prove(HornSystem clauses, Clause claim, Budget budget) {
        Clause call =
                new Clause(Atom.FALSE, Lists.prepend(claim.head(), claim.body()), claim.constraints(), Origin.PASS);
        return Budget.attempt(() -> new Existence(
                                new HornSystem(
                                        Lists.append(clauses.clausesOf(clauses.reachableFrom(List.of(call))), call)),
                                budget)
                        .lemmas(claim))
                .flatMap(found -> found);
    }

    private Optional<List<Lemma>> lemmas(Clause claim) {
        List<Term> given = Lists.concat(claim.constraints(), Lists.map(claim.body(), theory::summary));
        Clause call = new Clause(Atom.FALSE, List.of(claim.head()), given, Origin.PASS);
        HornSystem called = new HornSystem(Lists.append(
                Lists.map(Lists.filter(system.clauses(), clause -> !clause.isGoal()), Simplification::solveEquations),
                call));
        Polyhedra contexts = Polyhedra.of(called, Direction.BACKWARD, budget.share(Budget.HALF));
        Function<Atom, Term> context =
                atom -> aboutInputs(contexts.of(atom.predicate()).formula(atom.args()), atom);
        Function<Atom, Term> stated = atom -> !atom.predicate().equals(claim.predicate())
                ? context.apply(atom)
                : aboutInputs(Substitution.of(claim.head().args(), atom.args()).apply(Logic.and(given)), atom);
        for (DependencyGraph.Component component : system.graph().components()) {
            List<Predicate> members = component.members();
            if (members.contains(Predicate.FALSE)) continue;
            if (!members.contains(claim.predicate())) derive(members, false, theory::summary, theory.constraints());
            for (Function<Atom, Term> precondition : List.of(context, stated)) {
                if (!theory.functions().containsKey(members.get(0)) && Lists.all(members, member -> member.arity() > 0))
                    derive(members, true, precondition, theory.functions());
            }
        }
        Total total = theory.functions().get(claim.predicate());
        if (total == null
                || !Decision.refutes(
                        Lists.append(given, Logic.not(total.at(claim.head()).apply(total.precondition()))), budget))
            return Optional.empty();
        return Optional.of(
                Lists.append(Lists.map(claim.body(), atom -> theory.summaryLemma(atom.predicate())), total.lemma()));
    }

    private static Term aboutInputs(Term formula, Atom atom) {
        List<Term> inputs = atom.args().subList(0, atom.args().size() - 1);
        return Logic.and(Lists.filter(Logic.conjuncts(formula), part -> inputs.containsAll(part.variables())));
    }

    private void derive(
            List<Predicate> members,
            boolean withOutput,
            Function<Atom, Term> precondition,
            Map<Predicate, Total> proved) {
        Map<Predicate, Atom> samples = new LinkedHashMap<>();
        for (Predicate member : members) samples.put(member, member.freshAtom());
        Function<Atom, Term> assumed = atom -> Substitution.of(
                        requireNonNull(samples.get(atom.predicate())).args(), atom.args())
                .apply(precondition.apply(requireNonNull(samples.get(atom.predicate()))));
        List<Clause> calls = new ArrayList<>();
        for (Clause clause : Lists.map(system.clausesOf(members), Simplification::solveEquations)) {
            for (Atom atom : Lists.filter(clause.body(), atom -> members.contains(atom.predicate()))) {
                List<Term> known = Lists.concat(
                        clause.constraints(),
                        Lists.map(Lists.filter(clause.body(), other -> !other.equals(atom)), theory::summary));
                calls.add(new Clause(
                        clause.head(), List.of(atom), Lists.append(known, assumed.apply(clause.head())), Origin.PASS));
            }
        }
        int inputs = Collections.min(Lists.map(members, Predicate::arity)) - (withOutput ? 1 : 0);
        Ranking.find(calls, Ranks.forCalls(members, calls, inputs), 0, budget).ifPresent(ranking -> {
            Map<Predicate, Total> own = new LinkedHashMap<>();
            samples.forEach((member, atom) -> own.put(
                    member,
                    Total.of(
                            atom,
                            withOutput ? member.arity() - 1 : -1,
                            precondition.apply(atom),
                            ranking.isEmpty()
                                    ? List.of(Literal.of(0))
                                    : Lists.map(ranking, measure -> measure.apply(atom)))));
            if (Totality.holds(theory, own, budget)) proved.putAll(own);
        });
    }
}
