package linearize.solve.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import linearize.support.Messages;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** The temporary folder of some solvers, with a janitor that ends them and removes it if this JVM cannot. */
final class Scratch {
    private static final String PREFIX = "linearize-";
    private static final Duration STALE = Duration.ofHours(1);

    private final Path root;
    private final @Nullable Process janitor;
    private int folders;

    Scratch() throws IOException {
        // A name that is taken fails safely. Files.createTempDirectory would spend 30 ms on a secure random one.
        Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        Path folder = parent.resolve(
                PREFIX + ProcessHandle.current().pid() + "-" + Long.toHexString(new Random().nextLong()));
        try {
            root = Files.createDirectory(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (IOException e) {
            throw new IOException("cannot use the temporary folder " + parent + ": " + Messages.reason(e), e);
        }
        // Before any solver, so that there is no moment at which a kill leaves one behind.
        janitor = startJanitor(root);
    }

    private static @Nullable Process startJanitor(Path root) {
        try (InputStream script = requireNonNull(Scratch.class.getResourceAsStream("janitor.sh"))) {
            return new ProcessBuilder(
                            "/bin/sh",
                            "-c",
                            new String(script.readAllBytes(), StandardCharsets.UTF_8),
                            "janitor",
                            root.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noShell) {
            return null;
        }
    }

    Path newFolder() throws IOException {
        return Files.createDirectory(root.resolve(String.valueOf(++folders)));
    }

    void started(Process process) {
        tell("+ " + process.pid());
    }

    void ended(Process process) {
        tell("- " + process.pid());
    }

    private void tell(String line) {
        if (janitor == null) return;
        try {
            janitor.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            janitor.getOutputStream().flush();
        } catch (IOException e) {
            // The janitor is only a second line of defence.
        }
    }

    /** Removes the folder, and those that runs have left which were killed together with their janitors. */
    void remove() {
        FileUtils.deleteQuietly(root.toFile());
        tell("done");
        String[] names = requireNonNull(root.getParent()).toFile().list();
        for (String name : names == null ? new String[0] : names) {
            if (name.startsWith(PREFIX) && name.matches(PREFIX + "[0-9]{1,9}-[0-9a-f]{8,16}"))
                removeIfStale(root.resolveSibling(name));
        }
    }

    private static void removeIfStale(Path folder) {
        long owner = Long.parseLong(String.valueOf(folder.getFileName()).split("-", -1)[1]);
        boolean old =
                folder.toFile().lastModified() < Instant.now().minus(STALE).toEpochMilli();
        try {
            boolean ours =
                    Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).getName().equals(System.getProperty("user.name"));
            if (old
                    && ours
                    && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    && ProcessHandle.of(owner).isEmpty()) FileUtils.deleteQuietly(folder.toFile());
        } catch (IOException e) {
            // Another run has removed it.
        }
    }
}
