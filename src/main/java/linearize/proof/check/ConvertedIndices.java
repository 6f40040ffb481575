package linearize.proof.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Simplifies a query in which arrays of bit-vectors are indexed by converted integers, which no solver sees through.
 * {@code int2bv} takes an integer modulo two to the width. So it maps sums to sums, and it undoes {@code bv2nat}.
 */
final class ConvertedIndices {
    /**
     * Whether the query compares indices that are bit-vectors with those that are made of their values. All indices
     * then get one form. Otherwise they stay as they are, so that equal integers give equal indices.
     */
    private final boolean roundTrips;

    private final Map<Term, Term> done = new HashMap<>();
    private final Map<Term, Term> values = new HashMap<>();
    /** The order in which summands are written, so that equal sums become the same term. */
    private final Map<Term, Integer> ranks = new HashMap<>();

    private ConvertedIndices(boolean roundTrips) {
        this.roundTrips = roundTrips;
    }

    /** The law for indices. It gives an equal term. */
    static Term index(Term formula) {
        Set<Term> terms = Terms.outerSubterms(List.of(formula));
        if (!Lists.any(terms, term -> isAccess(term) && BitVectors.isFromInteger(term.arg(1)))) return formula;
        return new ConvertedIndices(Lists.any(terms, term -> term.is(Op.BV2NAT) && isVariable(term.arg(0))))
                .rewritten(formula);
    }

    private static boolean isVariable(Term word) {
        return word instanceof Var || (word.is(Op.BVADD) && word.arg(0) instanceof Var);
    }

    private static boolean isAccess(Term term) {
        return (term.is(Op.SELECT) || term.is(Op.STORE)) && term.arg(1).isBitVector();
    }

    private Term rewritten(Term root) {
        return Terms.rewrite(root, this::replacement, done);
    }

    private @Nullable Term replacement(Term term) {
        if (!roundTrips)
            return BitVectors.readsPastStore(term)
                    ? rewritten(Terms.select(term.arg(0).arg(0), term.arg(1)))
                    : null;
        if (BitVectors.isFromInteger(term)) return normalForm(term);
        if (!isAccess(term)) return null;
        List<Term> args = Lists.map(term.args(), this::rewritten);
        return Terms.apply(((App) term).symbol(), Lists.splice(args, 1, List.of(normalForm(term.arg(1)))), term.sort());
    }

    /** The bit-vector as a sum of multiples of others, with its constant last. */
    private Term normalForm(Term word) {
        Sort.BitVec bits = (Sort.BitVec) word.sort();
        Sum sum = Sum.of(value(word));
        for (Term summand : sum.summands().keySet()) ranks.putIfAbsent(summand, ranks.size());
        List<Term> summands = new ArrayList<>(sum.summands().keySet());
        summands.sort(Comparator.comparing(ranks::get));
        List<Term> parts = new ArrayList<>();
        for (Term summand : summands) {
            Literal factor = Literal.bits(
                    bits.width(), requireNonNull(sum.summands().get(summand)).numerator());
            Term part = isValueOf(summand, bits)
                    ? summand.arg(0)
                    : new App(BitVectors.fromInteger(bits.width()), List.of(summand), bits);
            parts.add(factor.value().isOne() ? part : new App(Op.BVMUL, List.of(factor, part), bits));
        }
        Literal constant = Literal.bits(bits.width(), sum.constant().numerator());
        if (parts.isEmpty() || !constant.value().isZero()) parts.add(constant);
        Term all = parts.get(0);
        for (Term part : parts.subList(1, parts.size())) all = new App(Op.BVADD, List.of(all, part), bits);
        return all;
    }

    private static boolean isValueOf(Term number, Sort bits) {
        return number.is(Op.BV2NAT) && number.arg(0).sort().equals(bits);
    }

    /** An integer that equals the bit-vector modulo two to its width. */
    private Term value(Term word) {
        Term value = values.get(word);
        if (value == null) {
            value = computeValue(word);
            values.put(word, value);
        }
        return value;
    }

    private Term computeValue(Term word) {
        if (word instanceof Literal literal) return Literal.of(literal.value());
        if (word.is(Op.BVADD) || word.is(Op.BVSUB) || word.is(Op.BVNEG))
            return Terms.apply(word.is(Op.BVADD) ? Op.ADD : Op.SUB, Lists.map(word.args(), this::value), Sort.INT);
        if (word.is(Op.BVMUL) && Lists.any(word.args(), Term::isValue))
            return Terms.apply(Op.MUL, Lists.map(word.args(), this::value), Sort.INT);
        if (!BitVectors.isFromInteger(word)) return new App(Op.BV2NAT, List.of(rewritten(word)), Sort.INT);
        Sum given = Sum.of(word.arg(0));
        Sum sum = Sum.of(Literal.of(given.constant()));
        given.summands()
                .forEach((summand, factor) ->
                        sum.add(factor, isValueOf(summand, word.sort()) ? value(summand.arg(0)) : rewritten(summand)));
        return sum.toTerm();
    }
}
