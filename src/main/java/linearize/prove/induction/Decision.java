package linearize.prove.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Refutes formulas over integers, sizes and datatypes. It errs only towards "may hold". */
final class Decision {
    private Decision() {}

    /** Splits on the constructor of each variable that is tested, and leaves the rest to arithmetic. */
    static boolean refutes(List<Term> formulas, Budget budget) {
        List<Term> parts = Logic.conjuncts(formulas);
        if (parts.contains(Literal.FALSE)) return true;
        Set<Term> terms = Terms.subterms(parts);
        budget.spend(4L * terms.size());
        for (Term term : terms) {
            if (term instanceof App app
                    && (app.symbol() instanceof Datatype.Tester || app.symbol() instanceof Datatype.Selector)
                    && term.arg(0) instanceof Var subject) {
                return Lists.all(
                        ((Datatype) subject.sort()).constructors(),
                        constructor -> refutes(
                                Substitution.of(Map.of(subject, constructor.ofFreshFields()))
                                        .apply(parts),
                                budget));
            }
        }
        return !Constraints.mayHold(inIntegers(parts, new ArrayList<>()), budget);
    }

    /**
     * The formulas with a variable for each size, and Peano numbers compared by theirs. The terms are rewritten alike.
     */
    static List<Term> inIntegers(List<Term> formulas, List<Term> terms) {
        List<Term> laws = new ArrayList<>();
        Map<Term, Term> done = new HashMap<>();
        terms.replaceAll(term -> inIntegers(term, laws, done));
        return Lists.concat(Lists.map(formulas, formula -> inIntegers(formula, laws, done)), laws);
    }

    private static Term inIntegers(Term root, List<Term> laws, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> {
                    if (term.is(Op.EQ) && term.arg(0).sort() instanceof Datatype sort && sort.isPeano())
                        return inIntegers(
                                Terms.equal(
                                        sort.size().of(term.arg(0)), sort.size().of(term.arg(1))),
                                laws,
                                done);
                    if (term instanceof Var && term.sort() instanceof Datatype sort && sort.isEnumeration())
                        laws.add(Logic.or(
                                Lists.map(sort.constructors(), constant -> Terms.equal(term, constant.of(List.of())))));
                    if (!(term instanceof App app && app.symbol() instanceof Datatype.Size)) return null;
                    Var size = Var.fresh("size", Sort.INT);
                    laws.add(Arithmetic.compare(Op.GE, size, Literal.of(0)));
                    return size;
                },
                done);
    }

    static boolean mentionsSize(Term formula) {
        return formula.has(term -> term instanceof App app && app.symbol() instanceof Datatype.Size);
    }
}
