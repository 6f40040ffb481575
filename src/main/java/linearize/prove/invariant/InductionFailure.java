package linearize.prove.invariant;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.check.Evaluation;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * A counterexample to induction: an instance of a clause whose body meets all that is assumed, and whose head breaks a
 * claim. The body need not be reachable.
 */
public record InductionFailure(Clause clause, List<Atom> before, Atom after, Map<Var, Term> values) {
    /** Numbers are sought within each of these bounds in turn, as people read small ones best. */
    private static final List<Integer> BOUNDS = List.of(2, 20);

    /** For a formula over the clause's variables that says how it fails. Nothing if the solver finds no values. */
    public static Optional<InductionFailure> of(Clause clause, Term violation, Smt solver) {
        List<Var> variables = List.copyOf(clause.variables());
        List<Term> numbers = Lists.filter(
                Lists.concat(
                        variables, Lists.filter(Terms.outerSubterms(List.of(violation)), term -> term.is(Op.SELECT))),
                Term::isInt);
        List<Term> ranges = Lists.map(
                BOUNDS,
                bound -> Logic.and(Lists.flatMap(
                        numbers,
                        number -> List.of(
                                Arithmetic.compare(Op.LE, number, Literal.of(bound)),
                                Arithmetic.compare(Op.GE, number, Literal.of(-bound))))));
        for (Term range : new LinkedHashSet<>(Lists.append(ranges, Literal.TRUE))) {
            Answer answer = solver.findSmallValues(new Smt.Question(List.of(violation, range), variables));
            if (answer.kind() != Answer.Satisfiability.SATISFIABLE) continue;
            Evaluation evaluation = new Evaluation();
            Clause instance = Substitution.of(answer.values()).apply(clause).mapTerms(evaluation::of);
            return Optional.of(new InductionFailure(clause, instance.body(), instance.head(), answer.values()));
        }
        return Optional.empty();
    }

    /**
     * Why a goal is not an invariant beside the known facts: a clause that leads from states that meet both to one that
     * violates it. For a goal of several atoms, or of none that a clause derives, it is an instance of the goal itself.
     */
    public static Optional<InductionFailure> ofGoal(
            HornSystem system, Clause goal, Function<Atom, Term> known, Smt solver) {
        Term violated = Logic.and(Lists.concat(goal.constraints(), Lists.map(goal.body(), known)));
        Optional<InductionFailure> itself = of(goal, violated, solver);
        if (itself.isEmpty() || goal.body().size() != 1) return itself;
        Predicate predicate = goal.body().get(0).predicate();
        for (Clause clause : system.clausesOf(predicate)) {
            List<Term> parts = Lists.concat(clause.constraints(), Lists.map(clause.atoms(), known));
            parts.add(violates(goal, clause.head()));
            for (Atom atom : Lists.filter(clause.body(), own -> own.predicate().equals(predicate))) {
                Term bad = violates(goal, atom);
                Set<Var> given = Terms.variables(atom.args());
                parts.add(Quantified.of(
                        true, Lists.filter(bad.variables(), variable -> !given.contains(variable)), Logic.not(bad)));
            }
            Optional<InductionFailure> step = of(clause, Logic.and(parts), solver);
            if (step.isPresent()) return step;
        }
        return itself;
    }

    private static Term violates(Clause goal, Atom atom) {
        Set<Var> given = Terms.variables(atom.args());
        Term instance =
                Atoms.instance(goal, Lists.concat(atom.args(), goal.head().args()));
        return Logic.and(Equations.eliminate(Logic.conjuncts(instance), variable -> !given.contains(variable))
                .rest());
    }
}
