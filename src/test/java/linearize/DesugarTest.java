package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import linearize.harness.Shell;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The installed jar has a class for each lambda, which the tests in this JVM never see. */
@Tag("slow")
class DesugarTest {
    private static final Path LIBRARIES = Cli.HOME.resolve("lib");

    @Test
    void everyLambdaHasAClassThatJavaVerifies() throws IOException, ClassNotFoundException {
        List<URL> jars = new ArrayList<>();
        for (Path folder : List.of(LIBRARIES, LIBRARIES.resolveSibling("solvers/z3"))) {
            for (Path jar : Shell.files(folder, ".jar")) jars.add(jar.toUri().toURL());
        }
        int lambdas = 0;
        try (URLClassLoader loader =
                        new URLClassLoader(jars.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
                ZipFile jar = new ZipFile(LIBRARIES.resolve("linearize.jar").toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (!entry.getName().contains("$$L")) continue;
                Class<?> lambda =
                        Class.forName(entry.getName().replace(".class", "").replace('/', '.'), true, loader);
                assertNotEquals(lambda, lambda.getNestHost());
                lambdas++;
            }
        }
        assertTrue(lambdas > 1_000);
    }

    @Test
    void theInstallationFiltersAsTheCompiledClassesDo() {
        for (Path example : Shell.files(Cli.EXAMPLES, ""))
            assertEquals(
                    Cli.run("", example.toString()).out(),
                    Shell.linearize(120, List.of(example.toString())).out(),
                    example.toString());
    }
}
