package linearize.program;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Predicate;
import linearize.smtlib.ScriptReader;
import linearize.smtlib.Source;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;

/** Builds the set PC of Theorem 1: the interpreter, the program as its data, and goals from the clauses of f. */
final class Encoding {
    private static final String INTERPRETER = "interpreter.smt2";

    private final Triple triple;
    private final HornSystem interpreter = loadInterpreter();
    private final Map<String, Symbol> vocabulary = new HashMap<>();
    private final List<Var> variables;
    private final Predicate computed;

    Encoding(Triple triple) {
        this.triple = triple;
        variables = List.copyOf(triple.initial().keySet());
        computed =
                new Predicate("r_" + triple.function().text(), triple.function().sorts());
        for (Predicate predicate : interpreter.predicates()) vocabulary.put(predicate.text(), predicate);
        for (Datatype datatype : interpreter.datatypes()) {
            for (Datatype.Constructor constructor : datatype.constructors())
                vocabulary.put(constructor.text(), constructor);
        }
    }

    private static HornSystem loadInterpreter() {
        try (InputStream in = requireNonNull(Encoding.class.getResourceAsStream(INTERPRETER))) {
            return ScriptReader.read(Source.read(INTERPRETER, in)).system();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The paper's r_prog: the relation between the parameters and the program's result. */
    Predicate computed() {
        return computed;
    }

    HornSystem clauses(Clause domain) {
        List<Clause> clauses = new ArrayList<>(interpreter.clauses());
        for (int label = 0; label < triple.commands().size(); label++) {
            Command command = triple.commands().get(label);
            clauses.add(Clause.input(
                    atom("at", Literal.of(label), encode(command, label)),
                    List.of(),
                    List.of(),
                    "line " + triple.source().line(command.offset())));
        }
        clauses.add(run(domain));
        for (Clause clause : triple.spec().clauses()) {
            clauses.addAll(clause.predicate().equals(triple.function()) ? goals(clause) : List.of(clause));
        }
        return new HornSystem(clauses);
    }

    /** The paper's clause R. */
    private Clause run(Clause domain) {
        Term environment = data("empty");
        for (int i = variables.size() - 1; i >= 0; i--)
            environment =
                    data("bind", Literal.of(i), requireNonNull(triple.initial().get(variables.get(i))), environment);
        Var last = Var.fresh("last", environment.sort());
        Var result = triple.result().copy();
        List<Atom> body = List.of(
                atom(
                        "reach",
                        data("conf", Literal.of(0), environment),
                        data("conf", Literal.of(triple.commands().size() - 1L), last)),
                atom("lookup", number(triple.result()), last, result));
        return Clause.input(
                new Atom(computed, Lists.concat(triple.parameters(), List.of(result))),
                Lists.concat(domain.body(), body),
                domain.constraints(),
                domain.place());
    }

    /** Points (1) to (3) of Theorem 1: the program's result is neither above nor below what the clause demands. */
    private List<Clause> goals(Clause clause) {
        Clause replaced = clause.mapAtoms(
                atom -> atom.predicate().equals(triple.function()) ? new Atom(computed, atom.args()) : atom);
        int last = computed.arity() - 1;
        Var actual = Var.fresh("Z", Sort.INT);
        List<Atom> body = Lists.concat(
                List.of(new Atom(computed, Lists.splice(clause.head().args(), last, List.of(actual)))),
                replaced.body());
        return Lists.map(
                List.of(Op.GT, Op.LT),
                op -> Clause.input(
                        Atom.FALSE,
                        body,
                        Lists.concat(
                                clause.constraints(),
                                List.of(Arithmetic.compare(
                                        op, clause.head().args().get(last), actual))),
                        clause.place()));
    }

    private Term encode(Command command, int label) {
        if (command instanceof Command.Assign assign)
            return data("assign", number(assign.target()), encode(assign.value()));
        if (command instanceof Command.Branch branch)
            return data("branch", encode(branch.condition()), Literal.of(label + 1L), Literal.of(branch.otherwise()));
        return command instanceof Command.Jump jump ? data("goto", Literal.of(jump.to())) : data("halt");
    }

    private Term encode(Term term) {
        if (term instanceof Var variable) return data("ref", number(variable));
        if (term instanceof Literal) return data(term.sort().equals(Sort.INT) ? "num" : "truth", term);
        return switch ((Op) ((App) term).symbol()) {
            case ADD -> balanced("plus", term.args());
            case AND -> balanced("both", term.args());
            case OR -> balanced("either", term.args());
            case MUL -> data("times", term.arg(0), encode(term.arg(1)));
            case DIV -> data("quotient", encode(term.arg(0)), term.arg(1));
            case MOD -> data("remainder", encode(term.arg(0)), term.arg(1));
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
        return Literal.of(variables.indexOf(variable));
    }

    private Term data(String name, Term... fields) {
        Datatype.Constructor constructor = (Datatype.Constructor) requireNonNull(vocabulary.get(name));
        return new App(constructor, List.of(fields), constructor.datatype());
    }

    private Atom atom(String name, Term... args) {
        return new Atom((Predicate) requireNonNull(vocabulary.get(name)), List.of(args));
    }
}
