package linearize.term.elimination;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Replaces universal quantifiers by their instances at the indices that some formulas use. That only weakens them. */
public final class Instantiation {
    private static final int MOST_INSTANCES = 400;

    private Instantiation() {}

    /** The indices at which the formulas read or write an array. */
    public static List<Term> subscripts(List<Term> formulas) {
        return Lists.map(
                Lists.filter(Terms.outerSubterms(formulas), term -> term.is(Op.SELECT) || term.is(Op.STORE)),
                cell -> cell.arg(1));
    }

    /** A formula that is satisfiable exactly if this one is, with its outer existential quantifiers opened. */
    public static Term skolemized(Term formula) {
        return mapBinders(
                formula,
                true,
                (binder, positive) -> binder.universal() == positive
                        ? binder
                        : signed(skolemized(signed(binder.open(), positive)), positive));
    }

    /** The conjuncts without quantifiers that follow from a formula at these places. */
    public static List<Term> at(Term formula, Collection<Term> places) {
        return Lists.filter(Logic.conjuncts(instances(formula, true, places)), part -> !part.hasQuantifier());
    }

    private static Term instances(Term formula, boolean sign, Collection<Term> places) {
        return mapBinders(formula, sign, (binder, positive) -> {
            List<List<Term>> tuples = List.of(List.of());
            for (Var bound : binder.bound()) {
                List<Term> fitting = Lists.filter(
                        places,
                        place -> binder.universal() == positive && place.sort().equals(bound.sort()));
                tuples = Lists.take(
                        Lists.flatMap(tuples, tuple -> Lists.map(fitting, place -> Lists.append(tuple, place))),
                        MOST_INSTANCES);
            }
            List<Term> all = Lists.map(
                    tuples,
                    tuple -> instances(Substitution.of(binder.bound(), tuple).apply(binder.body()), positive, places));
            return positive ? Logic.and(all) : Logic.or(all);
        });
    }

    private static Term signed(Term formula, boolean positive) {
        return positive ? formula : Logic.not(formula);
    }

    /** Replaces each binder that only negations and junctions surround. The function hears its polarity. */
    private static Term mapBinders(Term formula, boolean positive, BiFunction<Quantified, Boolean, Term> image) {
        Map<Term, Term> done = new HashMap<>();
        return Terms.rewrite(
                formula,
                term -> term instanceof Quantified binder
                        ? image.apply(binder, positive)
                        : term.is(Op.NOT) && Terms.have(term.args(), Quantified.class::isInstance)
                                ? Logic.not(mapBinders(term.arg(0), !positive, image))
                                : term.is(Op.AND) || term.is(Op.OR) ? null : term,
                done);
    }

    /** The conjuncts of a formula, also those below a universal quantifier or to the right of an implication. */
    public static List<Term> conjuncts(Term formula) {
        return Lists.flatMap(Logic.conjuncts(formula), part -> {
            if (part instanceof Quantified binder && binder.universal())
                return Lists.map(
                        conjuncts(binder.body()),
                        inner -> Quantified.of(true, Lists.filter(binder.bound(), inner.variables()::contains), inner));
            List<Term> options = part.is(Op.OR) ? part.args() : List.of();
            List<Integer> joint = Lists.indices(options, option -> option.is(Op.AND));
            return joint.size() != 1
                    ? List.of(part)
                    : Lists.map(
                            options.get(joint.get(0)).args(),
                            inner -> Logic.or(Lists.splice(options, joint.get(0), List.of(inner))));
        });
    }
}
