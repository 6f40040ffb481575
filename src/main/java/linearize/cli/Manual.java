package linearize.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.pipeline.Stages;
import linearize.support.Lists;

/**
 * Writes the help, the man page and the completions from the table of options. The build runs it for the last three.
 */
public final class Manual {
    private static final int INDENT = 25;

    /** A line of a summary in the help, which has 80 columns. */
    private static final String LINE = "(.{1," + (80 - INDENT) + "})( |$)";

    private Manual() {}

    /** The argument is the folder {@code share} of an installation. */
    public static void main(String[] args) throws IOException {
        Map<String, String> files = Map.of(
                "man/man1/linearize.1", manPage(),
                "bash-completion/completions/linearize", bash(),
                "zsh/site-functions/_linearize", zsh());
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path target = Path.of(args[0], file.getKey());
            Files.createDirectories(requireNonNull(target.getParent()));
            Files.writeString(target, file.getValue());
        }
    }

    static String resource(String name) {
        try (InputStream in = requireNonNull(Manual.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parser does without the names of the stages, as loading those would slow it. */
    private static List<String> choices(CommandOption option) {
        return option.name().equals("without") ? List.copyOf(Stages.switches()) : option.choices();
    }

    private static String description(CommandOption option) {
        return option.summary() + (option.name().equals("without") ? ": " + String.join(", ", choices(option)) : "");
    }

    private static String each(List<CommandOption> options, Function<CommandOption, String> text) {
        return Lists.join("", options, text);
    }

    static String help() {
        List<String> groups = Lists.map(
                CommandOption.GROUPS,
                group -> group.heading() + "\n"
                        + each(group.options(), option -> {
                            String head = "  " + option.synopsis() + " ";
                            String lines = description(option).replaceAll(LINE, " ".repeat(INDENT) + "$1\n");
                            return head.length() > INDENT
                                    ? head.stripTrailing() + "\n" + lines
                                    : head + lines.substring(head.length());
                        }));
        return resource("help.txt").replace("{options}\n", String.join("\n", groups));
    }

    private static String manPage() {
        List<String> groups = Lists.map(
                CommandOption.GROUPS,
                group -> ".SS " + group.heading() + "\n"
                        + each(
                                group.options(),
                                option -> ".TP\n\\fB" + option.synopsis() + "\\fR\n" + description(option) + "\n"));
        return resource("linearize.1")
                .replace("{options}\n", String.join("", groups).replace("-", "\\-"));
    }

    private static String bash() {
        return resource("completion.bash")
                .replace(
                        "{values}\n",
                        each(
                                Lists.filter(
                                        CommandOption.ALL,
                                        option -> !choices(option).isEmpty()),
                                option -> "        --" + option.name() + ") values='"
                                        + String.join(" ", choices(option)) + "' ;;\n"))
                .replace(
                        "{options}",
                        each(CommandOption.ALL, option -> " --" + option.name()).strip());
    }

    private static String zsh() {
        return "#compdef linearize\n_arguments -S \\\n" + each(CommandOption.ALL, Manual::zsh)
                + "    '*:input:_files'\n";
    }

    private static String zsh(CommandOption option) {
        String value = option.value();
        String words = String.join(" ", choices(option)).replace(":", "\\:");
        String action = value.contains(",...")
                ? "_values -s , value " + words
                : !words.isEmpty()
                        ? "(" + words + ")"
                        : value.equals(" DIR") ? "_files -/" : value.matches(" (OUT|FILE|PROOF)") ? "_files" : "";
        String rest = (value.startsWith("[") ? "=-" : value.startsWith("=") ? "=" : "")
                + "[" + option.summary().replace("'", "'\\''") + "]"
                + (option.hasValue() ? (value.startsWith("[") ? "::" : ":") + "value:" + action : "");
        return "    "
                + (option.letter() == null
                        ? "'--" + option.name()
                        : "{-" + option.letter() + ",--" + option.name() + "}'")
                + rest + "' \\\n";
    }
}
