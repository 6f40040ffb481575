package linearize.standin;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import linearize.input.Replies;
import linearize.solve.portfolio.NewerZ3;
import linearize.solve.process.Caller;
import linearize.solve.process.Processes;

/** Plays {@code z3} or {@code eld} for a verifier that starts its solver by name. */
public final class StandIn {
    private static final String ELDARICA_VERSION = "2.3";

    /**
     * The streams, environment and installation of this run.
     *
     * @param save writes a file, whole or not at all
     */
    public record Surroundings(
            InputStream in,
            OutputStream out,
            PrintStream err,
            Map<String, String> environment,
            Path home,
            BiConsumer<Path, String> save,
            Caller caller,
            Replies replies) {}

    private StandIn() {}

    /** That of the bundled solver, since clients choose their flags by it. */
    static String versionOf(boolean eldarica) {
        return eldarica ? ELDARICA_VERSION : NewerZ3.BUNDLED;
    }

    /** Returns the exit status. */
    public static int run(boolean eldarica, List<String> words, String ownVersion, Surroundings world)
            throws IOException {
        Invocation invocation = new Invocation(eldarica, words);
        if (invocation.asksVersion) {
            String real = eldarica ? "Eldarica v" + versionOf(true) : "Z3 version " + versionOf(false) + " - 64 bit";
            world.out().write((real + " - " + ownVersion).getBytes(StandardCharsets.UTF_8));
            world.out().flush();
            return 0;
        }
        try (Processes processes = new Processes(invocation.megabytes, world.caller())) {
            File file = invocation.file == null
                    ? null
                    : world.caller().folder().resolve(invocation.file).toFile();
            if (!invocation.understood
                    || Caller.isSolver(world.environment())
                    || (file != null && !(file.isFile() && file.canRead())))
                return new RealSolver(world, invocation, processes).run();
            if (file == null) return Conversation.run(world, invocation, processes, world.in());
            try (InputStream in = new FileInputStream(file)) {
                return Conversation.run(world, invocation, processes, in);
            }
        }
    }
}
