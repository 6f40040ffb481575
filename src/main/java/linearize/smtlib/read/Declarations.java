package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.smtlib.syntax.Unsupported;
import linearize.support.InputException;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** The functions a script has declared or defined, and how a call of each becomes a term. */
public final class Declarations {
    private static final Set<String> CORE =
            Set.of("true", "false", "not", "and", "or", "=>", "xor", "=", "distinct", "ite");

    private record Macro(List<Var> parameters, Term body) {}

    private final Syntax syntax;
    private final SortTable sorts;
    private final Signatures signatures;
    private final Map<String, Symbol> symbols = new HashMap<>();
    private final Map<String, Macro> macros = new HashMap<>();

    /** Names whose declarations are unsupported, with the error that a use of each brings. */
    private final Map<String, InputException> unsupported = new HashMap<>();

    /** Names on whose meaning solvers differ, such as those from before a {@code reset-assertions}. */
    private final Set<String> forgotten = new HashSet<>();

    private Map<String, Macro> inherited = Map.of();
    private boolean sawPrefixedTester;
    boolean sawStandardTester;
    private boolean matchIsFunction;

    public Declarations(Syntax syntax, SortTable sorts) {
        this.syntax = syntax;
        this.sorts = sorts;
        this.signatures = new Signatures(syntax);
    }

    public void declare(Sexp name, Symbol symbol) {
        requireNew(name);
        symbols.put(name.text(), symbol);
    }

    /** Makes an existing symbol known under the name it was written with, to read a solver's reply. */
    public void adopt(String name, Symbol symbol) {
        matchIsFunction |= name.equals("match");
        symbols.put(name, symbol);
    }

    /** Makes the functions of a script known to a text about it, which may still define its macros anew. */
    public void inherit(Declarations script) {
        inherited = script.macros;
        script.symbols.forEach((name, symbol) -> {
            if (symbol instanceof RecursiveFunctions.CallSymbol) adopt(name, symbol);
        });
    }

    public void define(Sexp name, List<Var> parameters, Term body) {
        requireNew(name);
        macros.put(name.text(), new Macro(parameters, body));
    }

    /**
     * Makes the declaration of a command. If it is unsupported it has no effect, and the error waits until a clause
     * uses one of the names that the command would have given a meaning.
     */
    void declareOrDefer(Sexp command, Runnable declaration) {
        Sexp name = command.get(1);
        if (isDeclared(syntax.symbol(name)) && !CORE.contains(name.text())) requireNew(name);
        List<String> names = Lists.filter(labels(command, new ArrayList<>()), label -> !isDeclared(label));
        try {
            declaration.run();
        } catch (Unsupported e) {
            for (String own : Lists.append(names, name.text())) refuse(own, e);
        }
    }

    /** Any use of the name brings this error. */
    void refuse(String name, Unsupported cause) {
        macros.remove(name);
        unsupported.put(name, cause);
    }

    /** Adds all that follows a {@code :named}. */
    private static List<String> labels(Sexp expression, List<String> found) {
        for (int i = 0; i < expression.size(); i++) {
            if (i > 0 && expression.get(i - 1).text().equals(":named"))
                found.add(expression.get(i).text());
            labels(expression.get(i), found);
        }
        return found;
    }

    /** A {@code :named}. That of a term with variables stands for nothing, but still hides a built-in. */
    void label(Sexp name, Term term) {
        if (isDeclared(syntax.symbol(name))) return;
        if (term.variables().isEmpty()) define(name, List.of(), term);
        else forgotten.add(name.text());
    }

    boolean isDeclared(String name) {
        return unsupported.containsKey(name)
                || symbols.containsKey(name)
                || macros.containsKey(name)
                || CORE.contains(name);
    }

    /** Whether the script has given the name a meaning. No built-in is then known by it. */
    boolean isOwn(String name) {
        return (isDeclared(name) && !CORE.contains(name)) || sorts.isMember(name) || forgotten.contains(name);
    }

    void forget(Declarations earlier) {
        for (Set<String> names : List.of(
                earlier.symbols.keySet(),
                earlier.macros.keySet(),
                earlier.unsupported.keySet(),
                earlier.sorts.members(),
                earlier.forgotten)) forgotten.addAll(names);
    }

    /** Before SMT-LIB 2.6 the word was not reserved, so a script may have declared it without bars. */
    boolean matchIsFunction() {
        return matchIsFunction;
    }

    /** Whether the script has testers, and spells them all as the standard does. */
    boolean hasStandardTesters() {
        return sawStandardTester && !sawPrefixedTester;
    }

    private void requireNew(Sexp name) {
        if (isDeclared(syntax.symbol(name))) throw syntax.error(name, syntax.quote(name) + " is already declared");
        matchIsFunction |= name.is("match");
    }

    @Nullable
    public Predicate predicate(String name) {
        return symbols.get(name) instanceof Predicate predicate ? predicate : null;
    }

    /** Applies the function of this name; {@code result} is the sort given with {@code as}, if any. */
    Term call(Sexp call, Sexp name, List<Term> args, @Nullable Sort result) {
        String text = syntax.symbol(name);
        Symbol symbol = symbols.get(text);
        Macro macro = macros.getOrDefault(text, inherited.get(text));
        // A constructor or selector may share its name with another function, if the arguments tell them apart.
        List<Sort> given = Terms.sorts(args);
        Sort rival = symbol instanceof Predicate predicate && predicate.sorts().equals(given) ? Sort.BOOL : null;
        if (symbol instanceof RecursiveFunctions.CallSymbol function
                && function.parameters().equals(given)) rival = function.result();
        if (macro != null && Terms.sorts(macro.parameters()).equals(given))
            rival = macro.body().sort();
        if (unsupported.containsKey(text)) throw unsupported.get(text);
        Term term = datatypeCall(call, text, args, result);
        if (term != null && term.sort().equals(rival))
            throw syntax.error(name, syntax.quote(name) + " is declared twice for arguments of sorts " + given);
        if (term != null && (rival == null || term.sort().equals(result))) return term;
        if (term != null && result == null && !(symbol instanceof Predicate)) throw ambiguous(call, text);
        if (symbol != null) return apply(call, symbol, args);
        if (macro != null) {
            List<Term> checked = signatures.expectEach(call, args, Terms.sorts(macro.parameters()));
            return args.isEmpty()
                    ? macro.body()
                    : Substitution.of(macro.parameters(), checked).apply(macro.body());
        }
        if (sorts.isMember(text))
            throw syntax.error(call, syntax.quote(name) + " does not apply to arguments of sorts " + given);
        if (forgotten.contains(text)) throw syntax.error(name, "unknown symbol " + syntax.quote(name));
        if (args.isEmpty() && (text.equals("true") || text.equals("false"))) return Literal.of(text.equals("true"));
        if (Overflow.OPERATORS.contains(text)) return signatures.overflow(call, text, args);
        if (text.equals("sbv_to_int"))
            return BitVectors.number(signatures.apply(call, Op.BV2NAT, args).arg(0), true);
        Op op = Op.named(text);
        if (op != null && (call.isList() || op == Op.AND || op == Op.OR)) return signatures.apply(call, op, args);
        if (text.startsWith("is-") && args.size() == 1) {
            sawPrefixedTester = true;
            return test(call, text.substring("is-".length()), args.get(0));
        }
        Term builtin = new Theories(syntax).call(call, text, args, result);
        if (builtin == null) throw syntax.error(name, "unknown symbol " + syntax.quote(name) + Theories.remarkOn(text));
        return builtin;
    }

    private Term apply(Sexp call, Symbol symbol, List<Term> args) {
        if (symbol instanceof Datatype.Constructor constructor) {
            return Terms.apply(
                    symbol, signatures.expectEach(call, args, fieldSorts(constructor)), constructor.datatype());
        }
        if (symbol instanceof RecursiveFunctions.CallSymbol function)
            return new App(symbol, signatures.expectEach(call, args, function.parameters()), function.result());
        if (symbol instanceof Datatype.Size size)
            return size.of(
                    signatures.expectEach(call, args, List.of(size.datatype())).get(0));
        if (symbol instanceof Column column)
            return Column.of(
                    signatures.expectEach(call, args, List.of(column.rows())).get(0), column.field());
        if (symbol instanceof Datatype.Selector selector) {
            return Terms.apply(
                    symbol,
                    signatures.expectEach(
                            call, args, List.of(selector.constructor().datatype())),
                    selector.sort());
        }
        return Terms.apply(symbol, signatures.expectEach(call, args, ((Predicate) symbol).sorts()), Sort.BOOL);
    }

    private static List<Sort> fieldSorts(Datatype.Constructor constructor) {
        return Lists.map(constructor.selectors(), Datatype.Selector::sort);
    }

    private @Nullable Term datatypeCall(Sexp call, String name, List<Term> args, @Nullable Sort result) {
        if (args.size() == 1 && sorts.isSelector(name) && args.get(0).sort() instanceof Datatype datatype) {
            for (Datatype.Constructor constructor : datatype.constructors()) {
                for (Datatype.Selector selector : constructor.selectors()) {
                    if (selector.text().equals(name)) return apply(call, selector, args);
                }
            }
        }
        if (!sorts.isConstructor(name)) return null;
        List<Sort> given = Terms.sorts(args);
        List<Datatype.Constructor> candidates = Lists.filter(
                sorts.constructors(call, name, given),
                c -> result == null || c.datatype().equals(result));
        List<Datatype.Constructor> exact =
                Lists.filter(candidates, c -> fieldSorts(c).equals(given));
        if (exact.size() > 1) throw ambiguous(call, name);
        if (exact.size() == 1) return apply(call, exact.get(0), args);
        return candidates.size() == 1 && !isDeclared(name) ? apply(call, candidates.get(0), args) : null;
    }

    private InputException ambiguous(Sexp call, String name) {
        return syntax.error(
                call,
                "the sort of " + Messages.excerpt(name) + " is ambiguous; write (as "
                        + syntax.text(call.size() > 0 ? call.get(0) : call) + " SORT)");
    }

    /** The constructor of this name that builds the sort, or null. */
    Datatype.@Nullable Constructor constructor(String name, Sort sort) {
        if (unsupported.containsKey(name) && sorts.isConstructor(name)) throw unsupported.get(name);
        if (symbols.get(name) instanceof Datatype.Constructor adopted
                && adopted.datatype().equals(sort)) return adopted;
        if (sort instanceof Datatype datatype) {
            for (Datatype.Constructor constructor : datatype.constructors()) {
                if (constructor.text().equals(name)) return constructor;
            }
        }
        return null;
    }

    Term test(Sexp call, String constructorName, Term subject) {
        Datatype.Constructor constructor = constructor(constructorName, subject.sort());
        if (constructor == null)
            throw syntax.error(
                    call, Messages.excerpt(constructorName) + " is no constructor of sort " + subject.sort());
        return Terms.apply(constructor.tester(), List.of(subject), Sort.BOOL);
    }
}
