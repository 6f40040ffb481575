package linearize.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import linearize.input.Scripts;
import linearize.program.verify.Program;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.support.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The work on one input: its clock, and where its messages go.
 *
 * @param report takes whole lines for standard error
 * @param progress takes a line that the next one replaces
 */
record Job(Arguments arguments, Instant start, Consumer<String> report, Consumer<String> progress) {
    /**
     * What is left after the time-out for polishing an answer, for the clues to an open one, and for writing it down.
     */
    private static final Duration FOR_POLISHING = Duration.ofMillis(350);

    private static final Duration FOR_CLUES = Duration.ofMillis(500);
    private static final Duration FOR_WRITING = Duration.ofMillis(600);

    /** The text to write, facts about it for the record of a batch, and the failure that follows it, if any. */
    record Answered(
            String text,
            Map<String, Object> facts,
            @Nullable Failure failure) {
        Answered(String text, Map<String, Object> facts) {
            this(text, facts, null);
        }
    }

    /** A script or a program; the other is null. */
    record Parsed(@Nullable Script parsed, @Nullable Program program) {
        /** The script, or the clauses of the program. */
        Script script() {
            return parsed != null ? parsed : Script.of(requireNonNull(program).clauses());
        }
    }

    Parsed read(Source source) {
        if (isProgram(source.name())) return new Parsed(null, Program.read(source));
        return new Parsed(
                arguments.has("check")
                        ? Scripts.readForProof(
                                source, doubt -> note(doubt.getMessage() + "; the proof is about all clauses"))
                        : Scripts.read(source),
                null);
    }

    boolean isProgram(String name) {
        if (!arguments.has("program") && !hasExtension(name, ".hoare")) return false;
        for (String option : List.of("each-goal", "trace", "hints", "coverage", "lean")) {
            if (arguments.has(option)) throw Failure.usage("--" + option + " takes a script, not a program");
        }
        return true;
    }

    /** Whether a file's name has the extension, in any case, and perhaps ".gz" after it. */
    static boolean hasExtension(String name, String extension) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(extension) || lower.endsWith(extension + ".gz");
    }

    /** The same job with another clock. */
    Job startedAt(Instant other) {
        return new Job(arguments, other, report, progress);
    }

    void note(String message) {
        report.accept("linearize: " + message + "\n");
    }

    Duration elapsed() {
        return Duration.between(start, Instant.now());
    }

    Deadline deadline() {
        return Deadline.after(arguments.timeout().minus(elapsed()));
    }

    Deadline endOfPolishing() {
        return deadline().plus(FOR_POLISHING);
    }

    Deadline endOfClues() {
        return deadline().plus(FOR_CLUES);
    }

    Deadline endOfWriting() {
        return deadline().plus(FOR_WRITING);
    }

    /** The result of the work, or nothing if the time-out comes first. */
    <T> Optional<T> inTime(Supplier<T> work) {
        return deadline().within(work);
    }
}
