package linearize.smtlib.write;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.horn.system.HornSystem;
import linearize.proof.Query;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Writes plain satisfiability questions as one SMT-LIB script. Predicates and sizes in them are uninterpreted. */
public final class QueryWriter {
    private final StringBuilder out = new StringBuilder();
    private final Names names;

    /** Declares what these terms mention. */
    public QueryWriter(List<Term> terms) {
        names = new Names(new HornSystem(
                List.of(new Clause(new Atom(Predicate.FALSE, terms), List.of(), List.of(), Origin.PASS))));
        out.append(ScriptWriter.datatypes(names));
        TermWriter writer = new TermWriter(names, out);
        Set<Symbol> declared = new HashSet<>(Set.of(Predicate.FALSE));
        for (Term term : Terms.subterms(terms)) {
            if (term instanceof App app
                    && (app.symbol() instanceof Predicate || app.symbol() instanceof Datatype.Size)
                    && declared.add(app.symbol())) writer.declare(app.symbol(), Terms.sorts(term.args()), term.sort());
        }
    }

    /** The script for a solver of the user's choice. */
    public static String of(List<Query> queries) {
        QueryWriter writer = new QueryWriter(Lists.map(queries, Query::formula));
        for (Query query : queries) {
            writer.out.append(Explanation.comment(query.step()));
            writer.ask(query.formula(), List.of(), true);
        }
        return "; The proof holds if every one of these " + queries.size() + " queries is unsat.\n(set-logic ALL)\n"
                + writer.text();
    }

    /** Asks for a verdict, and then for the values of any wanted variables. Only the last question may be unscoped. */
    public void ask(Term formula, Collection<Var> wanted, boolean scoped) {
        TermWriter terms = new TermWriter(names, out);
        if (scoped) out.append("(push 1)\n");
        Terms.variables(Lists.concat(List.of(formula), wanted)).forEach(terms::declare);
        out.append("(assert ");
        terms.term(formula);
        out.append(")\n(check-sat)\n");
        if (!wanted.isEmpty())
            out.append("(get-value (")
                    .append(String.join(" ", Lists.map(wanted, terms::name)))
                    .append("))\n");
        if (scoped) out.append("(pop 1)\n");
    }

    public Names names() {
        return names;
    }

    public String text() {
        return out.toString();
    }
}
