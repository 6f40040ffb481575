package linearize.transform.numbers;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Comparison;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Lists;
import linearize.system.BackTranslation;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Simplification;

/**
 * Brings the linear invariants of the integers to the reals. Linear constraints with a real solution have a rational
 * one, and a derivation has finitely many numbers. So it has a common denominator, which here is a last argument that
 * never changes. A model comes back as what it says for every large enough denominator, so it must be linear.
 */
public final class CommonDenominator extends Rewrite {
    public CommonDenominator() {
        super("reals", 0, Settings.INVARIANTS);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.size() <= Sizes.LARGEST_LINEAR_ANALYZED && Numerators.canWrite(part);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Namesakes image = new Namesakes();
        List<Clause> clauses = Lists.map(part.clauses(), clause -> {
            Var denominator = Var.fresh("denominator", Sort.INT);
            return new Numerators(denominator)
                    .of(clause, image, List.of(denominator))
                    .and(List.of(Arithmetic.compare(Op.GT, denominator, Literal.of(0))));
        });
        return Simplification.apply(part.then(clauses, () -> new Unscaling(image)));
    }

    private record Unscaling(Namesakes image) implements BackTranslation {

        @Override
        public boolean keepsModels() {
            return true;
        }

        @Override
        public Map<Predicate, Interpretation> model(
                HornSystem.Link link, Map<Predicate, Interpretation> model, Quantifiers quantifiers) {
            Map<Predicate, Interpretation> earlier = new LinkedHashMap<>();
            for (Predicate predicate : link.before().predicates()) {
                Interpretation whole = model.get(image.existing(predicate));
                earlier.put(
                        predicate,
                        Interpretation.of(predicate, atom -> whole == null ? Literal.FALSE : inTheLimit(whole, atom)));
            }
            return earlier;
        }
    }

    private static Term inTheLimit(Interpretation whole, Atom atom) {
        Map<Term, Term> reals = new HashMap<>();
        Map<Term, Term> done = new HashMap<>();
        List<Term> values = Lists.append(atom.args(), new Literal(Sort.REAL, Rational.ONE));
        for (int i = 0; i < values.size(); i++)
            (values.get(i).isReal() ? reals : done).put(whole.parameters().get(i), values.get(i));
        return inTheLimit(whole.formula(), reals, done);
    }

    /** In a comparison, the part that grows with the denominator decides, and the rest only where that is zero. */
    private static Term inTheLimit(Term formula, Map<Term, Term> reals, Map<Term, Term> done) {
        return Terms.rewrite(
                formula,
                term -> {
                    if (!Comparison.is(term)) return null;
                    Op op = (Op) ((App) term).symbol();
                    Sum difference = Sum.difference(term.arg(0), term.arg(1));
                    Sum growing = new Sum(Sort.REAL);
                    Sum rest = Sum.of(Literal.of(difference.constant()));
                    difference.summands().forEach((summand, factor) -> {
                        Term real = reals.get(summand);
                        if (real != null) growing.add(factor, real);
                        else rest.add(factor, inTheLimit(summand, reals, done));
                    });
                    Term zero = Literal.zero(Sort.REAL);
                    return Logic.and(
                            Arithmetic.compare(op == Op.LT ? Op.LE : op == Op.GT ? Op.GE : op, growing.toTerm(), zero),
                            Logic.implies(
                                    op == Op.EQ ? Literal.TRUE : Terms.equal(growing.toTerm(), zero),
                                    Arithmetic.compare(op, rest.toTerm(), Literal.of(0))));
                },
                done);
    }
}
