package linearize.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import linearize.pipeline.Stages;
import linearize.program.verify.Condition;
import linearize.solve.portfolio.Requirement;
import linearize.solve.table.Dialect;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.support.Messages;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.jspecify.annotations.Nullable;

/** The command line, parsed and checked. */
final class Arguments {

    private static final String ANY_SOLVER = "*";
    private static final int LEAST_MEGABYTES = 1_000;

    /** The step whose clauses are written. */
    enum LastStep {
        PC,
        RI,
        LIN
    }

    /** The language of the output. */
    enum Format {
        SMTLIB,
        VMT
    }

    /** The last value of each option given; empty for a switch. */
    private final Map<String, String> given = new HashMap<>();

    private final List<String> files;

    private Arguments(List<Option> options, List<String> files) {
        for (Option option : options) {
            given.put(option.getLongOpt(), option.getValue(""));
            // Of two opposites the later one counts.
            if (option.getLongOpt().endsWith("checked"))
                given.remove(option.getLongOpt().equals("checked") ? "unchecked" : "checked");
        }
        this.files = files;
    }

    static Arguments parse(List<String> words) {
        // The plain filter is spared the parser's start.
        if (words.isEmpty() || (words.size() == 1 && !words.get(0).startsWith("-")))
            return new Arguments(List.of(), words);
        Options options = new Options();
        for (CommandOption option : CommandOption.ALL)
            options.addOption(new Option(option.letter(), option.name(), option.hasValue(), ""));
        // A bare --solve must not take the file name for its value.
        int end = words.contains("--") ? words.indexOf("--") : words.size();
        List<String> explicit = Lists.concat(
                Lists.map(words.subList(0, end), word -> word.equals("--solve") ? "--solve=" + ANY_SOLVER : word),
                words.subList(end, words.size()));
        try {
            DefaultParser parser = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get();
            CommandLine line = parser.parse(options, explicit.toArray(new String[0]));
            Arguments arguments = new Arguments(List.of(line.getOptions()), line.getArgList());
            if (!arguments.has("help") && !arguments.has("version")) arguments.check();
            return arguments;
        } catch (UnrecognizedOptionException e) {
            throw Failure.usage("unknown option " + Messages.excerpt(e.getOption()));
        } catch (MissingArgumentException e) {
            throw Failure.usage("--" + e.getOption().getLongOpt() + " needs a value");
        } catch (ParseException e) {
            throw Failure.usage(String.valueOf(e.getMessage()));
        }
    }

    private void check() {
        if (!has("lift")) requireFor("solve", "witness", "checked", "unchecked", "certificate");
        exclude("unchecked", "model");
        requireFor("solve", "model", "coverage");
        if (!has("check")) requireFor("solve", "each-goal", "json");
        if (!has("check") && !has("lift")) requireFor("solve", "trace", "lean");
        exclude("hints", "check", "program");
        exclude("program", "each-goal", "trace", "coverage", "lean");
        exclude("queries", "each-goal", "json", "trace", "lean");
        exclude("dot", "json", "witness", "model");
        if (!has("trace")) List.of("check", "lift").forEach(mode -> exclude(mode, "dot"));
        if (value("lean", "").equals("-")) throw Failure.usage("--lean needs a file");
        if (value("certificate", "").equals("-") && (has("json") || has("dot")))
            throw Failure.usage("with --json or --dot, --certificate needs a file");
        requireFor("check", "queries");
        if (!has("check") && !has("lift")) requireFor("solve", "referee");
        exclude("queries", "referee");
        exclude("check", "solve", "lift", "batch", "stop-after", "explain");
        exclude("lift", "solve", "batch");
        if (has("lift") && (files().isEmpty() || files().contains("-")))
            throw Failure.usage("--lift reads the reply from standard input, and needs the input as a file");
        if (value("check", "").equals("-") && (files().isEmpty() || files().contains("-")))
            throw Failure.usage("the proof and the input cannot both be standard input");
        requireFor("batch", "out-dir", "resume");
        requireFor("out-dir", "batch");
        exclude("solve", "stop-after", "for", "format");
        if (!has("trace")) exclude("format", "dot");
        format();
        assumptions();
        exclude("batch", "output", "dot", "stats", "explain", "certificate", "lean");

        if (has("batch") && files().isEmpty()) throw Failure.usage("--batch needs at least one path");
        if (!has("batch") && files().size() > 1) throw Failure.usage("more than one input; --batch takes several");
        settings();
        if (!has("solve")) requireKnownStages(List.of());
        lastStep();
        timeout();
        megabytesPerSolver(jobs());
    }

    private void requireFor(String needed, String... dependents) {
        for (String name : dependents) {
            if (has(name) && !has(needed)) throw Failure.usage("--" + name + " needs --" + needed);
        }
    }

    private void exclude(String mode, String... others) {
        for (String name : others) {
            if (has(name) && has(mode)) throw Failure.usage("--" + name + " does not go with --" + mode);
        }
    }

    boolean has(String name) {
        return given.containsKey(name);
    }

    private String value(String name, String otherwise) {
        return given.getOrDefault(name, otherwise);
    }

    @Nullable
    Path path(String name) {
        return has(name)
                        && !(List.of("output", "certificate", "queries", "check")
                                        .contains(name)
                                && value(name, "").equals("-"))
                ? Path.of(value(name, ""))
                : null;
    }

    List<String> files() {
        return files;
    }

    /** The options that decide what a result is, in a fixed order. */
    String signature() {
        List<CommandOption> deciding = Lists.filter(
                CommandOption.ALL,
                option -> has(option.name())
                        && !List.of("batch", "out-dir", "jobs", "resume", "memory")
                                .contains(option.name()));
        return Lists.join(
                " ",
                deciding,
                option -> "--" + option.name() + (option.hasValue() ? "=" + value(option.name(), "") : ""));
    }

    private static <T extends Enum<T>> T choice(String option, String word, List<T> allowed, String more) {
        List<String> names = Lists.map(allowed, constant -> constant.name().toLowerCase(Locale.ROOT));
        if (names.contains(word)) return allowed.get(names.indexOf(word));
        throw Failure.usage(
                "--" + option + " takes " + String.join("|", names) + more + ", not " + Messages.excerpt(word));
    }

    Settings settings() {
        Settings settings = Settings.DEFAULT
                .withStrategy(choice("strategy", value("strategy", "auto"), List.of(Settings.Strategy.values()), ""))
                .withDirection(
                        choice("direction", value("direction", "auto"), List.of(Settings.Orientation.values()), ""))
                .withBitVectors(choice("words", value("words", "keep"), List.of(Settings.BitVectorForm.values()), ""))
                .withEffort(choice("effort", value("effort", "normal"), List.of(Settings.Effort.values()), ""));
        for (String word : without()) settings = settings.without(word);
        String tree = value("tree", "stack");
        if (tree.startsWith("bound:"))
            return settings.withTree(
                    Settings.Tree.BOUND,
                    number("the K of --tree=bound:K", tree.substring("bound:".length()), 0, Settings.MAX_BOUND));
        return settings.withTree(
                choice("tree", tree, List.of(Settings.Tree.STACK, Settings.Tree.KEEP, Settings.Tree.FAIL), "|bound:K"),
                0);
    }

    private List<String> without() {
        return has("without") ? List.of(value("without", "").split(",", -1)) : List.of();
    }

    /** Demands that {@code --without} names only stages, or these solvers. */
    void requireKnownStages(List<String> solvers) {
        for (String word : without()) {
            if (!Stages.switches().contains(word) && !solvers.contains(word))
                throw Failure.usage("--without takes " + String.join("|", Lists.concat(Stages.switches(), solvers))
                        + ", not " + Messages.excerpt(word));
        }
    }

    private static int number(String what, String text, int least, int most) {
        if (text.matches("[0-9]{1,9}") && Integer.parseInt(text) >= least && Integer.parseInt(text) <= most)
            return Integer.parseInt(text);
        throw Failure.usage(
                what + " must be a whole number from " + least + " to " + most + ", not " + Messages.excerpt(text));
    }

    LastStep lastStep() {
        return choice("stop-after", value("stop-after", "lin"), List.of(LastStep.values()), "");
    }

    Format format() {
        return choice("format", value("format", "smtlib"), List.of(Format.values()), "");
    }

    /** The entry of the solver table that {@code --for} names. */
    String target() {
        return value("for", "");
    }

    Set<Condition> assumptions() {
        return !has("assume")
                ? Set.of()
                : Set.copyOf(Lists.map(
                        List.of(value("assume", "").split(",", -1)),
                        word -> choice("assume", word, List.of(Condition.values()), "")));
    }

    /** The settings for a solver; an explicit {@code --tree} stands. */
    Settings settingsFor(Dialect dialect) {
        return dialect.adjust(settings(), has("tree"));
    }

    /** The solvers that an option names; none if it is bare or not given. */
    List<String> names(String option) {
        String names = value(option, ANY_SOLVER);
        return names.equals(ANY_SOLVER) ? List.of() : List.copyOf(new LinkedHashSet<>(List.of(names.split(",", -1))));
    }

    Duration timeout() {
        if (!has("timeout")) return Deadline.FOREVER;
        String seconds = value("timeout", "");
        if (seconds.matches("[0-9]{1,8}(\\.[0-9]{1,9})?") && Double.parseDouble(seconds) > 0)
            return Duration.ofNanos((long) (Double.parseDouble(seconds) * 1e9));
        throw Failure.usage("--timeout must be a positive number of seconds, not " + Messages.excerpt(seconds));
    }

    /** How many files, or for one file how many solvers, run at once. */
    int jobs() {
        return has("jobs")
                ? number("--jobs", value("jobs", ""), 1, 1024)
                : Runtime.getRuntime().availableProcessors();
    }

    boolean showsWitness() {
        return has("witness") || has("model");
    }

    Requirement standard() {
        return has("model") ? Requirement.MODEL : has("unchecked") ? Requirement.ANY : Requirement.CHECKED;
    }

    /**
     * The share of {@code --memory} for each of so many solvers on a file; zero for no limit. The launcher gives this
     * JVM a quarter.
     */
    int megabytesPerSolver(int solvers) {
        if (!has("memory")) return 0;
        int total = number("--memory", value("memory", ""), LEAST_MEGABYTES, 999_999_999);
        return Math.max(1, total / 5 * 3 / solvers / (has("batch") ? jobs() : 1));
    }
}
