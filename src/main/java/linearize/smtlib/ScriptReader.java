package linearize.smtlib;

import java.util.ArrayList;
import java.util.List;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;

/** Reads the commands of a Horn script, in SMT-LIB or in z3's rule dialect. */
public final class ScriptReader {
    private final Syntax syntax;
    private final SortTable sorts;
    private final Declarations declarations;
    private final TermReader terms;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private final List<String> infos = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private String status = "";
    private boolean checked;
    private boolean queried;

    private ScriptReader(Source source) {
        syntax = new Syntax(source);
        sorts = new SortTable(syntax);
        declarations = new Declarations(syntax, sorts);
        terms = new TermReader(syntax, sorts, declarations);
    }

    public static Script read(Source source) {
        ScriptReader script = new ScriptReader(source);
        SexpReader reader = new SexpReader(source);
        Sexp command = reader.next();
        // An empty input is most often a front end that failed; "sat" would pass that off as a proof.
        if (command == null) throw source.error(0, "the input holds no commands");
        for (; command != null && !(command.startsWith("exit") && command.size() == 1); command = reader.next()) {
            script.run(command);
        }
        // The status of a query has the opposite sense, or not, depending on who wrote it.
        return new Script(
                new HornSystem(script.clauses),
                script.options,
                script.infos,
                script.queried ? "" : script.status,
                script.requests,
                script.declarations.sawPrefixedTester());
    }

    private void run(Sexp command) {
        if (command.size() == 0 || !command.get(0).isSymbol())
            throw syntax.error(command, "expected a command, found " + syntax.quote(command));
        switch (command.get(0).text()) {
            case "set-logic" -> setLogic(command);
            case "set-info", "set-option" -> setAttribute(command);
            case "declare-fun", "declare-const", "declare-rel" -> declarePredicate(command);
            case "declare-var" -> {
                syntax.expectSize(command, 3, "(declare-var NAME SORT)");
                terms.declareVariable(command.get(1), sorts.sort(command.get(2)));
            }
            case "define-fun", "define-const" -> define(command);
            case "define-sort" -> {
                syntax.expectSize(command, 4, "(define-sort NAME (PARAMETERS) SORT)");
                sorts.defineAlias(command.get(1), names(command.get(2)), command.get(3));
            }
            case "declare-datatype" -> {
                syntax.expectSize(command, 3, "(declare-datatype NAME (CONSTRUCTORS))");
                sorts.declare(List.of(command.get(1)), List.of(template(command.get(1), command.get(2))));
            }
            case "declare-datatypes" -> declareDatatypes(command);
            case "assert" -> {
                syntax.expectSize(command, 2, "(assert FORMULA)");
                add(command, terms.assertion(command.get(1)));
            }
            case "rule" -> rule(command);
            case "query" -> query(command);
            case "check-sat" -> {
                syntax.expectSize(command, 1, "(check-sat)");
                if (checked) throw syntax.error(command, "a second check-sat is not supported");
                checked = true;
            }
            case "get-model", "get-proof", "get-info", "get-option", "echo" -> request(command);
            default -> throw syntax.error(command, "unsupported command " + syntax.quote(command.get(0)));
        }
    }

    private void setLogic(Sexp command) {
        syntax.expectSize(command, 2, "(set-logic HORN)");
        // Any logic will do: what matters is that the assertions are Horn clauses.
        syntax.symbol(command.get(1));
    }

    private void setAttribute(Sexp command) {
        if (command.size() < 2 || command.size() > 3 || command.get(1).kind() != Sexp.Kind.KEYWORD) {
            throw syntax.error(command, "expected (" + command.get(0).text() + " :KEYWORD VALUE)");
        }
        if (command.startsWith("set-option")) {
            options.add(syntax.text(command));
        } else if (!command.get(1).text().equals(":status")) {
            infos.add(syntax.text(command));
        } else if (command.size() == 3
                && List.of("sat", "unsat", "unknown").contains(command.get(2).text())) {
            status = command.get(2).text();
        } else {
            throw syntax.error(command, "the status must be sat, unsat or unknown");
        }
    }

    private void request(Sexp command) {
        boolean bare = command.startsWith("get-model") || command.startsWith("get-proof");
        syntax.expectSize(command, bare ? 1 : 2, bare ? "no argument" : "one argument");
        requests.add(syntax.text(command));
    }

    private void declarePredicate(Sexp command) {
        boolean constant = command.startsWith("declare-const");
        boolean relation = command.startsWith("declare-rel");
        if (relation) {
            syntax.expectAtLeast(command, 3, "(declare-rel NAME (SORTS))");
            // Further names choose z3's representation of the relation, which does not change its meaning.
            command.from(3).forEach(syntax::symbol);
        } else {
            syntax.expectSize(
                    command,
                    constant ? 3 : 4,
                    constant ? "(declare-const NAME Bool)" : "(declare-fun NAME (SORTS) Bool)");
        }
        Sexp name = command.get(1);
        List<Sort> parameters = constant ? List.of() : Lists.map(syntax.list(command.get(2)), sorts::sort);
        if (!relation && !sorts.sort(command.get(command.size() - 1)).equals(Sort.BOOL)) {
            throw syntax.error(
                    name,
                    syntax.quote(name)
                            + " is not a predicate: uninterpreted functions and constants must have sort Bool");
        }
        declarations.declare(name, new Predicate(syntax.symbol(name), parameters));
    }

    private void define(Sexp command) {
        boolean constant = command.startsWith("define-const");
        syntax.expectSize(
                command,
                constant ? 4 : 5,
                constant ? "(define-const NAME SORT TERM)" : "(define-fun NAME (PARAMETERS) SORT TERM)");
        List<Var> parameters = constant ? List.of() : terms.variables(command.get(2));
        Sort sort = sorts.sort(command.get(command.size() - 2));
        declarations.define(command.get(1), parameters, terms.body(parameters, command.get(command.size() - 1), sort));
    }

    private List<String> names(Sexp list) {
        return Lists.map(syntax.list(list), syntax::symbol);
    }

    private SortTable.Template template(Sexp name, Sexp body) {
        if (!body.startsWith("par")) return new SortTable.Template(syntax.symbol(name), List.of(), syntax.list(body));
        syntax.expectSize(body, 3, "(par (PARAMETERS) (CONSTRUCTORS))");
        return new SortTable.Template(syntax.symbol(name), names(body.get(1)), syntax.list(body.get(2)));
    }

    private void declareDatatypes(Sexp command) {
        syntax.expectSize(command, 3, "(declare-datatypes (SORTS) (DATATYPES))");
        List<Sexp> header = syntax.list(command.get(1));
        List<Sexp> bodies = syntax.list(command.get(2));
        boolean olderSyntax = header.isEmpty() || !header.get(0).isList();
        if (!olderSyntax && header.size() != bodies.size())
            throw syntax.error(command, "expected one list of constructors for each sort");
        List<Sexp> names = new ArrayList<>();
        List<SortTable.Template> group = new ArrayList<>();
        for (int i = 0; i < bodies.size(); i++) {
            Sexp body = bodies.get(i);
            if (olderSyntax) {
                syntax.expectAtLeast(body, 2, "(NAME CONSTRUCTORS)");
                names.add(body.get(0));
                group.add(new SortTable.Template(syntax.symbol(body.get(0)), names(command.get(1)), body.from(1)));
                continue;
            }
            syntax.expectSize(header.get(i), 2, "(NAME ARITY)");
            names.add(header.get(i).get(0));
            group.add(template(names.get(i), body));
            if (syntax.index(header.get(i).get(1)) != group.get(i).parameters().size()) {
                throw syntax.error(header.get(i), "the arity differs from the number of parameters");
            }
        }
        sorts.declare(names, group);
    }

    private void rule(Sexp command) {
        if (command.size() < 2 || command.size() > 3)
            throw syntax.error(command, "expected (rule FORMULA) or (rule FORMULA NAME)");
        if (command.size() == 3) syntax.symbol(command.get(2));
        add(command, terms.assertion(command.get(1)));
    }

    private void query(Sexp command) {
        syntax.expectAtLeast(command, 2, "(query PREDICATE)");
        for (int i = 2; i < command.size(); i += 2) {
            if (command.get(i).kind() != Sexp.Kind.KEYWORD || i + 1 == command.size())
                throw syntax.error(command.get(i), "expected :KEYWORD VALUE");
        }
        Predicate predicate = command.get(1).isSymbol()
                ? declarations.predicate(command.get(1).text())
                : null;
        add(
                command,
                Logic.not(predicate != null ? predicate.freshAtom().toTerm() : terms.read(command.get(1), Sort.BOOL)));
        queried = true;
    }

    private void add(Sexp command, Term formula) {
        if (checked || (queried && !command.startsWith("query"))) {
            throw syntax.error(command, "clauses after " + (checked ? "check-sat" : "a query") + " are not supported");
        }
        Clausifier.addClauses(syntax, command, formula, clauses);
    }
}
