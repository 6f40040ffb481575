package linearize.lean;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/** A proof by lemmas: a theorem for each about the {@link Families}, and one induction for each group. */
final class LemmaGroups {
    final Families model;

    private final StringBuilder out;
    private final LeanNames names;
    private final Map<Lemma, String> theorems = new HashMap<>();
    private final Map<Integer, String> descents = new HashMap<>(Map.of(1, "ζdescent1"));

    private LemmaGroups(Families model, StringBuilder out) {
        this.model = model;
        this.out = out;
        names = model.book.signature.names;
    }

    /** Writes the theorems, and returns a proof that the clauses are satisfiable. */
    static String write(ClauseBook book, List<Clause> clauses, Certificate.ByLemmas proof, StringBuilder out) {
        List<Lemma> lemmas = Lists.flatMap(proof.groups(), group -> group);
        book.signature.reserve(ClauseBook.predicatesOf(proof.rules()), List.of());
        for (Clause rule : proof.rules()) out.append(book.define(rule, book.signature.names.own("rule")));
        Families model = new Families(
                book, Lists.concat(clauses, proof.rules()), Lists.flatMap(lemmas, LemmaGroups::predicatesOf), out);
        LemmaGroups groups = new LemmaGroups(model, out);
        proof.groups().forEach(groups::write);
        Lemma safe = Lists.filter(
                        lemmas,
                        lemma -> lemma.premises().equals(List.of(Atom.FALSE))
                                && lemma.conclusion().isFalse())
                .get(0);
        return ClauseBook.witness(
                clauses,
                model::of,
                clause -> model.closureOf(clause) + (clause.isGoal() ? " " + groups.theoremOf(safe) : ""));
    }

    private static List<Predicate> predicatesOf(Lemma lemma) {
        List<Predicate> all = Lists.map(lemma.premises(), Atom::predicate);
        for (Term term : lemma.conclusion().subterms()) {
            if (term instanceof App app && app.symbol() instanceof Predicate predicate) all.add(predicate);
        }
        return all;
    }

    /** Null for a lemma of the group at hand. The theorem takes the universal variables, and the premises as one. */
    @Nullable
    String theoremOf(Lemma lemma) {
        return theorems.get(lemma);
    }

    private static String numbered(String prefix, int from, int to) {
        return Lists.join("", Lists.indices(to - from), i -> " " + prefix + (from + i));
    }

    private static String falls(int from, int length) {
        String here = "0 ≤ ζm" + from + " ∧ ζn" + from + " < ζm" + from;
        return from == length - 1
                ? here
                : "(" + here + ") ∨ (ζn" + from + " ≤ ζm" + from + " ∧ (" + falls(from + 1, length) + "))";
    }

    /**
     * Induction on so many integers, of which one falls from a value that is not negative while none before it rises.
     */
    private String descent(int length) {
        String known = descents.get(length);
        if (known != null) return known;
        String shorter = descent(length - 1);
        String name = names.own("lexicographic");
        out.append("""
                theorem %1$s (C : %2$sProp)
                    (step : ∀ ζm0%3$s, (∀ ζn0%4$s, %5$s → C ζn0%4$s) → C ζm0%3$s) (a%3$s : Int) : C a%3$s :=
                  ζdescent1 (fun a => ∀%3$s ζm0, ζm0 ≤ a → C ζm0%3$s) (fun a outer =>
                    %6$s (fun%3$s => ∀ ζm0, ζm0 ≤ a → C ζm0%3$s) fun%3$s inner ζm0 below =>
                      step ζm0%3$s fun ζn0%4$s h => h.elim
                      (fun h => outer ζn0 (by omega)%4$s ζn0 (by omega))
                      (fun h => inner%4$s h.2 ζn0 (by omega))) a%3$s a (by omega)
                """.formatted(
                        name,
                        "Int → ".repeat(length),
                        numbered("ζm", 1, length),
                        numbered("ζn", 1, length),
                        falls(0, length),
                        shorter));
        descents.put(length, name);
        return name;
    }

    /** The measure of a lemma, where its premises have these sizes. */
    static List<String> measure(List<Term> parts, List<String> sizes, LeanTerms terms) {
        return parts.isEmpty()
                ? List.of("((" + String.join(" + ", Lists.append(sizes, "0")) + " : Nat) : Int)")
                : Lists.map(parts, terms::of);
    }

    private static String conjunction(List<String> parts) {
        return parts.isEmpty() ? "True" : String.join(" ∧ ", parts);
    }

    private static List<String> sizes(Lemma lemma) {
        return Lists.tabulate(lemma.premises().size(), i -> "ζs" + i);
    }

    private static String conclusion(Lemma lemma, LeanTerms terms) {
        return " → " + terms.quantifier("∃", lemma.existentials()) + terms.formula(lemma.conclusion());
    }

    /** The lemma for the instances of one measure. Its premises show the sizes of their derivations. */
    private String claim(Lemma lemma, String name, int length) {
        LeanTerms terms = model.terms();
        String binders = terms.quantifier("∀", lemma.universals());
        List<String> sizes = sizes(lemma);
        List<String> measure = measure(lemma.measure(), sizes, terms);
        return "def " + name + " (" + numbered("ζm", 0, length).strip() + " : Int) : Prop :=\n  " + binders
                + Lists.join("", sizes, size -> "∀ " + size + " : Nat, ")
                + Lists.join("", Lists.indices(length), i -> "ζm" + i + " = " + measure.get(i) + " → ")
                + conjunction(Lists.tabulate(
                        sizes.size(),
                        i -> model.sized(lemma.premises().get(i).predicate()) + " " + sizes.get(i)
                                + terms.arguments(lemma.premises().get(i).args())))
                + conclusion(lemma, terms) + "\n";
    }

    private void write(List<Lemma> group) {
        if (group.isEmpty()) return;
        int length = Math.max(1, group.get(0).measure().size());
        String descent = descent(length);
        String before = numbered("ζm", 0, length);
        String after = numbered("ζn", 0, length);
        List<String> claims = Lists.map(group, lemma -> names.own("claim"));
        String all = names.own("group");
        for (int i = 0; i < group.size(); i++) out.append(claim(group.get(i), claims.get(i), length));
        String typed = " (" + before.strip() + " : Int)";
        out.append(
                "def " + all + typed + " : Prop := " + conjunction(Lists.map(claims, claim -> claim + before)) + "\n");
        for (int i = 0; i < group.size(); i++)
            out.append("theorem " + claims.get(i) + "'" + typed + " (ζih : ∀" + after + " : Int, " + falls(0, length)
                            + " → " + all + after + ") : " + claims.get(i) + before + " := by\n")
                    .append(new LemmaProof(this, group, group.get(i), length).text());
        out.append("theorem " + all + "' : ∀" + before + ", " + all + before + " :=\n  " + descent + " " + all + " fun"
                + before + " ζih => " + ClauseBook.tuple(Lists.map(claims, claim -> claim + "'" + before + " ζih"))
                + "\n");
        for (int i = 0; i < group.size(); i++)
            conclude(
                    group.get(i),
                    "(" + all + "'" + " _".repeat(length) + ")" + ClauseBook.conjunct(i, group.size()),
                    length);
    }

    private void conclude(Lemma lemma, String claim, int length) {
        LeanTerms terms = model.terms();
        int count = lemma.premises().size();
        theorems.put(lemma, names.own("lemma"));
        out.append("theorem " + theorems.get(lemma) + terms.binders(lemma.universals()) + " : "
                + conjunction(Lists.map(lemma.premises(), terms::of)) + conclusion(lemma, terms) + " :=\n  fun ζp => "
                + Lists.join(
                        "",
                        Lists.indices(count),
                        i -> "Exists.elim ζp" + ClauseBook.conjunct(i, count) + " fun ζs" + i + " ζd" + i + " => ")
                + claim + terms.names(lemma.universals()) + numbered("ζs", 0, count) + " rfl".repeat(length) + " "
                + (count == 0 ? "ζp" : ClauseBook.tuple(Lists.tabulate(count, i -> "ζd" + i))) + "\n");
    }
}
