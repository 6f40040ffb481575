package linearize.standin;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import linearize.input.AssertionStack;
import linearize.input.CommandStream;
import linearize.input.Scripts;
import linearize.proof.Verdict;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.solve.process.Processes;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.support.SolverException;
import org.jspecify.annotations.Nullable;

/** Answers a client's commands as they arrive, until they end or one is for the real solver. */
final class Conversation {
    private static final Pattern STATEMENT = Pattern.compile(
            "declare-(fun|const|sort|datatypes?|heap|rel|var)|define-(fun|const|sort|funs?-rec)|assert|rule");

    private static final Set<String> OTHERS =
            Set.of("set-logic", "set-option", "set-info", "push", "pop", "reset", "exit");

    /** Reading all again before each {@code success} takes quadratic time, so it stops after this much. */
    private static final long EARLY_READING_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final StandIn.Surroundings world;
    private final Invocation invocation;
    private final Processes processes;
    private final Recording input;
    private final AssertionStack stack;
    private final Requests requests;
    private final Outbox outbox;
    private final List<Sexp> history = new ArrayList<>();

    /** The last question, while its answer stands and is the real solver's, which alone has the witness. */
    private int borrowed = -1;

    private boolean horn;
    private boolean over;
    private boolean asked;
    private long readingNanos;
    private int status;
    private @Nullable Answerer answerer;

    private Conversation(StandIn.Surroundings world, Invocation invocation, Processes processes, Recording input) {
        this.world = world;
        this.invocation = invocation;
        this.processes = processes;
        this.input = input;
        stack = new AssertionStack(input.source());
        requests = new Requests(invocation, this::answerer);
        outbox = new Outbox(world.replies());
        horn = invocation.eldarica;
    }

    /** Returns the exit status. */
    static int run(StandIn.Surroundings world, Invocation invocation, Processes processes, InputStream in)
            throws IOException {
        Recording input = new Recording(in);
        if (input.isPlain()) {
            Conversation conversation = new Conversation(world, invocation, processes, input);
            return conversation.converse() ? (invocation.eldarica ? 0 : conversation.status) : conversation.handOver();
        }
        RealSolver real = new RealSolver(world, invocation, processes);
        return invocation.file != null ? real.run() : real.resume(input.bytes(List.of()), 0);
    }

    /**
     * A verdict is sent at once, and other replies when no more commands wait. Returns false if the rest is for the
     * real solver, which may also take what linearize refuses or fails on.
     */
    private boolean converse() throws IOException {
        CommandStream commands = new CommandStream(new SexpReader(input.source()));
        try {
            while (!over) {
                int first = history.size();
                over = !history.addAll(commands.next());
                for (int i = first; i < history.size() && !over; i++) {
                    if (!obey(i)) return false;
                    outbox.done(i + 1);
                }
                // Eldarica needs no check-sat.
                if (over && invocation.eldarica && !asked) ask(history.size(), List.of());
                if (over || (outbox.holdsSuccess() && readingNanos < EARLY_READING_NANOS)) {
                    long start = System.nanoTime();
                    stack.readAll();
                    readingNanos += System.nanoTime() - start;
                }
                if (over || invocation.file == null) outbox.send(history.size());
            }
            return true;
        } catch (InputException | LimitException | SolverException e) {
            return false;
        }
    }

    /** The real solver hears everything again but the questions that have been answered. */
    private int handOver() throws IOException {
        RealSolver real = new RealSolver(world, invocation, processes);
        if (invocation.file != null && outbox.answered() == 0) return real.run();
        if (invocation.file != null) input.source().complete();
        List<Sexp> done = asking(outbox.answered());
        if (borrowed >= 0) done.remove(history.get(borrowed));
        return Math.max(status, real.resume(input.bytes(done), outbox.successes() + (borrowed >= 0 ? 1 : 0)));
    }

    /** The questions and requests among the first commands. */
    private List<Sexp> asking(int end) {
        return Lists.filter(
                history.subList(0, Math.min(end, history.size())),
                command -> CommandStream.isQuestion(command) || Requests.WORDS.contains(command.word()));
    }

    private boolean obey(int index) throws IOException {
        Sexp command = history.get(index);
        String word = command.word();
        if (Divergence.at(command, stack, invocation.eldarica)) return false;
        horn |= Divergence.isOfRuleDialect(command);
        if (CommandStream.isQuestion(command)) {
            // A tactic, an assumption or an attribute may ask for anything.
            if (!horn
                    || (word.equals("query") ? command.size() != 2 : command.size() != 1 || !word.equals("check-sat")))
                return false;
            if (!isOvertaken(index)) ask(index, List.of(command));
            return true;
        }
        if (Requests.WORDS.contains(word)) return request(index);
        if (STATEMENT.matcher(word).matches()) {
            forgetAnswer();
            if (!horn) return false;
        } else if (!OTHERS.contains(word) || !apply(command)) {
            return invocation.eldarica && word.startsWith("get-");
        }
        stack.add(command);
        if (invocation.printsSuccess && !invocation.eldarica) outbox.addSuccess();
        return true;
    }

    private void forgetAnswer() {
        requests.about(null);
        borrowed = -1;
    }

    /** Eldarica gives one answer, for all the clauses that it has been sent. */
    private boolean isOvertaken(int index) {
        return invocation.eldarica
                && Lists.any(
                        history.subList(index + 1, history.size()),
                        later -> later.word().matches("assert|check-sat"));
    }

    private boolean apply(Sexp command) {
        switch (command.word()) {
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
            case "push", "pop", "reset" -> {
                forgetAnswer();
                horn &= !command.word().equals("reset");
                // Eldarica passes over all three.
                return !invocation.eldarica;
            }
            case "exit" -> over = CommandStream.isExit(command);
            default -> {}
        }
        return true;
    }

    private Answerer answerer() {
        if (answerer == null) answerer = new Answerer(world, invocation, processes);
        return answerer;
    }

    private boolean request(int index) throws IOException {
        Sexp command = history.get(index);
        boolean aboutClauses = !command.word().matches("echo|get-info");
        // Eldarica itself passes over these, and has its witness follow the verdict.
        boolean idle = aboutClauses && invocation.eldarica && (invocation.file != null || invocation.printsModel);
        if (idle || outbox.wasAnswered(index + 1)) return true;
        if (aboutClauses && (!horn || borrowed >= 0)) return false;
        Requests.Response response = requests.answer(input.source(), command, stack.depth());
        if (response == null && !(invocation.eldarica && asked)) return false;
        if (response != null) outbox.add(response.error() ? error(command, response.text()) : response.text());
        // Only linearize knows the witnesses of its own verdict.
        if (asked) outbox.send(index + 1);
        return true;
    }

    /** Z3 names the place of the command's last parenthesis. */
    private String error(Sexp command, String cause) {
        status = 1;
        String text = input.source().text(0, command.end());
        return "(error \"line " + text.lines().count() + " column "
                + (text.length() - 1 - text.lastIndexOf('\n') - (text.contains("\n") ? 1 : 0)) + ": " + cause + "\")\n";
    }

    private void ask(int index, List<Sexp> question) throws IOException {
        List<Sexp> commands = stack.with(question);
        asked = true;
        if (outbox.hadVerdict(index)) {
            requests.about(() -> solve(index, commands, Scripts.read(input.source(), commands), Instant.now()));
        } else {
            Instant start = world.replies().beginQuestion();
            Script script = Scripts.read(input.source(), commands);
            if (invocation.file == null) outbox.send(index);
            Witnessed result = solve(index, commands, script, start);
            Verdict verdict = result.outcome().verdict();
            boolean timeout =
                    verdict == Verdict.UNKNOWN && answerer().totalLeft().isNegative();
            over |= timeout;
            outbox.sendVerdict(index, timeout ? "timeout" : result.word().toString());
            requests.about(() -> result);
            borrowed = result.borrowed() != null && !question.isEmpty() ? index : -1;
        }
        if (!outbox.wasAnswered(index + 1)) outbox.add(requests.afterVerdict());
        outbox.send(index + 1);
    }

    private Witnessed solve(int index, List<Sexp> commands, Script script, Instant start) {
        int end = history.isEmpty()
                ? 0
                : history.get(Math.min(index, history.size() - 1)).end();
        Set<Sexp> inForce = Collections.newSetFromMap(new IdentityHashMap<>());
        inForce.addAll(commands);
        List<Sexp> earlier = history.subList(0, Math.min(index + 1, history.size()));
        return answerer()
                .solve(new Answerer.ClientQuestion(
                        script,
                        () -> input.text(end, Lists.filter(earlier, command -> !inForce.contains(command))) + "\n",
                        () -> input.text(end, asking(index)) + "\n",
                        start,
                        invocation.printsModel
                                || Lists.any(history, command -> command.word().equals("get-model"))));
    }
}
