package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Linear;
import linearize.analysis.arithmetic.Polynomials;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Op;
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
    /** Polynomial equalities: the highest degree, and the monomials of one predicate, each of which is a dimension. */
    private static final int DEGREE = 3;

    private static final int MONOMIALS = 45;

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
            seen.put(predicate, new Observations(atom, monomials(Lists.filter(atom.args(), Term::isInt))));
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

    /** Degree by degree, for as long as there are few enough. */
    private List<Term> monomials(List<Term> numbers) {
        Set<Term> all = new LinkedHashSet<>(numbers);
        for (int degree = 2; degree <= DEGREE; degree++) {
            Set<Term> more = new LinkedHashSet<>(all);
            for (Term lower : all)
                more.addAll(Lists.map(numbers, number -> polynomials.product(List.of(lower, number))));
            if (more.size() > MONOMIALS) break;
            all = more;
        }
        return List.copyOf(all);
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
        List<Term> equalities = new ArrayList<>();
        AffineSpace space = null;
        for (List<Term> point : own.points) {
            budget.spend(10L * own.monomials.size());
            Rational[] values = Lists.map(
                            Substitution.of(own.atom.args(), point).apply(own.monomials),
                            value -> ((Literal) value).value())
                    .toArray(new Rational[0]);
            if (space == null) space = new AffineSpace(values);
            space.include(values, budget);
        }
        for (int i = 0; space != null && i < own.monomials.size(); i++) {
            Linear zero = space.equation(i);
            if (zero != null) equalities.add(Invariant.comparison(Op.EQ, zero.negate(), own.monomials));
        }
        return Substitution.of(own.atom.args(), atom.args()).apply(equalities);
    }
}
