package linearize.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import linearize.horn.Goal;
import linearize.program.verify.Finding;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Explanation;
import linearize.smtlib.write.Names;
import linearize.solve.witness.GoalOutcomes;
import linearize.solve.witness.Outcome;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.trace.Trace;
import linearize.trace.TraceWriter;
import org.jspecify.annotations.Nullable;

/** Words an outcome as text, as JSON or as a picture, and writes its certificate. */
record Answering(Job job, Terminal terminal) {
    /** What is to be shown of an answer besides its verdicts: as text, as pictures, and as facts by goal. */
    private final class Details {
        final StringBuilder text = new StringBuilder();
        final List<List<Trace.Row>> traces = new ArrayList<>();
        final Map<String, Object> facts = new LinkedHashMap<>();
        final Map<Goal, Map<String, Object>> ofGoals = new HashMap<>();

        @Nullable
        String certificate;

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
            if (withWitness && proof != null) add("witness", CertificateWriter.witness(input, goals, proof), target);
            if (has("explain") && proof instanceof Certificate.ByLemmas lemmas)
                job.report().accept(Explanation.of(Lists.flatMap(lemmas.groups(), group -> group), new Names(input)));
        }
    }

    private boolean has(String option) {
        return job.arguments().has(option);
    }

    /** The verdict is given even if there is no time to write down its proof. */
    private Details details(boolean withWitness, Consumer<Details> writer) {
        if (!withWitness && !Lists.any(List.of("trace", "explain", "certificate"), this::has)) return new Details();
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
            if (has("certificate") && proof != null)
                own.certificate = CertificateWriter.write(input, input.goals(), proof);
        });
        Map<String, Object> facts = facts(outcome.verdict().toString(), outcome.isChecked(), outcome.source());
        if (!outcome.doubt().isEmpty()) facts.put("reason", outcome.doubt());
        List<Verdict> words = input.queries().isEmpty()
                ? List.of(outcome.verdict())
                : GoalOutcomes.of(input, outcome).words(input);
        return deliver(lines(input, words, facts), details, facts);
    }

    Job.Answered result(Script input, GoalOutcomes outcomes, boolean withWitness, @Nullable String hints) {
        Details details = details(withWitness, own -> {
            for (GoalOutcomes.Entry entry : outcomes.proved()) addEntry(input, entry, withWitness, own);
            if (withWitness && hints != null) {
                own.text.append("\n; what is known\n");
                own.add("hints", hints, own.facts);
            }
            if (has("certificate") && !outcomes.proved().isEmpty()) own.certificate = outcomes.certificate(input);
        });
        Map<String, Object> facts = facts(outcomes.verdict().toString(), outcomes.isChecked(), "");
        StringBuilder lines = new StringBuilder(lines(input, outcomes.words(input), facts));
        List<Map<String, Object>> goals = new ArrayList<>();
        for (Goal goal : outcomes.goals()) {
            Outcome outcome = outcomes.of(goal);
            goals.add(factsOf(goal, outcome, details));
            if (has("each-goal") || input.queries().isEmpty())
                lines.append(Messages.visible(goal.name()) + ": " + GoalOutcomes.word(outcome.verdict())
                        + (outcome.verdict() == Verdict.UNKNOWN
                                ? ""
                                : outcome.isChecked() ? ", checked" : ", unchecked")
                        + "\n");
        }
        facts.put("goals", goals);
        return deliver(lines.toString(), details, facts);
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

    private static Map<String, Object> factsOf(Goal goal, Outcome outcome, Details details) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", goal.name());
        if (goal.shown().place().startsWith("line "))
            facts.put("line", Integer.valueOf(goal.shown().place().substring("line ".length())));
        facts.put("answer", GoalOutcomes.word(outcome.verdict()));
        facts.put("checked", outcome.isChecked());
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
                : has("dot") ? TraceWriter.picture(verdicts, details.traces) : verdicts + details.text;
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
