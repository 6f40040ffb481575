package linearize.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Predicate;
import linearize.smtlib.Source;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Reads a .hoare file, and refuses what can be seen at once to break the conditions of the paper's Theorem 1. */
final class TripleParser {
    private final Source source;
    private final Tokens tokens;
    private final Map<String, Predicate> predicates = new HashMap<>();
    private final Map<Predicate, Tokens.Token> firstCalls = new LinkedHashMap<>();
    private final Map<Clause, Tokens.Token> clauses = new LinkedHashMap<>();
    private final Map<String, Var> programVariables = new LinkedHashMap<>();
    private final Map<Var, Term> initial = new LinkedHashMap<>();
    private final Map<Var, Tokens.Token> initialPlaces = new HashMap<>();
    private final Map<String, Var> logical = new HashMap<>();
    private final StatementParser statements;
    private final ExpressionParser expressions;

    private TripleParser(Source source) {
        this.source = source;
        tokens = new Tokens(source);
        statements = new StatementParser(tokens, programVariables);
        expressions = new ExpressionParser(tokens, this::variable, false);
    }

    static Triple parse(Source source) {
        return new TripleParser(source).triple();
    }

    private Term variable(Tokens.Token name) {
        if (name.text().equals("_")) return Var.fresh("any", Sort.INT);
        if (StatementParser.isLogical(name.text()))
            return logical.computeIfAbsent(name.text(), text -> Var.fresh(text, Sort.INT));
        Term value = initial.get(programVariables.get(name.text()));
        if (value == null)
            throw tokens.error(
                    name,
                    Source.excerpt(name.text())
                            + " has no value here; parameters and the variables of a clause start with a capital");
        return value;
    }

    private Triple triple() {
        tokens.expect("spec");
        tokens.expect("{");
        while (!tokens.skip("}")) clause();
        logical.clear();
        Tokens.Token requires = tokens.expect("requires");
        List<Atom> atoms = new ArrayList<>();
        List<Term> constraints = new ArrayList<>();
        do {
            if (!binding()) literal(atoms, constraints);
        } while (tokens.skip(","));
        tokens.expect(";");
        Tokens.Token ensures = tokens.expect("ensures");
        Tokens.Token name = tokens.name("a predicate");
        List<Term> parameters = parameters();
        Var result = statements.variable(tokens.name("a program variable"));
        tokens.expect(")");
        tokens.expect(";");
        Predicate function = predicate(name, parameters.size() + 1);
        firstCalls.putIfAbsent(function, name);
        tokens.expect("program");
        List<Command> commands = statements.program();
        if (tokens.peek().kind() != Tokens.Kind.END) throw tokens.expected("the end of the file");
        Clause precondition = Clause.input(
                new Atom(new Predicate("pre", Terms.sorts(parameters)), parameters),
                atoms,
                constraints,
                place(requires));
        HornSystem spec = new HornSystem(List.copyOf(clauses.keySet()));
        checkSpecification(spec, function, precondition, requires);
        checkInitialValues(parameters);
        DefiniteAssignment.check(source, commands, initial.keySet(), result, ensures.offset());
        for (Var variable : programVariables.values()) initial.putIfAbsent(variable, Literal.of(0));
        return new Triple(source, spec, function, precondition, initial, result, commands, ensures.offset());
    }

    private String place(Tokens.Token token) {
        return "line " + source.line(token.offset());
    }

    private void clause() {
        logical.clear();
        Tokens.Token start = tokens.peek();
        Atom head = atom();
        List<Atom> body = new ArrayList<>();
        List<Term> constraints = new ArrayList<>();
        for (boolean more = tokens.skip(":-"); more; more = tokens.skip(",")) literal(body, constraints);
        tokens.expect(".");
        clauses.put(Clause.input(head, body, constraints, place(start)), start);
    }

    private void literal(List<Atom> atoms, List<Term> constraints) {
        Tokens.Token start = tokens.peek();
        if (!tokens.at("true") && !tokens.at("false") && Lists.any(List.of("(", ",", ".", ";"), tokens::atNameThen)) {
            Atom atom = atom();
            firstCalls.putIfAbsent(atom.predicate(), start);
            atoms.add(atom);
        } else {
            constraints.add(expressions.condition());
        }
    }

    private Atom atom() {
        Tokens.Token name = tokens.name("a predicate");
        List<Term> args = new ArrayList<>();
        if (tokens.skip("(")) {
            do {
                args.add(expressions.number());
            } while (tokens.skip(","));
            tokens.expect(")");
        }
        return new Atom(predicate(name, args.size()), args);
    }

    private Predicate predicate(Tokens.Token name, int arity) {
        if (StatementParser.isLogical(name.text())) throw tokens.error(name, "a predicate starts with a small letter");
        Predicate predicate = predicates.computeIfAbsent(
                name.text(), text -> new Predicate(text, Collections.nCopies(arity, Sort.INT)));
        if (predicate.arity() != arity)
            throw tokens.error(
                    name,
                    Source.excerpt(name.text()) + " has " + predicate.arity() + " arguments elsewhere, and " + arity
                            + " here");
        return predicate;
    }

    /** Reads {@code x = VALUE} if that comes next and gives a program variable its first value. */
    private boolean binding() {
        if (!tokens.atNameThen("=") || StatementParser.isLogical(tokens.peek().text())) return false;
        Tokens.Token name = tokens.next();
        Var variable = statements.variable(name);
        tokens.next();
        if (initial.put(variable, expressions.number()) != null)
            throw tokens.error(name, Source.excerpt(name.text()) + " is given two initial values");
        initialPlaces.put(variable, name);
        return true;
    }

    private List<Term> parameters() {
        tokens.expect("(");
        List<Term> parameters = new ArrayList<>();
        while (!tokens.atNameThen(")")) {
            Tokens.Token name = tokens.name("a parameter");
            if (!StatementParser.isLogical(name.text()) || parameters.contains(variable(name))) {
                throw tokens.error(name, "ensures takes distinct parameters, and then one program variable");
            }
            parameters.add(variable(name));
            tokens.expect(",");
        }
        return parameters;
    }

    private void checkSpecification(HornSystem spec, Predicate function, Clause precondition, Tokens.Token requires) {
        firstCalls.forEach((predicate, call) -> {
            if (spec.clausesOf(predicate).isEmpty())
                throw tokens.error(call, Source.excerpt(predicate.text()) + " has no clauses");
        });
        String name = Source.excerpt(function.text());
        clauses.forEach((clause, start) -> {
            if (!clause.predicate().equals(function)
                    && Lists.any(clause.body(), atom -> atom.predicate().equals(function))) {
                throw tokens.error(
                        start,
                        "the auxiliary predicate "
                                + Source.excerpt(clause.predicate().text()) + " depends on " + name
                                + ", the function being specified");
            }
        });
        if (Lists.any(precondition.body(), atom -> atom.predicate().equals(function))) {
            throw tokens.error(requires, "the precondition depends on " + name + ", the function being specified");
        }
    }

    private void checkInitialValues(List<Term> parameters) {
        initial.forEach((variable, value) -> {
            for (Var free :
                    Lists.filter(Terms.variables(List.of(value)), candidate -> !parameters.contains(candidate))) {
                throw tokens.error(
                        requireNonNull(initialPlaces.get(variable)),
                        "the program is not deterministic: " + Source.excerpt(variable.name()) + " starts from "
                                + Source.excerpt(free.name()) + ", which is no argument in ensures");
            }
        });
    }
}
