package linearize.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.smtlib.Reply;
import linearize.transform.tidy.Refutation;
import org.jspecify.annotations.Nullable;

/** Runs one solver on one form of the problem, and checks what it claims. */
final class Examiner {
    /** A claim with its check; {@code ending} tells whether more time could change it. */
    record Report(Claim claim, Processes.Ending ending) {}

    private final Processes processes;
    private final Referee referee;

    Examiner(Processes processes, @Nullable Solver referee) {
        this.processes = processes;
        this.referee = new Referee(referee, processes);
    }

    /** With {@code careful}, the solver gets its retry options, under which its witnesses have no gaps. */
    Report ask(Solver solver, Variant.Form form, boolean careful, BooleanSupplier stop) {
        String script =
                solver.prologue() + (careful ? solver.retry() : "") + "\n" + form.text() + solver.epilogue() + "\n";
        Processes.Transcript transcript = processes.run(solver, List.of(), script, stop);
        return new Report(Claim.of(transcript), transcript.ending());
    }

    Check<List<Witness>> check(Claim claim, Variant.Form form, boolean gapless) {
        Reply reply = new Reply(claim.witness(), form.names());
        if (claim.verdict() == Verdict.UNSAT) {
            List<Atom> atoms = reply.atoms();
            return Reconstruction.of(form.system(), atoms, gapless && reply.isComplete(), referee)
                    .then(evidence -> Counterexample.check(evidence, referee))
                    .then(counterexample -> new Check.Passed<>(List.of(counterexample)));
        }
        Map<Predicate, Reply.Interpretation> interpretations = reply.model();
        return Model.check(form.system(), form.names(), interpretations, reply.isComplete(), referee)
                .then(model -> {
                    List<Witness> models = new ArrayList<>();
                    for (Refutation refutation : form.refutations()) {
                        if (Model.check(refutation, referee) instanceof Check.Passed<Model> passed)
                            models.add(passed.witness());
                    }
                    if (models.isEmpty() || form.system().clauses().size() > 1) models.add(model);
                    return new Check.Passed<>(models);
                });
    }
}
