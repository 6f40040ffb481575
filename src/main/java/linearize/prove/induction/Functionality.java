package linearize.prove.induction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.system.HornSystem;
import linearize.system.Mode;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/** Finds out whether some arguments of a predicate determine the others, by induction on one of two derivations. */
public final class Functionality {

    private final HornSystem system;
    private final Budget budget;
    private final Map<Mode, Optional<Conjecture.Theorem>> known = new LinkedHashMap<>();
    private @Nullable Theory theory;

    public Functionality(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
    }

    /** That no two derivable atoms agree on the inputs and differ elsewhere. */
    static Conjecture claim(Mode mode) {
        Atom first = mode.predicate().freshAtom();
        Atom second = Substitution.by(
                        variable -> mode.inputs().contains(first.args().indexOf(variable)) ? variable : variable.copy())
                .apply(first);
        return new Conjecture(
                List.of(first, second), List.of(Logic.not(Logic.and(Terms.equalities(first.args(), second.args())))));
    }

    static Optional<Conjecture.Theorem> prove(Conjecture claim, Theory theory, Budget budget) {
        return Budget.attempt(() -> new InductionSearch(theory, budget.part(Modes.ONE_MODE)).functionality(claim))
                .flatMap(found -> found);
    }

    /** True only if that has been proved. */
    public boolean holds(Predicate predicate, List<Integer> inputs) {
        return inputs.size() == predicate.arity()
                || known.computeIfAbsent(new Mode(predicate, inputs), mode -> prove(claim(mode), theory(), budget))
                        .isPresent();
    }

    private Theory theory() {
        if (theory == null)
            theory = new Theory(system, atom -> Literal.TRUE, new Library(), budget.share(Budget.PREPARATION));
        return theory;
    }

    /** What has been shown so far, each as a lemma whose premises are two atoms. */
    public List<Lemma> lemmas() {
        List<Lemma> lemmas = new ArrayList<>();
        known.forEach((mode, found) -> found.ifPresent(theorem -> {
            Conjecture claim = theorem.statement();
            Lemma lemma = new Lemma(
                    mode.predicate().text() + "_functional", claim.atoms(), Logic.not(Logic.and(claim.constraints())));
            lemma.proof().add(Proofs.use(theorem.lemma(), theorem.variables(), List.copyOf(theorem.variables())));
            lemmas.add(lemma);
        }));
        return lemmas;
    }
}
