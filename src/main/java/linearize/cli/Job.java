package linearize.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import linearize.horn.HornSystem;
import linearize.program.Program;
import linearize.smtlib.CompetitionFormat;
import linearize.smtlib.Explanation;
import linearize.smtlib.Names;
import linearize.smtlib.Script;
import linearize.smtlib.ScriptReader;
import linearize.smtlib.ScriptWriter;
import linearize.smtlib.Source;
import linearize.support.DeepStack;
import linearize.support.LimitException;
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

    /** Reads the input and works on it, all within the time-out. */
    Result run(Supplier<Source> input, Instant start) {
        long left = arguments
                .timeout()
                .minus(Duration.between(start, Instant.now()))
                .toNanos();
        if (solving == null)
            return DeepStack.callWithin(left, () -> filter(read(input.get()), start))
                    .orElseGet(this::timedOut);
        // Solving keeps its own time, as it has processes to end.
        return DeepStack.callWithin(left, () -> read(input.get()))
                .map(read -> solving.solve(read.script().system(), read.program(), start, report, progress))
                .orElseGet(this::timedOut);
    }

    Result timedOut() {
        if (solving == null) throw new LimitException("out of time: --timeout is over");
        return Solving.timedOut();
    }

    private record Input(Script script, @Nullable Program program) {}

    private Input read(Source source) {
        Program program =
                arguments.has("program") || hasExtension(source.name(), ".hoare") ? Program.read(source) : null;
        return new Input(program != null ? Script.of(program.clauses()) : ScriptReader.read(source), program);
    }

    /** Whether a file's name has the extension, in any case, and perhaps ".gz" after it. */
    static boolean hasExtension(String name, String extension) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(extension) || lower.endsWith(extension + ".gz");
    }

    private void note(String message) {
        report.accept("linearize: " + message + "\n");
    }

    private Result filter(Input input, Instant start) {
        Script script = input.script();
        script.notes().forEach(this::note);
        if (input.program() != null) input.program().doubt().ifPresent(this::note);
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
