package linearize.smtlib.proof;

import java.util.ArrayList;
import java.util.List;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.Vocabulary;
import linearize.support.Lists;
import linearize.system.Hint;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Reads the {@code define-fun}s of {@code --hints}. Those that define no predicate are macros for the later ones. */
public final class HintReader {
    private final Vocabulary vocabulary;
    private final Syntax syntax;
    private final List<Hint> hints = new ArrayList<>();

    private HintReader(Source source, Script input) {
        vocabulary = Vocabulary.of(source, new Names(input));
        syntax = vocabulary.syntax();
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
        if (!command.startsWith("define-fun") || command.size() != 5)
            throw syntax.error(command, "expected (define-fun PREDICATE (PARAMETERS) Bool FORMULA)");
        Sexp name = command.get(1);
        Predicate predicate = vocabulary.declarations().predicate(syntax.symbol(name));
        TermReader terms = vocabulary.terms();
        List<Var> parameters = terms.variables(command.get(2));
        Term body = terms.body(parameters, command.get(4), vocabulary.sorts().sort(command.get(3)));
        if (body.hasAtom()) throw syntax.error(command.get(4), "a hint cannot mention a predicate");
        if (predicate == null) {
            if (!Lists.any(later, other -> mentions(other, name.text())))
                throw syntax.error(
                        name, "the input has no predicate " + syntax.quote(name) + ", and no later hint calls it");
            vocabulary.declarations().define(name, parameters, body);
        } else if (body.isBool() && Terms.sorts(parameters).equals(predicate.sorts())) {
            hints.addAll(Hint.of(
                    predicate,
                    new Interpretation(parameters, body),
                    syntax.source().place(command.start())));
        } else {
            throw syntax.error(
                    name,
                    syntax.quote(name) + " must have the sort Bool, and parameters of the sorts ("
                            + Lists.join(" ", predicate.sorts(), Sort::toString) + ")");
        }
    }

    private static boolean mentions(Sexp expression, String name) {
        return expression.text().equals(name) || Lists.any(expression.items(), item -> mentions(item, name));
    }
}
