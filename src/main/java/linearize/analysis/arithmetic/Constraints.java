package linearize.analysis.arithmetic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/** Questions about a conjunction of constraints. Each answer errs only towards knowing less. */
public final class Constraints {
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

    /** Like {@link #mayHold}, and asks SMTInterpol where linear integer reasoning cannot tell. */
    public static boolean mayHoldThoroughly(List<Term> constraints, Budget budget) {
        if (!mayHold(constraints, budget)) return false;
        boolean plain = Lists.all(
                Terms.subterms(constraints),
                term -> term.sort().equals(Sort.INT) || term.sort().equals(Sort.BOOL));
        return plain || !Interpol.refutes(constraints, budget);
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
        return !mayHold(Lists.concat(constraints, List.of(Logic.not(claim))), budget);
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
}
