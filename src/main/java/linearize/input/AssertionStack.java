package linearize.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import linearize.smtlib.script.ScriptReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;

/** The commands that are in force at some point of a dialogue. None is taken back before it has been read. */
public final class AssertionStack {
    private static final List<String> GLOBAL = List.of(":global-declarations", ":global-decls");

    private final Syntax syntax;
    private final List<Sexp> commands = new ArrayList<>();

    /** For each level, the number of commands before it. */
    private final Deque<Integer> levels = new ArrayDeque<>();

    private boolean globalDeclarations;
    private boolean unread;

    public AssertionStack(Source source) {
        syntax = new Syntax(source);
    }

    public int depth() {
        return levels.size();
    }

    public List<Sexp> commands() {
        return Collections.unmodifiableList(commands);
    }

    /** Whether a rule is in force. */
    public boolean hasRules() {
        return Lists.any(commands, AssertionStack::isRule);
    }

    private static boolean isRule(Sexp command) {
        return command.word().equals("rule");
    }

    /** The commands in force with a question after them. Whoever takes them must read them. */
    public List<Sexp> with(List<Sexp> question) {
        unread = false;
        return Lists.concat(commands, question);
    }

    /** Notes that the commands in force have been read with others. */
    public void markRead() {
        unread = false;
    }

    public boolean hasUnread() {
        return unread;
    }

    /** Refuses the commands that no question has had read, if they have a fault. */
    public void readAll() {
        if (unread) Scripts.read(syntax.source(), with(List.of()));
    }

    /** Questions and requests do not stay. */
    public void add(Sexp command) {
        switch (command.word()) {
            case "push" -> levels.addAll(Collections.nCopies(levels(command), commands.size()));
            case "pop" -> pop(command);
            case "reset", "reset-assertions" -> reset(command);
            default -> {
                if (CommandStream.isRequest(command)) ScriptReader.check(syntax.source(), command);
                else if (!CommandStream.isQuestion(command) && !CommandStream.isExit(command)) keep(command);
            }
        }
    }

    private void keep(Sexp command) {
        if (command.word().equals("set-option")
                && command.size() == 3
                && GLOBAL.contains(command.get(1).text()))
            globalDeclarations = !command.get(2).is("false");
        commands.add(command);
        unread = true;
    }

    private int levels(Sexp command) {
        if (command.size() == 1) return 1;
        if (command.size() > 2 || command.get(1).kind() != Sexp.Kind.NUMERAL)
            throw syntax.error(command, "expected (" + command.word() + " NUMERAL)");
        return syntax.index(command.get(1));
    }

    private void pop(Sexp command) {
        int count = levels(command);
        if (count > levels.size()) throw syntax.error(command, "pop takes back more levels than were pushed");
        int first = commands.size();
        for (int i = 0; i < count; i++) first = levels.removeLast();
        takeBack(first, command);
    }

    private void reset(Sexp command) {
        syntax.expectSize(command, 1, "no argument");
        levels.clear();
        if (command.word().equals("reset")) {
            readAll();
            commands.clear();
            globalDeclarations = false;
        } else if (globalDeclarations) {
            takeBack(0, command);
        } else {
            // The reader must know the earlier names, as they go on hiding built-ins.
            keep(command);
        }
    }

    /** Options belong to no level, and global declarations to none either. Nor do rules, for z3. */
    private void takeBack(int first, Sexp command) {
        readAll();
        List<Sexp> level = commands.subList(first, commands.size());
        if (!globalDeclarations
                && Lists.any(level, AssertionStack::isRule)
                && Lists.any(level, AssertionStack::isDeclaration))
            throw syntax.error(command, "z3 keeps rules across pop, so their declarations must stand before the push");
        level.removeIf(
                own -> !own.word().startsWith("set-") && !isRule(own) && !(globalDeclarations && isDeclaration(own)));
    }

    private static boolean isDeclaration(Sexp command) {
        return command.word().startsWith("declare-") || command.word().startsWith("define-");
    }
}
