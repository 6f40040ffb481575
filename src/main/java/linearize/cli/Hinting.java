package linearize.cli;

import java.nio.file.Path;
import java.util.List;
import linearize.horn.Clause;
import linearize.prove.invariant.HintValidation;
import linearize.smtlib.proof.HintReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.support.Messages;
import linearize.system.Hint;
import org.jspecify.annotations.Nullable;

/** {@code --hints}: reads them, and says what is wrong with those that are dropped. */
final class Hinting {
    private static final int LONGEST_QUOTED = 200;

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

    static void report(Job job, Script script, HintValidation.Loss loss) {
        StringBuilder text = new StringBuilder();
        new TermWriter(new Names(script), text).term(loss.hint().claim().formula());
        Clause clause = loss.clause();
        job.note(loss.hint().place() + ": dropped the hint " + Messages.excerpt(text.toString(), LONGEST_QUOTED)
                + " for " + Messages.excerpt(loss.hint().predicate().text()) + ": "
                + (clause == null
                        ? "there were not enough steps to test it"
                        : "the clause " + clause.citation()
                                + (loss.broken() ? " does not keep it" : " could not be shown to keep it")));
    }
}
