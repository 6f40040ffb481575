package linearize.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import linearize.smtlib.syntax.Source;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.support.Messages;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** Expands the paths of {@code --batch} into files: folders, and BenchExec's .set and .yml lists. */
final class BatchInputs {
    /**
     * One file to process.
     *
     * @param expected the verdict that its task definition expects, or empty
     * @param failure what went wrong if this is a list that could not be read
     */
    record Listed(Path file, String expected, @Nullable Failure failure) {}

    private final String extension;
    private final Path outputFolder;
    private final Map<Path, Listed> inputs = new LinkedHashMap<>();
    private final Set<Path> listsSeen = new HashSet<>();
    private final List<Path> folders = new ArrayList<>();

    BatchInputs(List<String> paths, boolean programs, Path outputFolder) {
        this.extension = programs ? ".hoare" : ".smt2";
        this.outputFolder = absolute(outputFolder);
        for (String path : paths) add(Path.of(path), "");
    }

    static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    List<Listed> inputs() {
        return List.copyOf(inputs.values());
    }

    /** The deepest folder that holds all inputs. Outputs mirror the tree below it. */
    Path root() {
        List<Path> places = Lists.concat(folders, Lists.map(inputs.keySet(), file -> requireNonNull(file.getParent())));
        Path root = places.isEmpty() ? outputFolder : places.get(0);
        for (Path place : places) {
            while (!place.startsWith(root)) root = requireNonNull(root.getParent());
        }
        return root;
    }

    private void add(Path path, String expected) {
        String name = String.valueOf(path.getFileName());
        try {
            if (Files.isDirectory(path)) {
                addFolder(path);
            } else if (!name.endsWith(".set") && !name.endsWith(".yml") && !name.endsWith(".yaml")) {
                // The competition ships x.smt2.gz for tasks that name x.smt2.
                Path zipped = path.resolveSibling(name + ".gz");
                Path file = !Files.exists(path) && Files.exists(zipped) ? zipped : path;
                inputs.putIfAbsent(absolute(file), new Listed(file, expected, null));
            } else if (listsSeen.add(absolute(path))) {
                addList(path, Source.read(path).withLineFeeds());
            }
        } catch (IOException | UncheckedIOException e) {
            fail(
                    path,
                    new InputException(
                            path.toString(),
                            "cannot read: "
                                    + Messages.reason(
                                            e instanceof UncheckedIOException wrapped
                                                    ? requireNonNull(wrapped.getCause())
                                                    : (IOException) e)));
        } catch (InputException | LimitException | InvalidPathException e) {
            fail(path, e);
        }
    }

    private void fail(Path path, RuntimeException cause) {
        inputs.put(absolute(path), new Listed(path, "", Failure.of(cause)));
    }

    private void addFolder(Path folder) throws IOException {
        folders.add(absolute(folder));
        boolean outputsInside = outputFolder.startsWith(absolute(folder)) && !outputFolder.equals(absolute(folder));
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.sorted().toList()) {
                boolean wanted = Job.hasExtension(file.toString(), extension) && !Files.isDirectory(file);
                if (wanted && !(outputsInside && absolute(file).startsWith(outputFolder))) add(file, "");
            }
        }
    }

    private void addList(Path list, Source source) throws IOException {
        if (list.toString().endsWith(".set")) {
            int start = 0;
            for (String line : source.text().split("\n", -1)) {
                if (!line.isBlank() && !line.strip().startsWith("#")) {
                    source.requireDecoded(start, start + line.length());
                    addMatches(list, line.strip(), "");
                }
                start += line.length() + 1;
            }
            return;
        }
        Object task = parseYaml(source);
        Object files = task instanceof Map<?, ?> fields ? fields.get("input_files") : null;
        if (files == null) throw source.error(0, "the task definition has no input_files");
        String expected = "";
        if (task instanceof Map<?, ?> fields && fields.get("properties") instanceof List<?> properties) {
            for (Object property : properties) {
                if (property instanceof Map<?, ?> entry && entry.get("expected_verdict") instanceof Boolean safe)
                    expected = safe ? "sat" : "unsat";
            }
        }
        for (Object pattern : files instanceof List<?> several ? several : List.of(files))
            addMatches(list, String.valueOf(pattern), expected);
    }

    private static @Nullable Object parseYaml(Source source) {
        try {
            return new Yaml(new SafeConstructor(new LoaderOptions())).load(source.text());
        } catch (MarkedYAMLException e) {
            throw new InputException(
                    source.name() + ":" + (e.getProblemMark().getLine() + 1) + ":"
                            + (e.getProblemMark().getColumn() + 1),
                    e.getProblem());
        } catch (YAMLException e) {
            throw source.error(0, "not a task definition: " + Messages.excerpt(String.valueOf(e.getMessage())));
        }
    }

    /**
     * Adds what a path with wildcards, relative to the list, stands for. One that matches nothing counts as a missing
     * file.
     */
    private void addMatches(Path list, String pattern, String expected) throws IOException {
        Path literal = list.resolveSibling(pattern).normalize();
        List<Path> matches = List.of(Path.of(pattern).isAbsolute() ? Path.of("/") : list.resolveSibling(""));
        for (Path part : Path.of(pattern)) {
            List<Path> deeper = new ArrayList<>();
            for (Path folder : matches) deeper.addAll(entries(folder, part.toString()));
            matches = deeper;
        }
        for (Path match : matches.isEmpty() || Files.exists(literal) ? List.of(literal) : matches)
            add(match.normalize(), expected);
    }

    private static List<Path> entries(Path folder, String glob) throws IOException {
        if (!glob.matches("(?s).*[*?\\[].*"))
            return Files.exists(folder.resolve(glob)) ? List.of(folder.resolve(glob)) : List.of();
        if (!Files.isDirectory(folder)) return List.of();
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, glob.replaceAll("[{}\\\\]", "\\\\$0"))) {
            stream.forEach(found::add);
        } catch (IllegalArgumentException e) {
            return List.of();
        }
        Collections.sort(found);
        return found;
    }
}
