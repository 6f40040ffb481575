package linearize.cli;

import java.nio.file.Path;
import java.util.List;
import linearize.smtlib.proof.HintReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.system.Hint;
import org.jspecify.annotations.Nullable;

/** {@code --hints}: reads them for each question. */
final class Hinting {

    private final @Nullable Path file;
    private final Terminal terminal;
    private @Nullable Source source;

    Hinting(Arguments arguments, Terminal terminal) {
        file = arguments.path("hints");
        this.terminal = terminal;
    }

    /** The file is read once, as it may be a pipe. */
    synchronized List<Hint> of(Script script) {
        if (file == null) return List.of();
        if (source == null) source = terminal.read(file);
        return HintReader.read(source, script);
    }
}
