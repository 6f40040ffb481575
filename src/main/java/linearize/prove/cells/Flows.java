package linearize.prove.cells;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.support.UnionFind;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Which arguments of the predicates hand one value on, or the changing states of one array. */
final class Flows {
    private final UnionFind<Term> classes = new UnionFind<>();
    private final Map<Predicate, Atom> samples = new LinkedHashMap<>();

    Flows(List<Clause> clauses) {
        for (Clause clause : clauses) {
            Map<Term, Term> firstPlaces = new HashMap<>();
            for (Atom atom : clause.atoms()) {
                List<Term> places = samples.computeIfAbsent(atom.predicate(), key -> atom.generalized())
                        .args();
                for (int i = 0; i < places.size(); i++) {
                    for (Term source : sources(atom.arg(i))) {
                        classes.union(firstPlaces.getOrDefault(source, places.get(i)), places.get(i));
                        firstPlaces.putIfAbsent(source, places.get(i));
                    }
                }
            }
        }
    }

    /** The variables that a term is, or that it is an update of. */
    static List<Term> sources(Term term) {
        if (term.is(Op.STORE)) return sources(term.arg(0));
        if (term.is(Op.ITE) && term.isArray() && term.treeSize() < 2_000)
            return Lists.concat(sources(term.arg(1)), sources(term.arg(2)));
        return term instanceof Var ? List.of(term) : List.of();
    }

    /** The predicate on the variables that stand for its arguments. */
    Atom sample(Predicate predicate) {
        return samples.computeIfAbsent(predicate, Predicate::freshAtom);
    }

    Term classOf(Term place) {
        return classes.find(place);
    }

    /** A term over the arguments of some predicate, said in those of this one; null if it lacks one of the values. */
    @Nullable
    Term moved(Term term, Predicate predicate, List<Var> indices) {
        Map<Var, Term> images = new HashMap<>();
        for (Var index : indices) images.put(index, index);
        List<Term> places = sample(predicate).args();
        for (Var variable : term.variables()) {
            List<Term> same = places.contains(variable)
                    ? List.of(variable)
                    : Lists.filter(places, place -> classOf(place).equals(classOf(variable)));
            if (!same.isEmpty()) images.put(variable, same.get(0));
            if (!images.containsKey(variable)) return null;
        }
        return Substitution.of(images).apply(term);
    }
}
