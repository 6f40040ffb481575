package linearize.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import linearize.input.AssertionStack;
import linearize.input.CommandStream;
import linearize.input.Scripts;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import linearize.support.LimitException;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the input of {@code --solve} into its questions, and has each answered as it arrives. A script without {@code
 * push}, {@code pop} or a second {@code check-sat} is one problem under one time-out, however many queries it has.
 */
final class Dialogue {
    /** Reads and answers the script of one question. */
    interface Oracle {
        Response answer(Job job, Supplier<Script> question);
    }

    /** An answer, and the reply to {@code get-unsat-core} if it has one. */
    record Response(Job.Answered answer, @Nullable Supplier<String> core) {}

    private static final Duration PATIENCE = Duration.ofMillis(300);

    private final Job job;
    private final Syntax syntax;
    private final Terminal terminal;
    private final Oracle oracle;
    private final AssertionStack stack;
    private final CommandStream stream;
    private final List<Sexp> commands = new ArrayList<>();
    private final List<Map<String, Object>> answers = new ArrayList<>();

    /** The output, where it goes to a file. */
    private final StringBuilder held = new StringBuilder();

    private @Nullable FutureTask<List<Sexp>> reading;
    private boolean ended;
    private boolean asked;

    /** The last answer, as long as it holds. One that another process has given is found again if it is needed. */
    private @Nullable Supplier<Response> last;

    Dialogue(Job job, Source source, Terminal terminal, Oracle oracle) {
        this.job = job;
        this.terminal = terminal;
        this.oracle = oracle;
        syntax = new Syntax(source);
        stack = new AssertionStack(source);
        stream = new CommandStream(new SexpReader(source));
    }

    /**
     * The facts are those of the last answer, and if there are several, those of all. Nothing if no question came in
     * time.
     */
    Optional<Job.Answered> run() {
        if (job.inTime(this::awaitFirstQuestion).isEmpty()) return Optional.empty();
        int next = 0;
        if (isOneProblem()) {
            List<Sexp> all = List.copyOf(commands);
            int end = all.size();
            while (end > 0 && !CommandStream.isQuestion(all.get(end - 1))) end--;
            ask(all, end == 0 ? all.size() : end);
            for (; next < all.size(); next++) obey(next, false);
            stack.markRead();
        }
        for (; next < commands.size() || receive(Deadline.FOREVER); next++) obey(next, true);
        if (!asked) ask(stack.with(List.of()), next);
        else bounded(stack::readAll);
        Map<String, Object> facts = new LinkedHashMap<>(answers.isEmpty() ? Map.of() : answers.get(answers.size() - 1));
        if (answers.size() > 1) facts.put("answers", answers);
        return Optional.of(new Job.Answered(held.toString(), facts));
    }

    /** Waits so long for more commands, and returns whether any came. */
    private boolean receive(Duration time) {
        if (ended) return false;
        if (reading == null) reading = DeepStack.start(stream::next);
        List<Sexp> more = DeepStack.poll(reading, time.toNanos()).orElse(null);
        if (more == null) return false;
        reading = null;
        ended = more.isEmpty() || CommandStream.isExit(more.get(more.size() - 1));
        return commands.addAll(more);
    }

    private boolean awaitFirstQuestion() {
        int seen = 0;
        while (!Lists.any(commands.subList(seen, commands.size()), Dialogue::needsAttention)) {
            seen = commands.size();
            if (!receive(Deadline.FOREVER)) return true;
        }
        // A query is often one of several, and clauses after a check-sat are an error unless another one follows.
        Duration patience = writesProof() ? Deadline.FOREVER : PATIENCE;
        boolean more = true;
        while (more && !ended && isOneProblem() && (stream.hasMore() || !endsWithCheckSat())) more = receive(patience);
        return true;
    }

    private boolean writesProof() {
        return job.arguments().path("certificate") != null || job.arguments().has("lean");
    }

    private static boolean needsAttention(Sexp command) {
        return CommandStream.isQuestion(command)
                || isScope(command)
                || command.word().isEmpty();
    }

    private static boolean isScope(Sexp command) {
        return command.word().equals("push") || command.word().equals("pop");
    }

    private boolean endsWithCheckSat() {
        int end = commands.size();
        while (end > 1 && CommandStream.isRequest(commands.get(end - 1))) end--;
        return CommandStream.isCheckSat(commands.get(end - 1));
    }

    private boolean isOneProblem() {
        int checks = 0;
        boolean queried = false;
        boolean reset = false;
        for (Sexp command : commands) {
            if (isScope(command) || (reset && CommandStream.isQuestion(command))) return false;
            if (CommandStream.isCheckSat(command)) checks++;
            queried |= command.word().equals("query");
            reset |= (queried || checks > 0) && command.word().startsWith("reset");
        }
        return checks < 2;
    }

    private void obey(int index, boolean asking) {
        Sexp command = commands.get(index);
        if (!asking) stack.markRead();
        if (command.word().startsWith("reset") || command.word().equals("pop")) bounded(() -> stack.add(command));
        else stack.add(command);
        if (CommandStream.isRequest(command)) {
            if (index >= terminal.replies().position()) request(command, index + 1);
        } else if (asking && CommandStream.isQuestion(command)) {
            if (writesProof())
                throw syntax.error(
                        command,
                        (job.arguments().has("lean") ? "--lean" : "--certificate")
                                + " FILE takes a script of one question; use --witness");
            ask(stack.with(List.of(command)), index + 1);
        } else if (asking && !command.word().startsWith("set-")) {
            last = null;
            if (command.word().isEmpty()) bounded(stack::readAll);
        }
    }

    /** Reading what no question has read takes the time of one. */
    private void bounded(Runnable work) {
        if (!stack.hasUnread()) {
            work.run();
            return;
        }
        Deadline end = (asked ? job.startedAt(Instant.now()) : job).endOfWriting();
        FutureTask<Boolean> reader = DeepStack.start(() -> {
            work.run();
            return true;
        });
        if (DeepStack.await(reader, end.left().toNanos()).isEmpty())
            throw new LimitException("out of time: --timeout is over");
    }

    private void request(Sexp command, int position) {
        String place = syntax.source().place(command.start());
        boolean witness = command.word().equals("get-model") || command.word().equals("get-proof");
        if (!command.word().equals("get-unsat-core")) {
            if (!witness || !job.arguments().showsWitness())
                job.note(place + ": " + command.word() + " is not answered"
                        + (witness ? " without --witness" : " by --solve"));
            return;
        }
        Supplier<String> core = last == null ? null : last.get().core();
        if (core != null) print(core.get(), position);
        else job.note(place + ": there is no unsat core, as the last answer is not unsat");
    }

    /** Each question has the whole of {@code --timeout}. */
    private void ask(List<Sexp> script, int position) {
        Supplier<Script> question = () -> Scripts.read(syntax.source(), script);
        boolean first = !asked;
        asked = true;
        if (position > 0 && position <= terminal.replies().position()) {
            last = () -> oracle.answer(job.startedAt(Instant.now()), question);
            return;
        }
        Response response =
                oracle.answer(first ? job : job.startedAt(terminal.replies().beginQuestion()), question);
        answers.add(response.answer().facts());
        last = () -> response;
        print(response.answer().text(), position);
    }

    private void print(String text, int position) {
        if (job.arguments().has("batch") || job.arguments().path("output") != null) held.append(text);
        else terminal.reply(text, position);
    }
}
