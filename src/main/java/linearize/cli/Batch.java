package linearize.cli;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import linearize.input.CommandStream;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.support.DeepStack;
import linearize.support.InputException;
import linearize.support.Lists;

/** {@code --batch}: many files in one JVM, with an output and a line of JSON for each. A bad file fails alone. */
final class Batch {
    private static final int BAR_WIDTH = 30;

    private final Arguments arguments;
    private final Terminal terminal;
    private final Path folder;
    private final BatchInputs inputs;
    private final Service mode;
    private final Journal journal;
    private int done;
    private int failed;
    private int worstStatus;

    Batch(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
        folder = requireNonNull(arguments.path("out-dir"));
        inputs = new BatchInputs(arguments.files(), arguments.has("program"), folder);
        if (inputs.inputs().isEmpty())
            throw new InputException(
                    arguments.files().get(0),
                    !arguments.has("program")
                                    && !new BatchInputs(arguments.files(), true, folder)
                                            .inputs()
                                            .isEmpty()
                            ? "no .smt2 files; for its .hoare files add --program"
                            : "no input files");
        mode = Service.of(
                arguments, terminal, Math.max(1, Runtime.getRuntime().availableProcessors() / arguments.jobs()));
        journal = new Journal(folder);
    }

    int run() {
        ExecutorService workers = Executors.newFixedThreadPool(arguments.jobs(), DeepStack::thread);
        try {
            Path root = inputs.root();
            Set<String> taken = new HashSet<>();
            List<BatchInputs.Listed> all = inputs.inputs();
            Set<Path> sources = new HashSet<>(Lists.map(all, input -> real(input.file())));
            List<CompletableFuture<Void>> jobs = Lists.map(all, input -> {
                String name = outputName(
                        root.relativize(BatchInputs.absolute(input.file())).toString(), taken);
                return CompletableFuture.runAsync(() -> record(process(input, name, sources), all.size()), workers);
            });
            jobs.forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            workers.shutdownNow();
            terminal.progress("");
        }
        return worstStatus;
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return BatchInputs.absolute(file);
        }
    }

    private String outputName(String relative, Set<String> taken) {
        String stem = relative.replaceFirst("(?i)(\\.smt2|\\.hoare)?(\\.gz)?\\z", "");
        String extension =
                arguments.has("solve") ? ".out" : arguments.format() == Arguments.Format.VMT ? ".vmt" : ".smt2";
        String name = stem + extension;
        for (int copy = 2; !taken.add(name); copy++) name = stem + "-" + copy + extension;
        return name;
    }

    private JsonObject process(BatchInputs.Listed input, String name, Set<Path> sources) {
        Instant start = Instant.now();
        Map<String, Object> line = new LinkedHashMap<>();
        line.put("format", Journal.FORMAT);
        line.put("file", input.file().toString());
        line.put("output", name);
        line.put("options", arguments.signature());
        if (!input.expected().isEmpty()) line.put("expected", input.expected());
        // Work that was given up may still write notes.
        List<String> notes = Collections.synchronizedList(new ArrayList<>());
        try {
            if (input.failure() != null) throw input.failure();
            Path output = folder.resolve(name);
            if (sources.contains(real(output)))
                throw Failure.cannotWrite(output.toString(), new IOException("it is an input of this batch"));
            Job job = new Job(arguments, start, note -> notes.add(note.strip()), progress -> {});
            Source source = DeepStack.callWithin(arguments.timeout().toNanos(), () -> Source.read(input.file()))
                    .orElse(null);
            line.put(
                    "sha256",
                    source == null ? "" : digest(source.withLineFeeds().text()));
            if (source != null && !job.isProgram(source.name()) && hasQuery(source)) line.put("dialect", "rules");
            JsonObject earlier = source != null && arguments.has("resume") && Files.exists(output)
                    ? journal.finished(Json.object(line), arguments.has("unchecked"))
                    : null;
            if (earlier != null) {
                earlier.addProperty("resumed", true);
                return earlier;
            }
            Job.Answered result =
                    source == null ? mode.timedOut(job) : DeepStack.call(() -> mode.run(job, () -> source));
            createParent(output);
            Output.write(result.text(), output);
            line.put("status", 0);
            line.putAll(result.facts());
        } catch (RuntimeException e) {
            Failure failure = Failure.of(e);
            line.put("status", failure.status());
            line.put("error", failure.line());
        }
        if (!notes.isEmpty()) line.put("notes", List.copyOf(notes));
        line.put("seconds", Duration.between(start, Instant.now()).toMillis() / 1000.0);
        return Json.object(line);
    }

    private static boolean hasQuery(Source source) {
        if (!source.text().contains("query")) return false;
        SexpReader commands = new SexpReader(source);
        for (Sexp next = commands.next(); next != null && !CommandStream.isExit(next); next = commands.next()) {
            if (next.word().equals("query")) return true;
        }
        return false;
    }

    private static void createParent(Path output) {
        try {
            Files.createDirectories(requireNonNull(output.toAbsolutePath().getParent()));
        } catch (IOException e) {
            throw Failure.cannotWrite(output.toString(), e);
        }
    }

    private static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    private synchronized void record(JsonObject line, int total) {
        if (!line.has("resumed")) journal.append(line + "\n");
        terminal.progress("");
        try {
            terminal.print(line + "\n");
        } catch (Terminal.ClosedPipe e) {
            // The outputs and the journal are the result; the batch goes on without its reader.
        }
        done++;
        if (line.has("error")) {
            failed++;
            worstStatus = Math.max(worstStatus, line.get("status").getAsInt());
            terminal.report(line.get("error").getAsString() + "\n");
        }
        int filled = BAR_WIDTH * done / total;
        terminal.progress("[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + done + "/" + total
                + (failed == 0 ? "" : ", " + failed + " failed"));
    }
}
