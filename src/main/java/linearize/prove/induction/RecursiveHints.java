package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.proof.SmtBackend;
import linearize.prove.invariant.HintValidation;
import linearize.prove.invariant.Invariants;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.Hint;
import linearize.system.HornSystem;
import linearize.system.Mode;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import linearize.transform.tidy.Facts;

/**
 * Tests hints of which some call recursive functions. Those cannot be conjoined to clauses. So all hints that hold
 * become lemmas, in which each call is an atom of the function's graph, and the goals that those lemmas refute are
 * dropped.
 */
public final class RecursiveHints {
    private static final long THEORY_STEPS = 20_000_000;

    private final Theory theory;
    private final List<Clause> branches;

    private RecursiveHints(List<Clause> branches) {
        this.branches = branches;
        Budget budget = Budget.ofSteps(THEORY_STEPS);
        theory = new Theory(
                new HornSystem(branches), atom -> Literal.TRUE, new Library(), budget.share(Budget.PREPARATION));
        for (DependencyGraph.Component group : theory.system().graph().components()) {
            List<Predicate> members = Lists.filter(group.members(), member -> !member.equals(Predicate.FALSE));
            for (Predicate member : members)
                Functionality.prove(
                                Functionality.claim(new Mode(member, Lists.indices(member.arity() - 1))),
                                theory,
                                budget)
                        .ifPresent(theorem -> theory.functional(member).put(member.arity() - 1, theorem));
            if (!members.isEmpty())
                theory.functions()
                        .putAll(Totality.prove(
                                theory, members, member -> member.arity() - 1, atom -> Literal.TRUE, budget));
        }
    }

    /** As {@link HintValidation#of}, for any hints that a user may give. */
    public static HintValidation.Result validate(HornSystem system, List<Hint> hints, SmtBackend solver) {
        List<Hint> plain = Lists.filter(hints, hint -> calledBy(hint).isEmpty());
        HintValidation.Result alone = HintValidation.of(system, plain, solver, HintValidation.STEPS);
        if (plain.size() == hints.size()) return alone;
        RecursiveHints functions = Budget.attempt(() -> new RecursiveHints(
                        Lists.flatMap(hints, RecursiveHints::calledBy).get(0).branches))
                .orElse(null);
        List<Hint> usable = Lists.filter(
                hints, hint -> Lists.all(calledBy(hint), call -> functions != null && functions.knows(call.graph)));
        List<HintValidation.Loss> losses = Lists.map(
                Lists.filter(hints, hint -> !usable.contains(hint)),
                hint -> new HintValidation.Loss(hint, null, false, Literal.FALSE));
        if (functions == null) return new HintValidation.Result(alone.kept(), Lists.concat(alone.dropped(), losses));
        HintValidation.Result all =
                HintValidation.of(system, usable, functions::expanded, solver, HintValidation.STEPS);
        // A few unfoldings do not tell all about a function, so a solution is no counterexample to a hint with a call.
        for (HintValidation.Loss loss : all.dropped())
            losses.add(
                    loss.violation().has(Hint::isCall)
                            ? new HintValidation.Loss(loss.hint(), loss.clause(), false, Literal.FALSE)
                            : loss);
        return new HintValidation.Result(
                all.kept().refuted().isEmpty()
                        ? alone.kept()
                        : alone.kept().after(own -> functions.withoutGoals(own, all.kept())),
                losses);
    }

    private static List<Hint.Call> calledBy(Hint hint) {
        return Lists.map(Lists.filter(hint.claim().formula().subterms(), Hint::isCall), call ->
                (Hint.Call) ((App) call).symbol());
    }

    private boolean knows(Predicate graph) {
        return theory.system().mentions(graph)
                && Lists.all(
                        Lists.reachable(
                                List.of(graph),
                                own -> Clause.callees(theory.system().clausesOf(own))),
                        own -> theory.functions().containsKey(own)
                                && !theory.functional(own).isEmpty());
    }

    private CallUnfolding unfolding(Clause clause) {
        CallUnfolding calls = new CallUnfolding(theory);
        Lists.filter(clause.body(), atom -> knows(atom.predicate())).forEach(calls::equate);
        return calls;
    }

    private List<Term> expanded(Clause clause, List<Term> formulas) {
        CallUnfolding calls = unfolding(clause);
        List<Term> named = Lists.map(formulas, calls::named);
        return Lists.concat(named, calls.facts);
    }

    private HornSystem withoutGoals(HornSystem system, Invariants hints) {
        Map<Clause, Predicate> keys = new HashMap<>();
        for (Clause goal : Lists.filter(system.goals(), hints.refuted()::contains))
            keys.put(goal, new Predicate("goal", List.of()));
        Facts.Instantiator refutations = new Facts.Instantiator() {
            @Override
            public List<Term> of(Clause clause) {
                return List.of(Literal.of(!keys.containsKey(clause)));
            }

            @Override
            public List<Inference> steps(Clause goal, Map<Predicate, Lemma> lemmas) {
                List<Term> variables = List.copyOf(goal.variables());
                Inference.Use use = Proofs.use(requireNonNull(lemmas.get(keys.get(goal))), variables, variables);
                return List.of(new Inference.Use(
                        use.lemma(), Lists.tabulate(goal.body().size(), i -> List.of(0, i)), use.values()));
            }
        };
        List<Clause> definitions = Lists.filter(branches, branch -> !system.mentions(branch.predicate()));
        return Facts.instantiate(system, definitions, () -> lemmas(system, hints, keys), refutations, null);
    }

    /** A lemma for each predicate with hints, and under its key one for each goal that those refute. */
    private Map<Predicate, Lemma> lemmas(HornSystem system, Invariants hints, Map<Clause, Predicate> keys) {
        Map<Predicate, Lemma> lemmas = new LinkedHashMap<>();
        for (Predicate predicate : Lists.filter(hints.definitions().keySet(), system::mentions))
            lemmas.put(predicate, lemmaFor(predicate, hints));
        lemmas.forEach((predicate, lemma) -> lemma.proof()
                .add(new Inference.Unfold(
                        List.of(0),
                        Lists.map(
                                system.clausesOf(predicate),
                                clause -> Proofs.inPlace(clause, proof(clause, List.of(0), lemmas))))));
        for (Clause goal : Lists.filter(system.goals(), keys::containsKey)) {
            Lemma refutation = new Lemma("by_hints", goal.body(), Logic.not(Logic.and(goal.constraints())));
            refutation.proof().addAll(proof(goal, List.of(), lemmas));
            lemmas.put(requireNonNull(keys.get(goal)), refutation);
        }
        return lemmas;
    }

    /** The conclusion starts with the atoms of the calls, whose results are its existential variables. */
    private static Lemma lemmaFor(Predicate predicate, Invariants hints) {
        Atom atom = predicate.freshAtom();
        List<Atom> calls = new ArrayList<>();
        Term claim = CallUnfolding.withVariables(
                hints.at(atom),
                call -> {
                    calls.add(call);
                    return CallUnfolding.output(call);
                },
                new HashMap<>());
        return new Lemma(
                predicate.text() + "_hint",
                List.of(atom),
                Lists.map(calls, call -> (Var) CallUnfolding.output(call)),
                Logic.and(Lists.append(Lists.map(calls, Atom::toTerm), claim)),
                List.of());
    }

    /** The steps for a clause whose body lies below this path. */
    private List<Inference> proof(Clause clause, List<Integer> path, Map<Predicate, Lemma> lemmas) {
        CallUnfolding calls = unfolding(clause);
        for (int i = 0; i < clause.body().size(); i++) {
            Lemma lemma = lemmas.get(clause.body().get(i).predicate());
            if (lemma == null) continue;
            Map<Var, Term> results = new LinkedHashMap<>();
            for (Var result : lemma.existentials()) results.put(result, result.copy());
            calls.steps.add(new Inference.Use(lemma, List.of(Lists.append(path, i)), results));
            Substitution instance = Substitution.of(
                    Lists.concat(lemma.premises().get(0).args(), results.keySet()),
                    Lists.concat(clause.body().get(i).args(), results.values()));
            callsOf(lemma).forEach(call -> calls.equate(instance.apply(call)));
        }
        Lemma own = lemmas.get(clause.predicate());
        if (own == null || own.existentials().isEmpty()) return calls.steps;
        Map<Var, Term> values = new LinkedHashMap<>();
        for (int i = 0; i < clause.predicate().arity(); i++)
            values.put((Var) own.premises().get(0).arg(i), clause.head().arg(i));
        for (Atom call : callsOf(own))
            values.put(
                    (Var) CallUnfolding.output(call),
                    calls.resultOf(Substitution.of(values).apply(call)));
        values.keySet().retainAll(own.existentials());
        return Lists.append(calls.steps, new Inference.Witness(values));
    }

    private static List<Atom> callsOf(Lemma lemma) {
        return Lists.map(
                Lists.filter(Logic.conjuncts(lemma.conclusion()), Term::hasAtom),
                atom -> new Atom((Predicate) ((App) atom).symbol(), atom.args()));
    }
}
