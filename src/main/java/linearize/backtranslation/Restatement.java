package linearize.backtranslation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.Embedding;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/** Restates the lemmas of one stage in the predicates and clauses of the certificate. */
final class Restatement {
    private final Embedding before;
    private final Function<Atom, Term> truth;
    private final @Nullable Embedding after;
    private final Set<Lemma> aboutOld = new HashSet<>();
    private final Map<Lemma, Lemma> restated = new HashMap<>();

    /**
     * @param truth the formula for an atom of the new system
     * @param after where the new clauses are; null if the formulas are a model of them
     * @param proved the lemmas that are about the old system alone
     */
    Restatement(Embedding before, Function<Atom, Term> truth, @Nullable Embedding after, List<Lemma> proved) {
        this.before = before;
        this.truth = truth;
        this.after = after;
        Lemmas.inGroups(proved).forEach(aboutOld::addAll);
    }

    Lemma of(Lemma lemma) {
        Lemma result = restated.get(lemma);
        if (result == null) {
            boolean old = aboutOld.contains(lemma);
            Term conclusion = Atoms.replaceIn(
                    lemma.conclusion(), old ? atom -> before.of(atom).toTerm() : truth);
            result = new Lemma(
                    lemma.name(),
                    Lists.map(lemma.premises(), before::of),
                    lemma.existentials(),
                    conclusion,
                    lemma.measure());
            restated.put(lemma, result);
            if (!isTrivial(result)) result.proof().addAll(of(lemma.proof(), old));
        }
        return result;
    }

    static boolean isTrivial(Lemma lemma) {
        return lemma.existentials().isEmpty()
                && (lemma.conclusion().isTrue()
                        || Lists.any(
                                lemma.premises(), premise -> premise.toTerm().equals(lemma.conclusion())));
    }

    private List<Inference> of(List<Inference> steps, boolean old) {
        List<Inference> result = new ArrayList<>();
        Embedding applied = old ? before : after;
        for (Inference step : steps) {
            if (step instanceof Inference.Unfold unfold) {
                result.add(new Inference.Unfold(
                        unfold.atom(),
                        Lists.map(
                                unfold.cases(),
                                option -> new Inference.Case(
                                        before.of(option.clause()), option.names(), of(option.proof(), old)))));
            } else if (step instanceof Inference.Use use) {
                Lemma lemma = of(use.lemma());
                if (!isTrivial(lemma)) result.add(new Inference.Use(lemma, use.atoms(), use.values()));
            } else if (step instanceof Inference.Suppose suppose) {
                result.add(
                        new Inference.Suppose(suppose.number(), before.of(suppose.atom()), of(suppose.proof(), old)));
            } else if (!(step instanceof Inference.Apply apply)) {
                result.add(step);
            } else if (applied != null) {
                Clause clause = applied.of(apply.clause());
                result.add(new Inference.Apply(clause, Witnesses.completed(clause, apply.values())));
            }
        }
        return result;
    }
}
