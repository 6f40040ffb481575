package linearize.cli;

import java.io.File;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;

/**
 * Where the resident server of an installation listens: a Unix socket in a folder that only its user can enter.
 *
 * @param identity all that must be the same in a client and its server
 */
record ServerAddress(Path folder, String identity) {
    private static final String OWNER_ONLY = "rwx------";

    static boolean isWanted(Map<String, String> environment) {
        return !List.of("", "0", "false").contains(environment.getOrDefault("LINEARIZE_SERVER", ""));
    }

    /** Makes the folder if need be. Throws if someone else could get at it. */
    static ServerAddress of(Terminal terminal) throws IOException {
        Path base = Path.of(terminal.environment().getOrDefault("XDG_RUNTIME_DIR", ""));
        if (!base.isAbsolute() || !base.toFile().isDirectory())
            base = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        // A user who has no name still owns the entry of this process.
        Path self = Path.of("/proc/self");
        String user = Files.exists(self) ? Files.getOwner(self).getName() : System.getProperty("user.name", "");
        Path folder = base.resolve("linearize-server-" + user);
        try {
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS))
                Files.createDirectory(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(OWNER_ONLY)));
        } catch (FileAlreadyExistsException e) {
            // Another client has just made it.
        }
        PosixFileAttributes found = Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (!found.isDirectory()
                || !found.owner().getName().equals(user)
                || !PosixFilePermissions.toString(found.permissions()).equals(OWNER_ONLY))
            throw new IOException(folder + " is not private");
        File jar = terminal.home().resolve("lib/linearize.jar").toFile();
        return new ServerAddress(
                folder,
                String.join(
                        "\n",
                        jar.getPath(),
                        String.valueOf(jar.lastModified()),
                        String.valueOf(jar.length()),
                        System.getProperty("java.home"),
                        terminal.environment().getOrDefault("LINEARIZE_JAVA_OPTS", ""),
                        String.valueOf(Runtime.getRuntime().availableProcessors())));
    }

    Path file(String ending) {
        return folder.resolve(Integer.toHexString(identity.hashCode()) + ending);
    }

    UnixDomainSocketAddress address() {
        return UnixDomainSocketAddress.of(file(".socket"));
    }
}
