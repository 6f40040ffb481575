package linearize.proof.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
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

/** Tells the solver what the size of a datatype's value is, for the values that a query mentions. */
final class Sizes {
    /** The most numbers of a query that are compared in pairs. */
    private static final int MAX_PAIRED = 60;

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
        List<Term> numbers = Lists.filter(measured, value -> ((Datatype) value.sort()).isPeano());
        for (int i = 0; i < Math.min(numbers.size(), MAX_PAIRED); i++) {
            Term number = numbers.get(i);
            for (Term other :
                    Lists.filter(numbers.subList(0, i), other -> other.sort().equals(number.sort())))
                laws.add(Logic.implies(Terms.equal(size(number), size(other)), Terms.equal(number, other)));
        }
        return Logic.and(laws);
    }

    private static Term size(Term value) {
        return new App(((Datatype) value.sort()).size(), List.of(value), Sort.INT);
    }
}
