package linearize.program.parse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.program.syntax.Command;
import linearize.program.syntax.Procedure;
import linearize.program.syntax.Triple;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Reads a .hoare file: {@code spec}, {@code requires} and {@code ensures}, each if it is there, and the programs. */
public final class TripleParser {
    /** A first value, in terms of the parameters. */
    private record Binding(Term value, Tokens.Token place) {}

    /** The last value of a variable, as {@code ensures} names it. The program's name may be empty. */
    private record Ensured(String program, Tokens.Token name, Var variable) {}

    private record Block(String name, List<Command> commands, Map<String, Var> variables) {}

    private final Source source;
    private final Tokens tokens;
    private final Map<String, Var> logical = new LinkedHashMap<>();
    private final Map<String, Binding> bindings = new LinkedHashMap<>();
    private final Map<String, Ensured> results = new LinkedHashMap<>();
    private final List<Atom> calls = new ArrayList<>();
    private final List<Triple.Promise> promises = new ArrayList<>();
    private final ExpressionParser expressions;
    private final ClauseParser clauses;
    private boolean inEnsures;

    private TripleParser(Source source) {
        this.source = source;
        tokens = new Tokens(source);
        expressions = new ExpressionParser(tokens, this::variable, false);
        clauses = new ClauseParser(source, tokens, expressions);
    }

    public static Triple parse(Source source) {
        return new TripleParser(source).triple();
    }

    private Term variable(Tokens.Token name) {
        if (name.text().equals("_")) return Var.fresh("any", Sort.INT);
        if (StatementParser.isLogical(name.text()))
            return logical.computeIfAbsent(name.text(), text -> Var.fresh(text, Sort.INT));
        if (inEnsures) return result(name);
        Binding binding = bindings.get(name.text());
        if (binding == null)
            throw tokens.error(
                    name,
                    Messages.excerpt(name.text())
                            + " has no value here; parameters and the variables of a clause start with a capital");
        return binding.value();
    }

    private Var result(Tokens.Token first) {
        boolean qualified = tokens.skip(".");
        Tokens.Token name = qualified ? tokens.name("a program variable") : first;
        String spelling = (qualified ? first.text() + "." : "") + StatementParser.variableName(tokens, name);
        return results.computeIfAbsent(
                        spelling,
                        key -> new Ensured(qualified ? first.text() : "", name, Var.fresh(spelling, Sort.INT)))
                .variable();
    }

    private Triple triple() {
        if (tokens.skip("spec")) {
            for (tokens.expect("{"); !tokens.skip("}"); logical.clear()) clauses.clause();
        }
        Tokens.Token requires = tokens.peek();
        List<Atom> atoms = new ArrayList<>();
        List<Term> constraints = new ArrayList<>();
        section("requires", () -> {
            if (!binding()) clauses.literal(atoms, constraints);
        });
        constraints.add(expressions.takeDivisors());
        int ensures = tokens.peek().offset();
        inEnsures = true;
        section("ensures", this::promise);
        List<Block> blocks = new ArrayList<>();
        do {
            blocks.add(block(blocks));
        } while (tokens.at("program"));
        if (tokens.peek().kind() != Tokens.Category.END) throw tokens.expected("the end of the file");
        boolean classical = blocks.size() == 1 && calls.size() == 1 && promises.isEmpty();
        List<Term> parameters = classical ? Triple.inputsOf(calls.get(0)) : parameters();
        Clause precondition = Clause.input(
                new Atom(new Predicate("pre", Terms.sorts(parameters)), parameters),
                atoms,
                constraints,
                "line " + source.line(requires.offset()));
        HornSystem spec = clauses.specification();
        if (blocks.size() == 1 && calls.size() == 1)
            clauses.requireIndependenceOf(calls.get(0).predicate(), precondition, requires);
        checkInitialValues(parameters);
        List<Procedure> programs = Lists.map(blocks, block -> procedure(block, blocks, ensures));
        if (calls.isEmpty() && promises.isEmpty() && !Lists.any(programs, Procedure::canFail))
            throw source.error(ensures, "expected 'ensures', or an assertion in the program");
        return new Triple(source, spec, precondition, programs, calls, promises, ensures);
    }

    private void section(String keyword, Runnable item) {
        while (tokens.skip(keyword)) {
            do {
                item.run();
            } while (tokens.skip(","));
            tokens.expect(";");
        }
    }

    /** Those of the first call, then the others that the programs start from or the promises mention. */
    private List<Term> parameters() {
        List<Term> mentions = Lists.concat(
                Atom.argsOf(calls),
                Lists.map(bindings.values(), Binding::value),
                Lists.map(promises, Triple.Promise::condition));
        Set<Var> parameters = Terms.variables(mentions);
        for (Ensured result : results.values()) parameters.remove(result.variable());
        return List.copyOf(parameters);
    }

    /** Reads {@code x = VALUE} if that comes next and gives a program variable its first value. */
    private boolean binding() {
        if (!tokens.atNameThen("=") || StatementParser.isLogical(tokens.peek().text())) return false;
        Tokens.Token name = tokens.next();
        tokens.next();
        if (bindings.put(StatementParser.variableName(tokens, name), new Binding(expressions.number(), name)) != null)
            throw tokens.error(name, Messages.excerpt(name.text()) + " is given two initial values");
        return true;
    }

    private void promise() {
        int offset = tokens.peek().offset();
        if (!tokens.atNameThen("(")) {
            Term condition = expressions.condition();
            promises.add(new Triple.Promise(Logic.and(expressions.takeDivisors(), condition), offset));
            return;
        }
        Tokens.Token function = tokens.next();
        tokens.expect("(");
        List<Term> args = new ArrayList<>();
        while (!tokens.atNameThen(")") && !tokens.atNameThen(".")) {
            Tokens.Token name = tokens.name("a parameter");
            if (!StatementParser.isLogical(name.text()) || args.contains(variable(name)))
                throw tokens.error(name, "an atom in ensures takes distinct parameters, and then one program variable");
            args.add(variable(name));
            tokens.expect(",");
        }
        args.add(result(tokens.name("a program variable")));
        tokens.expect(")");
        calls.add(new Atom(clauses.called(function, args.size()), args));
    }

    private Block block(List<Block> earlier) {
        Tokens.Token start = tokens.expect("program");
        String name = tokens.at("{") ? "" : tokens.name("'{'").text();
        if (tokens.at("("))
            throw tokens.error(
                    tokens.peek(), "a program has no list of parameters; requires gives its variables their values");
        if (earlier.size() == 2
                || (!name.isEmpty() && Lists.any(earlier, other -> other.name().equals(name))))
            throw tokens.error(start, "there may be two programs, with different names");
        Map<String, Var> variables = new LinkedHashMap<>();
        for (String bound : bindings.keySet()) variables.put(bound, Var.fresh(bound, Sort.INT));
        List<Ensured> called = Lists.filter(
                results.values(),
                result -> calls.size() == 1 && result.variable().equals(Triple.resultOf(calls.get(0))));
        return new Block(
                name,
                new StatementParser(
                                tokens,
                                variables,
                                called.isEmpty()
                                        ? "result"
                                        : called.get(0).name().text())
                        .program(),
                variables);
    }

    private Block ownerOf(Ensured result, List<Block> blocks) {
        String name = result.name().text();
        List<Block> owners = Lists.filter(
                blocks,
                block -> result.program().isEmpty()
                        ? blocks.size() == 1 || block.variables().containsKey(name)
                        : block.name().equals(result.program()));
        if (owners.size() == 1) return owners.get(0);
        throw tokens.error(
                result.name(),
                owners.isEmpty()
                        ? "no program has " + Messages.excerpt(result.variable().name())
                        : "both programs have " + Messages.excerpt(name)
                                + "; name them, as in 'program fast { ... }', and write 'fast." + name + "'");
    }

    private Procedure procedure(Block block, List<Block> blocks, int ensures) {
        Map<Var, Var> own = new LinkedHashMap<>();
        for (Ensured result :
                Lists.filter(results.values(), result -> ownerOf(result, blocks).equals(block)))
            own.put(
                    result.variable(),
                    block.variables().computeIfAbsent(result.name().text(), name -> Var.fresh(name, Sort.INT)));
        Map<Var, Term> initial = new LinkedHashMap<>();
        bindings.forEach(
                (name, binding) -> initial.put(requireNonNull(block.variables().get(name)), binding.value()));
        DefiniteAssignment.check(source, block.commands(), initial.keySet(), List.copyOf(own.values()), ensures);
        for (Var variable : block.variables().values()) initial.putIfAbsent(variable, Literal.of(0));
        return new Procedure(block.name(), block.commands(), initial, own);
    }

    private void checkInitialValues(List<Term> parameters) {
        bindings.forEach((name, binding) -> {
            for (Var free : Lists.filter(binding.value().variables(), candidate -> !parameters.contains(candidate))) {
                throw tokens.error(
                        binding.place(),
                        "the program is not deterministic: " + Messages.excerpt(name) + " starts from "
                                + Messages.excerpt(free.name()) + ", which is no argument in ensures");
            }
        });
    }
}
