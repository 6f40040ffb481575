package linearize.standin;

import java.util.Optional;
import linearize.backtranslation.Derivations;
import linearize.backtranslation.Lifting;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.proof.SolverProofs;
import linearize.smtlib.script.Script;
import linearize.solve.witness.Outcome;

/** An outcome with its script, and its witness in the real solvers' forms where it has one of those. */
record Witnessed(Script script, Outcome outcome) {
    /** A client reads a longer derivation no sooner than it would find one itself. */
    private static final long MOST_REPEATED_STEPS = 100_000;

    Optional<String> model() {
        Certificate proof = outcome.certificate();
        return proof != null && Lifting.isPlainModel(proof)
                ? Optional.of(CertificateWriter.witness(script, proof))
                : Optional.empty();
    }

    Optional<SolverProofs> refutation() {
        return outcome.certificate() instanceof Certificate.Derivation derivation
                ? Derivations.writtenOut(derivation, MOST_REPEATED_STEPS).map(steps -> new SolverProofs(script, steps))
                : Optional.empty();
    }

    /** The verdict, and what the flags ask to follow it. */
    String reply(Invocation invocation) {
        String verdict = outcome.verdict() + "\n";
        if (outcome.verdict() == Verdict.SAT && invocation.printsModel)
            return verdict + model().orElse(invocation.eldarica ? "(error \"Failed to reconstruct model\")\n" : "");
        if (outcome.verdict() != Verdict.UNSAT || invocation.counterexample.isEmpty()) return verdict;
        return verdict
                + refutation()
                        .map(proof -> proof.numbered(invocation.counterexample.equals("-scex")))
                        .orElse("(error \"Failed to reconstruct counterexample\")\n");
    }
}
