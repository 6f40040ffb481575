package linearize.transform.bitvectors;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.ModularInvariants;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * Drops the wrap-arounds that cannot happen. Under its condition a wrap-around equals one of its cases, and that
 * condition stays as a constraint unless the others still imply it. So each clause keeps its instances.
 */
final class Wraps {
    /** The steps for ruling out the wrap-arounds of one clause. */
    private static final long WRAPS_OF_CLAUSE = 300_000;

    private Wraps() {}

    static List<Term> in(Clause clause) {
        return Lists.filter(Terms.outerSubterms(clause.terms()), term -> ModularInvariants.widthOfWrap(term) > 0);
    }

    /** The clause is equivalent where the known formulas hold. */
    static Clause without(Clause clause, List<Term> known, Budget budget) {
        List<Term> wraps = in(clause);
        if (wraps.isEmpty() || budget.isSpent()) return clause;
        return Budget.attempt(() -> without(clause, wraps, known, budget.part(WRAPS_OF_CLAUSE)))
                .orElse(clause);
    }

    private static Clause without(Clause clause, List<Term> wraps, List<Term> known, Budget budget) {
        List<Term> conditions = Lists.flatMap(
                wraps,
                wrap -> wrap.is(Op.ITE)
                        ? List.of(wrap.arg(0), Logic.not(wrap.arg(0)))
                        : List.of(
                                Logic.and(Interval.ofWidth(ModularInvariants.widthOfWrap(wrap), false)
                                        .holds(wrap.arg(0))),
                                Literal.FALSE));
        BitSet implied = Constraints.implied(Lists.concat(clause.constraints(), known), conditions, budget);
        if (implied == null) return clause.and(List.of(Literal.FALSE));
        Map<Term, Term> cases = new HashMap<>();
        List<Term> used = new ArrayList<>();
        for (int i : Lists.indices(conditions.size(), implied::get)) {
            Term wrap = wraps.get(i / 2);
            cases.put(wrap, wrap.arg(wrap.is(Op.ITE) ? 1 + i % 2 : 0));
            used.add(conditions.get(i));
        }
        if (used.isEmpty()) return clause;
        Map<Term, Term> done = new HashMap<>();
        Clause lean = clause.mapTerms(term -> replaced(term, cases, done));
        return lean.and(Constraints.news(
                Lists.concat(lean.constraints(), known),
                Lists.map(used, condition -> replaced(condition, cases, done)),
                budget));
    }

    /** An equal term, in which what is taken modulo a power of two has no wrap-arounds that this undoes. */
    static Term outermost(Term root, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> {
                    int width = BitVectors.isFromInteger(term)
                            ? IntegerTerms.width(term)
                            : term.is(Op.MOD) ? ModularInvariants.widthOfWrap(term) : 0;
                    if (width == 0) return null;
                    Term inside = outermost(ModularInvariants.unwrap(term.arg(0), width, new HashMap<>()), done);
                    Term reduced = new Residue(inside, width, new Intervals()).reduced();
                    return Terms.apply(
                            ((App) term).symbol(), Lists.splice(term.args(), 0, List.of(reduced)), term.sort());
                },
                done);
    }

    private static Term replaced(Term root, Map<Term, Term> cases, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> cases.containsKey(term) ? replaced(requireNonNull(cases.get(term)), cases, done) : null,
                done);
    }
}
