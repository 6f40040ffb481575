package linearize.smtlib.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.smtlib.read.RecursiveFunctions;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.Vocabulary;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.system.Atoms;
import linearize.system.Hint;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Reads the {@code define-fun}s of {@code --hints}. Those that define no predicate are macros for the later ones. */
public final class HintReader {
    private final Vocabulary vocabulary;
    private final Syntax syntax;
    private final List<Hint> hints = new ArrayList<>();
    private final List<Clause> branches;
    private final Map<Predicate, Hint.Call> functions = new HashMap<>();
    private final Set<Predicate> defined = new HashSet<>();

    private HintReader(Source source, Script input) {
        vocabulary = Vocabulary.of(source, new Names(input));
        syntax = vocabulary.syntax();
        branches = Lists.filter(input.system().clauses(), Clause::isBranchOfFunction);
        input.phrasing().lendTo(vocabulary.sorts(), vocabulary.declarations());
    }

    public static List<Hint> read(Source source, Script input) {
        HintReader reader = new HintReader(source, input);
        SexpReader items = new SexpReader(source);
        List<Sexp> definitions = new ArrayList<>();
        for (Sexp item = items.next(); item != null; item = items.next()) {
            // What --witness and solvers print starts with a verdict, and has parentheses around it.
            if (item.is("sat") || item.is("unknown")) continue;
            boolean wrapper = item.isList() && (item.size() == 0 || item.get(0).isList() || item.startsWith("model"));
            definitions.addAll(wrapper ? item.from(item.startsWith("model") ? 1 : 0) : List.of(item));
        }
        for (int i = 0; i < definitions.size(); i++)
            reader.define(definitions.get(i), definitions.subList(i + 1, definitions.size()));
        return reader.hints;
    }

    private void define(Sexp command, List<Sexp> later) {
        if (command.startsWith("define-fun-rec") && command.size() == 5) {
            defineRecursively(command);
            return;
        }
        if (!command.startsWith("define-fun") || command.size() != 5)
            throw syntax.error(command, "expected (define-fun PREDICATE (PARAMETERS) Bool FORMULA)");
        Sexp name = command.get(1);
        Predicate predicate = vocabulary.declarations().predicate(syntax.symbol(name));
        TermReader terms = vocabulary.terms();
        List<Var> parameters = terms.variables(command.get(2));
        Term body = Atoms.replaceIn(
                terms.body(parameters, command.get(4), vocabulary.sorts().sort(command.get(3))),
                atom -> hinted(atom, command.get(4)));
        if (predicate == null) {
            if (!Lists.any(later, other -> mentions(other, name.text())))
                throw syntax.error(
                        name, "the input has no predicate " + syntax.quote(name) + ", and no later hint calls it");
            vocabulary.declarations().define(name, parameters, body);
        } else if (body.isBool() && Terms.sorts(parameters).equals(predicate.sorts())) {
            defined.add(predicate);
            hints.addAll(Hint.of(
                    predicate,
                    new Interpretation(parameters, withCalls(body, command.get(4))),
                    syntax.source().place(command.start())));
        } else {
            throw syntax.error(
                    name,
                    syntax.quote(name) + " must have the sort Bool, and parameters of the sorts ("
                            + Lists.join(" ", predicate.sorts(), Sort::toString) + ")");
        }
    }

    private void defineRecursively(Sexp command) {
        TermReader terms = vocabulary.terms();
        Sexp name = command.get(1);
        List<Var> parameters = terms.variables(command.get(2));
        Sort result = vocabulary.sorts().sort(command.get(3));
        RecursiveFunctions.CallSymbol symbol = new RecursiveFunctions.CallSymbol(
                new Predicate(syntax.symbol(name) + "_graph", Lists.append(Terms.sorts(parameters), result)));
        vocabulary.declarations().declare(name, symbol);
        branches.addAll(new RecursiveFunctions(syntax)
                .define(
                        new RecursiveFunctions.Heading(name, parameters, symbol),
                        terms.body(parameters, command.get(4), result)));
    }

    private Term withCalls(Term formula, Sexp at) {
        Map<Term, Term> done = new HashMap<>();
        List<Term> calls = Lists.filter(
                formula.subterms(),
                term -> term instanceof App app && app.symbol() instanceof RecursiveFunctions.CallSymbol);
        if (Lists.any(formula.subterms(), term -> term instanceof Quantified && term.has(calls::contains)))
            throw syntax.error(at, "a recursive function is called under a quantifier");
        calls.sort(Comparator.comparingInt(Term::treeSize));
        for (Term call : calls) {
            Predicate graph = ((RecursiveFunctions.CallSymbol) ((App) call).symbol()).relation();
            done.put(
                    call,
                    new App(
                            functions.computeIfAbsent(graph, key -> new Hint.Call(key, branches)),
                            Lists.map(call.args(), arg -> Terms.rewrite(arg, term -> null, done)),
                            call.sort()));
        }
        return calls.isEmpty() ? formula : Terms.rewrite(formula, term -> null, done);
    }

    /** In a hint, a predicate stands for what the earlier hints say of it. */
    private Term hinted(Atom atom, Sexp at) {
        if (!defined.contains(atom.predicate()))
            throw syntax.error(
                    at,
                    "a hint can mention a predicate only after a hint for it, and "
                            + Messages.excerpt(atom.predicate().text()) + " has none");
        return Logic.and(Lists.map(
                Lists.filter(hints, hint -> hint.predicate().equals(atom.predicate())),
                hint -> hint.claim().at(atom.args())));
    }

    private static boolean mentions(Sexp expression, String name) {
        return expression.text().equals(name) || Lists.any(expression.items(), item -> mentions(item, name));
    }
}
