package linearize.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import linearize.program.verify.Finding;
import linearize.proof.Certificate;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Explanation;
import linearize.smtlib.write.Names;
import linearize.solve.witness.Outcome;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** Words an outcome, and writes its certificate. */
record Answering(Job job, Terminal terminal) {
    Job.Answered result(Script input, Outcome outcome, boolean withWitness) {
        Certificate certificate = outcome.certificate();
        String answer = outcome.verdict() + "\n";
        if (certificate == null) return deliver(answer, outcome.source(), null);
        if (job.arguments().has("explain") && certificate instanceof Certificate.ByLemmas lemmas)
            job.report().accept(Explanation.of(Lists.flatMap(lemmas.groups(), group -> group), new Names(input)));
        return deliver(
                answer + (withWitness ? CertificateWriter.witness(input, certificate) : ""),
                outcome.source(),
                () -> CertificateWriter.write(input, certificate));
    }

    Job.Answered result(Finding finding, boolean withWitness) {
        return deliver(
                finding.text() + (withWitness ? finding.certificate() : ""),
                finding.source(),
                finding.certificate().isEmpty() ? null : finding::certificate);
    }

    /** There is a certificate exactly if the answer is checked. */
    private Job.Answered deliver(String answer, String source, @Nullable Supplier<String> certificate) {
        Arguments arguments = job.arguments();
        String verdict = answer.substring(0, answer.indexOf('\n'));
        if (arguments.has("stats") && !source.isEmpty())
            job.note(verdict + " from " + source + (certificate != null ? ", checked, in " : ", unchecked, in ")
                    + job.elapsed().toMillis() + " ms");
        boolean wanted = arguments.has("certificate");
        if (wanted && certificate == null) job.note("no certificate is written, as no answer was checked");
        if (!wanted || certificate == null) return result(answer, certificate != null, source);
        if (arguments.path("certificate") == null) return result(answer + certificate.get(), true, source);
        Output.deliver(certificate.get(), arguments.path("certificate"), terminal);
        return result(answer, true, source);
    }

    static Job.Answered result(String text, boolean checked, String source) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("verdict", text.substring(0, text.indexOf('\n')));
        facts.put("checked", checked);
        facts.put("solver", source);
        return new Job.Answered(text, facts);
    }
}
