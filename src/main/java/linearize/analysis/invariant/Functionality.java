package linearize.analysis.invariant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Mode;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;

/** Finds out whether some arguments of a predicate determine the others. */
public final class Functionality {
    private final HornSystem system;
    private final Budget budget;
    private final Map<Mode, Boolean> known = new LinkedHashMap<>();

    public Functionality(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
    }

    /**
     * True only if two derivable atoms that agree on the inputs are equal. The proof is by induction on the two
     * derivations: for each pair of last clauses, assume the claim of their body atoms and show it of their heads.
     */
    public boolean holds(Predicate predicate, List<Integer> inputs) {
        if (inputs.size() == predicate.arity()) return true;
        return known.computeIfAbsent(new Mode(predicate, inputs), key -> {
            List<Clause> clauses = system.clausesOf(predicate);
            for (int i = 0; i < clauses.size(); i++) {
                for (int j = 0; j <= i; j++) {
                    if (!agree(clauses.get(i), Substitution.renaming().apply(clauses.get(j)), inputs)) return false;
                }
            }
            return true;
        });
    }

    /** What has been shown so far, with the proofs. */
    public List<Lemma> lemmas() {
        return Lists.map(Lists.filter(known.keySet(), mode -> known.getOrDefault(mode, false)), this::lemma);
    }

    private Lemma lemma(Mode mode) {
        List<Atom> pair = List.of(mode.predicate().freshAtom(), mode.predicate().freshAtom());
        Lemma lemma = new Lemma(
                mode.predicate().text() + "_functional", pair, claim(pair.get(0), pair.get(1), mode.inputs()));
        List<Clause> clauses = system.clausesOf(mode.predicate());
        Function<Clause, List<Integer>> calls =
                clause -> Lists.indices(clause.body(), atom -> atom.predicate().equals(mode.predicate()));
        lemma.proof()
                .add(new Inference.Unfold(
                        List.of(0),
                        Lists.map(
                                clauses,
                                first -> new Inference.Case(
                                        first,
                                        Map.of(),
                                        List.of(new Inference.Unfold(
                                                List.of(1),
                                                Lists.map(
                                                        clauses,
                                                        second -> new Inference.Case(
                                                                second,
                                                                Map.of(),
                                                                Lists.flatMap(
                                                                        calls.apply(first),
                                                                        i -> Lists.map(
                                                                                calls.apply(second),
                                                                                j -> new Inference.Use(
                                                                                        lemma,
                                                                                        List.of(
                                                                                                List.of(0, i),
                                                                                                List.of(1, j)),
                                                                                        Map.of())))))))))));
        return lemma;
    }

    private boolean agree(Clause first, Clause second, List<Integer> inputs) {
        List<Term> premises = Lists.concat(first.constraints(), second.constraints());
        for (Atom left : first.body()) {
            for (Atom right : second.body()) {
                if (left.predicate().equals(first.predicate())
                        && right.predicate().equals(first.predicate())) premises.add(claim(left, right, inputs));
            }
        }
        return Constraints.imply(premises, claim(first.head(), second.head(), inputs), budget);
    }

    private static Term claim(Atom left, Atom right, List<Integer> inputs) {
        List<Term> equations = Terms.equalities(left.args(), right.args());
        return Logic.or(Logic.not(Logic.and(Lists.map(inputs, equations::get))), Logic.and(equations));
    }
}
