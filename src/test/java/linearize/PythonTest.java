package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Python package, as pip installs it from an installation outside the checkout, with the real z3py. */
@Tag("slow")
class PythonTest {
    @TempDir
    Path folder;

    @Test
    void thePackageRunsItsTestsAndTheExampleOfItsPage() {
        List<String> pythons = Lists.filter(
                List.of("/usr/bin/python3", "python3"),
                python -> Shell.run(60, "", List.of("sh", "-c", "\"$0\" -c 'import z3, ensurepip'", python))
                                .status()
                        == 0);
        assumeTrue(!pythons.isEmpty(), "needs Python with z3py and venv");
        Matcher example = Pattern.compile("(?s)```python\n(.*?)```.*?```text\n(.*?)```")
                .matcher(Shell.text(Path.of("docs/python.md")));
        assertTrue(example.find());
        Shell.write(folder.resolve("example.py"), example.group(1));
        ProcessBuilder builder = new ProcessBuilder("bash", "-ec", """
                PREFIX="$T/my tools" src/build/install >&2
                "$P" -m venv --system-site-packages "$T/venv"
                "$T/venv/bin/pip" install -q --no-index "$T/my tools/lib/linearize/share/python" >&2
                EXAMPLES=src/dist/share/examples "$T/venv/bin/python" src/test/python/test_package.py
                cd "$T" && venv/bin/python example.py
                """);
        builder.environment().putAll(Map.of("T", folder.toString(), "P", pythons.get(0)));
        Shell.Run run = Shell.run(600, "", builder);
        assertEquals(List.of(0, example.group(2)), List.of(run.status(), run.out()), run.err());
    }
}
