package linearize.standin;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import linearize.input.Scripts;
import linearize.proof.Verdict;
import linearize.smtlib.proof.SolverProofs;
import linearize.smtlib.script.CommandStream;
import linearize.smtlib.script.CommandStream.Utterance;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Processes;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.support.SolverException;
import org.jspecify.annotations.Nullable;

/** Answers a client's commands as they arrive, until they end or one is for the real solver. */
final class Conversation {
    private static final Set<String> STATEMENTS = Set.of(
            "declare-fun",
            "declare-const",
            "declare-sort",
            "declare-datatype",
            "declare-datatypes",
            "define-fun",
            "define-const",
            "define-sort",
            "define-fun-rec",
            "define-funs-rec",
            "assert");

    private static final Set<String> QUESTIONS = Set.of("check-sat", "get-model", "get-proof", "get-info", "echo");
    private static final Set<String> OTHERS = Set.of("set-logic", "set-option", "set-info", "reset", "exit");

    private static final String NO_PROOFS =
            "proof construction is not enabled, use command (set-option :produce-proofs true)";

    private final StandIn.Surroundings world;
    private final Invocation invocation;
    private final Processes processes;
    private final RealSolver real;
    private final CommandStream commands;

    /** All commands so far, of which the first so many have had their replies sent. */
    private final List<Utterance> history = new ArrayList<>();

    private int answered;
    private int successesSent;
    private int successesHeld;
    private final StringBuilder held = new StringBuilder();
    private boolean horn;
    private boolean over;
    private boolean asked;
    private int status;
    private @Nullable Answerer answerer;
    private @Nullable Witnessed last;

    Conversation(StandIn.Surroundings world, Invocation invocation, Processes processes, InputStream in) {
        this.world = world;
        this.invocation = invocation;
        this.processes = processes;
        real = new RealSolver(world, invocation, processes);
        commands = new CommandStream(in);
        horn = invocation.eldarica;
    }

    /**
     * Returns the exit status. Replies are held back while more commands wait, so that the real solver can give all.
     */
    int run() throws IOException {
        while (!over) {
            List<Utterance> batch = commands.next();
            int first = history.size();
            history.addAll(batch);
            if (!Lists.all(batch, Conversation::isKnown)) return handOver();
            for (int i = first; i < history.size() && !over; i++) {
                if (!obey(i)) return handOver();
            }
            over |= batch.isEmpty();
            // Eldarica needs no check-sat.
            if (over && invocation.eldarica && !asked && !checkSat(history.size())) return handOver();
            if (over || invocation.file == null) send(history.size());
        }
        return invocation.eldarica ? 0 : status;
    }

    private static boolean isKnown(Utterance command) {
        return STATEMENTS.contains(command.word())
                || QUESTIONS.contains(command.word())
                || OTHERS.contains(command.word());
    }

    private void send(int commandsDone) throws IOException {
        world.out().write(held.toString().getBytes(StandardCharsets.UTF_8));
        world.out().flush();
        held.setLength(0);
        answered = commandsDone;
        successesSent += successesHeld;
        successesHeld = 0;
    }

    /**
     * The real solver hears everything again but the answered questions. It needs the last if the next is about that.
     */
    private int handOver() throws IOException {
        if (invocation.file != null) return real.run();
        List<Utterance> open = history.subList(answered, history.size());
        int repeated =
                !open.isEmpty() && open.get(0).word().matches("eval|get-(?!info|option).*") && !invocation.printsModel
                        ? Lists.map(history.subList(0, answered), Utterance::word)
                                .lastIndexOf("check-sat")
                        : -1;
        StringBuilder script = new StringBuilder();
        for (int i = 0; i < history.size(); i++)
            script.append(
                    i < answered && i != repeated
                            ? withoutQuestion(history.get(i))
                            : history.get(i).text());
        return Math.max(
                status,
                real.resume(
                        CommandStream.bytes(script.append(commands.rest())), successesSent + (repeated < 0 ? 0 : 1)));
    }

    private static String withoutQuestion(Utterance command) {
        return QUESTIONS.contains(command.word()) || command.word().equals("exit") ? command.blanked() : command.text();
    }

    private static Source decoded(String name, CharSequence text) {
        return Source.read(name, new ByteArrayInputStream(CommandStream.bytes(text)));
    }

    /** Returns false if the command is for the real solver. */
    private boolean obey(int index) throws IOException {
        Utterance command = history.get(index);
        try {
            if (STATEMENTS.contains(command.word())) {
                last = null;
                return horn && succeed();
            }
            Sexp parsed = requireNonNull(new SexpReader(decoded("command", command.text())).next());
            return QUESTIONS.contains(command.word()) ? answer(parsed, index) : apply(parsed) && succeed();
        } catch (InputException | LimitException | SolverException e) {
            // What linearize refuses or fails on, the real solver may still take.
            return false;
        }
    }

    private boolean succeed() {
        if (invocation.printsSuccess) {
            held.append("success\n");
            successesHeld++;
        }
        return true;
    }

    private boolean apply(Sexp command) {
        switch (command.get(0).text()) {
            case "set-logic" -> {
                horn = command.size() == 2 && command.get(1).is("HORN");
                if (horn) answerer();
                return horn;
            }
            case "set-option" -> {
                return command.size() == 3
                        && command.get(1).kind() == Sexp.Kind.KEYWORD
                        && invocation.set(
                                command.get(1).text().substring(1),
                                command.get(2).text());
            }
            case "reset" -> {
                horn = invocation.eldarica;
                last = null;
            }
            case "exit" -> over = true;
            default -> {}
        }
        return true;
    }

    private Answerer answerer() {
        if (answerer == null) answerer = new Answerer(world, invocation, processes);
        return answerer;
    }

    private boolean answer(Sexp question, int index) throws IOException {
        String word = question.get(0).text();
        if (word.equals("echo") || word.equals("get-info")) {
            String reply = question.size() == 2
                    ? (word.equals("echo")
                            ? echo(question.get(1))
                            : info(question.get(1).text()))
                    : null;
            held.append(reply).append('\n');
            return reply != null;
        }
        if (question.size() != 1 || !horn) return false;
        if (word.equals("check-sat")) return checkSat(index);
        // Eldarica itself passes over these, and has its witness follow the verdict.
        if (invocation.eldarica && (invocation.file != null || invocation.printsModel)) return true;
        Optional<Witnessed> known = Optional.ofNullable(last);
        held.append(
                word.equals("get-model")
                        ? known.flatMap(Witnessed::model).orElseGet(() -> error(index, "model is not available"))
                        : !invocation.keepsProofs
                                ? error(index, NO_PROOFS)
                                : known.flatMap(Witnessed::refutation)
                                        .map(SolverProofs::hyperResolution)
                                        .orElseGet(() -> error(index, "proof is not available")));
        return true;
    }

    private static @Nullable String echo(Sexp text) {
        return text.kind() == Sexp.Kind.STRING
                ? text.text().substring(1, text.text().length() - 1).replace("\"\"", "\"")
                : null;
    }

    private @Nullable String info(String key) {
        String value =
                switch (key) {
                    case ":name" -> invocation.eldarica ? "\"Eldarica\"" : "\"Z3\"";
                    case ":version" -> "\"" + StandIn.versionOf(invocation.eldarica) + "\"";
                    case ":authors" -> "\"linearize\"";
                    case ":error-behavior" -> "continued-execution";
                    case ":status" -> "unknown";
                    case ":assertion-stack-levels" -> "0";
                    case ":reason-unknown" ->
                        "\""
                                + (last == null || last.outcome().verdict() != Verdict.UNKNOWN
                                        ? ""
                                        : answerer().reasonForUnknown())
                                + "\"";
                    default -> null;
                };
        return value == null ? null : "(" + key + " " + value + ")";
    }

    /** Z3 names the place of the command's last parenthesis. */
    private String error(int index, String cause) {
        status = 1;
        String text = String.join("", Lists.map(history.subList(0, index + 1), Utterance::text));
        return "(error \"line " + text.lines().count() + " column "
                + (text.length() - 1 - text.lastIndexOf('\n') - (text.contains("\n") ? 1 : 0)) + ": " + cause + "\")\n";
    }

    private boolean checkSat(int index) throws IOException {
        Instant deadline = Instant.now().plus(answerer().limit());
        Source source;
        Script script;
        try {
            source = decoded(
                    "query",
                    String.join("", Lists.map(history.subList(0, index), Conversation::withoutQuestion))
                            + "\n(check-sat)\n");
            script = Scripts.read(source);
        } catch (InputException | LimitException e) {
            return false;
        }
        if (invocation.file == null) send(index);
        boolean shown = invocation.file == null
                || invocation.printsModel
                || Lists.any(history, command -> command.word().equals("get-model"));
        Witnessed result = new Witnessed(
                script, answerer().solve(source, script, Duration.between(Instant.now(), deadline), shown));
        over |= result.outcome().verdict() == Verdict.UNKNOWN
                && answerer().totalLeft().isNegative();
        held.append(answerer().totalLeft().isNegative() && over ? "timeout\n" : result.reply(invocation));
        last = result;
        asked = true;
        if (invocation.file == null) send(Math.min(index + 1, history.size()));
        return true;
    }
}
