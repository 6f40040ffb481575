package linearize.smtlib.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.horn.origin.Origin;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Brings clauses into the form that CHC-COMP prescribes. */
public final class CompetitionFormat {
    private CompetitionFormat() {}

    /**
     * The system with exactly one goal, in last place, and at least one predicate. Several goals derive a new nullary
     * predicate instead, which the one goal denies; so false has a derivation exactly if it had one before.
     */
    public static HornSystem withOneGoal(HornSystem system) {
        return withOneGoal(system, goal -> !goal.body().isEmpty());
    }

    /** The same, where that goal denies a nullary predicate and nothing else, as a query of the rule dialect does. */
    public static HornSystem withQuery(HornSystem system) {
        return withOneGoal(
                system, goal -> goal.body().size() == 1 && goal.terms().isEmpty());
    }

    private static HornSystem withOneGoal(HornSystem system, java.util.function.Predicate<Clause> fits) {
        List<Clause> clauses = Lists.filter(system.clauses(), clause -> !clause.isGoal());
        List<Clause> goals = system.goals();
        if (goals.size() == 1 && fits.test(goals.get(0)))
            return system.then(Lists.concat(clauses, goals), Simulation::same);
        Atom error = new Atom(
                new Predicate("error", new Definition(List.of(), List.of(), "some goal is violated")), List.of());
        for (Clause goal : goals) clauses.add(new Clause(error, goal.body(), goal.constraints(), goal.origin()));
        clauses.add(new Clause(Atom.FALSE, List.of(error), List.of(), Origin.PASS));
        return system.then(clauses, Simulation::same);
    }

    /** The same clause with variables as arguments, distinct within each atom, and equations for what they replace. */
    static Clause withVariableArguments(Clause clause) {
        List<Term> equations = new ArrayList<>();
        Clause flat = clause.mapAtoms(atom -> {
            Set<Term> seen = new HashSet<>();
            return new Atom(atom.predicate(), Lists.map(atom.args(), arg -> {
                if (arg instanceof Var && seen.add(arg)) return arg;
                Var variable = Var.fresh(Var.nameFor(arg), arg.sort());
                equations.add(Terms.equal(variable, arg));
                return variable;
            }));
        });
        return flat.and(equations);
    }
}
