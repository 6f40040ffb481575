package linearize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.backtranslation.Derivations;
import linearize.backtranslation.Lifting;
import linearize.proof.Certificate;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.solve.witness.Outcome;
import linearize.support.DeepStack;
import linearize.support.Lists;

/** What is known about a script, and why. */
public final class HornAnswer {
    /** {@code SAT} if the clauses have a model, and {@code UNSAT} if false has a derivation. */
    public enum Status {
        SAT,
        UNSAT,
        UNKNOWN
    }

    /** A predicate's value in a model: a formula over some variables for its arguments. */
    public record Definition(List<HornTerm> parameters, HornTerm formula) {}

    /** An atom, or nothing for false; its clause, by index in the script; and the indices of the steps for its body. */
    public record Step(Optional<HornTerm> atom, int clause, Map<HornTerm, HornTerm> values, List<Integer> premises) {}

    private static final long MOST_REPEATED_STEPS = 1_000_000;

    private final Script input;
    private final Outcome outcome;

    HornAnswer(Script input, Outcome outcome) {
        this.input = input;
        this.outcome = outcome;
    }

    /** The verdict; see {@link #isChecked} for what it is worth. */
    public Status status() {
        return Status.valueOf(outcome.verdict().name());
    }

    /** Whether the checker has accepted a proof about the input. If not, the status is only a solver's word. */
    public boolean isChecked() {
        return outcome.isChecked();
    }

    /** The proof as text, if the answer is checked. */
    public Optional<String> certificate() {
        return Optional.ofNullable(outcome.certificate())
                .map(proof -> DeepStack.call(() -> CertificateWriter.write(input, proof)));
    }

    /** The predicate's value, if the proof is a model. After a product it is lemmas instead. */
    public Optional<Definition> definition(HornPredicate predicate) {
        if (!(outcome.certificate() instanceof Certificate.Model model) || !Lifting.isPlainModel(model))
            return Optional.empty();
        return Optional.ofNullable(model.interpretations().get(predicate.predicate))
                .map(value ->
                        new Definition(Lists.map(value.parameters(), HornTerm::new), new HornTerm(value.formula())));
    }

    /**
     * The steps of the counterexample, each after its premises; none unless the answer is a checked {@code UNSAT}. A
     * loop of more than a million steps is only in the {@link #certificate}.
     */
    public List<Step> derivation() {
        if (!(outcome.certificate() instanceof Certificate.Derivation derivation)) return List.of();
        return Lists.map(Derivations.writtenOut(derivation, MOST_REPEATED_STEPS).orElse(List.of()), step -> {
            Map<HornTerm, HornTerm> values = new LinkedHashMap<>();
            step.values().forEach((variable, value) -> values.put(new HornTerm(variable), new HornTerm(value)));
            Optional<HornTerm> atom = step.clause().isGoal()
                    ? Optional.empty()
                    : Optional.of(new HornTerm(step.conclusion().toTerm()));
            return new Step(atom, input.system().clauses().indexOf(step.clause()), values, step.premises());
        });
    }
}
