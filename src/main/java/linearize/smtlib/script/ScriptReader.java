package linearize.smtlib.script;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.smtlib.read.ClauseReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** Reads a script: its clauses, and of its other commands those that still make sense around the output. */
public final class ScriptReader {

    private final Syntax syntax;
    private final List<String> options = new ArrayList<>();
    private final List<String> infos = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Sexp> questions = new ArrayList<>();
    private final Set<String> witnesses = new LinkedHashSet<>();
    private boolean hasQueries;
    private String status = "";

    private ScriptReader(Source source) {
        syntax = new Syntax(source);
    }

    /** The script around what has been read of the source. */
    public static Script of(Source source, ClauseReader.Reading reading) {
        ScriptReader script = new ScriptReader(source);
        script.hasQueries = Lists.any(reading.remarks(), remark -> remark.word().equals("query"));
        reading.remarks().forEach(script::run);
        List<RuleQuery> queries = script.queries(reading);
        Phrasing phrasing = Phrasing.of(reading);
        // The status of a query has the opposite sense, or not, depending on who wrote it.
        return new Script(
                new HornSystem(phrasing.clauses()),
                queries,
                script.options,
                script.infos,
                queries.isEmpty() ? script.status : "",
                script.requests,
                !reading.standardTesters(),
                reading.declared(),
                script.notes,
                phrasing);
    }

    /** Refuses a command that adds no clause, unless it is well formed. */
    public static void check(Source source, Sexp remark) {
        new ScriptReader(source).run(remark);
    }

    private List<RuleQuery> queries(ClauseReader.Reading reading) {
        if (!Lists.any(questions, question -> question.word().equals("query"))) return List.of();
        Map<Integer, ClauseReader.Statement> statements = new HashMap<>();
        for (ClauseReader.Statement statement : reading.statements()) {
            statements.put(statement.offset(), statement);
            if (statement.word().equals("assert")
                    && Lists.any(
                            reading.clauses().subList(statement.start(), statement.end()),
                            clause -> clause.isGoal() && !clause.isVacuous()))
                drop(statement.offset(), "this assertion, as a query does not see it");
        }
        return Lists.map(questions, question -> {
            int line = syntax.source().line(question.start());
            if (!question.word().equals("query")) return new RuleQuery("check-sat", "check-sat", line, 0, 0, "");
            ClauseReader.Statement own = requireNonNull(statements.get(question.start()));
            String name =
                    question.get(1).isList() ? "line " + line : question.get(1).text();
            return new RuleQuery("query", name, line, own.start(), own.end(), attributes(question));
        });
    }

    /** An option that asks for the witness of each query becomes an attribute of each. */
    private String attributes(Sexp query) {
        Set<String> kept = new LinkedHashSet<>(witnesses);
        for (int i = 2; i < query.size(); i += 2) {
            String witness = SolverOptions.witnessOfQuery(query.get(i));
            if (witness.isEmpty()) drop(query.get(i).start(), "the attribute " + syntax.quote(query.get(i)));
            else if (query.get(i + 1).is("true")) kept.add(witness);
            else kept.remove(witness);
        }
        return Lists.join("", kept, witness -> " " + witness + " true");
    }

    private void run(Sexp command) {
        if (command.word().startsWith("check-sat") || command.word().equals("query")) questions.add(command);
        switch (command.word()) {
            case "query", "check-sat-assuming" -> {}
            case "set-info", "set-option" -> setAttribute(command);
            case "check-sat" -> syntax.expectSize(command, 1, "(check-sat)");
            case "check-sat-using" -> {
                syntax.expectAtLeast(command, 2, "(check-sat-using TACTIC)");
                drop(command, "its tactic");
            }
            case "get-model", "get-proof", "get-info", "get-option", "echo" -> request(command);
            case "get-value", "eval", "get-assignment", "get-assertions", "get-unsat-core", "get-unsat-assumptions" ->
                drop(command, command.get(0).text() + ", which asks about the input's symbols");
            case "reset", "reset-assertions" -> drop(command, command.get(0).text());
            default -> throw syntax.error(command, "unsupported command " + syntax.quote(command.get(0)));
        }
    }

    /** z3 takes a backslash before a bar for an escape, and would read on into the clauses. */
    private void copy(Sexp command, List<String> copies) {
        String text = syntax.text(command).replace("\r\n", "\n").replace('\r', '\n');
        if (text.contains("\\|")) {
            drop(command, command.get(0).text() + ", as solvers differ on a backslash before a bar");
        } else {
            copies.add(text);
        }
    }

    private void drop(Sexp command, String what) {
        drop(command.start(), what);
    }

    private void drop(int offset, String what) {
        notes.add(syntax.source().place(offset) + ": dropped " + what);
    }

    private void setAttribute(Sexp command) {
        if (command.size() < 2 || command.size() > 3 || command.get(1).kind() != Sexp.Kind.KEYWORD) {
            throw syntax.error(command, "expected (" + command.get(0).text() + " :KEYWORD VALUE)");
        }
        if (command.startsWith("set-option")) {
            String witness = hasQueries ? SolverOptions.witnessOfQuery(command.get(1)) : "";
            if (!witness.isEmpty() && command.size() == 3 && command.get(2).is("true")) {
                witnesses.add(witness);
            } else if (SolverOptions.fitsOutput(command)) {
                copy(command, options);
            } else {
                drop(command, "the option " + syntax.quote(command.get(1)) + ", which does not fit the output");
            }
        } else if (!command.get(1).text().equals(":status")) {
            copy(command, infos);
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
        copy(command, requests);
    }
}
