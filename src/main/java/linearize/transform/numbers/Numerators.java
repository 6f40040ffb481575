package linearize.transform.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Comparison;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Writes linear clauses over the reals with integers: each real is a numerator over one denominator, which all of a
 * derivation shares.
 */
final class Numerators {

    private final Term denominator;
    private final Map<Term, Term> done = new HashMap<>();
    private final List<Term> definitions = new ArrayList<>();

    Numerators(Term denominator) {
        this.denominator = denominator;
    }

    /** Whether reals meet only in linear terms and comparisons. */
    static boolean canWrite(HornSystem system) {
        if (!Lists.any(system.predicates(), predicate -> predicate.sorts().contains(Sort.REAL))) return false;
        return Lists.all(system.subterms(), term -> {
            if (term.isReal())
                return !(term instanceof App)
                        || term.is(Op.ADD)
                        || term.is(Op.ITE)
                        || (term.is(Op.MUL) && term.arg(0).isValue());
            if (Terms.sorts(term.args()).contains(Sort.REAL)) return Comparison.is(term);
            return !(term instanceof Quantified) && (term.isInt() || term.isBool());
        });
    }

    /** The clause with new predicates, which get some further arguments. */
    Clause of(Clause clause, Namesakes renamed, List<Term> further) {
        return clause.mapTerms(this::of)
                .mapAtoms(atom -> renamed.of(atom, Lists.concat(atom.args(), further)))
                .and(definitions);
    }

    private Term of(Term term) {
        return Terms.rewrite(term, this::replacement, done);
    }

    private @Nullable Term replacement(Term term) {
        if (Comparison.is(term) && term.arg(0).isReal())
            return comparison((Op) ((App) term).symbol(), Arithmetic.minus(term.arg(0), term.arg(1)), Literal.of(0));
        if (!term.isReal()) return null;
        if (term.is(Op.ITE)) return Logic.ite(of(term.arg(0)), of(term.arg(1)), of(term.arg(2)));
        Var numerator = Var.fresh(Var.nameFor(term), Sort.INT);
        if (!(term instanceof Var)) definitions.add(comparison(Op.EQ, term, numerator));
        return numerator;
    }

    /** Compares the numerator of a real term with an integer, and multiplies the fractions away. */
    private Term comparison(Op op, Term real, Term integer) {
        Sum sum = Sum.of(real);
        Sum numerator = new Sum(Sort.INT).add(sum.constant(), denominator).add(Rational.MINUS_ONE, integer);
        sum.summands().forEach((summand, factor) -> numerator.add(factor, of(summand)));
        Rational unit = numerator.constant().gcd(Rational.ONE);
        for (Rational factor : numerator.summands().values()) unit = unit.gcd(factor);
        return Arithmetic.compare(
                op,
                new Sum(Sort.INT)
                        .add(Rational.ONE.over(unit), numerator.toTerm())
                        .toTerm(),
                Literal.of(0));
    }
}
