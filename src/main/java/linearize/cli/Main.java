package linearize.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import linearize.standin.StandIn;
import linearize.support.DeepStack;
import linearize.support.Interruption;
import linearize.support.Messages;
import linearize.support.SolverException;

/** The {@code linearize} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // The launcher tells what Java 17 cannot find out.
        Terminal terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Boolean.getBoolean("linearize.interactive"),
                System.getenv(),
                Path.of(System.getProperty("linearize.home", "/nonexistent")).toAbsolutePath());
        List<String> words = List.of(args);
        if (ServerAddress.isWanted(terminal.environment()) && !words.equals(List.of(ResidentServer.FLAG)))
            System.exit(new Client(terminal).run(words));
        if (words.equals(List.of(ResidentServer.FLAG))) System.exit(ResidentServer.run(terminal));
        Interruption.watchHeap();
        System.exit(run(words, terminal));
    }

    /** Runs a command line, and returns its exit status. */
    public static int run(List<String> words, Terminal terminal) {
        try {
            return DeepStack.call(
                    () -> isStandIn(words) ? standIn(words, terminal) : dispatch(Arguments.parse(words), terminal));
        } catch (Terminal.ClosedPipe e) {
            return 0;
        } catch (RuntimeException e) {
            Failure failure = Failure.of(e);
            terminal.report(failure.line() + "\n");
            return failure.status();
        }
    }

    /** The scripts in stand-in/ start with these two words. The others are their client's. */
    private static boolean isStandIn(List<String> words) {
        return words.size() >= 2
                && List.of("--stand-in=z3", "--stand-in=eld").contains(words.get(0))
                && words.get(1).equals("--");
    }

    private static int standIn(List<String> words, Terminal terminal) {
        BiConsumer<Path, String> save = (file, text) -> {
            terminal.caller().folder().resolve(file).toFile().getParentFile().mkdirs();
            Output.deliver(text, file, terminal);
        };
        try {
            return StandIn.run(
                    words.get(0).endsWith("eld"),
                    words.subList(2, words.size()),
                    Manual.resource("version.txt"),
                    new StandIn.Surroundings(
                            terminal.in(),
                            terminal.out(),
                            terminal.err(),
                            terminal.environment(),
                            terminal.home(),
                            save,
                            terminal.caller(),
                            terminal.replies()));
        } catch (IOException e) {
            Terminal.ClosedPipe.throwIfCauseOf(e);
            throw new SolverException("the stand-in failed: " + Messages.reason(e));
        }
    }

    private static int dispatch(Arguments arguments, Terminal terminal) {
        if (arguments.has("help") || arguments.has("version")) {
            terminal.print(arguments.has("help") ? Manual.help() : Manual.resource("version.txt"));
        } else if (arguments.has("stand-in-path")) {
            terminal.print(terminal.home().resolve("stand-in") + "\n");
        } else if (arguments.has("list-solvers")) {
            terminal.print(new Solvers(arguments, terminal).list());
        } else if (arguments.has("batch")) {
            return new Batch(arguments, terminal).run();
        } else {
            String file = arguments.files().isEmpty() ? "-" : arguments.files().get(0);
            Job job = new Job(arguments, terminal.replies().start(), terminal::report, terminal::progress);
            Service service = Service.of(arguments, terminal, arguments.jobs());
            Job.Answered answer = file.equals("-")
                    ? service.run(job, "<stdin>", terminal.in())
                    : service.run(job, () -> terminal.read(Path.of(file)));
            Output.deliver(answer.text(), arguments.path("output"), terminal);
            if (answer.failure() != null) throw answer.failure();
        }
        return 0;
    }
}
