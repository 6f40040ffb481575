package linearize.cli;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import linearize.program.verify.Finding;
import linearize.program.verify.Program;
import linearize.session.Session;
import linearize.session.SolverChoice;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.Memory;
import linearize.solve.portfolio.Problem;
import linearize.solve.portfolio.Requirement;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.stage.Settings;

/** {@code --solve}: runs the solvers on one input. */
final class Solving implements Service {
    private final Arguments arguments;
    private final Terminal terminal;
    private final SolverChoice solvers;
    private final Settings settings;
    private final int cores;
    private final Hinting hints;

    Solving(Arguments arguments, Terminal terminal, int cores) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.cores = cores;
        hints = new Hinting(arguments, terminal);
        Solvers table = new Solvers(arguments, terminal);
        arguments.requireKnownStages(table.names());
        List<Solver> named = table.installed(arguments.names("solve"));
        solvers = new SolverChoice(
                named,
                arguments.names("solve").isEmpty() ? List.of() : named,
                table.referees(),
                terminal.environment(),
                cores);
        settings = arguments.names("solve").size() == 1
                ? arguments.settingsFor(named.get(0).dialect())
                : arguments.settings();
    }

    @Override
    public Job.Answered run(Job job, Supplier<Source> input) {
        try (Processes processes = new Processes(arguments.megabytesPerSolver(cores), terminal.caller())) {
            solvers.prepareInTheBackground(processes);
            Source source = job.inTime(input).orElse(null);
            if (source == null) return timedOut(job);
            return job.isProgram(source.name()) ? verify(job, source, processes) : converse(job, source, processes);
        } finally {
            job.progress().accept("");
        }
    }

    /** Whoever writes to a stream may wait for one answer before they ask the next question. */
    @Override
    public Job.Answered run(Job job, String name, InputStream in) {
        return run(job, () -> Source.open(name, in));
    }

    private Session session(Requirement standard, Processes processes) {
        return new Session(solvers, settings, standard, arguments.showsWitness(), processes);
    }

    private Job.Answered converse(Job job, Source source, Processes processes) {
        Session session = session(arguments.standard(), processes);
        Memory memory = new Memory();
        return new Dialogue(job, source, terminal, (own, question) -> answer(own, question, memory, session))
                .run()
                .orElseGet(() -> timedOut(job));
    }

    private Dialogue.Response answer(Job job, Supplier<Script> question, Memory memory, Session session) {
        AtomicReference<Clues> clues = new AtomicReference<>();
        Problem problem = job.inTime(() -> {
                    Script script = question.get();
                    Clues own = new Clues(job, script);
                    clues.set(own);
                    return memory.recalledFor(session.hinted(
                            script,
                            hints.of(script),
                            job.deadline(),
                            losses -> own.droppedMeanwhile(losses, session.referee())));
                })
                .orElse(null);
        if (problem == null) return new Dialogue.Response(timedOut(job), null);
        Inquiry inquiry = new Inquiry(job, terminal, session, requireNonNull(clues.get()));
        Dialogue.Response response = inquiry.answer(problem);
        if (problem.otherFacts() != null && problem.otherFacts().cancel(true))
            job.note("the search has ended before the test of the hints");
        memory.keep(inquiry.learned());
        return response;
    }

    private Job.Answered verify(Job job, Source source, Processes processes) {
        Program program = job.inTime(() -> Program.read(source)).orElse(null);
        if (program == null) return timedOut(job);
        Finding finding = session(Requirement.CHECKED, processes)
                .verify(program, arguments.assumptions(), job.deadline(), new Diagnosis(job));
        return new Answering(job, terminal).result(finding, arguments.has("witness"));
    }

    @Override
    public Job.Answered timedOut(Job job) {
        job.note("the time was over before the input was read");
        return new Answering(job, terminal).unknown();
    }
}
