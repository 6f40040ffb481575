package linearize.input;

import java.util.ArrayList;
import java.util.List;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;

/** The commands of a source as they arrive, up to {@code exit}. */
public final class CommandStream {
    private final SexpReader reader;
    private boolean exited;

    public CommandStream(SexpReader reader) {
        this.reader = reader;
    }

    public static boolean isQuestion(Sexp command) {
        return isCheckSat(command) || command.word().equals("query");
    }

    public static boolean isCheckSat(Sexp command) {
        return List.of("check-sat", "check-sat-using", "check-sat-assuming").contains(command.word());
    }

    /** Whether it asks about the last answer or about the solver. */
    public static boolean isRequest(Sexp command) {
        return command.word().startsWith("get-")
                || command.word().equals("eval")
                || command.word().equals("echo");
    }

    public static boolean isExit(Sexp command) {
        return command.word().equals("exit") && command.size() == 1;
    }

    /** Waits for a command, and gives it with the others that have arrived; none at the end. A fault comes alone. */
    public List<Sexp> next() {
        List<Sexp> commands = new ArrayList<>();
        for (Sexp next = exited ? null : reader.next(); next != null; next = exited ? null : reader.nextArrived()) {
            commands.add(next);
            exited = isExit(next);
        }
        return commands;
    }

    /** Whether more has arrived than those commands: the start of another, or a fault. */
    public boolean hasMore() {
        return !exited && reader.hasArrived();
    }
}
