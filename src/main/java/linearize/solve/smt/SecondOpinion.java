package linearize.solve.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.proof.Query;
import linearize.proof.Verdict;
import linearize.proof.check.Panel;
import linearize.proof.check.TrustedTheories;
import linearize.support.Lists;
import linearize.support.SolverException;

/** A query outside the {@link TrustedTheories} counts as refuted only if solvers of two makers say so. */
final class SecondOpinion implements Panel.Member {
    private static final String QUESTION = "(get-info :name)\n";
    private static final Pattern NAME = Pattern.compile("\\(:name \"([A-Za-z]++)[^\"]*+\"\\)");

    private final SmtProcess solver;
    private final Set<String> makers;

    private SecondOpinion(SmtProcess solver, Set<String> makers) {
        this.solver = solver;
        this.makers = makers;
    }

    /** The verdicts on queries that the referees have all refuted. If those are of one maker, a standby is asked. */
    static List<Verdict> of(List<Query> queries, List<SmtProcess> referees, int retries) {
        List<Verdict> verdicts = new ArrayList<>(Collections.nCopies(queries.size(), Verdict.UNSAT));
        List<Integer> open = Lists.indices(
                queries, query -> !TrustedTheories.stranger(query.formula()).isEmpty());
        if (open.isEmpty()) return verdicts;
        Set<String> makers =
                new HashSet<>(Lists.map(referees, referee -> maker(referee.run(QUESTION, Panel.QUICK_MILLIS))));
        makers.remove("");
        if (makers.size() > 1) return verdicts;
        List<Verdict> second = makers.isEmpty()
                ? List.of()
                : ask(
                        referees.get(0),
                        other -> new Panel(new SecondOpinion(other, makers), retries)
                                .decide(Lists.map(open, queries::get)));
        for (int i = 0; i < open.size(); i++)
            verdicts.set(open.get(i), i < second.size() ? second.get(i) : Verdict.UNKNOWN);
        return verdicts;
    }

    /** The answers of the first other entry among a solver's standbys that does not fail; none if there is no such. */
    static <T> List<T> ask(SmtProcess first, Function<SmtProcess, List<T>> questions) {
        for (SmtProcess other = first.standby(); other != null; other = other.standby()) {
            try {
                if (!other.name().equals(first.name())) return questions.apply(other);
            } catch (SolverException e) {
                // It does not know the theory, and the next one may.
            }
        }
        return List.of();
    }

    /** The letters with which a solver's own name starts, so that all its versions are one. Empty if it gives none. */
    private static String maker(String reply) {
        Matcher name = NAME.matcher(reply);
        return name.find() ? name.group(1).toLowerCase(Locale.ROOT) : "";
    }

    @Override
    public String name() {
        return solver.name();
    }

    @Override
    public String run(String script, int millis) {
        String reply = solver.run(QUESTION + script, millis);
        if (maker(reply).isEmpty() || makers.contains(maker(reply)))
            throw SolverException.of(name(), "it is of no other maker");
        return NAME.matcher(reply).replaceFirst("");
    }
}
