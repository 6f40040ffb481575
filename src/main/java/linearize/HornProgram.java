package linearize;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import linearize.program.verify.Condition;
import linearize.program.verify.Finding;
import linearize.program.verify.Program;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;

/** A program with a specification, as {@code --program} reads it. Instances are immutable. */
public final class HornProgram {
    /** What {@code --assume} can grant. */
    public enum Assumption {
        TOTAL,
        FUNCTIONAL,
        TERMINATING
    }

    /** Whether the program meets its specification. */
    public enum Status {
        VALID,
        INVALID,
        UNKNOWN
    }

    /**
     * What {@link HornSolver#verify} has found.
     *
     * @param explanation the lines that the command line prints after the status
     * @param certificate what {@link HornSolver#check(HornProgram, String)} accepts, unless the status is unknown
     */
    public record Verdict(Status status, String explanation, Optional<String> certificate) {
        static Verdict of(Finding finding) {
            int end = finding.text().indexOf('\n');
            return new Verdict(
                    Status.valueOf(finding.text().substring(0, end).toUpperCase(Locale.ROOT)),
                    finding.text().substring(end + 1),
                    Optional.of(finding.certificate()).filter(text -> !text.isEmpty()));
        }
    }

    private final Source source;
    private final Set<Condition> granted;

    private HornProgram(Source source, Set<Condition> granted) {
        this.source = source;
        this.granted = granted;
    }

    /** Reads a program from text. */
    public static HornProgram parse(String text) throws LinearizeException {
        return from(() -> new Source("<string>", text));
    }

    /** Reads a file, which may be gzipped and in any encoding that the command line takes. */
    public static HornProgram read(Path file) throws LinearizeException {
        return from(() -> Source.read(file));
    }

    private static HornProgram from(Supplier<Source> source) throws LinearizeException {
        return HornScript.guarded(() -> {
            HornProgram program = new HornProgram(source.get(), Set.of());
            program.program();
            return program;
        });
    }

    /** The same program with just these granted. */
    public HornProgram assuming(Assumption... assumptions) {
        return new HornProgram(
                source,
                Set.copyOf(Lists.map(List.of(assumptions), assumption -> Condition.valueOf(assumption.name()))));
    }

    /** Its clauses over the interpreter, as {@code --stop-after=pc} writes them. */
    public HornScript script() throws LinearizeException {
        return HornScript.guarded(() -> new HornScript(Script.of(program().clauses()), true));
    }

    /** A program remembers the proofs that were tried, so each use gets one of its own. */
    Program program() {
        return Program.read(source);
    }

    Set<Condition> granted() {
        return granted;
    }
}
