package linearize.smtlib.script;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.read.ClauseReader;
import linearize.smtlib.syntax.Sexp;
import linearize.support.Lists;

/**
 * A place at which z3 reads a script otherwise than its clauses say. Z3 keeps rules and assertions apart: a query sees
 * only the rules, and check-sat only the assertions.
 */
public record Ambiguity(int offset, String cause) {
    /** That of one command. Z3 keeps such an option even across {@code reset}. */
    public static Optional<Ambiguity> of(Sexp command) {
        return command.word().equals("set-option")
                        && command.size() == 3
                        && SolverOptions.changesMeaning(
                                command.get(1).text(), command.get(2).text())
                ? Optional.of(new Ambiguity(command.start(), "this option changes the meaning of operators"))
                : Optional.empty();
    }

    /** The first that comes of mixing the dialects. */
    public static Optional<Ambiguity> of(ClauseReader.Reading reading) {
        boolean query = Lists.any(reading.remarks(), remark -> remark.word().equals("query"));
        boolean checkSat = Lists.any(reading.remarks(), remark -> remark.word().startsWith("check-sat"));
        Set<Predicate> ruled = new HashSet<>();
        for (ClauseReader.Statement rule :
                Lists.filter(reading.statements(), own -> own.word().equals("rule")))
            ruled.addAll(Lists.map(clauses(reading, rule), Clause::predicate));
        if (!query && !(checkSat && !ruled.isEmpty())) return Optional.empty();
        for (ClauseReader.Statement statement : reading.statements()) {
            List<Clause> clauses = clauses(reading, statement);
            String cause = "";
            if (statement.word().equals("rule")) {
                if (Lists.any(clauses, clause -> clause.isGoal() && !clause.isVacuous()))
                    cause = "the head of a rule must be a relation";
            } else if (!statement.word().equals("query")) {
                if (checkSat && Lists.any(Clause.callees(clauses), ruled::contains))
                    cause = "z3's check-sat does not see the rules that this needs; write them with assert";
                else if (checkSat && query) cause = "assertions with a check-sat, and a query, are two problems";
                else if (query
                        && Lists.any(clauses, clause -> reading.relations().contains(clause.predicate())))
                    cause = "z3's query does not see this assertion; write it as a rule";
            }
            if (!cause.isEmpty()) return Optional.of(new Ambiguity(statement.offset(), cause));
        }
        return Optional.empty();
    }

    private static List<Clause> clauses(ClauseReader.Reading reading, ClauseReader.Statement statement) {
        return reading.clauses().subList(statement.start(), statement.end());
    }
}
