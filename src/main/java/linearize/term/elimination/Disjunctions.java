package linearize.term.elimination;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Term;

/** Joins cases into one formula. */
public final class Disjunctions {

    private Disjunctions() {}

    /** The disjunction of some conjunctions, as conjuncts: what all of them share stands outside. */
    public static List<Term> factored(List<List<Term>> cases) {
        Set<Term> common = new LinkedHashSet<>(cases.get(0));
        for (List<Term> conjuncts : cases) common.retainAll(new HashSet<>(conjuncts));
        return Lists.append(
                common,
                Logic.or(Lists.map(
                        cases,
                        conjuncts -> Logic.and(Lists.filter(conjuncts, conjunct -> !common.contains(conjunct))))));
    }
}
