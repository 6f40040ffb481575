package linearize.lean;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Components;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * The least model as inductive families. Each has the size of a derivation for its first index, on which lemmas do
 * their induction. A predicate holds where there is a derivation of some size. False is a predicate like the others
 * here.
 */
final class Families {
    final ClauseBook book;
    final HornSystem system;

    private final Map<Predicate, String> names = new HashMap<>();
    private final Map<Predicate, String> motives = new HashMap<>();
    private final Map<Clause, String> closures = new HashMap<>();

    /** The predicates are those that the lemmas mention, of which some may have no clause. */
    Families(ClauseBook book, List<Clause> clauses, List<Predicate> mentioned, StringBuilder out) {
        this.book = book;
        system = new HornSystem(clauses);
        List<Predicate> all = Lists.concat(system.predicates(), mentioned, List.of(Predicate.FALSE));
        for (List<Predicate> group : Components.of(all, predicate -> Clause.callees(system.clausesOf(predicate)))) {
            group.forEach(predicate -> names.put(predicate, book.signature.names.own("least")));
            group.forEach(predicate ->
                    motives.put(predicate, group.size() > 1 ? "motive_" + (group.indexOf(predicate) + 1) : "motive"));
            out.append(group.size() > 1 ? "mutual\n" : "");
            group.forEach(predicate -> out.append(family(predicate)));
            out.append(group.size() > 1 ? "end\n" : "");
            for (Predicate predicate : group) {
                String args = Lists.join("", Lists.indices(predicate.arity()), i -> " ζ" + i);
                out.append("def " + of(predicate) + " : " + book.signature.type(predicate) + " := "
                        + (args.isEmpty() ? "" : "fun" + args + " => ") + "∃ ζ, " + sized(predicate) + " ζ" + args
                        + "\n");
            }
        }
        clauses.forEach(clause -> out.append(closure(clause)));
    }

    String of(Predicate predicate) {
        return requireNonNull(names.get(predicate));
    }

    String sized(Predicate predicate) {
        return of(predicate) + "'";
    }

    LeanTerms terms() {
        return new LeanTerms(book.signature, this::of);
    }

    /** The theorem that the clause holds. For a goal, it takes a proof that false has no derivation. */
    String closureOf(Clause clause) {
        return requireNonNull(closures.get(clause));
    }

    private static String numbered(String prefix, int count) {
        return Lists.join("", Lists.indices(count), i -> " " + prefix + i);
    }

    private String family(Predicate predicate) {
        StringBuilder out = new StringBuilder(
                "inductive " + sized(predicate) + " : Nat → " + book.signature.type(predicate) + " where\n");
        int number = 0;
        for (Clause clause : system.clausesOf(predicate)) {
            LeanTerms terms = terms();
            List<Integer> body = Lists.indices(clause.body().size());
            out.append("  | ζby" + number++ + terms.binders(clause.variables())
                    + Lists.join("", body, i -> " (ζs" + i + " : Nat)") + " : "
                    + Lists.join(
                            "",
                            body,
                            i -> sized(clause.body().get(i).predicate()) + " ζs" + i
                                    + terms.arguments(clause.body().get(i).args()) + " → ")
                    + Lists.join("", clause.constraints(), constraint -> terms.formula(constraint) + " → ")
                    + sized(predicate) + " (" + Lists.join("", body, i -> "ζs" + i + " + ") + "1)"
                    + terms.arguments(clause.head().args()) + "\n");
        }
        return out.toString();
    }

    private String closure(Clause clause) {
        closures.put(clause, book.signature.names.own("closed"));
        String variables = numbered("ζv", clause.variables().size());
        int atoms = clause.body().size();
        String constraints = numbered("ζh", clause.constraints().size());
        String binders = variables + numbered("ζa", atoms) + constraints;
        String derivation = "⟨_, " + sized(clause.predicate()) + ".ζby"
                + system.clausesOf(clause.predicate()).indexOf(clause) + variables + numbered("ζs", atoms)
                + numbered("ζd", atoms) + constraints + "⟩";
        return "theorem " + closureOf(clause) + (clause.isGoal() ? " (ζsafe : ¬" + of(Predicate.FALSE) + ")" : "")
                + " : " + book.about(clause, this::of) + " :=\n  "
                + (binders.isEmpty() ? "" : "fun" + binders + " => ")
                + Lists.join("", Lists.indices(atoms), i -> "Exists.elim ζa" + i + " fun ζs" + i + " ζd" + i + " => ")
                + (clause.isGoal() ? "ζsafe " : "") + derivation + "\n";
    }

    /** What Lean calls the motive of an analysis by cases. */
    String motiveOf(Predicate predicate) {
        return requireNonNull(motives.get(predicate));
    }
}
