package linearize.prove.pdr;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.UnionFind;
import linearize.system.HornSystem;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Groups the variables of all clauses and the arguments of all predicates by the copies between them. A class is then
 * one variable of the program, whatever it is called in each block and procedure.
 */
final class FlowClasses {
    private record Argument(Predicate predicate, int position) {}

    private record Local(Clause clause, Var variable) {}

    private final Map<Object, Integer> numbers = new HashMap<>();
    private final UnionFind<Integer> classes = new UnionFind<>();

    FlowClasses(HornSystem system) {
        for (Clause clause : system.clauses()) {
            for (Atom atom : clause.atoms()) {
                for (int i = 0; i < atom.args().size(); i++)
                    join(of(atom.predicate(), i), clause, atom.arg(i), new HashSet<>());
            }
            for (Term term : Terms.subterms(clause.terms())) {
                if (!term.is(Op.EQ) || term.arg(0).isBool()) continue;
                int both = number(new Object());
                for (Term side : term.args()) join(both, clause, side, new HashSet<>());
            }
        }
    }

    private int number(Object key) {
        return numbers.computeIfAbsent(key, own -> numbers.size());
    }

    /** A term copies a variable if it is one, chooses between such terms, or stores into one. */
    private void join(int target, Clause clause, Term term, Set<Term> seen) {
        if (term.isBool() || !seen.add(term)) return;
        if (term instanceof Var variable) classes.union(target, of(clause, variable));
        if (term.is(Op.ITE) || term.is(Op.STORE)) {
            for (Term source : term.is(Op.ITE) ? term.args().subList(1, 3) : List.of(term.arg(0)))
                join(target, clause, source, seen);
        }
    }

    int of(Predicate predicate, int position) {
        return classes.find(number(new Argument(predicate, position)));
    }

    int of(Clause clause, Var variable) {
        return classes.find(number(new Local(clause, variable)));
    }
}
