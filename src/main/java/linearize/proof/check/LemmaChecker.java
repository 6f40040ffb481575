package linearize.proof.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Turns the proof of one lemma into queries. Take a counterexample to the lemma's group that is least: in its measure,
 * or in the total size of the derivations of its premises. Each step adds a fact that is true of it, for some values of
 * the variables that the step introduces. So if the facts contradict each other, there is no counterexample.
 */
final class LemmaChecker {
    /** An atom that holds, with one fixed derivation. Unfolding it twice gives the same cases. */
    private static final class Hypothesis {
        final Atom atom;
        final Var lastClause = Var.fresh("case", Sort.INT);
        final Map<Clause, Instance> cases = new HashMap<>();

        Hypothesis(Atom atom) {
            this.atom = atom;
        }
    }

    /** A clause as the last of a derivation: its variables, what holds of them, and its body. */
    private record Instance(Substitution variables, Term condition, List<Hypothesis> body) {}

    private final Map<Predicate, List<Clause>> system;
    private final Set<Lemma> proved;
    private final Set<Lemma> group;
    private final Lemma lemma;
    private final Budget budget;
    private final String name;

    /** What the proof's variables stand for. Those that no step has named are arbitrary. */
    private final Map<Var, Term> meanings = new HashMap<>();

    private final Map<Var, Term> counterexample = new HashMap<>();
    private Map<List<Integer>, Hypothesis> scope = new HashMap<>();

    LemmaChecker(Map<Predicate, List<Clause>> system, Set<Lemma> proved, Set<Lemma> group, Lemma lemma, Budget budget) {
        this.system = system;
        this.proved = proved;
        this.group = group;
        this.lemma = lemma;
        this.budget = budget;
        this.name = "lemma " + lemma.name();
    }

    private List<Clause> clausesOf(Predicate predicate) {
        return system.getOrDefault(predicate, List.of());
    }

    /** Hands over what must be unsatisfiable: one formula, or one for each case if the proof starts by unfolding. */
    void lemma(BiConsumer<String, Term> refute) {
        List<Term> given = Lists.concat(Atom.argsOf(lemma.premises()), lemma.measure());
        if (Lists.any(given, Term::hasAtom)
                || Lists.any(Terms.variables(given), lemma.existentials()::contains)
                || !Lists.all(lemma.measure(), Term::isInt))
            throw new Rejection(name, "its premises or its measure are malformed");
        for (Var variable : lemma.universals()) counterexample.put(variable, variable.copy());
        meanings.putAll(counterexample);
        List<Term> facts = new ArrayList<>();
        for (Atom premise : lemma.premises()) {
            Atom atom = Substitution.of(counterexample).apply(premise);
            scope.put(List.of(scope.size()), new Hypothesis(atom));
            if (!atom.equals(Atom.FALSE)) facts.add(atom.toTerm());
        }
        if (lemma.existentials().isEmpty()) facts.add(witness(Map.of()));
        List<Inference> proof = lemma.proof();
        Inference.Unfold first = !proof.isEmpty() && proof.get(0) instanceof Inference.Unfold unfold ? unfold : null;
        Map<Clause, Term> cases = first == null ? Map.of() : unfold(first);
        Term common = Logic.and(Logic.and(facts), follow(proof.subList(first == null ? 0 : 1, proof.size())));
        if (first == null) refute.accept(name, common);
        cases.forEach(
                (clause, fact) -> refute.accept(name + " in the case of " + clause.place(), Logic.and(common, fact)));
    }

    private Term follow(List<Inference> steps) {
        return Logic.and(Lists.map(steps, this::fact));
    }

    private Term fact(Inference step) {
        budget.spend(1);
        if (step instanceof Inference.Unfold unfold)
            return Logic.or(List.copyOf(unfold(unfold).values()));
        if (step instanceof Inference.Use use) return use(use);
        if (step instanceof Inference.Apply apply) return apply(apply);
        if (step instanceof Inference.Witness witness) return witness(evaluate(witness.values()));
        return suppose((Inference.Suppose) step);
    }

    /** An atom that holds has a derivation, which the steps may take apart. */
    private Term suppose(Inference.Suppose suppose) {
        if (suppose.number() < lemma.premises().size()
                || suppose.atom().equals(Atom.FALSE)
                || Lists.any(suppose.atom().args(), Term::hasAtom))
            throw new Rejection(name, "it supposes an atom that is malformed, or has the number of a premise");
        Atom atom = meaning().apply(suppose.atom());
        return Logic.implies(
                atom.toTerm(), within(Map.of(List.of(suppose.number()), new Hypothesis(atom)), suppose.proof()));
    }

    private Term within(Map<List<Integer>, Hypothesis> more, List<Inference> steps) {
        Map<List<Integer>, Hypothesis> outer = scope;
        budget.spend(outer.size());
        scope = new HashMap<>(outer);
        scope.putAll(more);
        Term facts = follow(steps);
        scope = outer;
        return facts;
    }

    private Hypothesis find(List<Integer> path) {
        Hypothesis found = scope.get(path);
        if (found == null)
            throw new Rejection(
                    name, "it has no atom " + Lists.join(".", path, index -> String.valueOf(index + 1)) + " here");
        return found;
    }

    private Substitution meaning() {
        return Substitution.by(variable -> meanings.computeIfAbsent(variable, Var::copy));
    }

    private Map<Var, Term> evaluate(Map<Var, Term> values) {
        Rejection.requireFitting(name, values);
        Substitution meaning = meaning();
        Map<Var, Term> result = new HashMap<>();
        values.forEach((variable, value) -> result.put(variable, meaning.apply(value)));
        return result;
    }

    /** The counterexample makes the conclusion false, whatever the existential variables are. */
    private Term witness(Map<Var, Term> witnesses) {
        return Logic.not(instantiate(
                Substitution.by(variable ->
                        counterexample.getOrDefault(variable, witnesses.getOrDefault(variable, variable.copy()))),
                lemma));
    }

    private Term instantiate(Substitution instance, Lemma stated) {
        budget.spend(Math.min(stated.conclusion().treeSize(), 1_000));
        return instance.apply(stated.conclusion());
    }

    /** The fact for each clause of the atom. All count, whether the proof mentions them or not. */
    private Map<Clause, Term> unfold(Inference.Unfold unfold) {
        Hypothesis hypothesis = find(unfold.atom());
        List<Clause> clauses = clausesOf(hypothesis.atom.predicate());
        Map<Clause, Term> facts = new LinkedHashMap<>();
        for (Clause clause : clauses) {
            int number = facts.size();
            budget.spend(1);
            facts.put(
                    clause,
                    hypothesis
                            .cases
                            .computeIfAbsent(clause, key -> instance(hypothesis, clause, number))
                            .condition());
        }
        for (Inference.Case option : unfold.cases()) {
            Instance instance = hypothesis.cases.get(option.clause());
            if (instance == null)
                throw new Rejection(
                        name,
                        "the clause " + option.clause().citation() + " is not one for " + hypothesis.atom.predicate());
            Rejection.requireFitting(name, option.names());
            option.names()
                    .forEach((variable, alias) ->
                            meanings.put(alias, instance.variables().apply(variable)));
            Map<List<Integer>, Hypothesis> body = new HashMap<>();
            for (Hypothesis part : instance.body()) body.put(Lists.append(unfold.atom(), body.size()), part);
            facts.merge(option.clause(), within(body, option.proof()), Logic::and);
        }
        return facts;
    }

    private Instance instance(Hypothesis hypothesis, Clause clause, int number) {
        budget.spend(clause.size());
        Substitution variables = match(clause.head().args(), hypothesis.atom.args(), new HashMap<>());
        Clause renamed = variables.apply(clause);
        List<Term> condition = Lists.concat(renamed.constraints(), Lists.map(renamed.body(), Atom::toTerm));
        condition.addAll(Terms.equalities(hypothesis.atom.args(), renamed.head().args()));
        if (clausesOf(clause.predicate()).size() > 1)
            condition.add(Terms.equal(hypothesis.lastClause, Literal.of(number)));
        return new Instance(variables, Logic.and(condition), Lists.map(renamed.body(), Hypothesis::new));
    }

    /** Adds to the values the terms that stand opposite variables. Any other variable becomes a fresh one. */
    private static Substitution match(List<Term> patterns, List<Term> terms, Map<Var, Term> values) {
        for (int i = 0; i < terms.size(); i++) {
            if (patterns.get(i) instanceof Var variable) values.putIfAbsent(variable, terms.get(i));
        }
        return Substitution.by(variable -> values.computeIfAbsent(variable, Var::copy));
    }

    /** The least model meets every clause that is no goal. */
    private Term apply(Inference.Apply apply) {
        Clause clause = apply.clause();
        if (clause.isGoal() || !clausesOf(clause.predicate()).contains(clause))
            throw new Rejection(name, "it applies a goal, or a clause that is not there");
        budget.spend(clause.size());
        Map<Var, Term> values = evaluate(apply.values());
        List<Var> universal = new ArrayList<>();
        for (Var variable : Lists.filter(clause.variables(), variable -> !values.containsKey(variable))) {
            universal.add(variable.copy());
            values.put(variable, universal.get(universal.size() - 1));
        }
        Clause instance = Substitution.of(values).apply(clause);
        Term body = Logic.and(Lists.concat(instance.constraints(), Lists.map(instance.body(), Atom::toTerm)));
        return Quantified.of(
                true, universal, Logic.implies(body, instance.head().toTerm()));
    }

    /**
     * A lemma of an earlier group holds everywhere, and one of this group of all that is less than the counterexample.
     */
    private Term use(Inference.Use use) {
        Lemma used = use.lemma();
        List<Atom> atoms = Lists.map(use.atoms(), path -> find(path).atom);
        boolean fits = atoms.isEmpty()
                ? !used.premises().contains(Atom.FALSE)
                : Lists.map(atoms, Atom::predicate).equals(Lists.map(used.premises(), Atom::predicate));
        if (!fits) throw new Rejection(name, "the atoms do not fit the premises of " + used.name());
        Map<Var, Term> values = evaluate(use.values());
        for (Var existential : used.existentials()) {
            values.put(existential, existential.copy());
            if (use.values().get(existential) instanceof Var alias)
                meanings.put(alias, requireNonNull(values.get(existential)));
        }
        Substitution instance = match(Atom.argsOf(used.premises()), Atom.argsOf(atoms), values);
        List<Atom> premises = Lists.map(used.premises(), instance::apply);
        List<Term> conditions = atoms.isEmpty()
                ? Lists.map(premises, Atom::toTerm)
                : Terms.equalities(Atom.argsOf(premises), Atom.argsOf(atoms));
        if (!proved.contains(used)) {
            if (!group.contains(used))
                throw new Rejection(name, "it uses " + used.name() + ", which is not proved before");
            if (!lemma.measure().isEmpty()) {
                conditions.add(Lemma.falls(
                        Substitution.of(counterexample).apply(lemma.measure()), instance.apply(used.measure())));
            } else if (!areSmaller(use.atoms())) {
                throw new Rejection(
                        name, "it uses " + used.name() + " on atoms that are not smaller than its premises");
            }
        }
        return Logic.implies(Logic.and(conditions), instantiate(instance, used));
    }

    /** Whether the atoms are disjoint parts of the premises' derivations, and not all of them. */
    private boolean areSmaller(List<List<Integer>> paths) {
        budget.spend((long) paths.size() * paths.size());
        for (int i = 0; i < paths.size(); i++) {
            List<Integer> path = paths.get(i);
            if (path.get(0) >= lemma.premises().size()) return false;
            for (int j = 0; j < i; j++) {
                int common = Math.min(path.size(), paths.get(j).size());
                if (path.subList(0, common).equals(paths.get(j).subList(0, common))) return false;
            }
        }
        return !paths.isEmpty()
                && (paths.size() < lemma.premises().size() || Lists.any(paths, path -> path.size() > 1));
    }
}
