package linearize.prove.induction;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.invariant.Invariant;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Hands what arithmetic knows on to unification, which works only with equations that are spelled out. */
final class NumberEquations {
    private NumberEquations() {}

    /** Adds the equations between numbers in the atoms that arithmetic implies. Returns whether there were any. */
    static boolean learn(Branch branch) {
        List<Term> constraints = branch.constraints;
        Set<Term> parts = new LinkedHashSet<>();
        for (Branch.Fact fact : branch.facts) collectNumbers(fact.atom().args(), parts);
        List<Term> numbers = List.copyOf(parts);
        if (numbers.isEmpty()) return false;
        List<Term> values = Lists.map(
                numbers,
                number -> number.sort() instanceof Datatype sort ? sort.size().of(number) : number);
        List<Term> known = Decision.inIntegers(Lists.concat(constraints, branch.measures), values);
        List<Term> names = Var.fresh("x", Terms.sorts(values));
        int before = constraints.size();
        for (Term equation :
                Invariant.equalitiesOf(known, values, branch.budget).equalities(names)) {
            int left = equation.is(Op.EQ) ? names.indexOf(equation.arg(0)) : -1;
            if (left < 0) continue;
            int right = names.indexOf(equation.arg(1));
            Term other =
                    right >= 0 ? numbers.get(right) : numeral(numbers.get(left).sort(), equation.arg(1));
            Term news = other == null || !other.sort().equals(numbers.get(left).sort())
                    ? Literal.TRUE
                    : Terms.equal(numbers.get(left), other);
            if (!news.equals(Literal.TRUE) && !constraints.contains(news)) constraints.add(news);
        }
        return constraints.size() > before;
    }

    private static void collectNumbers(List<Term> terms, Set<Term> numbers) {
        for (Term term : terms) {
            if (term.sort().equals(Sort.INT) || (term.sort() instanceof Datatype sort && sort.isPeano())) {
                numbers.add(term);
            } else if (Terms.isConstructed(term)) {
                collectNumbers(term.args(), numbers);
            }
        }
    }

    private static @Nullable Term numeral(Sort sort, Term value) {
        if (!(value instanceof Literal)) return null;
        if (!(sort instanceof Datatype peano)) return value;
        return value.equals(Literal.of(0))
                ? Lists.filter(
                                peano.constructors(),
                                constructor -> constructor.selectors().isEmpty())
                        .get(0)
                        .of(List.of())
                : null;
    }
}
