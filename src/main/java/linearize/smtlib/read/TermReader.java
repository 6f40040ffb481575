package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Literals;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Turns expressions into well-sorted terms. A {@code let} becomes sharing, never a copy. */
public final class TermReader {
    private final Syntax syntax;
    private final SortTable sorts;
    private final Declarations declarations;
    private final Signatures signatures;
    private final Map<String, Term> scope = new HashMap<>();
    private Sort numerals = Sort.INT;
    private boolean inRule;
    private @Nullable Sexp lastNegation;

    public TermReader(Syntax syntax, SortTable sorts, Declarations declarations) {
        this.syntax = syntax;
        this.sorts = sorts;
        this.declarations = declarations;
        this.signatures = new Signatures(syntax);
    }

    Sort numerals() {
        return numerals;
    }

    void readNumeralsAs(Sort sort) {
        numerals = sort;
    }

    /** A variable of the rules that the term mentions, or null. */
    @Nullable
    Var ruleVariableIn(Term term) {
        for (Var variable : scope.isEmpty() ? Set.<Var>of() : term.variables()) {
            if (variable.equals(scope.get(variable.name()))) return variable;
        }
        return null;
    }

    /** Declares a variable that every rule quantifies over. */
    public void declareVariable(Sexp name, Sort sort) {
        if (scope.containsKey(syntax.symbol(name)) || declarations.isDeclared(name.text())) {
            throw syntax.error(name, syntax.quote(name) + " is already declared");
        }
        Var variable = Var.fresh(name.text(), sort);
        scope.put(name.text(), variable);
    }

    /** Binds a name for all that is read later, or with null unbinds it. */
    public void bindForGood(String name, @Nullable Term value) {
        scope.compute(name, (key, previous) -> value);
    }

    /** Whether the name is bound to an atom. */
    public boolean isAtomName(String name) {
        return scope.get(name) instanceof App app && app.symbol() instanceof Predicate;
    }

    public Term read(Sexp expression, Sort wanted) {
        return signatures.expect(expression, read(expression), wanted);
    }

    /** Reads an assertion, leaving the variables of its outer {@code forall} free. */
    public Term assertion(Sexp expression) {
        if (!expression.startsWith("forall")) return read(expression, Sort.BOOL);
        syntax.expectSize(expression, 3, "(forall (VARIABLES) FORMULA)");
        List<Var> variables = variables(expression.get(1));
        return within(Lists.map(variables, Var::name), variables, () -> assertion(expression.get(2)));
    }

    /** Reads a rule of z3's dialect, in which no premise may deny an atom. */
    public Term rule(Sexp expression) {
        lastNegation = null;
        inRule = true;
        Term rule = assertion(expression);
        inRule = false;
        return rule;
    }

    /** Reads the body of a query, which may deny no atom. */
    public Term query(Sexp expression) {
        lastNegation = null;
        Term body = read(expression, Sort.BOOL);
        refuseNegation(expression, body);
        return body;
    }

    private void refuseNegation(Sexp at, Term body) {
        if (Negation.occursIn(body))
            throw syntax.error(
                    lastNegation != null ? lastNegation : at,
                    "not a Horn clause: the negation of a relation in a body is not supported");
    }

    /** Of variables with the same name, the last hides the others. */
    public List<Var> variables(Sexp declarationList) {
        return Lists.map(syntax.list(declarationList), declaration -> {
            syntax.expectSize(declaration, 2, "(NAME SORT)");
            return Var.fresh(syntax.symbol(declaration.get(0)), sorts.sort(declaration.get(1)));
        });
    }

    String boundName(Sexp name, Set<String> seen) {
        if (!seen.add(syntax.symbol(name))) throw syntax.error(name, syntax.quote(name) + " is bound twice");
        return name.text();
    }

    /** Reads a body in which the variables are known by their names. */
    public Term body(List<Var> variables, Sexp body, Sort wanted) {
        return within(Lists.map(variables, Var::name), variables, () -> read(body, wanted));
    }

    Term within(List<String> names, List<? extends Term> values, Supplier<Term> reading) {
        Map<String, Term> hidden = new HashMap<>();
        for (String name : Lists.filter(names, scope::containsKey)) hidden.put(name, scope.get(name));
        for (int i = 0; i < names.size(); i++) scope.put(names.get(i), values.get(i));
        try {
            return reading.get();
        } finally {
            for (String name : names) scope.remove(name);
            scope.putAll(hidden);
        }
    }

    public Term read(Sexp expression) {
        if (!expression.isList()) return token(expression);
        syntax.expectAtLeast(expression, 1, "a term");
        Sexp first = expression.get(0);
        return switch (first.kind() == Sexp.Kind.SYMBOL ? first.text() : "") {
            case "let" -> let(expression);
            case "forall", "exists" -> quantified(expression);
            case "!" -> annotated(expression);
            case "_" -> constant(expression);
            case "as" -> qualified(expression, expression, List.of());
            case "match" ->
                declarations.matchIsFunction()
                        ? application(expression)
                        : new MatchReader(this, syntax, declarations).read(expression);
            default -> application(expression);
        };
    }

    private Term token(Sexp token) {
        Term bound = token.isSymbol() ? scope.get(token.text()) : null;
        if (bound != null) return bound;
        Literal literal = token.isSymbol() && declarations.isOwn(token.text()) ? null : Literals.read(token);
        if (literal != null) return literal.isInt() ? new Literal(numerals, literal.value()) : literal;
        if (token.kind() == Sexp.Kind.STRING) return new Theories(syntax).string(token);
        if (!token.isSymbol()) throw syntax.error(token, "expected a term, found " + syntax.quote(token));
        return declarations.call(token, token, List.of(), null);
    }

    private Term application(Sexp call) {
        Sexp operator = call.get(0);
        if (operator.is("lambda") && !declarations.isOwn("lambda"))
            throw syntax.error(operator, "unknown symbol 'lambda'" + Theories.remarkOn("lambda"));
        List<Term> args = new ArrayList<>(call.size());
        for (int i = 1; i < call.size(); i++) args.add(read(call.get(i)));
        if (operator.text().equals("not") && Lists.any(args, arg -> arg.hasAtom())) lastNegation = call;
        boolean implication = inRule && Op.named(operator.text()) == Op.IMPLIES;
        for (int i = 0; implication && i + 1 < args.size(); i++) refuseNegation(call.get(i + 1), args.get(i));
        // z3 reads this as a select, and the standard not at all.
        if (operator.isSymbol()
                && scope.containsKey(operator.text())
                && scope.get(operator.text()).isArray())
            throw syntax.error(operator, syntax.quote(operator) + " is a variable here, and takes no arguments");
        Term result;
        if (operator.startsWith("as")) {
            result = qualified(call, operator, args);
        } else if (operator.startsWith("_")) {
            result = indexed(call, operator, args);
        } else {
            result = folded(call, () -> declarations.call(call, operator, args, null));
        }
        if (result.hasAtom() && result instanceof App app && !isConnective(app)) {
            for (int i = 0; i < args.size(); i++) {
                if (args.get(i).hasAtom())
                    throw syntax.error(call.get(i + 1), "not a Horn clause: a predicate occurs inside a term");
            }
        }
        return result;
    }

    /** Folding constants may run into a limit, and knows no place for it. */
    private Term folded(Sexp call, Supplier<Term> application) {
        try {
            return application.get();
        } catch (LimitException e) {
            String cause = String.valueOf(e.getMessage());
            throw cause.startsWith(syntax.source().name() + ":") ? e : syntax.limit(call, cause);
        }
    }

    private static boolean isConnective(App app) {
        boolean atomOfPlainTerms = app.symbol() instanceof Predicate && !Lists.any(app.args(), arg -> arg.hasAtom());
        return atomOfPlainTerms || (app.symbol() instanceof Op && app.isBool() && Lists.all(app.args(), Term::isBool));
    }

    private Term indexed(Sexp call, Sexp operator, List<Term> args) {
        syntax.expectAtLeast(operator, 3, "(_ NAME INDEX)");
        if (!operator.get(1).is("is")) return signatures.applyIndexed(call, operator, args);
        syntax.expectSize(operator, 3, "(_ is CONSTRUCTOR)");
        signatures.expectCount(call, args.size(), 1, 1);
        declarations.sawStandardTester = true;
        // z3 may print the constructor with its signature.
        Sexp constructor = operator.get(2).size() == 3 ? operator.get(2).get(0) : operator.get(2);
        return declarations.test(call, syntax.symbol(constructor), args.get(0));
    }

    private Term qualified(Sexp call, Sexp operator, List<Term> args) {
        syntax.expectSize(operator, 3, "(as NAME SORT)");
        Sort sort = sorts.sort(operator.get(2));
        Sexp name = operator.get(1);
        if (name.startsWith("_"))
            return signatures.expect(call, args.isEmpty() ? constant(name) : indexed(call, name, args), sort);
        if (name.is("const") && !declarations.isOwn("const") && sort instanceof Sort.Array array) {
            return Terms.apply(Op.CONST_ARRAY, signatures.expectEach(call, args, List.of(array.element())), sort);
        }
        Term bound = args.isEmpty() ? scope.get(syntax.symbol(name)) : null;
        return signatures.expect(call, bound != null ? bound : declarations.call(call, name, args, sort), sort);
    }

    private Term constant(Sexp expression) {
        if (expression.size() == 4) return signatures.applyIndexed(expression, expression, List.of());
        if (expression.size() != 3
                || !expression.get(1).text().matches("bv[0-9]++")
                || syntax.index(expression.get(2)) == 0) {
            throw syntax.error(
                    expression,
                    "unknown constant " + syntax.quote(expression)
                            + Theories.remarkOn(
                                    expression.size() > 1 ? expression.get(1).text() : ""));
        }
        return Literal.bits(
                syntax.index(expression.get(2)),
                Literals.digits(expression.get(1).text().substring(2)));
    }

    private Term let(Sexp expression) {
        syntax.expectSize(expression, 3, "(let (BINDINGS) TERM)");
        Set<String> names = new LinkedHashSet<>();
        List<Term> values = new ArrayList<>();
        for (Sexp binding : syntax.list(expression.get(1))) {
            syntax.expectSize(binding, 2, "(NAME TERM)");
            boundName(binding.get(0), names);
            values.add(read(binding.get(1)));
        }
        return within(List.copyOf(names), values, () -> read(expression.get(2)));
    }

    private Term quantified(Sexp expression) {
        syntax.expectSize(expression, 3, "(" + expression.get(0).text() + " (VARIABLES) FORMULA)");
        List<Var> variables = variables(expression.get(1));
        return Quantified.of(expression.startsWith("forall"), variables, body(variables, expression.get(2), Sort.BOOL));
    }

    private Term annotated(Sexp expression) {
        syntax.expectAtLeast(expression, 2, "(! TERM ATTRIBUTES)");
        Term term = read(expression.get(1));
        for (int i = 2; i < expression.size(); i++) {
            Sexp keyword = expression.get(i);
            if (keyword.kind() != Sexp.Kind.KEYWORD)
                throw syntax.error(keyword, "expected an attribute, found " + syntax.quote(keyword));
            if (i + 1 == expression.size() || expression.get(i + 1).kind() == Sexp.Kind.KEYWORD) continue;
            Sexp value = expression.get(++i);
            if (keyword.text().equals(":named")) declarations.label(value, term);
        }
        return term;
    }
}
