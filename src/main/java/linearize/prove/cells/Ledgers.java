package linearize.prove.cells;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Polyhedra;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import linearize.transform.rules.Splits;
import org.jspecify.annotations.Nullable;

/**
 * The maps whose entries are never negative and add up to a term over the other arguments. That term is guessed by
 * giving each map a ghost argument for its sum.
 */
public final class Ledgers extends Totals {
    /** The integers that are tried as the sum of a map, where no equation gives it. */
    private static final int TOTALS = 6;

    private final Summation summation = new Summation();

    /** Whether some map starts from zeros, as each one with such a sum does. */
    public static boolean mayOccurIn(HornSystem system) {
        return system.subterms().contains(Summation.zeros());
    }

    @Override
    List<Clause> definitions() {
        return summation.rules();
    }

    @Override
    Function<Atom, List<Term>> guesses(HornSystem system, Budget budget) {
        Namesakes ghosts = new Namesakes();
        BiFunction<Atom, List<Term>, Atom> withGhosts =
                (atom, sums) -> ghosts.of(atom, Lists.concat(Lists.filter(atom.args(), Term::isInt), sums));
        List<Clause> clauses = Lists.map(Lists.filter(system.clauses(), clause -> !clause.isGoal()), clause -> {
            Map<Term, Term> totals = new HashMap<>();
            List<Atom> body = Lists.map(
                    clause.body(),
                    atom -> withGhosts.apply(
                            atom,
                            Lists.map(
                                    mapsOf(atom),
                                    map -> totals.computeIfAbsent(map, key -> Var.fresh("sum", Sort.INT)))));
            List<Term> sums = Lists.map(
                    mapsOf(clause.head()),
                    map -> Objects.requireNonNullElse(
                            sum(spelledOut(map, clause.constraints(), totals.keySet(), budget), totals, budget),
                            Var.fresh("any", Sort.INT)));
            return new Clause(withGhosts.apply(clause.head(), sums), body, clause.constraints(), Origin.PASS);
        });
        List<Term> ceiling = system.subterms().stream()
                .filter(term -> term.is(Op.LE)
                        && term.arg(1) instanceof Literal
                        && term.arg(1).isInt())
                .map(bound -> (Literal) bound.arg(1))
                .max((left, right) -> left.value().compareTo(right.value()))
                .map(List::<Term>of)
                .orElse(List.of());
        Polyhedra invariants = Polyhedra.of(new HornSystem(clauses), Direction.FORWARD, budget);
        return atom -> {
            List<Term> maps = mapsOf(atom);
            List<Term> sums = Var.fresh("sum", Collections.nCopies(maps.size(), Sort.INT));
            Atom ghost = withGhosts.apply(atom, sums);
            List<Term> solved = Substitution.of(Equations.eliminate(
                                    invariants.of(ghost.predicate()).equalities(ghost.args()), sums::contains)
                            .values())
                    .apply(sums);
            // Where a sum could wrap around, only the bounds that follow from it show that it does not.
            return Lists.flatMap(
                    Lists.indices(maps.size()),
                    i -> Lists.flatMap(
                            Collections.disjoint(solved.get(i).variables(), sums)
                                    ? List.of(solved.get(i))
                                    : Lists.take(Lists.filter(atom.args(), Term::isInt), TOTALS),
                            total -> Lists.prepend(
                                    summation.of(maps.get(i), total).toTerm(),
                                    Lists.map(ceiling, most -> atMost(total, most)))));
        };
    }

    /** The bounds on the entries that the clause touches. */
    @Override
    List<Term> consequences(Clause clause, List<Term> sums, List<Inference> steps) {
        List<Term> keys = keys(clause);
        List<Term> bounds = new ArrayList<>();
        for (Term sum : sums) {
            for (int i = 0; i < keys.size(); i++) {
                for (Term second : keys.subList(0, Math.max(1, i))) {
                    bounds.add(Summation.bounds(sum.arg(0), sum.arg(1), keys.get(i), second));
                    steps.add(summation.useBounds(sum.arg(0), sum.arg(1), keys.get(i), second));
                }
            }
        }
        return bounds;
    }

    @Override
    Term condition(Clause clause, Term claim, List<Term> sums, List<Inference> steps, Budget budget) {
        // A map may still have several candidates for its sum, and any of them may lead to the claim.
        List<List<Term>> choices = Lists.map(
                Lists.filter(
                        sums,
                        sum -> Lists.any(
                                sums.subList(sums.indexOf(sum) + 1, sums.size()),
                                later -> later.arg(0).equals(sum.arg(0)))),
                preferred -> Lists.append(sums, preferred));
        return Logic.or(Lists.map(
                Lists.prepend(sums, choices), choice -> conditionByLast(clause, claim, choice, steps, budget)));
    }

    private Term conditionByLast(Clause clause, Term claim, List<Term> sums, List<Inference> steps, Budget budget) {
        Map<Term, Term> totals = new HashMap<>();
        for (Term sum : sums) totals.put(sum.arg(0), sum.arg(1));
        Term map = spelledOut(claim.arg(0), clause.constraints(), totals.keySet(), budget);
        Term sum = sum(map, totals, budget);
        steps.add(summation.useEmpty());
        return sum == null
                ? Literal.FALSE
                : Logic.and(writesNoDebt(map, totals, steps, budget), Terms.equal(sum, claim.arg(1)));
    }

    private Term writesNoDebt(Term map, Map<Term, Term> totals, List<Inference> steps, Budget budget) {
        if (totals.containsKey(map) || map.equals(Summation.zeros())) return Literal.TRUE;
        if (map.is(Op.ITE))
            return Logic.ite(
                    map.arg(0),
                    writesNoDebt(map.arg(1), totals, steps, budget),
                    writesNoDebt(map.arg(2), totals, steps, budget));
        steps.add(summation.useUpdate(
                map.arg(0), requireNonNull(sum(map.arg(0), totals, budget)), map.arg(1), map.arg(2)));
        return Logic.and(
                writesNoDebt(map.arg(0), totals, steps, budget), Arithmetic.compare(Op.GE, map.arg(2), Literal.of(0)));
    }

    /** A term that equals a map under some constraints, with what those assign to its variables in each branch. */
    private static Term spelledOut(Term map, List<Term> constraints, Set<Term> known, Budget budget) {
        budget.spend(1L + constraints.size());
        if (known.contains(map)) return map;
        if (map.is(Op.STORE))
            return Terms.store(spelledOut(map.arg(0), constraints, known, budget), map.arg(1), map.arg(2));
        if (map.is(Op.ITE))
            return Logic.ite(
                    map.arg(0),
                    spelledOut(map.arg(1), constraints, known, budget),
                    spelledOut(map.arg(2), constraints, known, budget));
        for (Term constraint : map instanceof Var ? constraints : List.<Term>of()) {
            if (!assigns(constraint, map)) continue;
            List<Term> others = Lists.filter(constraints, other -> !other.equals(constraint));
            if (constraint.is(Op.EQ))
                return spelledOut(constraint.arg(constraint.arg(0).equals(map) ? 1 : 0), others, known, budget);
            Term choice = null;
            for (Term branch : Splits.options(constraint)) {
                Term own = spelledOut(map, Lists.concat(Logic.conjuncts(branch), others), known, budget);
                choice = choice == null ? own : Logic.ite(branch, own, choice);
            }
            return requireNonNull(choice);
        }
        return map;
    }

    private static boolean assigns(Term constraint, Term map) {
        if (constraint.is(Op.EQ)) return constraint.args().contains(map);
        List<Term> branches = constraint.treeSize() > Sizes.LARGEST_SUMMARIZED ? List.of() : Splits.options(constraint);
        return !branches.isEmpty()
                && Lists.all(branches, branch -> Lists.any(Logic.conjuncts(branch), part -> assigns(part, map)));
    }

    /** The keys that a clause touches, and one in any case. */
    private static List<Term> keys(Clause clause) {
        Set<Term> keys = new LinkedHashSet<>();
        for (Term term : Terms.outerSubterms(clause.terms())) {
            if ((term.is(Op.SELECT) || term.is(Op.STORE)) && term.arg(0).sort().equals(MAP)) keys.add(term.arg(1));
        }
        return keys.isEmpty() ? List.of(Literal.of(0)) : Lists.take(keys, Ranges.INDICES);
    }

    /** The sum of a map that is made by updates from those whose sums are known; else null. */
    private static @Nullable Term sum(Term map, Map<Term, Term> totals, Budget budget) {
        budget.spend(1);
        if (totals.containsKey(map) || map.equals(Summation.zeros())) return totals.getOrDefault(map, Literal.of(0));
        Term first = map.is(Op.STORE) || map.is(Op.ITE) ? sum(map.arg(map.is(Op.ITE) ? 1 : 0), totals, budget) : null;
        if (first == null) return null;
        if (map.is(Op.STORE)) return changed(map.arg(0), first, map.arg(1), map.arg(2));
        Term second = sum(map.arg(2), totals, budget);
        return second == null ? null : Logic.ite(map.arg(0), first, second);
    }
}
