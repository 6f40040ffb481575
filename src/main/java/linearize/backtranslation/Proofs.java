package linearize.backtranslation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** The steps from which stages build their proofs. */
public final class Proofs {

    private Proofs() {}

    /** A case in which the clause's variables go by their own names. */
    public static Inference.Case inPlace(Clause clause, List<Inference> steps) {
        Map<Var, Var> names = new LinkedHashMap<>();
        for (Var variable : clause.variables()) names.put(variable, variable);
        return new Inference.Case(clause, names, new ArrayList<>(steps));
    }

    /** A case without steps so far, with new names for the clause's variables. */
    public static Inference.Case renamed(Clause clause) {
        Inference.Case option = inPlace(clause, List.of());
        option.names().replaceAll((variable, name) -> variable.copy());
        return option;
    }

    /**
     * Lemmas that a formula holds of each predicate, proved together by induction on derivations.
     *
     * @param samples each predicate on the variables of its formula
     * @param instances for a body atom of a clause, by its position, the values of the lemma's other variables
     */
    public static Map<Predicate, Lemma> invariants(
            HornSystem system,
            String suffix,
            Function<Predicate, Atom> samples,
            Function<Atom, Term> formula,
            BiFunction<Clause, Integer, List<Map<Var, Term>>> instances) {
        Map<Predicate, Lemma> lemmas = new LinkedHashMap<>();
        for (Atom atom : Lists.map(system.predicates(), samples))
            lemmas.put(
                    atom.predicate(), new Lemma(atom.predicate().text() + suffix, List.of(atom), formula.apply(atom)));
        lemmas.forEach((predicate, lemma) -> lemma.proof()
                .add(new Inference.Unfold(
                        List.of(0),
                        Lists.map(
                                system.clausesOf(predicate),
                                clause -> inPlace(clause, onBody(clause, lemmas, instances))))));
        return lemmas;
    }

    /** Uses such lemmas on the body of a clause that derives the first premise. */
    public static List<Inference> onBody(
            Clause clause, Map<Predicate, Lemma> lemmas, BiFunction<Clause, Integer, List<Map<Var, Term>>> instances) {
        return Lists.flatMap(
                Lists.indices(clause.body().size()),
                i -> Lists.map(
                        instances.apply(clause, i),
                        values -> new Inference.Use(
                                requireNonNull(lemmas.get(clause.body().get(i).predicate())),
                                List.of(List.of(0, i)),
                                values)));
    }

    /** Uses a lemma with values for its variables, and its premises as conditions. */
    public static Inference.Use use(Lemma lemma, List<? extends Term> variables, List<Term> values) {
        Map<Var, Term> instance = new LinkedHashMap<>();
        for (int i = 0; i < variables.size(); i++) instance.put((Var) variables.get(i), values.get(i));
        return new Inference.Use(lemma, List.of(), instance);
    }

    /** Uses a lemma on the atom with this path, and with values for some of its variables. */
    public static Inference use(Lemma lemma, List<Integer> path, List<Term> variables, List<Term> values) {
        return new Inference.Use(
                lemma, List.of(path), use(lemma, variables, values).values());
    }

    /**
     * Applies a new clause so that its body atoms, and then its head, are these. Its other variables stay as they are.
     */
    public static Inference apply(Clause rule, List<Atom> atoms) {
        Map<Var, Term> values = Witnesses.matching(rule, atoms);
        for (Var variable : rule.variables()) values.putIfAbsent(variable, variable);
        return new Inference.Apply(rule, values);
    }

    /** Applies a new clause that has the variables of the case and of the lemma. */
    public static Inference apply(Clause rule) {
        return apply(rule, Substitution.of(Map.of()));
    }

    public static Inference apply(Clause rule, Substitution instance) {
        Map<Var, Term> values = new LinkedHashMap<>();
        for (Var variable : rule.variables()) values.put(variable, instance.apply(variable));
        return new Inference.Apply(rule, values);
    }
}
