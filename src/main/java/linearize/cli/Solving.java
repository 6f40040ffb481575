package linearize.cli;

import java.io.InputStream;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import linearize.program.verify.Finding;
import linearize.program.verify.Program;
import linearize.session.Session;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.Memory;
import linearize.solve.portfolio.NewerZ3;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Problem;
import linearize.solve.portfolio.Requirement;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.support.DeepStack;
import org.jspecify.annotations.Nullable;

/** {@code --solve}: runs the solvers on one input. */
final class Solving implements Service {
    private final Arguments arguments;
    private final Terminal terminal;
    private final List<Solver> solvers;
    private final List<Solver> referees;
    private final int cores;
    private final Hinting hints;
    private @Nullable List<Solver> preferred;

    Solving(Arguments arguments, Terminal terminal, int cores) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.cores = cores;
        hints = new Hinting(arguments, terminal);
        Solvers table = new Solvers(arguments, terminal);
        arguments.requireKnownStages(table.names());
        referees = table.referees();
        solvers = table.installed(arguments.names("solve"));
    }

    @Override
    public Job.Answered run(Job job, Supplier<Source> input) {
        try (Processes processes = new Processes(arguments.megabytesPerSolver(cores), terminal.caller())) {
            prepareInTheBackground(processes);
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
        boolean alone = arguments.names("solve").size() == 1;
        return new Session(
                () -> new Portfolio.Request(
                        solvers(processes), referees, alone, cores, standard, arguments.showsWitness()),
                alone ? arguments.settingsFor(solvers.get(0).dialect()) : arguments.settings(),
                referees,
                processes);
    }

    private Job.Answered converse(Job job, Source source, Processes processes) {
        Session session = session(arguments.standard(), processes);
        Memory memory = new Memory();
        return new Dialogue(job, source, terminal, (own, question) -> answer(own, question, memory, session))
                .run()
                .orElseGet(() -> timedOut(job));
    }

    private Dialogue.Response answer(Job job, Supplier<Script> question, Memory memory, Session session) {
        Problem problem = job.inTime(() -> {
                    Script script = question.get();
                    return memory.recalledFor(session.hinted(
                            script, hints.of(script), job.deadline(), loss -> Hinting.report(job, script, loss)));
                })
                .orElse(null);
        if (problem == null) return new Dialogue.Response(timedOut(job), null);
        Inquiry inquiry = new Inquiry(job, terminal, session);
        Dialogue.Response response = inquiry.answer(problem);
        if (problem.otherFacts() != null && problem.otherFacts().cancel(true))
            job.note("the search has ended before the test of the hints");
        memory.keep(inquiry.learned());
        return response;
    }

    /**
     * Starting a solver, and asking the z3 on the path for its version, take as long as reading a small input.
     * What fails here will fail again, and be reported then.
     */
    private void prepareInTheBackground(Processes processes) {
        DeepStack.thread(new FutureTask<>(() -> {
                    processes.prepare(solvers.get(0));
                    return solvers(processes);
                }))
                .start();
    }

    private synchronized List<Solver> solvers(Processes processes) {
        if (preferred != null) return preferred;
        List<Solver> found = arguments.names("solve").isEmpty()
                ? NewerZ3.preferred(solvers, terminal.environment(), processes)
                : solvers;
        // A job that has ended before the version came must not decide for the next.
        if (!processes.isClosed()) preferred = found;
        return found;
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
