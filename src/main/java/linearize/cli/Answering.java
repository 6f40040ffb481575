package linearize.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import linearize.horn.Atom;
import linearize.program.Program;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.smtlib.CertificateWriter;
import linearize.smtlib.Explanation;
import linearize.smtlib.Names;
import linearize.solve.Outcome;
import linearize.support.Lists;

/** Words an outcome, and writes its certificate. */
record Answering(Job job, Terminal terminal) {
    Job.Result result(Job.Input input, Outcome outcome, boolean withWitness) {
        Arguments arguments = job.arguments();
        String answer = input.program() == null ? outcome.verdict() + "\n" : judge(input.program(), outcome, job::note);
        if (arguments.has("stats") && outcome.verdict() != Verdict.UNKNOWN)
            job.note(outcome.verdict() + " from " + outcome.source()
                    + (outcome.isChecked() ? ", checked, in " : ", unchecked, in ")
                    + job.elapsed().toMillis() + " ms");
        Certificate certificate = outcome.certificate();
        if (certificate == null) {
            if (arguments.has("certificate")) job.note("no certificate is written, as no answer was checked");
            return result(answer, outcome);
        }
        if (arguments.has("explain") && certificate instanceof Certificate.Induction lemmas)
            job.report()
                    .accept(Explanation.of(Lists.flatMap(lemmas.groups(), group -> group), new Names(input.script())));
        if (withWitness) answer += CertificateWriter.witness(input.script(), certificate);
        if (arguments.has("certificate")) {
            String text = CertificateWriter.write(input.script(), certificate);
            if (arguments.path("certificate") == null) return result(answer + text, outcome);
            Output.deliver(text, arguments.path("certificate"), terminal);
        }
        return result(answer, outcome);
    }

    static Job.Result result(String text, Outcome outcome) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("verdict", text.substring(0, text.indexOf('\n')));
        facts.put("checked", outcome.isChecked());
        facts.put("solver", outcome.source());
        return new Job.Result(text, facts);
    }

    /** The verdict on a program. It is invalid only if running it shows so. */
    private static String judge(Program program, Outcome outcome, Consumer<String> warn) {
        List<Atom> derived = outcome.certificate() instanceof Certificate.Derivation found
                ? Lists.map(found.steps(), Certificate.Step::conclusion)
                : List.of();
        Program.Mismatch mismatch = program.confirm(derived).or(program::test).orElse(null);
        if (mismatch != null) {
            String inputs = String.join(
                    ", ", Lists.map(mismatch.inputs().entrySet(), input -> input.getKey() + " = " + input.getValue()));
            return "invalid\ninputs: " + inputs + "\nthe program returns: " + mismatch.variable() + " = "
                    + mismatch.returned() + "\nthe specification demands: " + mismatch.variable() + " = "
                    + mismatch.demanded() + "\n";
        }
        Optional<String> doubt =
                switch (outcome.verdict()) {
                    case SAT -> program.doubt();
                    case UNSAT ->
                        Optional.of("the clauses are unsatisfiable, but running the program showed "
                                + "no fault on inputs that meet the precondition");
                    case UNKNOWN -> Optional.empty();
                };
        doubt.ifPresent(warn);
        return outcome.verdict() == Verdict.SAT && doubt.isEmpty() ? "valid\n" : "unknown\n";
    }
}
