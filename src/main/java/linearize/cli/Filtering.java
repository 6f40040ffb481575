package linearize.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import linearize.horn.HornSystem;
import linearize.smtlib.CompetitionFormat;
import linearize.smtlib.Explanation;
import linearize.smtlib.Names;
import linearize.smtlib.Script;
import linearize.smtlib.ScriptWriter;
import linearize.smtlib.Source;
import linearize.transform.Pipeline;
import linearize.transform.settings.Settings;

/** The plain filter: clauses in, clauses out. */
final class Filtering implements Mode {
    private final Arguments arguments;
    private final Settings settings;

    Filtering(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        settings = arguments.settings();
    }

    @Override
    public Job.Result run(Job job, Supplier<Source> input) {
        return job.inTime(() -> filter(job, job.read(input.get()))).orElseGet(this::timedOut);
    }

    /** The stages that the options ask for. */
    Pipeline.Result transform(HornSystem system, BiConsumer<String, HornSystem> observer) {
        return switch (arguments.lastStep()) {
            case PC -> Pipeline.Result.unchanged(system);
            case RI -> Pipeline.withoutInterpreter(system, settings, observer);
            case LIN -> Pipeline.run(system, settings, observer);
        };
    }

    private Job.Result filter(Job job, Job.Input input) {
        Script script = input.script();
        script.notes().forEach(job::note);
        if (input.program() != null) input.program().doubt().ifPresent(job::note);
        Statistics statistics = arguments.has("stats") ? new Statistics(job.start()) : null;
        BiConsumer<String, HornSystem> observer = statistics != null ? statistics::add : (stage, system) -> {};
        observer.accept("read", script.system());
        Pipeline.Result result = transform(script.system(), observer);
        if (result.stacked())
            job.note("tree recursion is encoded with a stack; a solver that takes "
                    + "nonlinear clauses may do better with --tree=keep");
        if (!result.exact())
            job.note("only derivations up to dimension " + settings.bound()
                    + " are kept: unsat carries over to the input, sat does not");
        HornSystem output = CompetitionFormat.withOneGoal(result.system());
        Names names = new Names(output);
        String text = arguments.has("dot")
                ? Dot.draw(script.system(), output, names)
                : ScriptWriter.write((result.exact() ? script : script.withoutStatus()).with(output), names);
        observer.accept("write", output);
        if (statistics != null) job.report().accept(statistics.table());
        if (arguments.has("explain")) job.report().accept(Explanation.of(output, names));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("clausesIn", script.system().clauses().size());
        facts.put("clausesOut", output.clauses().size());
        facts.put("linear", output.isLinear());
        facts.put("exact", result.exact());
        return new Job.Result(text, facts);
    }
}
