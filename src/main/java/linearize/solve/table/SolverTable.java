package linearize.solve.table;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.support.Messages;
import org.jspecify.annotations.Nullable;

/** Finds and reads solvers.properties. It never looks in the current folder, because the file names commands to run. */
public final class SolverTable {
    private static final String FILE_NAME = "solvers.properties";
    private static final List<String> KEYS = List.of(
            "command",
            "requires",
            "fallback",
            "version",
            "input",
            "accepts",
            "theories",
            "prologue",
            "epilogue",
            "retry",
            "patience",
            "referee",
            "like",
            "lacks",
            "needs",
            "testers",
            "rules",
            "options",
            "limit",
            "words",
            "probe");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'|([^\\s\"']++)|(\\s++)|(.)");

    private static final Pattern PATIENCE = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,6})?");
    private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");

    private record Entry(String value, int offset) {}

    private final Source source;
    private final Path home;
    private final Map<String, String> environment;
    private final Map<String, Map<String, Entry>> entries = new LinkedHashMap<>();

    private SolverTable(Source source, Path home, Map<String, String> environment) {
        this.source = source;
        this.home = home;
        this.environment = environment;
    }

    /** The first table among: the chosen file, LINEARIZE_SOLVERS, the user's configuration, the installation. */
    public static Path locate(@Nullable Path chosen, Path home, Map<String, String> environment) {
        if (chosen != null) return chosen;
        String named = environment.getOrDefault("LINEARIZE_SOLVERS", "");
        if (!named.isEmpty()) return Path.of(named);
        Path folder = Path.of(environment.getOrDefault("XDG_CONFIG_HOME", ""));
        if (!folder.isAbsolute()) folder = Path.of(environment.getOrDefault("HOME", ""), ".config");
        Path personal = folder.resolve("linearize").resolve(FILE_NAME);
        return personal.isAbsolute() && Files.exists(personal) ? personal : home.resolve(FILE_NAME);
    }

    /**
     * The first referee of a table that is installed, if it has one, with the others as standbys. The first that reads
     * bit-vectors as integers helps it.
     */
    public static List<Solver> referee(List<Solver> table) {
        List<Solver> all = Lists.filter(table, solver -> solver.referee() && solver.isInstalled());
        List<Solver> helpers = Lists.filter(all, solver -> solver.forBitVectors() != null);
        if (all.isEmpty()) return all;
        Solver first = helpers.isEmpty()
                ? all.get(0)
                : all.get(0).helpedBy(helpers.get(0).forBitVectors());
        for (Solver next : all.subList(1, all.size())) first = first.backedBy(next);
        return List.of(first);
    }

    /** The same for a user's table, which the installation's makes up for. */
    public static List<Solver> referee(List<Solver> table, Path home, Map<String, String> environment) {
        List<Solver> own = referee(table);
        return Lists.any(own, referee -> referee.forBitVectors() != null)
                ? own
                : referee(Lists.concat(table, shipped(home, environment)));
    }

    /** The installation's own table, whose referees serve where the user's has none. */
    public static List<Solver> shipped(Path home, Map<String, String> environment) {
        Path own = home.resolve(FILE_NAME);
        return Files.exists(own) ? read(Source.read(own), home, environment) : List.of();
    }

    /** The bundled solvers whose classes this JVM has. */
    public static List<Solver> onClassPath() {
        try (InputStream in = requireNonNull(SolverTable.class.getResourceAsStream("class-path.properties"))) {
            Map<String, String> classes = Map.of(
                    "z3",
                    "com/microsoft/z3/Native.class",
                    "eldarica",
                    "lazabs/Main.class",
                    "cvc5",
                    "io/github/cvc5/Solver.class");
            return Lists.filter(
                    read(Source.read("class-path.properties", in), Path.of("/"), Map.of()),
                    solver -> SolverTable.class.getClassLoader().getResource(requireNonNull(classes.get(solver.name())))
                            != null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The children get the modules on their class path too. They run in other folders, so each entry is made absolute.
     */
    private static String classPath() {
        List<String> modules = Lists.flatMap(
                entries("jdk.module.path"),
                entry -> new File(entry).isDirectory() ? List.of(entry, entry + File.separator + "*") : List.of(entry));
        return String.join(File.pathSeparator, Lists.concat(entries("java.class.path"), modules));
    }

    private static List<String> entries(String property) {
        String path = System.getProperty(property, "");
        return path.isEmpty()
                ? List.of()
                : Lists.map(List.of(path.split(File.pathSeparator, -1)), entry -> new File(entry).getAbsolutePath());
    }

    /** The solvers in the order of the file. */
    public static List<Solver> read(Source file, Path home, Map<String, String> environment) {
        Source source = file.withLineFeeds();
        SolverTable table = new SolverTable(source, home, environment);
        // Entry by entry, so that each keeps its place and its order.
        String text = source.text();
        for (int start = 0, end; start < text.length(); start = end) {
            end = endOfEntry(text, start);
            String entry = text.substring(start, end);
            if (!entry.isBlank() && !entry.startsWith("#")) table.add(entry, start);
        }
        return Lists.map(
                table.entries.entrySet(), entry -> table.solver(entry.getKey(), table.inherit(entry.getValue())));
    }

    /** A backslash joins the next line to an entry, but not to a comment. */
    private static int endOfEntry(String text, int start) {
        int at = start;
        while (at < text.length() && " \t\f".indexOf(text.charAt(at)) >= 0) at++;
        boolean comment = text.startsWith("#", at) || text.startsWith("!", at);
        while (true) {
            int end = text.indexOf('\n', at);
            if (end < 0) return text.length();
            int escapes = 0;
            while (end - escapes > at && text.charAt(end - escapes - 1) == '\\') escapes++;
            at = end + 1;
            if (comment || escapes % 2 == 0) return at;
        }
    }

    private void add(String line, int offset) {
        Properties parsed = new Properties();
        try {
            parsed.load(new StringReader(line));
        } catch (IOException | IllegalArgumentException e) {
            throw source.error(offset, "a malformed escape; write a backslash as two");
        }
        if (!parsed.isEmpty()) source.requireDecoded(offset, offset + line.length());
        for (String key : parsed.stringPropertyNames()) {
            int dot = key.lastIndexOf('.');
            if (dot <= 0 || !KEYS.contains(key.substring(dot + 1)))
                throw source.error(
                        offset, "unknown key " + Messages.excerpt(key) + "; expected NAME." + String.join("|", KEYS));
            Entry earlier = entries.computeIfAbsent(key.substring(0, dot), name -> new LinkedHashMap<>())
                    .put(
                            key.substring(dot + 1),
                            new Entry(parsed.getProperty(key, "").strip(), offset));
            if (earlier != null) throw source.error(offset, Messages.excerpt(key) + " is set twice");
        }
    }

    private Solver solver(String name, Map<String, Entry> fields) {
        int start = fields.values().iterator().next().offset();
        BiFunction<String, String, Entry> field =
                (key, otherwise) -> fields.getOrDefault(key, new Entry(otherwise, start));
        List<String> command = words(field.apply("command", ""));
        if (command.isEmpty()) throw source.error(start, Messages.excerpt(name) + " has no command");
        boolean present = Lists.all(words(field.apply("requires", "")), file -> new File(file).exists());
        List<String> installed = present ? resolve(command) : List.of();
        Entry patience = field.apply("patience", "1");
        if (!PATIENCE.matcher(patience.value()).matches() || Double.parseDouble(patience.value()) == 0)
            throw source.error(patience.offset(), "patience must be a positive number");

        List<String> fallback = resolve(words(field.apply("fallback", "")));
        Solver solver = new Solver(
                name,
                installed.isEmpty() ? fallback : installed,
                words(field.apply("version", "")),
                choice(field.apply("input", "stdin"), List.of("stdin", "file")).equals("file"),
                dialect(field, name),
                field.apply("prologue", "").value(),
                field.apply("epilogue", "").value(),
                field.apply("retry", "").value(),
                Double.parseDouble(patience.value()),
                isTrue(field.apply("probe", "false")),
                isTrue(field.apply("referee", "false")),
                !field.apply("accepts", "").value().equals("queries"),
                field.apply("limit", "(set-option :timeout {millis})").value(),
                null,
                null);
        if (!installed.isEmpty() && !fallback.isEmpty()) solver = solver.backedBy(solver.runAs(name, fallback));
        String asIntegers = field.apply("words", "").value();
        return asIntegers.isEmpty() ? solver : solver.helpedBy(solver.askedAfter(asIntegers));
    }

    /** The entry with the keys that it lacks taken from the earlier entry that it is like. */
    private Map<String, Entry> inherit(Map<String, Entry> fields) {
        Entry like = fields.get("like");
        if (like == null) return fields;
        Map<String, Entry> model = entries.get(like.value());
        if (model == null
                || model.values().iterator().next().offset()
                        >= fields.values().iterator().next().offset())
            throw source.error(like.offset(), "there is no earlier solver " + Messages.excerpt(like.value()));
        model.forEach(fields::putIfAbsent);
        return fields;
    }

    private Dialect dialect(BiFunction<String, String, Entry> field, String name) {
        Entry theories = field.apply("theories", String.join(" ", Dialect.THEORIES));
        return new Dialect(
                choice(field.apply("accepts", "nonlinear"), List.of("nonlinear", "linear", "queries"))
                        .equals("linear"),
                Lists.map(
                        List.of(theories.value().split("\\|", -1)),
                        combination -> choices(new Entry(combination.strip(), theories.offset()), Dialect.THEORIES)),
                choices(field.apply("lacks", ""), Dialect.FEATURES),
                choices(field.apply("needs", ""), Dialect.THEORIES),
                choice(field.apply("testers", "standard"), List.of("standard", "prefixed"))
                        .equals("prefixed"),
                isTrue(field.apply("rules", String.valueOf(name.startsWith("z3")))),
                field.apply("options", "").value());
    }

    private Set<String> choices(Entry entry, List<String> allowed) {
        return entry.value().isEmpty()
                ? Set.of()
                : Set.copyOf(Lists.map(
                        List.of(SEPARATOR.split(entry.value(), -1)),
                        word -> choice(new Entry(word, entry.offset()), allowed)));
    }

    private boolean isTrue(Entry entry) {
        return choice(entry, List.of("true", "false")).equals("true");
    }

    private String choice(Entry entry, List<String> allowed) {
        if (allowed.contains(entry.value())) return entry.value();
        throw source.error(
                entry.offset(),
                "expected one of " + String.join(", ", allowed) + ", found " + Messages.excerpt(entry.value()));
    }

    /** Splits at blanks outside quotes. Paths are put in afterwards, so they may hold any character. */
    private List<String> words(Entry entry) {
        List<String> words = new ArrayList<>();
        boolean joined = false;
        for (Matcher piece = WORD.matcher(entry.value()); piece.find(); joined = piece.group(4) == null) {
            if (piece.group(5) != null) throw source.error(entry.offset(), "a quote is never closed");
            if (piece.group(4) != null) continue;
            String text = piece.group(3) != null
                    ? piece.group(3)
                    : piece.group().substring(1, piece.group().length() - 1);
            words.add(joined ? words.remove(words.size() - 1) + text : text);
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Lists.map(
                words,
                word -> word.equals("{classpath}")
                        ? classPath()
                        : word.replace("{java}", java).replace("{home}", home.toString()));
    }

    /** The command with the full path of its program, or nothing if there is no such program. */
    private List<String> resolve(List<String> command) {
        if (command.isEmpty()) return command;
        String program = command.get(0);
        List<File> places = program.contains("/")
                ? List.of(
                        program.startsWith("/")
                                ? new File(program)
                                : new File(
                                        new File(source.name())
                                                .getAbsoluteFile()
                                                .getParentFile(),
                                        program))
                : SearchPath.find(program, environment);
        return Lists.flatMap(
                Lists.take(Lists.filter(places, SearchPath::isProgram), 1),
                place -> Lists.splice(command, 0, List.of(place.getPath())));
    }
}
