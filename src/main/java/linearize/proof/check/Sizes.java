package linearize.proof.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Tells the solver what the size of a datatype's value is, for the values that a query mentions. */
final class Sizes {

    private Sizes() {}

    static Term withLaws(Term formula) {
        Set<Term> terms = Terms.subterms(List.of(formula));
        Set<Term> measured = new LinkedHashSet<>();
        for (Term term : terms) {
            if (term instanceof App app && app.symbol() instanceof Datatype.Size) measured.add(term.arg(0));
        }
        if (measured.isEmpty()) return formula;
        Set<Sort> sorts = new HashSet<>(Lists.map(measured, Term::sort));
        measured.addAll(Lists.filter(terms, term -> sorts.contains(term.sort())));
        List<Term> laws = new ArrayList<>(List.of(formula));
        for (Term value : measured) {
            Datatype sort = (Datatype) value.sort();
            laws.add(Arithmetic.compare(Op.GE, size(value), Literal.of(0)));
            for (Datatype.Constructor constructor : sort.constructors()) {
                Term rebuilt = constructor.of(Lists.map(constructor.selectors(), field -> field.of(value)));
                laws.add(Logic.implies(
                        constructor.test(value),
                        Terms.equal(size(value), sort.size().of(rebuilt))));
                for (Term part :
                        Lists.filter(rebuilt.args(), field -> field.sort().equals(sort)))
                    laws.add(Arithmetic.compare(Op.GE, size(part), Literal.of(0)));
            }
        }
        // A Peano number is known by its size, so some table leads from each size back to its number.
        Map<Sort, Var> tables = new HashMap<>();
        for (Term number : Lists.filter(measured, value -> ((Datatype) value.sort()).isPeano())) {
            Var table =
                    tables.computeIfAbsent(number.sort(), sort -> Var.fresh("numbers", new Sort.Array(Sort.INT, sort)));
            laws.add(Terms.equal(Terms.select(table, size(number)), number));
        }
        return Logic.and(laws);
    }

    private static Term size(Term value) {
        return new App(((Datatype) value.sort()).size(), List.of(value), Sort.INT);
    }
}
