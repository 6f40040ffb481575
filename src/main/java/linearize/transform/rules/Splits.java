package linearize.transform.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Cuts a clause into cases. Together they have its instances, so they have its models and its derivations. */
public final class Splits {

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
            if ((option.is(Op.NOT) ? option.arg(0) : option) instanceof Var flag) return byTest(clause, flag);
        }
        if (options.size() == 2
                && options.get(0).is(Op.NOT)
                && !options.get(0).arg(0).is(Op.EQ))
            return byTest(clause, options.get(0).arg(0));
        List<Term> others = Lists.filter(clause.constraints(), other -> !other.equals(constraint));
        return Lists.map(
                options,
                option -> new Clause(
                        clause.head(), clause.body(), Lists.concat(others, List.of(option)), clause.origin()));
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
}
