package linearize.solve;

import com.microsoft.z3.Native;
import com.microsoft.z3.Version;
import com.microsoft.z3.Z3Exception;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * The bundled Z3 library as a command like {@code z3 -in}. It runs in a JVM of its own, so that it can be killed.
 * With {@code --serve} it answers one script after another, each preceded by its length, until its input ends.
 */
public final class BundledZ3 {
    /** After this word come the arguments of the {@code z3} program. */
    public static final String AS_COMMAND = "--as-command";

    private static final String PLATFORM = "com/microsoft/z3/linux/" + System.getProperty("os.arch");
    private static final List<String> LIBRARIES = List.of("libz3.so", "libz3java.so");

    private BundledZ3() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length == 2 && args[0].equals("--unpack")) {
            unpack(Path.of(args[1]));
            return;
        }
        preferUnpacked();
        if (args.length > 0 && args[0].equals(AS_COMMAND))
            System.exit(BundledZ3Command.run(List.of(args).subList(1, args.length)));
        if (List.of(args).contains("--serve")) {
            serve();
            return;
        }
        String reply = List.of(args).contains("--version")
                ? Version.getFullVersion() + "\n"
                : new Run(new String(System.in.readAllBytes(), StandardCharsets.UTF_8)).reply;
        System.out.write(reply.getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    private static void unpack(Path folder) throws IOException {
        for (String library : System.getProperty("os.name", "").equals("Linux") ? LIBRARIES : List.<String>of()) {
            try (InputStream in = BundledZ3.class.getResourceAsStream("/" + PLATFORM + "/" + library)) {
                if (in == null) return;
                Path draft = Files.createDirectories(folder).resolve(library + ".part");
                Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
                Files.move(draft, folder.resolve(library), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /**
     * The library's loader unpacks 34 MB on every start, as a file of its jar tells it to. If the installation has them
     * unpacked, a file of the same name, in the temporary folder and so earlier on the class path, points there
     * instead.
     */
    private static void preferUnpacked() throws IOException {
        Path library = Path.of(System.getProperty("linearize.z3", ""), LIBRARIES.get(1));
        if (!library.isAbsolute() || !Files.exists(library)) return;
        Properties metadata = new Properties();
        metadata.setProperty("load-commands.0", library.toString());
        try (OutputStream out =
                Files.newOutputStream(Files.createDirectories(Path.of(System.getProperty("java.io.tmpdir"), PLATFORM))
                        .resolve("turnkey.xml"))) {
            metadata.storeToXML(out, null);
        }
    }

    private static void serve() throws IOException, InterruptedException {
        BlockingQueue<String> scripts = new LinkedBlockingQueue<>();
        Thread reader = new Thread() {
            @Override
            public void run() {
                try (DataInputStream in = new DataInputStream(System.in)) {
                    while (true) scripts.add(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
                } catch (IOException e) {
                    // Whoever asked has gone.
                    Runtime.getRuntime().halt(0);
                }
            }
        };
        reader.setDaemon(true);
        reader.start();
        DataOutputStream out = new DataOutputStream(System.out);
        while (true) {
            // Options outlive their context.
            Native.globalParamResetAll();
            Run run = new Run(scripts.take());
            byte[] reply = run.reply.getBytes(StandardCharsets.UTF_8);
            out.writeInt(reply.length);
            out.write(reply);
            out.flush();
            Native.delContext(run.context);
        }
    }

    /** One script, run in a context of its own. */
    private static final class Run {
        final long context;
        final String reply;

        Run(String script) {
            context = newContext(script.startsWith("(set-option :produce-proofs true)"));
            reply = evaluate(context, script);
        }
    }

    /** A context has proofs from its start or never. */
    static long newContext(boolean proofs) {
        Native.globalParamSet("memory_max_size", System.getProperty("linearize.z3.memory", "0"));
        long configuration = Native.mkConfig();
        if (proofs) Native.setParamValue(configuration, "proof", "true");
        long context = Native.mkContext(configuration);
        Native.delConfig(configuration);
        Native.setInternalErrorHandler(context);
        return context;
    }

    static String evaluate(long context, String script) {
        try {
            return Native.evalSmtlib2String(context, script);
        } catch (Z3Exception e) {
            // When any command fails, the message is the whole reply.
            return String.valueOf(e.getMessage());
        }
    }
}
