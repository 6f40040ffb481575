package linearize.standin;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import linearize.backtranslation.Derivations;
import linearize.backtranslation.Lifting;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.proof.check.Evaluation;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.proof.SolverProofs;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.smtlib.write.Vocabulary;
import linearize.solve.witness.Outcome;
import linearize.system.Atoms;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * An outcome with its script and the time of its question, and its witness in the real solvers' forms.
 *
 * @param borrowed if the verdict is that of the client's own solver, what that has printed after it
 */
record Witnessed(
        Script script,
        Outcome outcome,
        Instant asked,
        @Nullable String borrowed) {
    /** A client reads a longer derivation no sooner than it would find one itself. */
    private static final long MOST_REPEATED_STEPS = 100_000;

    /** The verdict in the sense of the question. */
    Verdict word() {
        return script.queries().isEmpty()
                ? outcome.verdict()
                : script.queries().get(0).translate(outcome.verdict());
    }

    boolean hasModel() {
        Certificate proof = outcome.certificate();
        return proof != null && Lifting.isPlainModel(proof);
    }

    Optional<String> model() {
        return hasModel()
                ? Optional.of(CertificateWriter.witness(script, requireNonNull(outcome.certificate())))
                : Optional.empty();
    }

    Optional<SolverProofs> refutation() {
        return outcome.certificate() instanceof Certificate.Derivation derivation
                ? Derivations.writtenOut(derivation, MOST_REPEATED_STEPS).map(steps -> new SolverProofs(script, steps))
                : Optional.empty();
    }

    /** The value of a closed term in the model; nothing if there is no model, or it leaves the value open. */
    Optional<String> value(Source command, Sexp expression) {
        if (!hasModel() || !(outcome.certificate() instanceof Certificate.Model model)) return Optional.empty();
        Names names = new Names(script);
        Term value = new Evaluation()
                .of(Atoms.replaceIn(
                        Vocabulary.of(command, names).terms().read(expression),
                        atom -> Lifting.truth(atom, model.interpretations())));
        StringBuilder text = new StringBuilder();
        new TermWriter(names, text).term(value);
        return value.isGround() ? Optional.of(text.toString()) : Optional.empty();
    }
}
