package linearize.transform.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Origin;
import linearize.horn.Predicate;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Solves the equations of a clause and substitutes the solutions. A clause with {@code x = t} in its body has the same
 * ground instances, up to that equation, as the clause with {@code t} for {@code x}; so every model stays a model.
 */
public final class Simplification {
    /** What clauses that are variants have in common, and is cheap to compute. */
    private record Outline(List<Predicate> predicates, int weight) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Outline that && predicates.equals(that.predicates) && weight == that.weight;
        }

        @Override
        public int hashCode() {
            return Objects.hash(predicates, weight);
        }
    }

    private static final int MAX_ROUNDS = 50;

    private final Map<Var, Term> solutions = new HashMap<>();
    /** The variables in the solutions so far; solving for any other cannot close a cycle through them. */
    private final Set<Term> mentioned = new HashSet<>();

    private Simplification() {}

    /** Simplifies each clause, and drops those that are vacuous or repeat another. */
    public static HornSystem apply(HornSystem system) {
        return withoutRepeats(Lists.map(system.clauses(), Simplification::apply));
    }

    public static HornSystem withoutRepeats(List<Clause> clauses) {
        Map<Outline, List<Clause>> alike = new HashMap<>();
        List<Clause> useful = Lists.filter(
                clauses, clause -> !clause.isVacuous() && !clause.body().contains(clause.head()));
        for (Clause clause : useful)
            alike.computeIfAbsent(outline(clause), key -> new ArrayList<>()).add(clause);
        Set<Clause> repeats = new HashSet<>();
        for (List<Clause> group : alike.values()) {
            Set<List<Term>> seen = new HashSet<>();
            for (int i = 0; group.size() > 1 && i < group.size(); i++) {
                if (!seen.add(Substitution.numbering().apply(group.get(i).terms()))) repeats.add(group.get(i));
            }
        }
        return new HornSystem(Lists.filter(useful, clause -> !repeats.contains(clause)));
    }

    private static Outline outline(Clause clause) {
        int weight = 0;
        for (Term term : clause.terms()) weight = 31 * weight + (term.isGround() ? term.hashCode() : term.treeSize());
        return new Outline(Lists.map(clause.atoms(), Atom::predicate), weight);
    }

    /** The simplified clause, which is vacuous if its constraints clash. */
    public static Clause apply(Clause clause) {
        return withoutRepeatedAtoms(solveEquations(clause));
    }

    /** Like {@link #apply(Clause)}, but every body atom keeps its position. */
    public static Clause solveEquations(Clause clause) {
        Clause current = clause;
        for (int round = 0; round < MAX_ROUNDS && !current.isVacuous(); round++) {
            Simplification solver = new Simplification();
            try {
                List<Term> unsolved = Lists.filter(current.constraints(), constraint -> !solver.solve(constraint));
                if (solver.solutions.isEmpty()) break;
                current = solver.substitution()
                        .apply(new Clause(current.head(), current.body(), unsolved, current.origin()));
            } catch (LimitException tooLargeToEvaluate) {
                break;
            }
        }
        return current;
    }

    private static Clause withoutRepeatedAtoms(Clause clause) {
        if (clause.isLinear()) return clause;
        List<Atom> distinct = List.copyOf(new LinkedHashSet<>(clause.body()));
        if (distinct.size() == clause.body().size()) return clause;
        List<Integer> sources = Lists.map(clause.body(), distinct::indexOf);
        Origin origin = clause.origin();
        return new Clause(
                clause.head(),
                distinct,
                clause.constraints(),
                premises -> origin.apply(Lists.map(sources, premises::get)));
    }

    private Substitution substitution() {
        Substitution[] self = new Substitution[1];
        self[0] = Substitution.by(variable -> {
            Term solution = solutions.get(variable);
            return solution == null ? variable : self[0].apply(solution);
        });
        return self[0];
    }

    private boolean solve(Term constraint) {
        if (constraint instanceof Var) return bind(constraint, Literal.TRUE);
        if (constraint.is(Op.NOT)) return bind(constraint.arg(0), Literal.FALSE);
        if (!constraint.is(Op.EQ) || constraint.args().size() != 2) return false;
        if (bind(constraint.arg(0), constraint.arg(1)) || bind(constraint.arg(1), constraint.arg(0))) return true;
        if (!Sort.isNumeric(constraint.arg(0).sort())) return false;
        Sum difference = Sum.difference(constraint.arg(0), constraint.arg(1));
        for (Map.Entry<Term, Rational> summand : difference.summands().entrySet()) {
            if (summand.getKey() instanceof Var variable
                    && summand.getValue().abs().isOne()
                    && !solutions.containsKey(variable)) {
                return bind(
                        variable,
                        Sum.of(variable)
                                .add(summand.getValue().negate(), difference.toTerm())
                                .toTerm());
            }
        }
        return false;
    }

    private boolean bind(Term target, Term value) {
        if (!(target instanceof Var variable) || solutions.containsKey(variable)) return false;
        // A quantifier must not move into an atom, where solvers refuse it.
        if (value instanceof Quantified) return false;
        if (!value.isGround()) {
            if (!mentioned.contains(variable)) {
                mention(value);
                if (mentioned.contains(variable)) return false;
            } else if (occurs(variable, value, new HashSet<>())) {
                return false;
            } else {
                mention(value);
            }
        }
        solutions.put(variable, value);
        return true;
    }

    private void mention(Term term) {
        if (term.isGround() || !mentioned.add(term)) return;
        for (Term arg : term.args()) mention(arg);
    }

    private boolean occurs(Var variable, Term term, Set<Term> seen) {
        if (term.equals(variable)) return true;
        if (term.isGround() || !seen.add(term)) return false;
        Term solution = term instanceof Var ? solutions.get(term) : null;
        if (solution != null) return occurs(variable, solution, seen);
        for (Term arg : term.args()) {
            if (occurs(variable, arg, seen)) return true;
        }
        return false;
    }
}
