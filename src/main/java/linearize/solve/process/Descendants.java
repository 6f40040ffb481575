package linearize.solve.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import linearize.support.Lists;

/** Ends a solver with all that it has started. */
final class Descendants {
    /**
     * Inherited by every descendant, so that one whose parent has died can still be found. Its value is the solver's
     * folder.
     */
    static final String MARK = "LINEARIZE_RUN";

    private Descendants() {}

    static void kill(Process process, Path folder) {
        List<ProcessHandle> family =
                Lists.prepend(process.toHandle(), process.descendants().toList());
        byte[] mark = (MARK + "=" + folder + "\0").getBytes(StandardCharsets.UTF_8);
        for (int sweep = 0; sweep < 100 && !family.isEmpty(); sweep++) {
            family.forEach(ProcessHandle::destroyForcibly);
            family = ProcessHandle.allProcesses()
                    .filter(other -> carries(other, mark))
                    .toList();
        }
    }

    private static boolean carries(ProcessHandle process, byte[] mark) {
        try {
            byte[] environment = Files.readAllBytes(Path.of("/proc", String.valueOf(process.pid()), "environ"));
            return new String(environment, StandardCharsets.ISO_8859_1)
                    .contains(new String(mark, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            // Another user's process, one that is gone, or a system without /proc.
            return false;
        }
    }
}
