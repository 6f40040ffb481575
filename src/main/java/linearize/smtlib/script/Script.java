package linearize.smtlib.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * Clauses with the commands around them.
 *
 * @param queries its questions, if it is in the rule dialect; otherwise it asks whether the clauses have a model
 * @param options the {@code set-option} commands, as written
 * @param infos the {@code set-info} commands other than the status, as written, and any comment
 * @param status the declared {@code :status}, or empty
 * @param requests the commands after {@code check-sat}, such as {@code (get-model)}
 * @param prefixedTesters whether testers are spelled {@code is-c}, the only way in which z3 4.8 reads them in HORN
 * @param declared the predicates that the input declares, used or not
 * @param notes what was dropped in reading, for the user
 */
public record Script(
        HornSystem system,
        List<RuleQuery> queries,
        List<String> options,
        List<String> infos,
        String status,
        List<String> requests,
        boolean prefixedTesters,
        List<Predicate> declared,
        List<String> notes,
        Phrasing phrasing) {

    public static Script of(HornSystem system) {
        return new Script(
                system, List.of(), List.of(), List.of(), "", List.of(), true, List.of(), List.of(), Phrasing.NONE);
    }

    /** A script that asks whether other clauses have a model. */
    public Script with(HornSystem other) {
        return with(other, List.of());
    }

    public Script with(HornSystem other, List<RuleQuery> asked) {
        return new Script(other, asked, options, infos, status, requests, prefixedTesters, declared, notes, phrasing);
    }

    /** For each of its questions, the goals that must all hold. */
    public List<List<Goal>> questions() {
        List<Goal> all = Goal.all(system.clauses());
        if (queries.isEmpty()) return List.of(all);
        Map<Clause, List<Goal>> byRoot = new HashMap<>();
        for (Goal goal : all)
            byRoot.computeIfAbsent(goal.root(), key -> new ArrayList<>()).add(goal);
        return Lists.map(
                queries,
                query -> Lists.flatMap(
                        system.clauses().subList(query.start(), query.end()),
                        clause -> byRoot.getOrDefault(clause, List.of())));
    }

    public boolean hasSeveralQueries() {
        return Lists.filter(queries, query -> !query.isCheckSat()).size() > 1;
    }

    /** The goals that it asks about. A query does not see those of assertions. */
    public List<Goal> goals() {
        return Lists.flatMap(questions(), goals -> goals);
    }

    /** A script that asks whether these goals hold, and has no others. */
    public Script only(List<Goal> goals) {
        List<Clause> kept = Goal.only(goals, system.clauses());
        return with(kept.size() == system.clauses().size() ? system : new HornSystem(kept));
    }

    /** A script that has a model exactly if all questions of this one hold. */
    public Script joined() {
        return queries.isEmpty() ? this : only(goals());
    }

    /** With more options, and with that spelling of testers. */
    public Script forSolver(List<String> more, boolean prefixed) {
        return new Script(
                system,
                queries,
                Lists.concat(options, more),
                infos,
                status,
                requests,
                prefixed,
                declared,
                notes,
                phrasing);
    }

    /** With a comment that the filter has proved every goal, as the script would otherwise look broken. */
    public Script markedAsProved() {
        String remark = "; linearize has proved every goal, so no clause is left. --solve checks that proof.";
        List<String> marked = Lists.append(infos, remark);
        return new Script(
                system, queries, options, marked, status, requests, prefixedTesters, declared, notes, phrasing);
    }

    public Script withoutStatus() {
        return new Script(system, queries, options, infos, "", requests, prefixedTesters, declared, notes, phrasing);
    }
}
