package linearize.analysis.arithmetic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Questions about a conjunction of constraints. Each answer errs only towards knowing less. */
public final class Constraints {
    /** What the simplex gets of a question that SMTInterpol would otherwise answer sooner. */
    private static final long GLANCE_OF_SIMPLEX = 100_000;
    /** What SMTInterpol gets of a question that the simplex has left, its start included. */
    private static final long STEPS_PER_REFUTATION = 220_000;

    private Constraints() {}

    /** False only if the constraints have no solution. */
    public static boolean mayHold(List<Term> constraints, Budget budget) {
        return new IntegerSolver(new Abstraction(constraints, budget), List.of(), budget).find(Formula.TRUE) != null;
    }

    /** A guess in the other direction: false unless the search for a solution comes to one. */
    public static boolean seemToHold(List<Term> constraints, Budget budget) {
        IntegerSolver solver = new IntegerSolver(new Abstraction(constraints, budget), List.of(), budget);
        return solver.find(Formula.TRUE) != null && solver.finished();
    }

    /**
     * True only if the constraints have no solution. The simplex answers if it can; a complete solver gets what that
     * has read only in part or has not finished, such as reals, equations between arrays, and many truth values.
     */
    public static boolean refute(List<Term> constraints, Budget budget) {
        IntegerSolver solver = new IntegerSolver(new Abstraction(constraints, budget), List.of(), budget);
        if (solver.find(Formula.TRUE) == null) return true;
        return !(isReadExactly(constraints) && solver.finished())
                && refuteBySmt(constraints, budget, STEPS_PER_REFUTATION);
    }

    private static boolean refuteBySmt(List<Term> constraints, Budget budget, long steps) {
        Answer answer = Smt.metered(budget.part(steps)).ask(new Smt.Question(constraints, List.of()));
        budget.spend(0);
        return answer.kind() == Answer.Satisfiability.UNSATISFIABLE;
    }

    private static boolean isReadExactly(List<Term> constraints) {
        return !Terms.have(
                constraints,
                term -> term.isReal() || (term.is(Op.EQ) && term.arg(0).isArray()));
    }

    /** The same for a question with many branches, on which only a solver that learns clauses should spend much. */
    public static boolean refuteByLearning(List<Term> constraints, Budget budget) {
        Budget glance = budget.part(GLANCE_OF_SIMPLEX);
        return Budget.attempt(() -> {
                    IntegerSolver solver = new IntegerSolver(new Abstraction(constraints, glance), List.of(), glance);
                    boolean refuted = solver.find(Formula.TRUE) == null;
                    return refuted || (solver.finished() && isReadExactly(constraints))
                            ? Optional.of(refuted)
                            : Optional.<Boolean>empty();
                })
                .flatMap(answer -> answer)
                .orElseGet(() -> refuteBySmt(constraints, budget, budget.left()));
    }

    /** The indices of claims that every solution meets; null if there is no solution. */
    public static @Nullable BitSet implied(List<Term> constraints, List<Term> claims, Budget budget) {
        Abstraction abstraction = new Abstraction(constraints, budget);
        List<Formula> denials = Lists.map(claims, claim -> abstraction.formula(claim, false));
        IntegerSolver solver = new IntegerSolver(abstraction, List.of(), budget).patient();
        Rational[] point = solver.find(Formula.TRUE);
        if (point == null) return null;
        BitSet implied = new BitSet();
        for (int i = 0; i < claims.size(); i++)
            implied.set(i, !solver.holds(denials.get(i), point) && solver.find(denials.get(i)) == null);
        return implied;
    }

    /** True only if every solution of the constraints meets the claim. */
    public static boolean imply(List<Term> constraints, Term claim, Budget budget) {
        return !mayHold(Lists.append(constraints, Logic.not(claim)), budget);
    }

    /**
     * The claims that follow neither from the constraints nor from earlier claims; just false if all together clash.
     */
    public static List<Term> news(List<Term> constraints, List<Term> claims, Budget budget) {
        Abstraction abstraction = new Abstraction(constraints, budget);
        List<Formula> truths = Lists.map(claims, claim -> abstraction.formula(claim, true));
        List<Formula> denials = Lists.map(claims, claim -> abstraction.formula(claim, false));
        IntegerSolver solver = new IntegerSolver(abstraction, List.of(), budget);
        List<Term> news = new ArrayList<>();
        for (int i = 0; i < claims.size(); i++) {
            if (solver.find(denials.get(i)) == null) continue;
            news.add(claims.get(i));
            solver.add(truths.get(i));
        }
        return solver.find(Formula.TRUE) == null ? List.of(Literal.FALSE) : news;
    }

    /**
     * Values for the variables, all of them Int or Bool, under which the constraints fold to true; null if none is
     * found.
     */
    public static @Nullable Map<Var, Term> solution(List<Term> constraints, Collection<Var> variables, Budget budget) {
        Abstraction abstraction = new Abstraction(constraints, budget);
        List<Linear> dimensions = Lists.map(variables, abstraction::value);
        Rational[] point =
                new IntegerSolver(abstraction, List.of(), budget).patient().find(Formula.TRUE);
        if (point == null) return null;
        Map<Var, Term> values = new LinkedHashMap<>();
        for (Var variable : variables)
            values.put(
                    variable,
                    new Literal(
                            variable.sort(),
                            dimensions.get(values.size()).valueAt(point).floor()));
        if (Logic.and(Substitution.of(values).apply(constraints)).isTrue()) return values;
        // With a value for one of its factors, a product is closer to linear.
        List<Term> products =
                Lists.filter(Terms.subterms(constraints), term -> Polynomials.isProduct(term) && !term.isGround());
        if (products.isEmpty()) return null;
        values.keySet().retainAll(Lists.take(Terms.variables(products), 1));
        Map<Var, Term> others =
                values.isEmpty() ? null : solution(Substitution.of(values).apply(constraints), variables, budget);
        if (others != null) others.putAll(values);
        return others;
    }

    /** Whether this class reads all of the terms exactly, but for products. */
    public static boolean areArithmetic(List<Term> terms) {
        return Lists.all(
                Terms.subterms(terms),
                term -> (term.isInt() || term.isBool())
                        && !(term instanceof Quantified || term.is(Op.REM) || term.is(Op.DISTINCT))
                        && (!(term.is(Op.DIV) || term.is(Op.MOD)) || Slacks.divisor(term) != null));
    }

    /** The guesses that every solution meets, and as equations the inequalities that it just meets; or only false. */
    public static List<Term> tight(List<Term> constraints, List<Term> guesses, Budget budget) {
        List<Term> claims = new ArrayList<>(guesses);
        for (Term constraint : constraints) {
            Term slack = Slacks.slack(constraint);
            if (slack != null) claims.add(Terms.equal(slack, Literal.of(0)));
        }
        BitSet implied = implied(constraints, claims, budget);
        return implied == null
                ? List.of(Literal.FALSE)
                : Lists.map(Lists.indices(claims.size(), implied::get), claims::get);
    }
}
