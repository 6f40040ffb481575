package linearize.program.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.program.syntax.Command;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Reads the {@code program} block into labelled commands: loops and conditionals become branches and jumps. */
final class StatementParser {
    static final int MAX_COMMANDS = 5_000;
    static final int MAX_VARIABLES = 200;

    private static final Set<String> KEYWORDS = Set.of(
            "if",
            "else",
            "while",
            "goto",
            "halt",
            "true",
            "false",
            "for",
            "do",
            "return",
            "break",
            "continue",
            "assert",
            "assume",
            "int",
            "long");

    private static final Set<String> OTHER_TYPES =
            Set.of("float", "double", "char", "bool", "boolean", "unsigned", "short", "void");

    /** The jumps of a loop's body whose targets are not known yet. */
    private record Loop(List<Integer> breaks, List<Integer> continues) {}

    private final Deque<Loop> loops = new ArrayDeque<>();
    private final String returned;
    private final Tokens tokens;
    private final Map<String, Var> variables;
    private final ExpressionParser expressions;
    private final List<Command> commands = new ArrayList<>();
    private final Map<String, Integer> labels = new HashMap<>();
    private final Map<Integer, Tokens.Token> gotos = new LinkedHashMap<>();
    private final List<Integer> halts = new ArrayList<>();
    private int depth;

    /** {@code returned} is the variable that {@code return} gives its value to. */
    StatementParser(Tokens tokens, Map<String, Var> variables, String returned) {
        this.returned = returned;
        this.tokens = tokens;
        this.variables = variables;
        this.expressions = new ExpressionParser(tokens, this::variable, true);
    }

    /** Whether the name is that of a parameter or of a variable in a clause, as in Prolog. */
    static boolean isLogical(String name) {
        return name.startsWith("_") || Character.isUpperCase(name.codePointAt(0));
    }

    static String variableName(Tokens tokens, Tokens.Token name) {
        if (KEYWORDS.contains(name.text())) throw tokens.error(name, Messages.excerpt(name.text()) + " is a keyword");
        if (isLogical(name.text()))
            throw tokens.error(
                    name,
                    "a program variable starts with a small letter; " + Messages.excerpt(name.text())
                            + " would be a parameter");
        return name.text();
    }

    private Var variable(Tokens.Token name) {
        Var variable = variables.computeIfAbsent(variableName(tokens, name), text -> Var.fresh(text, Sort.INT));
        if (variables.size() > MAX_VARIABLES) throw tokens.limit("more variables", MAX_VARIABLES);
        return variable;
    }

    List<Command> program() {
        if (!tokens.at("{")) throw tokens.expected("'{'");
        int end = tokens.peek().offset();
        statement();
        for (int index : halts)
            commands.set(
                    index, new Command.Jump(commands.size(), commands.get(index).offset()));
        gotos.forEach((index, label) -> {
            Integer target = labels.get(label.text());
            if (target == null) throw tokens.error(label, "unknown label " + Messages.excerpt(label.text()));
            commands.set(index, new Command.Jump(target, label.offset()));
        });
        commands.add(new Command.Halt(end));
        return List.copyOf(commands);
    }

    /** Reserves the place of a command whose target is not known yet. */
    private int reserve(int offset) {
        if (commands.size() >= MAX_COMMANDS) throw tokens.limit("more commands", MAX_COMMANDS);
        commands.add(new Command.Halt(offset));
        return commands.size() - 1;
    }

    private void statement() {
        if (++depth > ExpressionParser.MAX_DEPTH) throw tokens.limit("nested deeper", ExpressionParser.MAX_DEPTH);
        int offset = tokens.peek().offset();
        if (tokens.skip("{")) {
            while (!tokens.skip("}")) statement();
        } else if (tokens.atNameThen(":") || tokens.peek().kind() == Tokens.Category.NUMERAL) {
            Tokens.Token label = tokens.next();
            tokens.expect(":");
            if (labels.put(label.text(), commands.size()) != null)
                throw tokens.error(label, "the label " + Messages.excerpt(label.text()) + " is used twice");
            if (!tokens.at("}")) statement();
        } else if (tokens.skip("if")) {
            conditional(offset);
        } else if (tokens.skip("while")) {
            whileLoop(offset);
        } else if (tokens.skip("for")) {
            forLoop(offset);
        } else if (tokens.skip("do")) {
            doLoop(offset);
        } else {
            simple(offset);
            tokens.expect(";");
        }
        depth--;
    }

    private void simple(int offset) {
        Tokens.Token start = tokens.peek();
        if (tokens.skip("halt")) {
            halts.add(reserve(offset));
        } else if (tokens.skip("return")) {
            if (!tokens.at(";"))
                assign(
                        variable(new Tokens.Token(Tokens.Category.NAME, returned, offset)),
                        expressions.number(),
                        offset);
            halts.add(reserve(offset));
        } else if (tokens.skip("goto")) {
            gotos.put(
                    reserve(offset),
                    tokens.peek().kind() == Tokens.Category.NUMERAL ? tokens.next() : tokens.name("a label"));
        } else if (tokens.skip("break") || tokens.skip("continue")) {
            if (loops.isEmpty()) throw tokens.error(start, Messages.excerpt(start.text()) + " stands in no loop");
            (start.text().equals("break")
                            ? loops.getFirst().breaks()
                            : loops.getFirst().continues())
                    .add(reserve(offset));
        } else if (tokens.skip("assert") || tokens.skip("assume")) {
            Term condition = test(offset);
            commands.set(
                    reserve(offset),
                    new Command.Assertion(
                            condition, start.text().equals("assert") ? "the assertion fails" : "", offset));
        } else if (!tokens.at(";")) {
            assignments();
        }
    }

    /** One or more, with commas, perhaps as a declaration. */
    private void assignments() {
        if (OTHER_TYPES.contains(tokens.peek().text()) && !tokens.atNameThen("="))
            throw tokens.error(tokens.peek(), "only unbounded integers are supported; declare them with 'int'");
        boolean declaration = tokens.skip("int") || tokens.skip("long");
        do {
            assignment(declaration);
        } while (tokens.skip(","));
    }

    private void assignment(boolean declaration) {
        int offset = tokens.peek().offset();
        Tokens.Token prefix = step();
        if (tokens.atNameThen("("))
            throw tokens.error(
                    tokens.peek(), (tokens.at("switch") ? "switch statements" : "functions") + " are not supported");
        Var target = variable(tokens.name("a statement"));
        Tokens.Token sign = prefix != null ? prefix : step();
        if (sign != null) {
            assign(target, expressions.combine(sign, target, Literal.of(1)), offset);
        } else if (Lists.any(List.of("+", "-", "*", "/", "%"), operator -> tokens.atPair(operator, "="))) {
            Tokens.Token operator = tokens.next();
            tokens.next();
            assign(target, expressions.combine(operator, target, expressions.number()), offset);
        } else if (!declaration || tokens.at("=")) {
            tokens.expect("=");
            assign(target, expressions.number(), offset);
        }
    }

    /** The sign of a {@code ++} or {@code --} that comes next, or null. */
    private Tokens.@Nullable Token step() {
        if (!tokens.atPair("+", "+") && !tokens.atPair("-", "-")) return null;
        tokens.next();
        return tokens.next();
    }

    private void assign(Var target, Term value, int offset) {
        checkDivisors(offset);
        commands.set(reserve(offset), new Command.Assign(target, value, offset));
    }

    private Term test(int offset) {
        Term condition = expressions.condition();
        checkDivisors(offset);
        return condition;
    }

    private Term parenthesizedTest(int offset) {
        tokens.expect("(");
        Term condition = test(offset);
        tokens.expect(")");
        return condition;
    }

    private void checkDivisors(int offset) {
        Term nonzero = expressions.takeDivisors();
        if (!nonzero.isTrue())
            commands.set(reserve(offset), new Command.Assertion(nonzero, "it divides by zero", offset));
    }

    private void jump(int from, int to) {
        commands.set(from, new Command.Jump(to, commands.get(from).offset()));
    }

    private void conditional(int offset) {
        Term condition = parenthesizedTest(offset);
        int branch = reserve(offset);
        statement();
        int jump = tokens.skip("else") ? reserve(offset) : -1;
        commands.set(branch, new Command.JumpUnless(condition, commands.size(), offset));
        if (jump >= 0) {
            statement();
            jump(jump, commands.size());
        }
    }

    private Loop body() {
        loops.push(new Loop(new ArrayList<>(), new ArrayList<>()));
        statement();
        return loops.pop();
    }

    /** Ends a loop with a jump back; the branch leaves it for the command after that. */
    private void close(Loop loop, int back, int next, int branch, Term condition, int offset) {
        jump(reserve(offset), back);
        commands.set(branch, new Command.JumpUnless(condition, commands.size(), offset));
        for (int index : loop.continues()) jump(index, next);
        for (int index : loop.breaks()) jump(index, commands.size());
    }

    private void whileLoop(int offset) {
        int top = commands.size();
        Term condition = parenthesizedTest(offset);
        int branch = reserve(offset);
        close(body(), top, top, branch, condition, offset);
    }

    private void doLoop(int offset) {
        int top = commands.size();
        Loop loop = body();
        tokens.expect("while");
        int next = commands.size();
        Term condition = parenthesizedTest(offset);
        tokens.expect(";");
        close(loop, top, next, reserve(offset), condition, offset);
    }

    /** The step is read before the body, so it stands before it, and is jumped over on the way in. */
    private void forLoop(int offset) {
        tokens.expect("(");
        if (!tokens.at(";")) assignments();
        tokens.expect(";");
        int top = commands.size();
        Term condition = tokens.at(";") ? Literal.TRUE : test(offset);
        tokens.expect(";");
        int branch = reserve(offset);
        int skip = reserve(offset);
        if (!tokens.at(")")) assignments();
        tokens.expect(")");
        jump(reserve(offset), top);
        jump(skip, commands.size());
        close(body(), skip + 1, skip + 1, branch, condition, offset);
    }
}
