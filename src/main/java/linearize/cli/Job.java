package linearize.cli;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import linearize.horn.HornSystem;
import linearize.program.Program;
import linearize.smtlib.CompetitionFormat;
import linearize.smtlib.Explanation;
import linearize.smtlib.Names;
import linearize.smtlib.Script;
import linearize.smtlib.ScriptReader;
import linearize.smtlib.ScriptWriter;
import linearize.smtlib.Source;
import linearize.transform.Pipeline;
import linearize.transform.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What the command does with one input. */
final class Job {
    /** The text to write, and facts about it for the record of a batch. */
    record Result(String text, Map<String, Object> facts) {}

    private final Arguments arguments;
    private final @Nullable Solving solving;
    private final Consumer<String> report;
    private final Consumer<String> progress;

    Job(Arguments arguments, @Nullable Solving solving, Consumer<String> report, Consumer<String> progress) {
        this.arguments = arguments;
        this.solving = solving;
        this.report = report;
        this.progress = progress;
    }

    Result run(Source source) {
        Instant start = Instant.now();
        Program program =
                arguments.has("program") || hasExtension(source.name(), ".hoare") ? Program.read(source) : null;
        Script script = program != null ? Script.of(program.clauses()) : ScriptReader.read(source);
        if (solving != null) return solving.solve(script.system(), program, start, report, progress);
        if (program != null) program.doubt().ifPresent(this::note);
        return filter(script, start);
    }

    /** Whether a file's name has the extension, in any case, and perhaps ".gz" after it. */
    static boolean hasExtension(String name, String extension) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(extension) || lower.endsWith(extension + ".gz");
    }

    private void note(String message) {
        report.accept("linearize: " + message + "\n");
    }

    private Result filter(Script script, Instant start) {
        Statistics statistics = arguments.has("stats") ? new Statistics(start) : null;
        BiConsumer<String, HornSystem> observer = statistics != null ? statistics::add : (stage, system) -> {};
        observer.accept("read", script.system());
        Settings settings = arguments.settings();
        Pipeline.Result result =
                switch (arguments.lastStep()) {
                    case PC -> Pipeline.Result.unchanged(script.system());
                    case RI -> Pipeline.withoutInterpreter(script.system(), settings, observer);
                    case LIN -> Pipeline.run(script.system(), settings, observer);
                };
        if (result.stacked())
            note("tree recursion is encoded with a stack; a solver that takes "
                    + "nonlinear clauses may do better with --tree=keep");
        if (!result.exact())
            note("only derivations up to dimension " + settings.bound()
                    + " are kept: unsat carries over to the input, sat does not");
        HornSystem output = CompetitionFormat.withOneGoal(result.system());
        Names names = new Names(output);
        String text = arguments.has("dot")
                ? Dot.draw(script.system(), output, names)
                : ScriptWriter.write((result.exact() ? script : script.withoutStatus()).with(output), names);
        observer.accept("write", output);
        if (statistics != null) report.accept(statistics.table());
        if (arguments.has("explain")) report.accept(Explanation.of(output, names));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("clausesIn", script.system().clauses().size());
        facts.put("clausesOut", output.clauses().size());
        facts.put("linear", output.isLinear());
        facts.put("exact", result.exact());
        return new Result(text, facts);
    }
}
