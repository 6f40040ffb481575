package linearize.proof.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Spelling;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Writes satisfiability questions in SMT-LIB, with predicates and sizes uninterpreted. It makes up every name, and
 * uses none twice, so no solver can take one for something else, and no binder can capture anything.
 */
public final class QueryScript {

    private static final int LARGEST_REPEATED_TERM = 8;

    private final StringBuilder out = new StringBuilder();
    private final Map<String, Object> meanings = new LinkedHashMap<>();
    private final Map<Object, String> symbols = new HashMap<>();
    private final Spelling spelling = new Spelling(symbol -> symbols.computeIfAbsent(symbol, this::fresh), out);
    private int shared;

    /** Declares what these terms mention. */
    public QueryScript(List<Term> terms) {
        Set<Term> all = Terms.subterms(terms);
        spelling.declare(Datatype.of(all));
        for (Term term : all) {
            if (term instanceof App app
                    && (app.symbol() instanceof Predicate
                            || app.symbol() instanceof Datatype.Size
                            || app.symbol() instanceof Column)
                    && !term.is(Predicate.FALSE)
                    && !symbols.containsKey(app.symbol()))
                spelling.declare(spelling.names().apply(app.symbol()), Terms.sorts(term.args()), term.sort());
        }
    }

    private String fresh(Object meaning) {
        String name = (meaning instanceof Var ? "x" : meaning instanceof Sort ? "S" : "f") + meanings.size();
        meanings.put(name, meaning);
        return name;
    }

    /** Asks for a verdict, and then for the values of any wanted variables. Only the last question may be unscoped. */
    public void ask(Term formula, Collection<Var> wanted, boolean scoped) {
        Map<Term, String> scope = new HashMap<>();
        if (scoped) out.append("(push 1)\n");
        for (Var variable : Terms.variables(Lists.prepend(formula, wanted))) {
            scope.put(variable, fresh(variable));
            spelling.declare(requireNonNull(scope.get(variable)), List.of(), variable.sort());
        }
        spelling.list("(assert ", List.of(formula), root -> body(root, scope));
        out.append("\n(check-sat)\n");
        if (!wanted.isEmpty())
            out.append("(get-value (")
                    .append(Lists.join(" ", wanted, scope::get))
                    .append("))\n");
        if (scoped) out.append("(pop 1)\n");
    }

    /** Writes a term after a {@code let} for each large part that occurs twice, or that a binder within needs. */
    private void body(Term root, Map<Term, String> scope) {
        Map<Term, Integer> uses = new HashMap<>();
        List<Term> parts = new ArrayList<>();
        count(root, 1, scope, uses, parts);
        parts = Lists.filter(parts, part -> uses.getOrDefault(part, 0) > 1);
        for (Term part : parts) {
            String name = "t" + shared++;
            spelling.list("(let ((" + name + " ", List.of(part), term -> spell(term, scope));
            out.append(") ");
            scope.put(part, name);
        }
        spell(root, scope);
        out.append(")".repeat(parts.size()));
    }

    private static void count(
            Term term, int weight, Map<Term, String> scope, Map<Term, Integer> uses, List<Term> parts) {
        if (scope.containsKey(term)
                || term.treeSize() <= LARGEST_REPEATED_TERM
                || uses.merge(term, weight, Integer::sum) > weight) return;
        for (Term part : term.outerParts()) count(part, term instanceof Quantified ? 2 : 1, scope, uses, parts);
        parts.add(term);
    }

    private void spell(Term term, Map<Term, String> scope) {
        if (scope.containsKey(term) || term instanceof Var) {
            out.append(requireNonNull(scope.get(term)));
        } else if (term instanceof Literal literal) {
            spelling.literal(literal);
        } else if (term instanceof Quantified binder) {
            // Of the names outside, only those for terms that the binder does not reach are known inside.
            Map<Term, String> inner = new HashMap<>();
            for (Term part : Lists.concat(binder.outerParts(), binder.variables())) {
                if (scope.containsKey(part)) inner.put(part, scope.get(part));
            }
            spelling.list(binder.universal() ? "(forall (" : "(exists (", binder.bound(), variable -> {
                inner.put(variable, fresh(variable));
                spelling.sorted(requireNonNull(inner.get(variable)), variable.sort());
            });
            spelling.list(" ", binder.args(), root -> body(root, inner));
        } else {
            if (!term.args().isEmpty()) out.append('(');
            App app = (App) term;
            spelling.operator(
                    app.symbol() instanceof Op op && op != op.standard()
                            ? new App(op.standard(), app.args(), app.sort())
                            : app);
            if (!term.args().isEmpty()) spelling.list(" ", term.args(), arg -> spell(arg, scope));
        }
    }

    /** The datatype, symbol or variable behind each name so far. */
    public Map<String, Object> meanings() {
        return Collections.unmodifiableMap(meanings);
    }

    /** What has been written since the last call. */
    public String take() {
        String text = out.toString();
        out.setLength(0);
        return text;
    }
}
