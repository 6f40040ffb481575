package linearize.lean;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.support.Components;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * A model as a definition for each predicate, and a theorem for each clause. A solver defines what it has inlined with
 * existential quantifiers, whose witnesses Lean would have to guess. Such a predicate holds of just what its clauses
 * derive from the others instead. That is no more than the model says, so the clauses that call it still hold.
 */
final class ModelProof {
    private static final int MOST_CASES = 3_000;

    /** A hypothesis about an atom, which is yet to be taken apart. */
    private record Pending(String name, Atom atom) {}

    private final Function<Predicate, Interpretation> given;
    private int cases;
    private final ClauseBook book;
    private final HornSystem system;
    private final StringBuilder out;
    private final Map<Predicate, String> values = new LinkedHashMap<>();
    private final Set<Predicate> derived = new HashSet<>();

    private ModelProof(
            ClauseBook book, HornSystem system, Function<Predicate, Interpretation> given, StringBuilder out) {
        this.given = given;
        this.book = book;
        this.system = system;
        this.out = out;
    }

    /** Writes those, and returns a proof that the clauses are satisfiable. */
    static String write(ClauseBook book, List<Clause> clauses, Certificate.Model model, StringBuilder out) {
        Function<Predicate, Interpretation> given =
                predicate -> requireNonNull(model.interpretations().get(predicate));
        ModelProof proof = new ModelProof(book, new HornSystem(clauses), given, out);
        Set<Predicate> guessed = new HashSet<>(Lists.filter(
                proof.system.predicates(),
                predicate -> given.apply(predicate)
                        .formula()
                        .has(term -> term instanceof Quantified binder && !binder.universal())));
        Function<Predicate, List<Predicate>> needed = predicate ->
                guessed.contains(predicate) ? Clause.callees(proof.system.clausesOf(predicate)) : List.of();
        for (List<Predicate> group : Components.of(proof.system.predicates(), needed)) {
            for (Predicate predicate : group) {
                if (guessed.contains(predicate)
                        && group.size() == 1
                        && !needed.apply(predicate).contains(predicate)) proof.derive(predicate);
                else proof.define(predicate, given.apply(predicate));
            }
        }
        Map<Clause, String> theorems = new HashMap<>();
        for (Clause clause : clauses) theorems.put(clause, proof.theoremFor(clause));
        return ClauseBook.witness(clauses, proof.values::get, theorems::get);
    }

    private String name(Predicate predicate) {
        return values.computeIfAbsent(predicate, key -> book.signature.names.own("model"));
    }

    private void define(Predicate predicate, Interpretation value) {
        LeanTerms terms = new LeanTerms(book.signature, this::name);
        out.append("def " + name(predicate) + terms.binders(value.parameters()) + " : Prop := "
                + terms.formula(value.formula()) + "\n");
    }

    /**
     * A case for each clause, which says that the arguments are those of its head for some values that meet its body.
     */
    private void derive(Predicate predicate) {
        derived.add(predicate);
        LeanTerms terms = new LeanTerms(book.signature, this::name);
        List<Var> parameters = Lists.map(predicate.freshAtom().args(), Var.class::cast);
        out.append("def " + name(predicate) + terms.binders(parameters) + " : Prop :=\n  ");
        for (Clause clause : system.clausesOf(predicate)) {
            String binders = terms.quantifier("∃", clause.variables());
            List<String> parts = Lists.concat(
                    Lists.tabulate(
                            parameters.size(),
                            i -> terms.of(parameters.get(i)) + " = "
                                    + terms.of(clause.head().arg(i))),
                    Lists.map(clause.body(), terms::of),
                    Lists.map(clause.constraints(), terms::of));
            out.append("(" + binders + Lists.join("", parts, part -> part + " ∧ ") + "True) ∨\n  ");
        }
        out.append("False\n");
    }

    private String theoremFor(Clause clause) {
        String name = book.signature.names.own("holds");
        out.append("theorem " + name + " : " + book.about(clause, this::name) + " := ");
        if (derived.contains(clause.predicate())) {
            List<String> variables = Lists.tabulate(clause.variables().size(), i -> "ζv" + i);
            List<String> premises =
                    Lists.tabulate(clause.body().size() + clause.constraints().size(), i -> "ζh" + i);
            List<String> both = Lists.concat(variables, premises);
            out.append((both.isEmpty() ? "" : "fun " + String.join(" ", both) + " => ")
                    + "Or.inr <| ".repeat(system.clausesOf(clause.predicate()).indexOf(clause)) + "Or.inl "
                    + ClauseBook.tuple(Lists.concat(
                            variables,
                            Collections.nCopies(clause.predicate().arity(), "rfl"),
                            Lists.append(premises, "trivial")))
                    + "\n");
            return name;
        }
        LeanTerms terms = new LeanTerms(book.signature, this::name);
        List<Cuts.Fact> facts = new ArrayList<>();
        List<Pending> atoms = Lists.map(clause.body(), atom -> new Pending(terms.locals.own("h"), atom));
        out.append("by\n  intro" + terms.names(clause.variables()) + Lists.join("", atoms, atom -> " " + atom.name())
                + named(clause.constraints(), facts, terms, " "));
        out.append(clause.variables().size() + atoms.size() + facts.size() == 0 ? "s\n" : "\n");
        if (!clause.isGoal())
            out.append("  delta " + name(clause.predicate()) + "\n  refine Classical.byContradiction fun ζno => ?_\n");
        open(atoms, facts, clause.head(), terms, "  ");
        return name;
    }

    /** Gives each formula a name, which it writes after the separator. */
    private static String named(List<Term> formulas, List<Cuts.Fact> facts, LeanTerms terms, String separator) {
        List<Cuts.Fact> own = Lists.map(formulas, formula -> new Cuts.Fact(terms.locals.own("h"), formula));
        facts.addAll(own);
        return Lists.join("", own, fact -> separator + fact.name());
    }

    private List<Term> conjunctsAt(Atom atom) {
        Interpretation value = given.apply(atom.predicate());
        return Substitution.of(value.parameters(), atom.args()).apply(Cuts.partsOf(value.formula()));
    }

    /** Takes apart what is known of the atoms, and then proves the head. */
    private void open(List<Pending> atoms, List<Cuts.Fact> facts, Atom head, LeanTerms terms, String indent) {
        if (atoms.isEmpty()) {
            out.append(
                    head.equals(Atom.FALSE)
                            ? Cuts.refute(terms, facts, indent)
                            : Cuts.prove(terms, facts, conjunctsAt(head), indent));
            return;
        }
        Pending next = atoms.get(0);
        List<Pending> rest = atoms.subList(1, atoms.size());
        out.append(indent + "delta " + name(next.atom().predicate()) + " at " + next.name() + "\n");
        if (!derived.contains(next.atom().predicate())) {
            List<Term> parts = conjunctsAt(next.atom());
            if (parts.size() == 1) facts.add(new Cuts.Fact(next.name(), parts.get(0)));
            else
                out.append(indent + "obtain ⟨"
                        + named(parts, facts, terms, ", ").substring(2) + "⟩ := " + next.name() + "\n");
            open(rest, facts, head, terms, indent);
            return;
        }
        List<Clause> clauses = system.clausesOf(next.atom().predicate());
        if (++cases > MOST_CASES) throw Signature.refusal("a model with more than " + MOST_CASES + " cases");
        String alternatives = Lists.join("", clauses, clause -> next.name() + " | ") + "⟨⟩";
        out.append(indent + (clauses.isEmpty() ? "exact " : "obtain " + alternatives + " := ") + next.name() + "\n");
        for (Clause clause : clauses) {
            Substitution renaming = Substitution.renaming();
            List<Cuts.Fact> known = new ArrayList<>(facts);
            List<Pending> body =
                    Lists.map(clause.body(), atom -> new Pending(terms.locals.own("h"), renaming.apply(atom)));
            String parts =
                    Lists.join("", clause.variables(), variable -> ", " + terms.bind((Var) renaming.apply(variable)))
                            + named(
                                    Terms.equalities(
                                            next.atom().args(),
                                            renaming.apply(clause.head().args())),
                                    known,
                                    terms,
                                    ", ")
                            + Lists.join("", body, atom -> ", " + atom.name())
                            + named(renaming.apply(clause.constraints()), known, terms, ", ") + ", -";
            out.append(indent + "· obtain " + (parts.equals(", -") ? "-" : "⟨" + parts.substring(2) + "⟩") + " := "
                    + next.name() + "\n");
            open(Lists.concat(body, rest), known, head, terms, indent + "  ");
        }
    }
}
