package linearize.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import linearize.backtranslation.Lifting;
import linearize.coverage.Coverage;
import linearize.horn.Goal;
import linearize.lean.LeanWriter;
import linearize.program.verify.Finding;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.solve.witness.GoalOutcomes;
import linearize.solve.witness.Outcome;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.trace.Trace;
import linearize.trace.TraceWriter;
import org.jspecify.annotations.Nullable;

/** Words an outcome as text, as JSON or as a picture, and writes its certificate. */
record Answering(Job job, Terminal terminal, Vacuity.Report vacuity, Map<String, Object> clues) {
    Answering(Job job, Terminal terminal) {
        this(job, terminal, Vacuity.Report.NONE, Map.of());
    }

    /** What is to be shown of an answer besides its verdicts: as text, as pictures, and as facts by goal. */
    private final class Details {
        final StringBuilder text = new StringBuilder();
        final List<List<Trace.Row>> traces = new ArrayList<>();
        final Map<String, Object> facts = new LinkedHashMap<>();
        final Map<Goal, Map<String, Object>> ofGoals = new HashMap<>();

        @Nullable
        String certificate;

        @Nullable
        String picture;

        @Nullable
        String lean;

        void add(String key, String content, Map<String, Object> target) {
            text.append(content);
            if (has("json")) target.put(key, content);
        }

        void add(Script input, List<Goal> goals, Outcome outcome, boolean withWitness, Map<String, Object> target) {
            Certificate proof = outcome.certificate();
            if (has("trace") && proof instanceof Certificate.Derivation derivation) {
                traces.add(Trace.of(input, derivation));
                add("trace", TraceWriter.table(traces.get(traces.size() - 1)), target);
            }
            if (has("json") && proof instanceof Certificate.Derivation derivation) {
                List<Map<String, Object>> steps = new AnswerData(input).steps(derivation);
                target.put("steps", steps);
                facts.putIfAbsent("steps", steps);
            }
            if (withWitness && proof != null) add("witness", CertificateWriter.witness(input, goals, proof), target);
            if (has("explain") && proof instanceof Certificate.ByLemmas lemmas)
                job.report().accept(Explaining.lemmas(Lists.flatMap(lemmas.groups(), group -> group), input));
        }

        /** One model stands for all goals that hold, unless some have a proof by lemmas. */
        void addModel(Script input, List<Outcome> outcomes) {
            List<Certificate> proofs = Lists.map(
                    Lists.filter(outcomes, own -> own.isChecked() && own.verdict() == Verdict.SAT),
                    own -> requireNonNull(own.certificate()));
            if (!has("json")
                    || proofs.isEmpty()
                    || !Lists.all(
                            proofs, proof -> proof instanceof Certificate.Model model && Lifting.isPlainModel(model)))
                return;
            AnswerData data = new AnswerData(input);
            facts.put("model", data.model(Lists.map(proofs, Certificate.Model.class::cast)));
            facts.put("sorts", data.sorts());
        }

        void addCoverage() {
            List<Map<String, Object>> entries = new ArrayList<>();
            for (Vacuity.Entry entry : vacuity.entries()) {
                text.append(entries.isEmpty() ? "\n; coverage\n" : "")
                        .append(Messages.visible(entry.subject().shown().label()) + ": " + entry.word() + "\n");
                Map<String, Object> fields = AnswerData.cited(entry.subject().shown());
                fields.put("answer", entry.word());
                Coverage.Run run = entry.run();
                if (run != null && has("json"))
                    fields.put("steps", new AnswerData(run.script()).steps(run.derivation()));
                else if (run != null)
                    text.append(TraceWriter.table(Trace.of(run.script(), run.derivation()), "is reached")
                            .indent(2));
                entries.add(fields);
            }
            if (has("coverage")) facts.put("coverage", entries);
        }
    }

    private boolean has(String option) {
        return job.arguments().has(option);
    }

    /** The verdict is given even if there is no time to write down its proof. */
    private Details details(boolean withWitness, Consumer<Details> writer) {
        if (!withWitness
                && !Lists.any(List.of("trace", "explain", "certificate", "json", "coverage", "lean"), this::has))
            return new Details();
        return job.endOfWriting()
                .within(() -> {
                    Details details = new Details();
                    writer.accept(details);
                    return details;
                })
                .orElseGet(() -> {
                    job.note("the time was over before the proof was written down");
                    return new Details();
                });
    }

    /** The hints, if there are any, are what is known where there is no answer. */
    Job.Answered result(Script input, Outcome outcome, boolean withWitness, @Nullable String hints) {
        Certificate proof = outcome.certificate();
        Details details = details(withWitness, own -> {
            own.add(input, input.goals(), outcome, withWitness, own.facts);
            if (withWitness && hints != null) own.add("hints", hints, own.facts);
            own.addModel(input, List.of(outcome));
            if (has("lean") && proof != null)
                own.lean = LeanWriter.write(input.system(), List.of(new LeanWriter.Answer(input.goals(), proof)));
            own.addCoverage();
            if (has("certificate") && proof != null)
                own.certificate = CertificateWriter.write(input, input.goals(), proof);
        });
        Map<String, Object> facts = facts(outcome.verdict().toString(), outcome.isChecked(), outcome.source());
        if (!outcome.doubt().isEmpty()) facts.put("reason", outcome.doubt());
        List<Verdict> words = input.queries().isEmpty()
                ? List.of(outcome.verdict())
                : GoalOutcomes.of(input, outcome).words(input);
        return deliver(input, lines(input, words, facts), details, facts);
    }

    Job.Answered result(Script input, GoalOutcomes outcomes, boolean withWitness, @Nullable String hints) {
        Details details = details(withWitness, own -> {
            for (GoalOutcomes.Entry entry : outcomes.proved()) addEntry(input, entry, withWitness, own);
            if (withWitness && hints != null) {
                own.text.append("\n; what is known\n");
                own.add("hints", hints, own.facts);
            }
            own.addModel(input, Lists.map(outcomes.proved(), GoalOutcomes.Entry::outcome));
            own.addCoverage();
            if (has("lean") && !outcomes.proved().isEmpty()) own.lean = outcomes.lean(input);
            if (has("certificate") && !outcomes.proved().isEmpty()) own.certificate = outcomes.certificate(input);
        });
        Map<String, Object> facts = facts(outcomes.verdict().toString(), outcomes.isChecked(), "");
        StringBuilder lines = new StringBuilder(lines(input, outcomes.words(input), facts));
        List<Map<String, Object>> goals = new ArrayList<>();
        for (Goal goal : outcomes.goals()) {
            Outcome outcome = outcomes.of(goal);
            boolean vacuous =
                    Lists.any(vacuity.of(true), own -> goal.equals(own.subject().goal()));
            goals.add(factsOf(goal, outcome, vacuous, details));
            if (has("each-goal") || input.queries().isEmpty())
                lines.append(Messages.visible(goal.name()) + ": " + GoalOutcomes.word(outcome.verdict())
                        + (outcome.verdict() == Verdict.UNKNOWN
                                ? ""
                                : outcome.isChecked() ? ", checked" : ", unchecked")
                        + (vacuous ? ", vacuous\n" : "\n"));
        }
        facts.put("goals", goals);
        return deliver(input, lines.toString(), details, facts);
    }

    private Job.Answered deliver(Script input, String verdicts, Details details, Map<String, Object> facts) {
        if (has("solve") && (has("json") || !vacuity.unreached().isEmpty())) {
            facts.put("vacuous", Lists.map(vacuity.of(true), Answering::factsOf));
            facts.put("dead", Lists.map(vacuity.of(false), Answering::factsOf));
        }
        facts.putAll(clues);
        if (has("dot") && has("solve") && (!has("trace") || details.traces.isEmpty()))
            details.picture = Dot.ofAnswer(verdicts, input, vacuity);
        return deliver(verdicts, details, facts);
    }

    private static Map<String, Object> factsOf(Coverage.Unreached unreached) {
        Map<String, Object> facts = AnswerData.cited(unreached.subject().shown());
        facts.put("cause", unreached.cause());
        return facts;
    }

    private static void addEntry(Script input, GoalOutcomes.Entry entry, boolean withWitness, Details details) {
        int start = details.text.length();
        Map<String, Object> shared = new LinkedHashMap<>();
        details.add(input, entry.goals(), entry.outcome(), withWitness, shared);
        for (Goal goal : entry.goals()) details.ofGoals.put(goal, shared);
        if (details.text.length() > start)
            details.text.insert(start, "\n; " + Messages.visible(Lists.join(", ", entry.goals(), Goal::name)) + "\n");
    }

    /** A line for each word. Those of queries also become facts. */
    private String lines(Script input, List<Verdict> words, Map<String, Object> facts) {
        if (!input.queries().isEmpty()) {
            job.note("the answer is in the sense of the rule dialect: sat means that a query is derivable");
            facts.put("queries", Lists.tabulate(words.size(), i -> {
                Map<String, Object> query = new LinkedHashMap<>();
                query.put("name", input.queries().get(i).name());
                query.put("line", input.queries().get(i).line());
                query.put("answer", words.get(i));
                return query;
            }));
        }
        return Lists.join("", words, word -> word + "\n");
    }

    private static Map<String, Object> factsOf(Goal goal, Outcome outcome, boolean vacuous, Details details) {
        Map<String, Object> facts = AnswerData.cited(goal.shown());
        facts.put("answer", GoalOutcomes.word(outcome.verdict()));
        facts.put("checked", outcome.isChecked());
        facts.put("vacuous", vacuous);
        facts.put("solver", outcome.source());
        if (!outcome.doubt().isEmpty()) facts.put("reason", outcome.doubt());
        facts.putAll(details.ofGoals.getOrDefault(goal, Map.of()));
        return facts;
    }

    Job.Answered result(Finding finding, boolean withWitness) {
        boolean checked = !finding.certificate().isEmpty();
        Map<String, Object> facts =
                facts(finding.text().lines().findFirst().orElseThrow(), checked || has("check"), finding.source());
        if (has("json")) facts.put("text", finding.text());
        Details details = new Details();
        if (withWitness && checked) details.add("witness", finding.certificate(), details.facts);
        if (has("certificate") && checked) details.certificate = finding.certificate();
        return deliver(finding.text(), details, facts);
    }

    /** The answer where the time was over before the input had been read. */
    Job.Answered unknown() {
        return deliver("unknown\n", new Details(), facts("unknown", false, ""));
    }

    private Job.Answered deliver(String verdicts, Details details, Map<String, Object> facts) {
        facts.putAll(details.facts);
        boolean checked = Boolean.TRUE.equals(facts.get("checked"));
        if (has("stats") && !has("check") && !"".equals(facts.get("solver")))
            job.note(verdicts.lines().findFirst().orElseThrow() + " from " + facts.get("solver")
                    + (checked ? ", checked, in " : ", unchecked, in ")
                    + job.elapsed().toMillis() + " ms");
        String answer = has("json")
                ? Json.line(inOwnSense(facts))
                : has("dot")
                        ? Objects.requireNonNullElseGet(
                                details.picture, () -> TraceWriter.picture(verdicts, details.traces))
                        : verdicts + details.text;
        if (details.lean != null) Output.deliver(details.lean, job.arguments().path("lean"), terminal);
        else if (has("lean")) job.note("no proof for Lean is written" + (checked ? "" : ", as no answer was checked"));
        String certificate = details.certificate;
        if (has("certificate") && certificate == null)
            job.note("no certificate is written" + (checked ? "" : ", as no answer was checked"));
        if (certificate == null) return new Job.Answered(answer, facts);
        Path file = job.arguments().path("certificate");
        if (file != null) Output.deliver(certificate, file, terminal);
        return new Job.Answered(file == null ? answer + certificate : answer, facts);
    }

    /** The record of a batch keeps the verdict on the clauses. What is printed has the script's sense. */
    private static Map<String, Object> inOwnSense(Map<String, Object> facts) {
        if (!facts.containsKey("queries")) return facts;
        Map<String, Object> own = new LinkedHashMap<>(facts);
        own.put(
                "verdict",
                Map.of("sat", "unsat", "unsat", "sat").getOrDefault(String.valueOf(facts.get("verdict")), "unknown"));
        return own;
    }

    private static Map<String, Object> facts(String verdict, boolean checked, String source) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("verdict", verdict);
        facts.put("checked", checked);
        facts.put("solver", source);
        return facts;
    }
}
