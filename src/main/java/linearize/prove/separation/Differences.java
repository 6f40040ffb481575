package linearize.prove.separation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Comparison;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.invariant.Template;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * What the clauses compare, as differences over each predicate's arguments, with k in place of a variable that indexes
 * a cell. What a goal compares is also handed back to the predicates before it.
 */
final class Differences {
    private static final int LARGEST = 20;
    private static final int MOST = 40;

    private final Var index;
    private final Map<Predicate, Atom> atoms = new HashMap<>();
    private final Map<Predicate, Set<Term>> found = new HashMap<>();

    Differences(HornSystem system, Var index) {
        this.index = index;
        for (Clause goal : system.goals()) add(goal.body(), differences(goal));
        Set<Predicate> done = new HashSet<>();
        for (Predicate predicate :
                Lists.reachable(Clause.callees(system.goals()), callee -> Clause.callees(system.clausesOf(callee)))) {
            done.add(predicate);
            for (Clause clause : system.clausesOf(predicate))
                add(
                        Lists.filter(clause.body(), atom -> !done.contains(atom.predicate())),
                        Substitution.of(
                                        atom(predicate).args(),
                                        Lists.map(clause.head().args(), Differences::unwritten))
                                .apply(of(predicate)));
        }
        for (Clause clause : system.clauses()) add(clause.isGoal() ? List.of() : clause.atoms(), differences(clause));
    }

    /** The predicate on the variables that its differences mention. */
    Atom atom(Predicate predicate) {
        return atoms.computeIfAbsent(predicate, Predicate::freshAtom);
    }

    List<Term> of(Predicate predicate) {
        return List.copyOf(found.getOrDefault(predicate, Set.of()));
    }

    private void add(List<Atom> instances, List<Term> differences) {
        for (Atom instance : instances) {
            Predicate predicate = instance.predicate();
            Set<Term> own = found.computeIfAbsent(predicate, key -> new LinkedHashSet<>());
            for (Term difference : Lists.filter(differences, Differences::isPlain)) {
                Set<Var> subscripts = Terms.variables(Lists.map(
                        Lists.filter(difference.subterms(), term -> term.is(Op.SELECT)), cell -> cell.arg(1)));
                for (Term subscript : Lists.append(
                        Lists.filter(subscripts, variable -> variable.sort().equals(index.sort())), index)) {
                    Term general = Template.translation(
                                    new Atom(
                                            predicate,
                                            Lists.prepend(
                                                    subscript, Lists.map(instance.args(), Differences::unwritten))),
                                    new Atom(
                                            predicate,
                                            Lists.prepend(index, atom(predicate).args())))
                            .apply(difference);
                    if (general != null && own.size() < MOST && !general.isGround()) own.add(general);
                }
            }
        }
    }

    /** The array under any stores. */
    static Term unwritten(Term array) {
        return array.is(Op.STORE) ? unwritten(array.arg(0)) : array;
    }

    private static List<Term> differences(Clause clause) {
        return Lists.flatMap(Terms.subterms(clause.terms()), term -> {
            if (term.is(Op.STORE) && term.arg(2).isInt())
                return List.of(Arithmetic.minus(Terms.select(unwritten(term), term.arg(1)), term.arg(2)));
            return Comparison.isOfIntegers(term) ? List.of(Arithmetic.minus(term.arg(0), term.arg(1))) : List.of();
        });
    }

    /** Whether it is linear arithmetic on arguments and cells. */
    private static boolean isPlain(Term difference) {
        return difference.treeSize() <= LARGEST
                && !difference.has(part -> part.is(Op.ITE)
                        || part.is(Op.STORE)
                        || part.sort() instanceof Datatype
                        || Polynomials.isProduct(part));
    }
}
