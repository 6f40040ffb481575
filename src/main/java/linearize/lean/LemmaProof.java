package linearize.lean;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * The tactics for one lemma. It denies the conclusion, and follows the steps of the certificate. Each case of an
 * unfolding is a branch of its own, and each instance is written out, so that only a small formula is left to Lean's
 * search.
 */
final class LemmaProof {
    private static final int MOST_BRANCHES = 20_000;
    private static final long STEPS_OF_PRUNING = 50_000;
    private static final int LARGEST_PRUNING = 30;

    /** An atom, with the names of the size and of the proof of its derivation. */
    private record Hypothesis(Atom atom, String size, String proof) {}

    /** How a hypothesis was derived. */
    private record Unfolded(Clause clause, Substitution variables, List<Hypothesis> body) {}

    /** What one branch knows. */
    private record Branch(
            Map<Var, Term> meanings,
            Map<List<Integer>, Hypothesis> atoms,
            Map<Hypothesis, Unfolded> unfolded,
            Map<Atom, Optional<Hypothesis>> supposed,
            List<Cuts.Fact> facts,
            String indent) {
        Branch deeper() {
            return new Branch(
                    new HashMap<>(meanings),
                    new HashMap<>(atoms),
                    new HashMap<>(unfolded),
                    new HashMap<>(supposed),
                    new ArrayList<>(facts),
                    indent + "  ");
        }

        Substitution meaning() {
            return Substitution.by(variable -> meanings.computeIfAbsent(variable, Var::copy));
        }

        Hypothesis atom(List<Integer> path) {
            return requireNonNull(atoms.get(path));
        }
    }

    private final LemmaGroups lemmas;
    private final Families model;
    private final List<Lemma> group;
    private final Lemma lemma;
    private final LeanTerms terms;
    private final StringBuilder out = new StringBuilder();
    private final Substitution counterexample = Substitution.renaming();
    private final List<Term> conclusion;
    private int branches;

    /** The measure has so many parts. */
    LemmaProof(LemmaGroups lemmas, List<Lemma> group, Lemma lemma, int length) {
        this.lemmas = lemmas;
        this.group = group;
        this.lemma = lemma;
        model = lemmas.model;
        terms = model.terms();
        Branch root =
                new Branch(new HashMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>(), new ArrayList<>(), "  ");
        List<Var> own = Lists.map(lemma.universals(), variable -> (Var) counterexample.apply(variable));
        for (Var variable : lemma.universals()) root.meanings().put(variable, counterexample.apply(variable));
        conclusion = counterexample.apply(Cuts.partsOf(lemma.conclusion()));
        List<Hypothesis> premises =
                Lists.map(lemma.premises(), premise -> hypothesis(root.meaning().apply(premise)));
        say(
                root,
                "intro" + terms.names(own) + Lists.join("", premises, premise -> " " + premise.size())
                        + " _".repeat(length) + " "
                        + (premises.isEmpty() ? "_" : ClauseBook.tuple(Lists.map(premises, Hypothesis::proof))));
        say(root, "refine Classical.byContradiction fun ζno => ?_");
        for (int i = 0; i < premises.size(); i++) assume(root, List.of(i), premises.get(i));
        follow(root, lemma.proof());
    }

    String text() {
        return out.toString();
    }

    private void say(Branch branch, String tactic) {
        out.append(branch.indent()).append(tactic).append('\n');
    }

    private Hypothesis hypothesis(Atom atom) {
        return new Hypothesis(atom, terms.locals.own("s"), terms.locals.own("d"));
    }

    private void assume(Branch branch, List<Integer> path, Hypothesis given) {
        branch.atoms().put(path, given);
        say(
                branch,
                "have " + name(branch, given.atom().toTerm()) + " : " + terms.of(given.atom()) + " := ⟨_, "
                        + given.proof() + "⟩");
    }

    /** The name for a new fact. */
    private String name(Branch branch, Term formula) {
        branch.facts().add(new Cuts.Fact(terms.locals.own("h"), formula));
        return branch.facts().get(branch.facts().size() - 1).name();
    }

    private void follow(Branch branch, List<Inference> steps) {
        for (int i = 0; i < steps.size(); i++) {
            Inference step = steps.get(i);
            List<Inference> rest = steps.subList(i + 1, steps.size());
            if (step instanceof Inference.Unfold unfold) {
                unfold(branch, unfold, rest);
                return;
            }
            if (step instanceof Inference.Suppose suppose) {
                suppose(branch, suppose, rest);
                return;
            }
            if (step instanceof Inference.Use use) use(branch, use);
            if (step instanceof Inference.Apply apply) apply(branch, apply);
            if (step instanceof Inference.Witness witness) witness(branch, witness);
        }
        if (++branches > MOST_BRANCHES) throw Signature.refusal("a lemma with more than " + MOST_BRANCHES + " cases");
        say(branch, "clear ζih" + (lemma.existentials().isEmpty() ? "" : " ζno"));
        out.append(
                lemma.existentials().isEmpty()
                        ? Cuts.prove(terms, branch.facts(), conclusion, branch.indent())
                        : Cuts.refute(terms, branch.facts(), branch.indent()));
    }

    /** A branch whose conditions contradict each other needs none of the later steps. */
    private static boolean isAbsurd(Branch branch) {
        List<Term> rest = Equations.eliminate(
                        Lists.filter(
                                Lists.map(branch.facts(), Cuts.Fact::formula),
                                fact -> !fact.hasAtom() && fact.treeSize() <= LARGEST_PRUNING),
                        variable -> true)
                .rest();
        return !Budget.attempt(() -> Constraints.mayHold(rest, Budget.ofSteps(STEPS_OF_PRUNING)))
                .orElse(true);
    }

    private void unfold(Branch branch, Inference.Unfold unfold, List<Inference> rest) {
        Hypothesis given = branch.atom(unfold.atom());
        Unfolded known = branch.unfolded().get(given);
        if (known != null) {
            enter(branch, unfold, known, rest);
            return;
        }
        List<Clause> clauses = model.system.clausesOf(given.atom().predicate());
        if (clauses.isEmpty()) {
            say(branch, "cases " + given.proof());
            return;
        }
        List<String> indices =
                Lists.prepend(given.size(), Lists.map(given.atom().args(), terms::of));
        List<Integer> positions = Lists.indices(indices.size());
        say(
                branch,
                "refine " + model.sized(given.atom().predicate()) + ".casesOn ("
                        + model.motiveOf(given.atom().predicate()) + " := fun"
                        + Lists.join("", positions, i -> " ζ" + i) + " _ => "
                        + Lists.join("", positions, i -> "ζ" + i + " = " + indices.get(i) + " → ") + "False) "
                        + given.proof() + " ?_".repeat(clauses.size()) + " rfl".repeat(indices.size()));
        for (Clause clause : clauses) {
            Branch own = branch.deeper();
            Substitution renaming = Substitution.renaming();
            Clause instance = renaming.apply(clause);
            Unfolded unfolded = new Unfolded(clause, renaming, Lists.map(instance.body(), this::hypothesis));
            say(
                    branch,
                    "· intro" + terms.names(Lists.map(clause.variables(), variable -> (Var) renaming.apply(variable)))
                            + Lists.join("", unfolded.body(), atom -> " " + atom.size())
                            + Lists.join("", unfolded.body(), atom -> " " + atom.proof())
                            + Lists.join(
                                    "", renaming.apply(clause.constraints()), constraint -> " " + name(own, constraint))
                            + " _"
                            + Lists.join(
                                    "",
                                    Terms.equalities(
                                            instance.head().args(), given.atom().args()),
                                    equation -> " " + name(own, equation)));
            own.unfolded().put(given, unfolded);

            if (isAbsurd(own)) follow(own, List.of());
            else enter(own, unfold, unfolded, rest);
        }
    }

    private void enter(Branch branch, Inference.Unfold unfold, Unfolded unfolded, List<Inference> rest) {
        List<Inference> steps = new ArrayList<>();
        for (Inference.Case option :
                Lists.filter(unfold.cases(), own -> own.clause().equals(unfolded.clause()))) {
            option.names()
                    .forEach((variable, alias) ->
                            branch.meanings().put(alias, unfolded.variables().apply(variable)));
            steps.addAll(option.proof());
        }
        for (int i = 0; i < unfolded.body().size(); i++)
            assume(branch, Lists.append(unfold.atom(), i), unfolded.body().get(i));
        follow(branch, Lists.concat(steps, rest));
    }

    private void suppose(Branch branch, Inference.Suppose suppose, List<Inference> rest) {
        Atom atom = branch.meaning().apply(suppose.atom());
        Optional<Hypothesis> known = branch.supposed().get(atom);
        if (known != null) {
            known.ifPresent(own -> branch.atoms().put(List.of(suppose.number()), own));
            follow(branch, known.isPresent() ? Lists.concat(suppose.proof(), rest) : rest);
            return;
        }
        Hypothesis supposed = hypothesis(atom);
        say(branch, "refine (Classical.em (" + terms.of(supposed.atom()) + ")).elim ?_ ?_");
        say(branch, "· intro ⟨" + supposed.size() + ", " + supposed.proof() + "⟩");
        Branch holding = branch.deeper();
        holding.supposed().put(atom, Optional.of(supposed));
        assume(holding, List.of(suppose.number()), supposed);
        follow(holding, Lists.concat(suppose.proof(), rest));
        Branch failing = branch.deeper();
        say(branch, "· intro " + name(failing, Logic.not(atom.toTerm())));
        failing.supposed().put(atom, Optional.empty());
        follow(failing, rest);
    }

    private void witness(Branch branch, Inference.Witness witness) {
        Map<Var, Term> values = new HashMap<>();
        for (Var variable : lemma.universals()) values.put(variable, counterexample.apply(variable));
        String denial = "ζno";
        for (Var variable : lemma.existentials()) {
            values.put(variable, branch.meaning().apply(witness.values().getOrDefault(variable, variable.copy())));
            denial = "(not_exists.mp " + denial + " " + terms.of(requireNonNull(values.get(variable))) + ")";
        }
        say(
                branch,
                "have " + name(branch, Logic.not(Substitution.of(values).apply(lemma.conclusion()))) + " := " + denial);
    }

    private void apply(Branch branch, Inference.Apply apply) {
        Substitution meaning = branch.meaning();
        List<Term> values = Lists.map(
                apply.clause().variables(),
                variable -> apply.values().containsKey(variable)
                        ? meaning.apply(requireNonNull(apply.values().get(variable)))
                        : variable.copy());
        List<Var> variables = List.copyOf(apply.clause().variables());
        List<Var> universal = Lists.map(
                Lists.indices(variables, variable -> !apply.values().containsKey(variable)), i -> (Var) values.get(i));
        Clause instance = Substitution.of(variables, values).apply(apply.clause());
        Term fact = Logic.implies(
                Logic.and(Lists.concat(Lists.map(instance.body(), Atom::toTerm), instance.constraints())),
                instance.head().toTerm());
        say(
                branch,
                "have " + name(branch, Quantified.of(true, universal, fact)) + " := "
                        + (universal.isEmpty() ? "" : "fun" + terms.binders(universal) + " => ")
                        + model.closureOf(apply.clause()) + terms.arguments(values));
    }

    private void use(Branch branch, Inference.Use use) {
        Lemma used = use.lemma();
        List<Hypothesis> atoms = Lists.map(use.atoms(), branch::atom);
        Map<Var, Term> values = new HashMap<>(use.values());
        values.replaceAll((variable, value) -> branch.meaning().apply(value));
        List<Term> patterns = Atom.argsOf(used.premises());
        List<Term> args = Atom.argsOf(Lists.map(atoms, Hypothesis::atom));
        for (int i = 0; i < args.size(); i++) {
            if (patterns.get(i) instanceof Var variable) values.putIfAbsent(variable, args.get(i));
        }
        Substitution instance = Substitution.by(variable -> values.computeIfAbsent(variable, Var::copy));
        String arguments = terms.arguments(Lists.map(used.universals(), instance::apply));
        String theorem = lemmas.theoremOf(used);
        String fact = theorem != null ? theorem + arguments : byInduction(branch, used, instance, atoms, arguments);
        for (Var existential : used.existentials()) {
            Var result = existential.copy();
            values.put(existential, result);
            if (use.values().get(existential) instanceof Var alias)
                branch.meanings().put(alias, result);
            say(branch, (fact.equals("ζfact") ? "replace" : "have") + " ζfact := ζpull (" + fact + ")");
            say(branch, "obtain ⟨" + terms.bind(result) + ", ζfact⟩ := ζfact");
            fact = "ζfact";
        }
        Substitution whole = Substitution.of(values);
        Term conditions = Logic.and(Lists.map(used.premises(), premise -> whole.apply(premise.toTerm())));
        List<Term> parts = whole.apply(Cuts.partsOf(used.conclusion()));
        if (parts.size() > 1 && used.existentials().isEmpty()) say(branch, "have ζfact := " + fact);
        for (int i = 0; i < parts.size(); i++)
            say(
                    branch,
                    "have " + name(branch, Logic.implies(conditions, parts.get(i))) + " := "
                            + (parts.size() == 1 ? fact : "fun ζ => (ζfact ζ)" + ClauseBook.conjunct(i, parts.size())));
        if (parts.size() > 1 || !used.existentials().isEmpty()) say(branch, "clear ζfact");
    }

    /** Under a measure the premises may be conditions. Each then gets the size of a derivation, if it has one. */
    private String byInduction(
            Branch branch, Lemma used, Substitution instance, List<Hypothesis> atoms, String arguments) {
        List<String> sizes = Lists.map(atoms, Hypothesis::size);
        for (Atom premise : atoms.isEmpty() ? used.premises() : List.<Atom>of()) {
            sizes.add(terms.locals.own("s"));
            say(
                    branch,
                    "obtain ⟨" + sizes.get(sizes.size() - 1) + ", _⟩ := ζpull fun (ζ : "
                            + terms.of(instance.apply(premise)) + ") => ζ");
        }
        List<String> measure = LemmaGroups.measure(instance.apply(used.measure()), sizes, terms);
        return "ζboth fun ζ => (ζih " + String.join(" ", measure) + " ζ)"
                + ClauseBook.conjunct(group.indexOf(used), group.size()) + arguments
                + Lists.join("", sizes, size -> " " + size)
                + (used.measure().isEmpty() ? " rfl" : " (by ζevaluate)".repeat(measure.size()));
    }
}
