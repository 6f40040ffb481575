package linearize.smtlib.script;

import java.util.ArrayList;
import java.util.List;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.smtlib.read.Clausifier;
import linearize.smtlib.read.Declarations;
import linearize.smtlib.read.Queries;
import linearize.smtlib.read.RecursiveFunctions;
import linearize.smtlib.read.SortCommands;
import linearize.smtlib.read.SortTable;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.smtlib.syntax.Unsupported;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Reads the commands of a Horn script, in SMT-LIB or in z3's rule dialect. */
public final class ScriptReader {
    private final Syntax syntax;
    private final SortTable sorts;
    private final Declarations declarations;
    private final TermReader terms;
    private final RecursiveFunctions functions;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private final List<String> infos = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Queries queries = new Queries();
    private final List<Predicate> declared = new ArrayList<>();
    private String status = "";
    private boolean checked;

    private ScriptReader(Source source) {
        syntax = new Syntax(source);
        sorts = new SortTable(syntax);
        declarations = new Declarations(syntax, sorts);
        terms = new TermReader(syntax, sorts, declarations);
        functions = new RecursiveFunctions(syntax);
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
                new HornSystem(script.queries.shield(script.clauses)),
                script.options,
                script.infos,
                script.queries.isEmpty() ? script.status : "",
                script.requests,
                script.declarations.sawPrefixedTester(),
                script.declared,
                script.notes);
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
                declarations.declareOrDefer(
                        command.get(1), () -> terms.declareVariable(command.get(1), sorts.sort(command.get(2))));
            }
            case "define-fun", "define-const" -> define(command);
            case "define-fun-rec", "define-funs-rec" -> defineRecursively(command);
            case "define-sort", "declare-sort", "declare-datatype", "declare-datatypes" ->
                new SortCommands(syntax, sorts).run(command);
            case "assert" -> {
                syntax.expectSize(command, 2, "(assert FORMULA)");
                add(command, terms.assertion(command.get(1)));
            }
            case "rule" -> rule(command);
            case "query" -> query(command);
            case "check-sat", "check-sat-using" -> {
                if (command.startsWith("check-sat")) {
                    syntax.expectSize(command, 1, "(check-sat)");
                } else {
                    syntax.expectAtLeast(command, 2, "(check-sat-using TACTIC)");
                    drop(command, "its tactic; the output has a plain check-sat");
                }
                if (checked) throw syntax.error(command, "a second check-sat is not supported");
                checked = true;
            }
            case "get-model", "get-proof", "get-info", "get-option", "echo" -> request(command);
            case "get-value", "eval", "get-assignment", "get-assertions", "get-unsat-core", "get-unsat-assumptions" ->
                drop(command, command.get(0).text() + ", which asks about the input's symbols");
            case "reset", "reset-assertions" -> {
                if (!clauses.isEmpty() && !checked && queries.isEmpty())
                    throw syntax.error(command, "a reset before check-sat is not supported");
                checked |= !clauses.isEmpty();
                drop(command, command.get(0).text());
            }
            default -> throw syntax.error(command, "unsupported command " + syntax.quote(command.get(0)));
        }
    }

    private void drop(Sexp command, String what) {
        notes.add(syntax.source().place(command.start()) + ": dropped " + what);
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
            if (SolverOptions.fitsOutput(command)) {
                options.add(syntax.text(command));
            } else {
                drop(command, "the option " + syntax.quote(command.get(1)) + ", which does not fit the output");
            }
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
        declarations.declareOrDefer(name, () -> {
            List<Sort> parameters = constant ? List.of() : Lists.map(syntax.list(command.get(2)), sorts::sort);
            if (!relation && !sorts.sort(command.get(command.size() - 1)).equals(Sort.BOOL)) {
                throw syntax.unsupported(
                        name,
                        syntax.quote(name)
                                + " is not a predicate: uninterpreted functions and constants must have sort Bool");
            }
            Predicate predicate = new Predicate(syntax.symbol(name), parameters);
            declarations.declare(name, predicate);
            declared.add(predicate);
        });
    }

    private void define(Sexp command) {
        boolean constant = command.startsWith("define-const");
        syntax.expectSize(
                command,
                constant ? 4 : 5,
                constant ? "(define-const NAME SORT TERM)" : "(define-fun NAME (PARAMETERS) SORT TERM)");
        declarations.declareOrDefer(command.get(1), () -> {
            List<Var> parameters = constant ? List.of() : terms.variables(command.get(2));
            Sort sort = sorts.sort(command.get(command.size() - 2));
            declarations.define(
                    command.get(1), parameters, terms.body(parameters, command.get(command.size() - 1), sort));
        });
    }

    private void defineRecursively(Sexp command) {
        boolean single = command.startsWith("define-fun-rec");
        syntax.expectSize(
                command,
                single ? 5 : 3,
                single ? "(define-fun-rec NAME (PARAMETERS) SORT TERM)" : "(define-funs-rec (SIGNATURES) (TERMS))");
        List<List<Sexp>> signatures =
                single ? List.of(command.items().subList(1, 4)) : Lists.map(syntax.list(command.get(1)), syntax::list);
        List<Sexp> bodies = single ? command.from(4) : syntax.list(command.get(2));
        if (bodies.isEmpty()
                || bodies.size() != signatures.size()
                || Lists.any(signatures, signature -> signature.size() != 3))
            throw syntax.error(command, "expected a term for each (NAME (PARAMETERS) SORT)");
        try {
            List<RecursiveFunctions.Definition> group = Lists.map(signatures, signature -> {
                List<Var> parameters = terms.variables(signature.get(1));
                List<Sort> all = Lists.concat(Terms.sorts(parameters), List.of(sorts.sort(signature.get(2))));
                RecursiveFunctions.Call symbol =
                        new RecursiveFunctions.Call(new Predicate(syntax.symbol(signature.get(0)) + "_graph", all));
                declarations.declare(signature.get(0), symbol);
                return new RecursiveFunctions.Definition(signature.get(0), parameters, symbol);
            });
            clauses.addAll(functions.define(
                    group,
                    Lists.map(
                            Lists.indices(group.size()),
                            i -> terms.body(
                                    group.get(i).parameters(),
                                    bodies.get(i),
                                    sorts.sort(signatures.get(i).get(2))))));
        } catch (Unsupported e) {
            for (List<Sexp> signature : signatures)
                declarations.withdraw(signature.get(0).text(), e);
        }
    }

    private void rule(Sexp command) {
        if (command.size() < 2 || command.size() > 3)
            throw syntax.error(command, "expected (rule FORMULA) or (rule FORMULA NAME)");
        if (command.size() == 3) syntax.symbol(command.get(2));
        add(command, terms.rule(command.get(1)));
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
        int before = clauses.size();
        add(command, Logic.not(predicate != null ? predicate.freshAtom().toTerm() : terms.query(command.get(1))));
        queries.add(before, clauses.size());
    }

    private void add(Sexp command, Term formula) {
        if (checked) throw syntax.error(command, "clauses after check-sat or reset are not supported");
        int before = clauses.size();
        Clausifier.addClauses(syntax, command, formula, clauses);
        clauses.subList(before, clauses.size()).replaceAll(clause -> functions.flatten(command, clause));
    }
}
