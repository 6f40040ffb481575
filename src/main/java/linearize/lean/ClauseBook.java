package linearize.lean;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Term;

/** A definition for each clause, which says that some predicates satisfy it. */
final class ClauseBook {
    final Signature signature;

    private final Map<Clause, String> names = new HashMap<>();

    ClauseBook(Signature signature) {
        this.signature = signature;
    }

    static List<Predicate> predicatesOf(List<Clause> clauses) {
        Set<Predicate> all = new LinkedHashSet<>(Lists.map(Lists.flatMap(clauses, Clause::atoms), Atom::predicate));
        all.remove(Predicate.FALSE);
        return List.copyOf(all);
    }

    String parameters(List<Predicate> predicates) {
        return Lists.join(
                "",
                predicates,
                predicate -> " (" + signature.predicate(predicate) + " : " + signature.type(predicate) + ")");
    }

    String parameter(Predicate predicate) {
        return predicate.equals(Predicate.FALSE) ? "False" : signature.predicate(predicate);
    }

    /** Its premises are the atoms of the body, and then the constraints. */
    String define(Clause clause, String name) {
        names.put(clause, name);
        LeanTerms terms = new LeanTerms(signature, this::parameter);
        String binders = terms.quantifier("∀", clause.variables());
        List<Term> parts = Lists.concat(
                Lists.map(clause.body(), Atom::toTerm),
                clause.constraints(),
                List.of(clause.head().toTerm()));
        return "abbrev " + name + parameters(predicatesOf(List.of(clause))) + " : Prop :=\n  " + binders
                + Lists.join(" → ", parts, terms::formula) + "\n";
    }

    String name(Clause clause) {
        return requireNonNull(names.get(clause));
    }

    /** That the clause holds of these values of its predicates. */
    String about(Clause clause, Function<Predicate, String> value) {
        return name(clause) + Lists.join("", predicatesOf(List.of(clause)), predicate -> " " + value.apply(predicate));
    }

    /** That there are predicates that satisfy the clauses. */
    String satisfiable(List<Clause> clauses) {
        List<Predicate> predicates = predicatesOf(clauses);
        return (predicates.isEmpty() ? "" : "∃" + parameters(predicates) + ",\n    ")
                + (clauses.isEmpty()
                        ? "True"
                        : Lists.join(" ∧\n    ", clauses, clause -> about(clause, this::parameter)));
    }

    /** A proof of that, from the values and a proof of each clause. */
    static String witness(List<Clause> clauses, Function<Predicate, String> value, Function<Clause, String> proof) {
        return tuple(Lists.concat(
                Lists.map(predicatesOf(clauses), value),
                clauses.isEmpty() ? List.of("trivial") : Lists.map(clauses, proof)));
    }

    static String tuple(List<String> parts) {
        return parts.size() == 1 ? parts.get(0) : "⟨" + String.join(", ", parts) + "⟩";
    }

    /** The projection onto one of so many conjuncts. */
    static String conjunct(int index, int count) {
        return ".2".repeat(index) + (index < count - 1 ? ".1" : "");
    }
}
