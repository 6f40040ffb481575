package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Polynomials;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * Polynomial equalities are affine equalities over monomials. They are guessed from some runs, as candidates for
 * {@link Houdini}.
 */
public final class PolynomialEqualities {

    /** They are guessed from so many turns of each clause, which must outnumber the monomials, on values below this. */
    private static final int SAMPLED_ROUNDS = 90;

    private static final int SAMPLED_VALUES = 9;

    /** A predicate's atom on variables, its monomials, and the values met so far. */
    private static final class Observations {
        final Atom atom;
        final List<Term> monomials;
        final List<List<Term>> points = new ArrayList<>();

        Observations(Atom atom, List<Term> monomials) {
            this.atom = atom;
            this.monomials = monomials;
        }
    }

    private final Budget budget;
    private final Polynomials polynomials;
    private final Map<Predicate, Observations> seen = new LinkedHashMap<>();

    /** The seed is fixed, so the output is. */
    private final Random random = new Random(1);

    private PolynomialEqualities(HornSystem system, Budget budget) {
        this.budget = budget;
        polynomials = new Polynomials(budget);
        for (Predicate predicate : system.predicates()) {
            Atom atom = predicate.freshAtom();
            seen.put(predicate, new Observations(atom, polynomials.monomials(Lists.filter(atom.args(), Term::isInt))));
        }
        List<Clause> rules = Lists.filter(
                Lists.flatMap(system.graph().components(), component -> system.clausesOf(component.members())),
                clause -> !clause.isGoal());
        for (int round = 0; round < SAMPLED_ROUNDS; round++) rules.forEach(rule -> sample(rule, system));
    }

    /** The equalities of a system over integers and truth values that are inductive. */
    public static Houdini of(HornSystem system, Budget budget) {
        PolynomialEqualities runs = new PolynomialEqualities(system, budget);
        return Analyzer.run(
                system,
                Direction.FORWARD,
                new Houdini(system, runs::guess, (edge, known, claim) -> runs.polynomials.imply(known, claim)),
                budget);
    }

    private Observations of(Atom atom) {
        return requireNonNull(seen.get(atom.predicate()));
    }

    /**
     * Takes one step from a recent point of the clause's recursive atom. Of its other atoms the constraints must tell.
     */
    private void sample(Clause rule, HornSystem system) {
        List<Term> constraints = new ArrayList<>(rule.constraints());
        List<Integer> recursive = system.graph().recursivePositions(rule);
        if (!rule.body().isEmpty()) {
            Atom source = rule.body().get(recursive.isEmpty() ? 0 : recursive.get(0));
            List<List<Term>> points = of(source).points;
            if (points.isEmpty()) return;
            int back = random.nextInt(Math.min(points.size(), SAMPLED_VALUES));
            constraints.addAll(Terms.equalities(source.args(), points.get(points.size() - 1 - back)));
        }
        Equations.Solved forced = Equations.eliminate(constraints, variable -> true);
        List<Term> open = forced.rest();
        List<Term> args = Substitution.of(forced.values()).apply(rule.head().args());
        for (Var free : Terms.variables(Lists.concat(args, open))) {
            Term value = free.isInt() ? Literal.of(random.nextInt(SAMPLED_VALUES)) : Literal.of(random.nextBoolean());
            Substitution choice = Substitution.of(Map.of(free, value));
            if (!Constraints.mayHold(choice.apply(open), budget)) continue;
            open = choice.apply(open);
            args = choice.apply(args);
        }
        Map<Var, Term> values = Constraints.solution(open, Terms.variables(Lists.concat(args, open)), budget);
        List<Term> point = values == null ? args : Substitution.of(values).apply(args);
        if (values != null
                && Lists.all(
                        point,
                        arg -> arg instanceof Literal number && number.value().words() == 1)
                && !of(rule.head()).points.contains(point))
            of(rule.head()).points.add(point);
    }

    private List<Term> guess(Atom atom) {
        Observations own = of(atom);
        budget.spend(10L * own.monomials.size() * own.points.size());
        List<List<Rational>> points = Lists.map(
                own.points,
                point -> Lists.map(
                        Substitution.of(own.atom.args(), point).apply(own.monomials),
                        value -> ((Literal) value).value()));
        List<Term> equalities = Lists.map(
                AffineSpace.equations(own.monomials, points, budget).values(),
                zero -> Terms.equal(zero, Literal.of(0)));
        return Substitution.of(own.atom.args(), atom.args()).apply(equalities);
    }
}
