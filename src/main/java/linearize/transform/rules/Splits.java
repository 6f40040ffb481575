package linearize.transform.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Cuts a clause into cases. Together they have its instances, so they have its models and its derivations. */
public final class Splits {
    /** A clause with more paths is analyzed whole. */
    private static final int PATHS = 24;

    /** The steps for taking one clause apart. */
    private static final long PATHS_OF_CLAUSE = 300_000;

    private Splits() {}

    /** The formulas of which a choice says that one holds; none if it is no choice. */
    public static List<Term> options(Term formula) {
        if (formula.is(Op.OR)) return formula.args();
        if (formula.is(Op.NOT) && formula.arg(0).is(Op.AND))
            return Lists.map(formula.arg(0).args(), Logic::not);
        return formula.is(Op.ITE)
                ? List.of(
                        Logic.and(formula.arg(0), formula.arg(1)), Logic.and(Logic.not(formula.arg(0)), formula.arg(2)))
                : List.of();
    }

    /** A flag that guards many constraints decides them all at once. */
    public static List<Clause> byOptions(Clause clause, Term constraint) {
        List<Term> options = options(constraint);
        for (Term option : options) {
            if (Logic.unsigned(option) instanceof Var flag) return byTest(clause, flag);
        }
        if (options.size() == 2
                && options.get(0).is(Op.NOT)
                && !options.get(0).arg(0).is(Op.EQ))
            return byTest(clause, options.get(0).arg(0));
        List<Term> others = Lists.filter(clause.constraints(), other -> !other.equals(constraint));
        return Lists.map(options, option -> clause.withConstraints(Lists.append(others, option)));
    }

    /** The clause where the first comparison or flag in a formula holds, and where it does not. */
    public static List<Clause> byTest(Clause clause, Term formula) {
        if (formula.is(Op.NOT) || formula.is(Op.AND) || formula.is(Op.OR) || formula.is(Op.ITE))
            return byTest(clause, formula.arg(0));
        return Lists.map(
                List.of(true, false),
                holds -> replacing(clause, formula, Literal.of(holds))
                        .and(List.of(holds ? formula : Logic.not(formula))));
    }

    /** The clause with a value in place of a term, for a case in which they are equal. */
    public static Clause replacing(Clause clause, Term term, Term value) {
        Map<Term, Term> done = new HashMap<>(Map.of(term, value));
        return clause.mapTerms(part -> Terms.rewrite(part, other -> null, done));
    }

    /**
     * Cuts a clause until the function, which gets it with its equations solved, has no more cases for it.
     *
     * @param cases gives null for a clause that stays, and no cases for one without instances
     * @param most more cases than this count as running out of steps
     */
    public static List<Clause> exhaustively(
            Clause clause, Function<Clause, @Nullable List<Clause>> cases, int most, int stepsPerSize, Budget budget) {
        List<Clause> done = new ArrayList<>();
        Deque<Clause> todo = new ArrayDeque<>();
        todo.add(clause);
        while (!todo.isEmpty()) {
            budget.spend((long) stepsPerSize * todo.getFirst().size());
            Clause next = Simplification.solveEquations(todo.pop());
            List<Clause> finer = next.isVacuous() ? List.of() : cases.apply(next);
            if (finer == null
                    && !Lists.any(
                            done,
                            other -> other.terms().equals(next.terms())
                                    && other.body().equals(next.body()))) done.add(next);
            if (done.size() > most) throw new Budget.Exhausted();
            for (int i = finer == null ? 0 : finer.size(); i > 0; i--)
                todo.push(requireNonNull(finer).get(i - 1));
        }
        return done;
    }

    /** The branches that a front end has packed into one constraint, or the clause itself if it has too many. */
    public static List<Clause> intoPaths(Clause clause, Budget budget) {
        Budget own = budget.part(PATHS_OF_CLAUSE);
        return Budget.attempt(() -> exhaustively(
                        clause,
                        path -> {
                            Term flag = busiestFlag(path);
                            if (flag != null)
                                return List.of(path.and(List.of(flag)), path.and(List.of(Logic.not(flag))));
                            return Constraints.mayHold(path.constraints(), own) ? null : List.of();
                        },
                        PATHS,
                        6,
                        own))
                .orElse(List.of(clause));
    }

    /** The truth value that most disjunctions depend on, of those that choose between equations. */
    private static @Nullable Term busiestFlag(Clause clause) {
        Map<Term, Integer> counts = new LinkedHashMap<>();
        for (Term constraint : Lists.filter(clause.constraints(), constraint -> constraint.is(Op.OR))) {
            if (!Lists.any(constraint.args(), option -> option.is(Op.EQ) || option.is(Op.AND))) continue;
            for (Term option : constraint.args()) {
                if (Logic.unsigned(option) instanceof Var flag) counts.merge(flag, 1, Integer::sum);
            }
        }
        return counts.isEmpty()
                ? null
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }
}
