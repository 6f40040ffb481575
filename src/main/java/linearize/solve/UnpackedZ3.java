package linearize.solve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * Z3's native libraries, unpacked once. The loader in its jar unpacks 34 MB on every start, and even finding nothing to
 * unpack takes it as long as Java takes to start. The binding's class initializer does nothing but call that loader, so
 * a copy of the binding in which it has another name stands beside the libraries.
 */
final class UnpackedZ3 {
    private static final String PACKAGE = "com/microsoft/z3/";
    private static final String BINDING = "Native.class";
    private static final String BRIDGE = "libz3java.so";

    private UnpackedZ3() {}

    /** Fills the folder, unless the jar has no libraries for this system. The binding marks it as complete. */
    static void write(Path folder) throws IOException {
        if (!System.getProperty("os.name", "").equals("Linux")) return;
        String platform = "linux/" + System.getProperty("os.arch") + "/";
        for (String name : List.of("libz3.so", BRIDGE, BINDING)) {
            boolean binding = name.equals(BINDING);
            try (InputStream in =
                    UnpackedZ3.class.getResourceAsStream("/" + PACKAGE + (binding ? "" : platform) + name)) {
                if (in == null) return;
                Path draft = Files.createDirectories(folder).resolve(name + ".part");
                Files.write(draft, binding ? withoutInitializer(in.readAllBytes()) : in.readAllBytes());
                Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /** A name of the same length leaves the rest of the class file where it is. */
    private static byte[] withoutInitializer(byte[] classFile) {
        return new String(classFile, ISO_8859_1).replace("<clinit>", "unneeded").getBytes(ISO_8859_1);
    }

    /**
     * Loads the libraries, if the installation has unpacked them. The temporary folder comes before the jar on the
     * class path, so the copy of the binding is found there.
     */
    static void prefer() throws IOException {
        Path folder = Path.of(System.getProperty("linearize.z3", ""));
        if (!folder.isAbsolute() || !Files.exists(folder.resolve(BINDING))) return;
        Path classes = Files.createDirectories(Path.of(System.getProperty("java.io.tmpdir"), PACKAGE));
        Files.copy(folder.resolve(BINDING), classes.resolve(BINDING), StandardCopyOption.REPLACE_EXISTING);
        System.load(folder.resolve(BRIDGE).toString());
    }
}
