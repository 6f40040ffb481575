package linearize.program.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.input.Scripts;
import linearize.program.syntax.Command;
import linearize.program.syntax.Procedure;
import linearize.program.syntax.Triple;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;

/** The semantics of the paper: an interpreter, with the programs as its data. RI removes it. */
final class Interpreter implements Semantics {
    private static final String INTERPRETER = "interpreter.smt2";

    /** Labels without a command, where runs stay that fail an assertion or an assumption. */
    private static final Literal FAULT = Literal.of(-1);

    private static final Literal EXCLUDED = Literal.of(-2);

    private final List<Clause> clauses;
    private final Map<String, Symbol> vocabulary = new HashMap<>();
    private final IdentityHashMap<Procedure, Integer> starts = new IdentityHashMap<>();
    private final Map<Var, Integer> numbers = new HashMap<>();

    Interpreter(Triple triple) {
        HornSystem interpreter = loadInterpreter();
        clauses = new ArrayList<>(interpreter.clauses());
        for (Predicate predicate : interpreter.predicates()) vocabulary.put(predicate.text(), predicate);
        for (Datatype datatype : interpreter.datatypes()) {
            for (Datatype.Constructor constructor : datatype.constructors())
                vocabulary.put(constructor.text(), constructor);
        }
        int label = 0;
        for (Procedure program : triple.programs()) {
            int start = label;
            starts.put(program, start);
            for (Var variable : program.initial().keySet()) numbers.put(variable, numbers.size());
            for (Command command : program.commands()) {
                clauses.add(Clause.input(
                        atom("at", Literal.of(label), encode(command, label, start)),
                        List.of(),
                        List.of(),
                        triple.place(command.offset())));
                label++;
            }
        }
    }

    private static HornSystem loadInterpreter() {
        try (InputStream in = requireNonNull(Interpreter.class.getResourceAsStream(INTERPRETER))) {
            return Scripts.read(Source.read(INTERPRETER, in)).system();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<Clause> clauses() {
        return clauses;
    }

    @Override
    public List<Atom> ends(Procedure program) {
        Atom reach = reach(
                program,
                Literal.of(
                        requireNonNull(starts.get(program)) + program.commands().size() - 1L));
        return Lists.prepend(
                reach,
                Lists.map(
                        program.results().entrySet(),
                        result -> atom(
                                "lookup",
                                number(result.getValue()),
                                reach.arg(1).arg(1),
                                result.getKey())));
    }

    @Override
    public List<Atom> fails(Procedure program) {
        return List.of(reach(program, FAULT));
    }

    private Atom reach(Procedure program, Term label) {
        Term environment = data("empty");
        List<Var> variables = List.copyOf(program.initial().keySet());
        for (int i = variables.size() - 1; i >= 0; i--)
            environment = data(
                    "bind",
                    number(variables.get(i)),
                    requireNonNull(program.initial().get(variables.get(i))),
                    environment);
        return atom(
                "reach",
                data("conf", Literal.of(requireNonNull(starts.get(program))), environment),
                data("conf", label, Var.fresh("last", environment.sort())));
    }

    private Term encode(Command command, int label, long start) {
        if (command instanceof Command.Assign assign)
            return data("assign", number(assign.target()), encode(assign.value()));
        if (command instanceof Command.JumpUnless branch)
            return data(
                    "branch",
                    encode(branch.condition()),
                    Literal.of(label + 1L),
                    Literal.of(start + branch.otherwise()));
        if (command instanceof Command.Assertion check)
            return data(
                    "branch",
                    encode(check.condition()),
                    Literal.of(label + 1L),
                    check.fault().isEmpty() ? EXCLUDED : FAULT);
        return command instanceof Command.Jump jump ? data("goto", Literal.of(start + jump.to())) : data("halt");
    }

    private Term encode(Term term) {
        if (term instanceof Var variable) return data("ref", number(variable));
        if (term instanceof Literal) return data(term.isInt() ? "num" : "truth", term);
        return switch ((Op) ((App) term).symbol()) {
            case ADD -> balanced("plus", term.args());
            case AND -> balanced("both", term.args());
            case OR -> balanced("either", term.args());
            case MUL -> balanced("times", term.args());
            case DIV -> balanced("quotient", term.args());
            case MOD -> balanced("remainder", term.args());
            case ITE ->
                term.isInt()
                        ? data("choice", encode(term.arg(0)), encode(term.arg(1)), encode(term.arg(2)))
                        : encode(Logic.or(
                                Logic.and(term.arg(0), term.arg(1)), Logic.and(Logic.not(term.arg(0)), term.arg(2))));
            case NOT -> data("negation", encode(term.arg(0)));
            case EQ -> balanced("equal", term.args());
            case LT -> balanced("less", term.args());
            case GT -> balanced("less", List.of(term.arg(1), term.arg(0)));
            case LE -> data("negation", balanced("less", List.of(term.arg(1), term.arg(0))));
            case GE -> data("negation", balanced("less", term.args()));
            default -> throw new IllegalArgumentException("not in the language: " + term);
        };
    }

    private Term balanced(String constructor, List<Term> operands) {
        if (operands.size() == 1) return encode(operands.get(0));
        int half = operands.size() / 2;
        return data(
                constructor,
                balanced(constructor, operands.subList(0, half)),
                balanced(constructor, operands.subList(half, operands.size())));
    }

    private Term number(Var variable) {
        return Literal.of(requireNonNull(numbers.get(variable)));
    }

    private Term data(String name, Term... fields) {
        Datatype.Constructor constructor = (Datatype.Constructor) requireNonNull(vocabulary.get(name));
        return new App(constructor, List.of(fields), constructor.datatype());
    }

    private Atom atom(String name, Term... args) {
        return new Atom((Predicate) requireNonNull(vocabulary.get(name)), List.of(args));
    }
}
