package linearize.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import linearize.filter.Filtered;
import linearize.pipeline.GoalRuling;
import linearize.pipeline.Pipeline;
import linearize.program.verify.Finding;
import linearize.program.verify.Program;
import linearize.program.verify.Validity;
import linearize.proof.Certificate;
import linearize.proof.Query;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateReader;
import linearize.smtlib.proof.QueryListing;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Processes;
import linearize.solve.smt.Referee;
import linearize.solve.table.Solver;
import linearize.solve.witness.ForeignProofs;
import linearize.solve.witness.GoalOutcomes;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Presentation;
import linearize.support.Deadline;
import linearize.support.InputException;
import linearize.support.Lists;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/** {@code --check} and {@code --lift}: what others say about an input. */
final class Auditing implements Service {
    private final Arguments arguments;
    private final Terminal terminal;
    private final List<Solver> referees;

    Auditing(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
        referees = new Solvers(arguments, terminal).referees();
    }

    @Override
    public Job.Answered run(Job job, Supplier<Source> source) {
        try (Processes processes = new Processes(0, terminal.caller())) {
            Referee referee = new Referee(referees, processes);
            return job.inTime(() -> {
                        if (!arguments.has("lift")) return check(job, source, referee);
                        referee.prepare();
                        return lift(job, job.read(source.get()), referee);
                    })
                    .orElseGet(() -> timedOut(job));
        }
    }

    private Job.Answered check(Job job, Supplier<Source> source, Referee solver) {
        Path file = arguments.path("check");
        Source proof = file == null ? Source.read("<stdin>", terminal.in()) : terminal.read(file);
        if (!arguments.has("queries") && ForeignProofs.needsSolver(proof)) solver.prepare();
        Job.Parsed input = job.read(source.get());
        // With --queries the checker's questions are written down for another solver, and no verdict is given.
        List<Query> queries = new ArrayList<>();
        SmtBackend backend = !arguments.has("queries")
                ? solver
                : asked -> {
                    queries.addAll(asked);
                    return Collections.nCopies(asked.size(), Verdict.UNSAT);
                };
        Program program = input.program();
        if (program == null) return check(job, proof, input.script(), backend, queries);
        Finding finding =
                ForeignProofs.require(proof, Validity.check(program, proof, arguments.assumptions(), backend));
        return arguments.has("queries")
                ? listed(queries, List.of(), null)
                : new Answering(job, terminal).result(finding, false);
    }

    private Job.Answered listed(List<Query> queries, List<String> claims, @Nullable Failure failure) {
        Output.deliver(QueryListing.of(queries, claims), arguments.path("queries"), terminal);
        return new Job.Answered("", Map.of(), failure);
    }

    private Job.Answered check(Job job, Source proof, Script input, SmtBackend backend, List<Query> queries) {
        List<CertificateReader.Section> sections = ForeignProofs.read(proof, input);
        GoalOutcomes outcomes = ForeignProofs.checkGoals(proof, sections, input, backend);
        int open = Lists.filter(outcomes.goals(), goal -> !outcomes.of(goal).isChecked())
                .size();
        Failure failure = outcomes.isChecked()
                ? null
                : Failure.of(new InputException(
                        proof.name(),
                        "does not settle the file: it leaves " + open + " of "
                                + outcomes.goals().size() + " goals open"));
        if (arguments.has("queries")) return listed(queries, claims(input, outcomes), failure);
        Answering answering = new Answering(job, terminal);
        Certificate first = sections.get(0).certificate();
        Job.Answered answer = ForeignProofs.isByGoals(sections) || arguments.has("each-goal") || failure != null
                ? answering.result(input, outcomes, false, null)
                : answering.result(input, new Outcome(first.verdict(), first, "", ""), false, null);
        return new Job.Answered(answer.text(), answer.facts(), failure);
    }

    /** What a proof shows if its queries are confirmed. */
    private static List<String> claims(Script input, GoalOutcomes outcomes) {
        return Lists.prepend(
                outcomes.isChecked()
                        ? "It then settles the file: " + Lists.join(", ", outcomes.words(input), Verdict::toString)
                                + "."
                        : "It does not settle the file.",
                Lists.map(
                        outcomes.goals(),
                        goal -> outcomes.of(goal).isChecked()
                                ? "It shows that "
                                        + new GoalRuling(goal, outcomes.of(goal).verdict()) + "."
                                : "It does not cover the goal " + goal.shown().citation() + "."));
    }

    private Job.Answered lift(Job job, Job.Parsed input, Referee backend) {
        if (input.program() != null)
            throw Failure.usage("--lift takes a script; for a program, use --solve --certificate");
        Filtering filter = new Filtering(arguments, terminal, arguments.jobs());
        Source reply = Source.read("<stdin>", terminal.in());
        Script script = input.script();
        Filtered filtered = filter.transform(job, script, true, Pipeline.Observer.NOBODY);
        List<Outcome> outcomes = arguments.format() == Arguments.Format.VMT
                ? List.of(ForeignProofs.liftInvariant(reply, filtered, backend))
                : ForeignProofs.lift(reply, filtered, arguments.has("unchecked"), backend);
        Lists.filter(Lists.map(outcomes, Outcome::warning), warning -> !warning.isEmpty())
                .forEach(job::note);
        // The whole of this work is under the time-out, so a model is shortened only in half of what is left.
        Deadline end = job.deadline().atMost(job.deadline().left().dividedBy(2));
        BiFunction<HornSystem, Outcome, Outcome> readable =
                (system, outcome) -> new Presentation(system, backend, end).withReadableModel(outcome);
        boolean withWitness = arguments.has("witness") || !arguments.has("trace");
        Answering answering = new Answering(job, terminal);
        if (outcomes.size() == 1)
            return answering.result(
                    script, readable.apply(script.joined().system(), outcomes.get(0)), withWitness, null);
        GoalOutcomes each = GoalOutcomes.of(script, filtered, outcomes);
        each.improve(script.system(), end, readable);
        return answering.result(script, each, withWitness, null);
    }
}
