package linearize.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.smtlib.Source;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;

/** Reads the {@code program} block into labelled commands: {@code while} and {@code if} become branches and jumps. */
final class StatementParser {
    static final int MAX_COMMANDS = 5_000;
    static final int MAX_VARIABLES = 200;

    private static final Set<String> KEYWORDS = Set.of("if", "else", "while", "goto", "halt", "true", "false");

    private final Tokens tokens;
    private final Map<String, Var> variables;
    private final ExpressionParser expressions;
    private final List<Command> commands = new ArrayList<>();
    private final Map<String, Integer> labels = new HashMap<>();
    private final Map<Integer, Tokens.Token> gotos = new LinkedHashMap<>();
    private final List<Integer> halts = new ArrayList<>();
    private int depth;

    StatementParser(Tokens tokens, Map<String, Var> variables) {
        this.tokens = tokens;
        this.variables = variables;
        this.expressions = new ExpressionParser(tokens, this::variable, true);
    }

    /** Whether the name is that of a parameter or of a variable in a clause, as in Prolog. */
    static boolean isLogical(String name) {
        return name.startsWith("_") || Character.isUpperCase(name.codePointAt(0));
    }

    Var variable(Tokens.Token name) {
        if (KEYWORDS.contains(name.text())) throw tokens.error(name, Source.excerpt(name.text()) + " is a keyword");
        if (isLogical(name.text()))
            throw tokens.error(
                    name,
                    "a program variable starts with a small letter; " + Source.excerpt(name.text())
                            + " would be a parameter");
        Var variable = variables.computeIfAbsent(name.text(), text -> Var.fresh(text, Sort.INT));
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
            if (target == null) throw tokens.error(label, "unknown label " + Source.excerpt(label.text()));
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
        } else if (tokens.atNameThen(":") || tokens.peek().kind() == Tokens.Kind.NUMERAL) {
            Tokens.Token label = tokens.next();
            tokens.expect(":");
            if (labels.put(label.text(), commands.size()) != null)
                throw tokens.error(label, "the label " + Source.excerpt(label.text()) + " is used twice");
            if (!tokens.at("}")) statement();
        } else if (tokens.at("if") || tokens.at("while")) {
            branching(tokens.next().text().equals("while"), offset);
        } else {
            simple(offset);
            tokens.expect(";");
        }
        depth--;
    }

    private void simple(int offset) {
        if (tokens.skip("halt")) {
            halts.add(reserve(offset));
        } else if (tokens.skip("goto")) {
            gotos.put(
                    reserve(offset),
                    tokens.peek().kind() == Tokens.Kind.NUMERAL ? tokens.next() : tokens.name("a label"));
        } else if (!tokens.at(";")) {
            Var target = variable(tokens.name("a statement"));
            tokens.expect("=");
            commands.set(reserve(offset), new Command.Assign(target, expressions.number(), offset));
        }
    }

    private void branching(boolean loop, int offset) {
        tokens.expect("(");
        Term condition = expressions.condition();
        tokens.expect(")");
        int branch = reserve(offset);
        statement();
        boolean alternative = !loop && tokens.skip("else");
        int jump = loop || alternative ? reserve(offset) : -1;
        commands.set(branch, new Command.Branch(condition, commands.size(), offset));
        if (alternative) statement();
        if (jump >= 0) commands.set(jump, new Command.Jump(loop ? branch : commands.size(), offset));
    }
}
