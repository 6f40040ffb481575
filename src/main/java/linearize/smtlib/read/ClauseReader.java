package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Reads what a Horn script means, in SMT-LIB or in z3's rule dialect: its declarations and its clauses. */
public final class ClauseReader {

    /**
     * What a script says.
     *
     * @param declared its predicates, used or not
     * @param relations those of them that come from {@code declare-rel}
     * @param functions for the graph of each recursive function, the function's name in its definition
     * @param remarks the queries, and the commands that add no clause
     * @param statements where the clauses of each assertion, rule and query are
     * @param standardTesters whether it has the logic HORN and {@code (_ is c)}, which z3 4.8 does not read together
     */
    public record Reading(
            List<Clause> clauses,
            List<Predicate> declared,
            Set<Predicate> relations,
            Map<Predicate, Sexp> functions,
            List<Sexp> remarks,
            List<Statement> statements,
            boolean standardTesters,
            Scope scope) {}

    /** The names that a script has introduced, and the reader of terms that knows them. */
    public record Scope(Syntax syntax, SortTable sorts, Declarations declarations, TermReader terms) {}

    /** A command by its word and its offset, with the range of its clauses, and with its formula if one is a goal. */
    public record Statement(
            String word,
            int offset,
            int start,
            int end,
            @Nullable Sexp formula) {}

    private final Syntax syntax;
    private final SortTable sorts;
    private final Declarations declarations;
    private final TermReader terms;
    private final RecursiveFunctions functions;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<Statement> statements = new ArrayList<>();
    private final Set<Predicate> relations = new HashSet<>();
    private final List<Predicate> declared = new ArrayList<>();
    private final Map<Predicate, Sexp> graphs = new HashMap<>();
    private final List<Sexp> remarks = new ArrayList<>();
    private @Nullable Sort heap;
    private boolean checked;
    private boolean globalDeclarations;
    private boolean queried;
    private String logic = "";

    private ClauseReader(Syntax syntax) {
        this.syntax = syntax;
        sorts = new SortTable(syntax);
        declarations = new Declarations(syntax, sorts);
        terms = new TermReader(syntax, sorts, declarations);
        functions = new RecursiveFunctions(syntax);
    }

    /** Reads commands of the source, up to the first null. */
    public static Reading read(Source source, Supplier<@Nullable Sexp> commands) {
        ClauseReader script = new ClauseReader(new Syntax(source));
        Sexp command = commands.get();
        // An empty input is most often a front end that failed; "sat" would pass that off as a proof.
        if (command == null) throw source.error(0, "the input holds no commands");
        for (; command != null && !(command.startsWith("exit") && command.size() == 1); command = commands.get()) {
            if (command.startsWith("reset") || command.startsWith("reset-assertions")) {
                script = script.reset(command);
            } else {
                script.run(command);
            }
        }
        return new Reading(
                script.queried ? RuleQueries.shield(script.clauses, script.statements) : script.clauses,
                script.declared,
                script.relations,
                script.graphs,
                script.remarks,
                script.statements,
                script.logic.equals("HORN") && script.declarations.hasStandardTesters(),
                new Scope(script.syntax, script.sorts, script.declarations, script.terms));
    }

    /** A new reader forgets everything. Once the question has been asked, a reset only ends the problem. */
    private ClauseReader reset(Sexp command) {
        syntax.expectSize(command, 1, "no argument");
        checked |= queried;
        if (checked) remarks.add(command);
        if (checked) return this;
        ClauseReader fresh = new ClauseReader(syntax);
        if (command.startsWith("reset")) return fresh;
        if (globalDeclarations)
            throw syntax.error(command, "reset-assertions with global declarations is not supported");
        if (Lists.any(statements, statement -> statement.word().equals("rule")))
            throw syntax.error(command, "z3 keeps rules across reset-assertions; use reset");
        fresh.remarks.addAll(remarks);
        fresh.terms.readNumeralsAs(terms.numerals());
        fresh.logic = logic;
        fresh.declarations.forget(declarations);
        return fresh;
    }

    private void run(Sexp command) {
        if (command.word().isEmpty()) throw syntax.error(command, "expected a command, found " + syntax.quote(command));
        switch (command.word()) {
            case "declare-fun", "declare-const", "declare-rel" -> declarePredicate(command);
            case "declare-var" -> {
                syntax.expectSize(command, 3, "(declare-var NAME SORT)");
                declarations.declareOrDefer(
                        command, () -> terms.declareVariable(command.get(1), sorts.sort(command.get(2))));
            }
            case "define-fun", "define-const" -> define(command);
            case "define-fun-rec", "define-funs-rec" -> defineRecursively(command);
            case "define-sort", "declare-sort", "declare-datatype", "declare-datatypes" ->
                new SortCommands(syntax, sorts).run(command);
            case "declare-heap" -> {
                HeapTheory.commands(syntax, command).forEach(this::run);
                HeapTheory.refuseRanges(syntax, command, declarations);
                heap = HeapTheory.contents(sorts.sort(command.get(3)));
            }
            case "assert" -> {
                syntax.expectSize(command, 2, "(assert FORMULA)");
                assertion(command, command.get(1));
            }
            case "set-logic" -> setLogic(command);
            case "set-option" -> setOption(command);
            case "rule" -> rule(command);
            case "query" -> query(command);
            case "check-sat", "check-sat-using", "check-sat-assuming" -> {
                if (checked) throw syntax.error(command, "a second check-sat is not supported");
                if (command.word().endsWith("assuming")) {
                    syntax.expectSize(command, 2, "(check-sat-assuming (LITERALS))");
                    for (Sexp literal : syntax.list(command.get(1))) assertion(command, literal);
                }
                checked = true;
                remarks.add(command);
            }
            default -> {
                if (!isRemark(command.word()))
                    throw syntax.error(command, "unsupported command " + syntax.quote(command.get(0)));

                remarks.add(command);
            }
        }
    }

    private static boolean isRemark(String name) {
        return name.startsWith("get-") || List.of("set-info", "echo", "eval").contains(name);
    }

    /** Any logic will do, but in one that has reals and no integers a numeral is a real. */
    private void setLogic(Sexp command) {
        syntax.expectSize(command, 2, "(set-logic HORN)");
        String name = syntax.symbol(command.get(1));
        Sort numerals = name.contains("LRA") || name.contains("NRA") || name.contains("RDL") ? Sort.REAL : Sort.INT;
        if (!logic.isEmpty() && !numerals.equals(terms.numerals()))
            throw syntax.error(command, "the logic is already set");
        logic = name;
        terms.readNumeralsAs(numerals);
    }

    /** Only options that bear on the meaning are looked at here. A declaration that was once global stays so. */
    private void setOption(Sexp command) {
        String enabled = command.size() == 3 && !command.get(2).is("false")
                ? command.get(1).text()
                : "";
        globalDeclarations |= enabled.equals(":global-declarations") || enabled.equals(":global-decls");
        if (enabled.equals(":numeral-as-real"))
            throw syntax.error(command, "the option :numeral-as-real is not supported");
        remarks.add(command);
    }

    private void assertion(Sexp command, Sexp expression) {
        Term formula = terms.assertion(expression);
        Var stray = terms.ruleVariableIn(formula);
        if (stray != null)
            throw syntax.error(
                    command,
                    "only rule and query bind the declare-var " + Messages.excerpt(stray.name())
                            + "; an assert needs a forall");
        add(command, formula);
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
        declarations.declareOrDefer(command, () -> {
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
            if (relation) relations.add(predicate);
        });
    }

    private void define(Sexp command) {
        boolean constant = command.startsWith("define-const");
        syntax.expectSize(
                command,
                constant ? 4 : 5,
                constant ? "(define-const NAME SORT TERM)" : "(define-fun NAME (PARAMETERS) SORT TERM)");
        declarations.declareOrDefer(command, () -> {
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
        List<RecursiveFunctions.Heading> group = Lists.map(signatures, signature -> {
            List<Var> parameters = terms.variables(signature.get(1));
            List<Sort> all = Lists.append(Terms.sorts(parameters), sorts.sort(signature.get(2)));
            RecursiveFunctions.CallSymbol symbol =
                    new RecursiveFunctions.CallSymbol(new Predicate(syntax.symbol(signature.get(0)) + "_graph", all));
            declarations.declare(signature.get(0), symbol);
            graphs.put(symbol.relation(), signature.get(0));
            return new RecursiveFunctions.Heading(signature.get(0), parameters, symbol);
        });
        // What is unsupported here is an error even if nobody calls it: the definition may have no solution.
        for (int i = 0; i < group.size(); i++) {
            RecursiveFunctions.Heading function = group.get(i);
            if (heap != null) throw syntax.error(command, "recursive functions after declare-heap are not supported");
            clauses.addAll(functions.define(
                    function,
                    terms.body(
                            function.parameters(),
                            bodies.get(i),
                            function.symbol().result())));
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
        add(command, Logic.not(predicate != null ? predicate.freshAtom().toTerm() : terms.query(command.get(1))));
        queried = true;
        remarks.add(command);
    }

    private void add(Sexp command, Term formula) {
        if (checked) throw syntax.error(command, "clauses after check-sat or reset are not supported");
        int before = clauses.size();
        Clausifier.addClauses(syntax, command, formula, clauses);
        boolean hasGoal = Lists.any(clauses.subList(before, clauses.size()), Clause::isGoal);
        statements.add(new Statement(
                command.word(), command.start(), before, clauses.size(), hasGoal ? command.get(1) : null));
        String name = Clausifier.nameOf(command);
        int assertion = clauses.size() > before + 1 ? clauses.size() : 0;
        clauses.subList(before, clauses.size()).replaceAll(clause -> {
            Clause flat = functions.flatten(command, clause);
            if (heap != null && HeapTheory.tellsApart(flat, heap))
                throw syntax.error(command, "a test whether two heaps differ is not supported");
            return name.isEmpty() && assertion == 0 ? flat : flat.named(name, assertion);
        });
    }
}
