package linearize.prove.loops;

import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.invariant.PolynomialEqualities;
import linearize.budget.Budgets;
import linearize.budget.Shares;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.proof.back.Simulation;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Op;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.tidy.Strengthening;

/** Proves a goal by {@link PolynomialEqualities}, which together with the linear invariants are a model. */
public enum PolynomialInvariants implements Prover {
    AS_GIVEN,
    LINEARIZED;

    @Override
    public String label() {
        return "polynomials";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.POLYNOMIALS;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        if (this == LINEARIZED && !context.has(Context.Mark.LINEARIZED)) return false;
        if (cone.size() > Budgets.LARGEST_LINEAR_ANALYZED
                || !cone.graph().leadsToRecursion(Predicate.FALSE)
                || cone.graph().shape() == Shape.TREE) return false;
        List<Term> terms = Lists.flatMap(cone.clauses(), Clause::terms);
        return Constraints.areArithmetic(terms)
                && (Lists.any(Terms.subterms(terms), Polynomials::isProduct)
                        || Lists.any(cone.clauses(), clause -> accumulates(clause, cone)));
    }

    /**
     * Whether a turn of a loop adds a variable, or runs another loop. Nothing else makes a value grow faster than a
     * counter.
     */
    private static boolean accumulates(Clause clause, HornSystem cone) {
        return !cone.graph().recursivePositions(clause).isEmpty()
                && (!clause.isLinear()
                        || Lists.any(
                                Atom.argsOf(clause.atoms()),
                                arg -> arg.is(Op.ADD) && Sum.of(arg).summands().size() > 1));
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(steps());
        HornSystem system = Strengthening.apply(cone, budget.share(Shares.PREPARATION));
        PolynomialEqualities equalities = new PolynomialEqualities(system, budget);
        return Lists.all(system.goals(), equalities::refute)
                ? Ruling.of(system.then(List.of(), () -> Simulation.by(equalities::formula)))
                : Ruling.OPEN;
    }
}
