package linearize.coverage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.horn.Predicate;
import linearize.smtlib.script.Script;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.undo.IdleVariables;

/**
 * Finds what should be reached in a script. A front end writes an assertion as an error state, which a goal denies
 * without claiming anything more. That such a state is never reached is the proof. So the clauses that enter it count
 * as goals.
 */
final class Subjects {
    private static final long STEPS_BY_SIZE = 60;

    final List<Subject> all = new ArrayList<>();
    final Set<Predicate> errorStates;
    /** The probes of each clause that is no goal. */
    final Map<Clause, List<Clause>> probes = new HashMap<>();

    private final Script script;
    private final HornSystem system;
    private final Map<Clause, Boolean> claimless = new HashMap<>();

    Subjects(Script script) {
        this.script = script;
        system = script.system();
        errorStates = Lists.reachable(List.of(Predicate.FALSE), state -> errorStatesOf(system.clausesOf(state)));
        List<Clause> rules = Lists.filter(
                system.clauses(), clause -> !errorStates.contains(clause.predicate()) && !clause.isBranchOfFunction());
        for (Clause rule : rules) probes.put(rule, probesOfRule(rule));
        // The copies that a query of the rule dialect may get share their places with the rules.
        for (List<Clause> own : Lists.groupBy(
                        rules,
                        rule -> rule.assertion() == 0 && script.queries().isEmpty()
                                ? rule
                                : List.of(rule.assertion(), rule.citation()))
                .values())
            all.add(new Subject(own.get(0), null, Lists.flatMap(own, rule -> probes.getOrDefault(rule, List.of()))));
        for (Goal goal : script.goals()) {
            Set<Clause> checks =
                    Lists.reachable(goal.clauses(), clause -> system.clausesOf(errorStatesOf(List.of(clause))));
            List<Clause> own = Lists.flatMap(Lists.filter(checks, check -> !isClaimless(check)), this::probesOfGoal);
            if (!own.isEmpty()) all.add(new Subject(goal.shown(), goal, own));
        }
    }

    private List<Predicate> errorStatesOf(List<Clause> checks) {
        return Clause.callees(Lists.filter(checks, this::isClaimless));
    }

    /** Whether every atom of the body's predicates fires the clause. */
    private boolean isClaimless(Clause check) {
        return claimless.computeIfAbsent(check, key -> {
            List<Term> args = Atom.argsOf(check.body());
            Set<Var> given = Terms.variables(args);
            return List.copyOf(given).equals(args)
                    && Budget.attempt(() -> IdleVariables.dropped(
                                    check.constraints(), given, new Budget(STEPS_BY_SIZE * check.size())))
                            .filter(List::isEmpty)
                            .isPresent();
        });
    }

    /** A rule that is true on its face may have a false premise, or just repeat one. */
    private List<Clause> probesOfRule(Clause rule) {
        List<Clause> premises = rule.isVacuous() ? script.phrasing().premisesOf(rule) : List.of();
        return Lists.map(
                premises.isEmpty() ? List.of(rule) : premises, own -> probe(rule, own.body(), own.constraints()));
    }

    /**
     * Where the conclusion is false or an error state, the constraints are the claim, and only the atoms are premises.
     */
    private List<Clause> probesOfGoal(Clause check) {
        List<Clause> premises = check.isGoal() ? script.phrasing().premisesOf(check) : List.of();
        if (!check.isVacuous()
                && Lists.any(
                        premises,
                        own -> own.constraints().size() >= check.constraints().size())) premises = List.of();
        return !premises.isEmpty()
                ? Lists.map(premises, own -> probe(check, own.body(), own.constraints()))
                : List.of(probe(check, Lists.map(check.body(), Atom::generalized), List.of()));
    }

    /**
     * Without a constraint, a probe would be taken for the joint of the goals below it. So it gets one that always
     * holds.
     */
    private static Clause probe(Clause shown, List<Atom> body, List<Term> constraints) {
        Term truth = new App(Op.EQ, List.of(Literal.of(0), Literal.of(0)), Sort.BOOL);
        return Clause.input(Atom.FALSE, body, constraints.isEmpty() ? List.of(truth) : constraints, shown.place())
                .named(shown.name(), 0);
    }
}
