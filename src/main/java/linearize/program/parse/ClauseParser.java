package linearize.program.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.system.HornSystem;
import linearize.term.Sort;
import linearize.term.Term;

/** Reads the clauses of {@code spec}, and the literals that {@code requires} shares with them. */
final class ClauseParser {
    private final Source source;
    private final Tokens tokens;
    private final Map<String, Predicate> predicates = new HashMap<>();
    private final Map<Predicate, Tokens.Token> firstCalls = new LinkedHashMap<>();
    private final Map<Clause, Tokens.Token> clauses = new LinkedHashMap<>();
    private final ExpressionParser expressions;

    ClauseParser(Source source, Tokens tokens, ExpressionParser expressions) {
        this.source = source;
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** A clause has no instance in which it would divide by zero. */
    void clause() {
        Tokens.Token start = tokens.peek();
        Atom head = atom();
        List<Atom> body = new ArrayList<>();
        List<Term> constraints = new ArrayList<>();
        for (boolean more = tokens.skip(":-"); more; more = tokens.skip(",")) literal(body, constraints);
        tokens.expect(".");
        constraints.add(expressions.takeDivisors());
        clauses.put(Clause.input(head, body, constraints, "line " + source.line(start.offset())), start);
    }

    void literal(List<Atom> atoms, List<Term> constraints) {
        Tokens.Token start = tokens.peek();
        if (!tokens.at("true") && !tokens.at("false") && Lists.any(List.of("(", ",", ".", ";"), tokens::atNameThen)) {
            Atom atom = atom();
            atoms.add(atom);
            firstCalls.putIfAbsent(atom.predicate(), start);
        } else {
            constraints.add(expressions.condition());
        }
    }

    Predicate called(Tokens.Token name, int arity) {
        Predicate predicate = predicate(name, arity);
        firstCalls.putIfAbsent(predicate, name);
        return predicate;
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
                    Messages.excerpt(name.text()) + " has " + predicate.arity() + " arguments elsewhere, and " + arity
                            + " here");
        return predicate;
    }

    /** The clauses. Every predicate that is called must have some. */
    HornSystem specification() {
        HornSystem spec = new HornSystem(List.copyOf(clauses.keySet()));
        firstCalls.forEach((predicate, call) -> {
            if (spec.clausesOf(predicate).isEmpty())
                throw tokens.error(call, Messages.excerpt(predicate.text()) + " has no clauses");
        });
        return spec;
    }

    /** Theorem 1 puts the program in the place of the function, so nothing else may call that. */
    void requireIndependenceOf(Predicate function, Clause precondition, Tokens.Token requires) {
        String name = Messages.excerpt(function.text());
        clauses.forEach((clause, start) -> {
            if (!clause.predicate().equals(function)
                    && Lists.any(clause.body(), atom -> atom.predicate().equals(function))) {
                throw tokens.error(
                        start,
                        "the auxiliary predicate "
                                + Messages.excerpt(clause.predicate().text()) + " depends on " + name
                                + ", the function being specified");
            }
        });
        if (Lists.any(precondition.body(), atom -> atom.predicate().equals(function)))
            throw tokens.error(requires, "the precondition depends on " + name + ", the function being specified");
    }
}
