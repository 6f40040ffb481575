package linearize.smtlib.write;

import java.util.List;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.script.RuleQuery;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Spelling;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Writes a script in CHC-COMP format, or in z3's rule dialect if it has queries. */
public final class ScriptWriter {
    private final Names names;
    private final StringBuilder out = new StringBuilder();

    private ScriptWriter(Names names) {
        this.names = names;
    }

    /** Writes any clauses in CHC-COMP format. */
    public static String write(Script script) {
        HornSystem system = CompetitionFormat.withOneGoal(script.joined().system());
        return write(script.with(system), new Names(system));
    }

    /** Writes a script that already has its one goal, or one for each query, with the given names. */
    public static String write(Script script, Names names) {
        return new ScriptWriter(names).script(script).append("(exit)\n").toString();
    }

    /** The same without the final {@code (exit)}, so that more commands can follow. */
    public static String writeOpen(Script script, Names names) {
        return new ScriptWriter(names).script(script).toString();
    }

    /** The declarations of the datatypes and the declared sorts. */
    public static String sorts(Names names) {
        StringBuilder out = new StringBuilder();
        names.spelling(out).declare(names.datatypes());
        return out.toString();
    }

    private StringBuilder script(Script script) {
        boolean rules = !script.queries().isEmpty();
        lines(script.options());
        // Z3 knows neither strings nor floats in the logic HORN, but its Horn engine does.
        if (!rules) out.append(names.hasBuiltinSorts() ? "(set-logic ALL)\n" : "(set-logic HORN)\n");
        lines(script.infos());
        if (!script.status().isEmpty())
            out.append("(set-info :status ").append(script.status()).append(")\n");
        Spelling spelling = names.spelling(out);
        spelling.declare(names.datatypes());
        for (Predicate predicate : script.system().predicates()) {
            if (!rules) spelling.declare(spelled(predicate), predicate.sorts(), Sort.BOOL);
            else relation(predicate, spelling);
        }
        for (Clause clause : script.system().clauses()) {
            if (!rules || !clause.isGoal())
                clause(
                        rules ? "rule" : "assert",
                        CompetitionFormat.withVariableArguments(clause),
                        script.prefixedTesters());
        }
        for (RuleQuery query : script.queries()) query(query, script.system());
        if (!rules) out.append(names.hasBuiltinSorts() ? "(check-sat-using horn)\n" : "(check-sat)\n");
        lines(script.requests());
        return out;
    }

    private String spelled(Predicate predicate) {
        return Names.quoted(names.of(predicate));
    }

    private void relation(Predicate predicate, Spelling spelling) {
        spelling.list("(declare-rel " + spelled(predicate) + " (", predicate.sorts(), spelling::sort);
        out.append(")\n");
    }

    private void query(RuleQuery query, HornSystem system) {
        out.append('(').append(query.command());
        for (Clause goal : system.clauses().subList(query.start(), query.end()))
            out.append(' ').append(spelled(goal.body().get(0).predicate()));
        out.append(query.attributes()).append(")\n");
    }

    private void lines(List<String> commands) {
        for (String command : commands) out.append(command).append('\n');
    }

    private void clause(String command, Clause clause, boolean prefixedTesters) {
        TermWriter terms = new TermWriter(names, out, prefixedTesters);
        List<Term> atoms = Lists.map(clause.body(), Atom::toTerm);
        Set<Var> variables = Terms.variables(Lists.concat(Atom.argsOf(clause.atoms()), clause.constraints()));
        out.append('(').append(command).append(" (forall ");
        terms.binders(variables.isEmpty() ? List.of(Var.fresh("unused", Sort.BOOL)) : variables);
        // The competition's format allows one constraint beside the atom, so several need a conjunction of their own.
        List<Term> body = Lists.concat(
                atoms,
                clause.constraints().size() > 1
                        ? List.of(new App(Op.AND, clause.constraints(), Sort.BOOL))
                        : clause.constraints());
        out.append("\n  (=> ");
        if (body.size() > 1 || clause.constraints().size() > 1) terms.list("(and ", body);
        else terms.term(Logic.and(body));
        out.append("\n      ");
        terms.term(clause.head().toTerm());
        out.append(")))\n");
    }
}
