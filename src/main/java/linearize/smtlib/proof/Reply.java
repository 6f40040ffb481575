package linearize.smtlib.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import linearize.horn.Atom;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.smtlib.read.Declarations;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.Vocabulary;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a solver prints after its verdict, in the vocabulary of the script it was given. Solvers print much else
 * besides, so whatever cannot be read is passed over and noted; nothing read here is trusted before it is checked.
 */
public final class Reply {

    private static final Pattern NUMBERED_STEP = Pattern.compile("(?m)^\\d++:[ \t]");
    private static final Pattern GOAL_FIRST = Pattern.compile("(?mi)^0:[ \t]false");
    private static final Pattern PREMISE_NUMBERS = Pattern.compile("(?m) -> [\\d, ]++$");

    private final List<Sexp> items = new ArrayList<>();

    private final Declarations declarations;
    private final TermReader terms;
    private final boolean goalFirst;
    private boolean complete = true;
    private boolean strangers;

    public Reply(String text, Names names) {
        // Eldarica prints a derivation as "0: false -> 1", from the goal down; Golem numbers its steps from the facts
        // up.
        goalFirst = GOAL_FIRST.matcher(text).find();
        Source source = new Source(
                "reply",
                NUMBERED_STEP.matcher(text).find()
                        ? PREMISE_NUMBERS
                                .matcher(NUMBERED_STEP.matcher(text).replaceAll(""))
                                .replaceAll("")
                        : text);
        Vocabulary vocabulary = Vocabulary.of(source, names);
        declarations = vocabulary.declarations();
        terms = vocabulary.terms();
        SexpReader reader = new SexpReader(source);
        try {
            for (Sexp item = reader.next(); item != null; item = reader.next()) items.add(item);
        } catch (InputException | LimitException e) {
            complete = false;
        }
    }

    /** Whether everything that looked like part of a witness could be read. */
    public boolean isComplete() {
        return complete;
    }

    /** Whether {@link #model} met the definition of a predicate that the script does not have. */
    public boolean hasStrangers() {
        return strangers;
    }

    public List<Sexp> items() {
        return Collections.unmodifiableList(items);
    }

    /** A closed term of the sort, or null if the expression is none. */
    public @Nullable Term term(Sexp expression, Sort sort) {
        try {
            return terms.read(expression, sort);
        } catch (InputException | LimitException e) {
            complete = false;
            return null;
        }
    }

    /** The predicates that the reply defines. A definition may mention other predicates. */
    public Map<Predicate, Interpretation> model() {
        Map<Predicate, Interpretation> model = new LinkedHashMap<>();
        for (Sexp item : Lists.concat(items, Lists.flatMap(items, Sexp::items))) {
            Predicate predicate = item.startsWith("define-fun") && item.size() == 5
                    ? declarations.predicate(item.get(1).text())
                    : null;
            if (predicate == null) {
                strangers |= item.startsWith("define-fun")
                        && item.size() == 5
                        && item.get(3).is("Bool")
                        && !item.get(1).text().contains("!");
                continue;
            }
            try {
                List<Var> parameters = terms.variables(item.get(2));
                Term formula = terms.body(parameters, item.get(4), Sort.BOOL);
                if (Terms.sorts(parameters).equals(predicate.sorts())) {
                    model.put(predicate, new Interpretation(parameters, formula));
                } else {
                    strangers = true;
                }
            } catch (InputException | LimitException e) {
                complete = false;
            }
        }
        if (model.isEmpty()) items.forEach(item -> equations(item, model));
        return model;
    }

    /** For a query, z3 prints a conjunction of equations between atoms and their values. */
    private void equations(Sexp item, Map<Predicate, Interpretation> model) {
        if (item.startsWith("and")) item.from(1).forEach(part -> equations(part, model));
        if (!Lists.any(List.of("let", "forall", "="), item::startsWith)) return;
        Term all;
        try {
            all = terms.read(item, Sort.BOOL);
        } catch (InputException | LimitException e) {
            // It is a proof, or about z3's own predicates.
            return;
        }
        for (Term conjunct : Logic.conjuncts(all)) {
            Term body = conjunct instanceof Quantified binder && binder.universal() ? binder.open() : conjunct;
            Term atom = body.is(Op.EQ) || body.is(Op.NOT) ? body.arg(0) : body;
            Term value = body.is(Op.EQ) ? body.arg(1) : Literal.of(!body.is(Op.NOT));
            List<Var> parameters = List.copyOf(Terms.variables(atom.args()));
            if (atom instanceof App app && app.symbol() instanceof Predicate predicate && parameters.equals(app.args()))
                model.put(predicate, new Interpretation(parameters, value));
        }
    }

    /** The ground atoms of a proof, each after those it is derived from. */
    public List<Atom> atoms() {
        Set<Atom> found = new LinkedHashSet<>();
        List<Sexp> ordered = new ArrayList<>(items);
        if (goalFirst) Collections.reverse(ordered);
        for (Sexp item : ordered) collect(item, found);
        return List.copyOf(found);
    }

    private void collect(Sexp expression, Set<Atom> found) {
        if (Lists.any(List.of("forall", "asserted", "declare-fun", "define-fun", "error"), expression::startsWith))
            return;
        if (expression.startsWith("let") && expression.size() == 3) {
            for (Sexp binding : Lists.filter(expression.get(1).items(), binding -> binding.size() == 2))
                bind(binding.get(0).text(), binding.get(1), found);
            collect(expression.get(2), found);
            return;
        }
        Sexp name = expression.size() > 0 ? expression.get(0) : expression;
        if (name.isSymbol() && (declarations.predicate(name.text()) != null || terms.isAtomName(name.text()))) {
            if (term(expression, Sort.BOOL) instanceof App app && app.symbol() instanceof Predicate predicate)
                found.add(new Atom(predicate, app.args()));
        } else {
            for (Sexp part : expression.items()) collect(part, found);
        }
    }

    /** In z3's proofs a name that starts with "@" stands for a proof step, and any other for a term. */
    private void bind(String name, Sexp value, Set<Atom> found) {
        if (name.startsWith("@")) {
            collect(value, found);
        } else if (!value.startsWith("forall")) {
            try {
                terms.bindForGood(name, terms.read(value));
            } catch (InputException | LimitException e) {
                // It may belong to z3's own predicates. If an atom needs it, that atom will count as unread.
                terms.bindForGood(name, null);
            }
        }
    }
}
