package linearize.solve.table;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import linearize.support.Lists;

/**
 * Finds programs by PATH. It passes over relative folders, and over linearize's stand-ins, which would start it again.
 */
public final class SearchPath {
    /** A file of this name marks a folder of stand-ins. */
    private static final String MARK = ".linearize-stand-in";

    private SearchPath() {}

    /** The programs of this name, in the order of the path. */
    public static List<File> find(String program, Map<String, String> environment) {
        List<File> folders =
                Lists.map(List.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1)), File::new);
        return Lists.filter(
                Lists.map(Lists.filter(folders, File::isAbsolute), folder -> new File(folder, program)),
                file -> isProgram(file) && !isStandIn(file));
    }

    static boolean isProgram(File file) {
        return file.isFile() && file.canExecute();
    }

    private static boolean isStandIn(File file) {
        try {
            return new File(file.getCanonicalFile().getParentFile(), MARK).exists();
        } catch (IOException e) {
            return true;
        }
    }
}
