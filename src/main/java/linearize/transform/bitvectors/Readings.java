package linearize.transform.bitvectors;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;

/**
 * Which bit-vectors are read as signed. Bit-vectors that meet in arithmetic, in equations or in the places of a
 * predicate are read
 * alike, as most of the operators on them ask. Any choice is exact; a good one saves conversions.
 */
final class Readings {
    private static final Set<String> SIGNED = Set.of(
            "bvslt",
            "bvsle",
            "bvsgt",
            "bvsge",
            "bvsdiv",
            "bvsrem",
            "bvsmod",
            "bvsdiv_i",
            "bvsrem_i",
            "bvsmod_i",
            "bvashr",
            "sign_extend");

    private static final Set<String> UNSIGNED = Set.of(
            "bvult",
            "bvule",
            "bvugt",
            "bvuge",
            "bvudiv",
            "bvurem",
            "bvudiv_i",
            "bvurem_i",
            "bvlshr",
            "zero_extend",
            "bv2nat");

    /** Terms, places of predicates, and sorts, which stand for their bit-vectors in arrays. */
    private final Map<Object, List<Object>> neighbours = new HashMap<>();

    private final Map<Object, Integer> votes = new HashMap<>();
    private final Map<Object, Boolean> decided = new HashMap<>();
    private int majority;

    Readings(HornSystem system) {
        for (Atom atom : Lists.flatMap(system.clauses(), Clause::atoms)) {
            for (int i : Lists.indices(atom.args(), Readings::isOpenWord))
                link(List.of(atom.predicate(), i), atom.arg(i));
        }
        for (Term term : system.subterms()) {
            if (term instanceof App app) note(app);
        }
    }

    private static boolean isOpenWord(Term term) {
        return term.isBitVector() && !term.isValue();
    }

    private void note(App app) {
        List<Term> words = Lists.filter(Lists.append(app.args(), app), Readings::isOpenWord);
        for (Term word : words) link(word, app.is(Op.SELECT) || app.is(Op.STORE) ? word.sort() : words.get(0));
        String operator = app.symbol().text();
        int vote = SIGNED.contains(operator) || isSignedValue(app) ? 1 : UNSIGNED.contains(operator) ? -1 : 0;
        if (words.isEmpty()) return;
        votes.merge(words.get(0), vote, Integer::sum);
        majority += vote;
    }

    private static boolean isSignedValue(Term term) {
        return term.is(Op.BV2NAT)
                && term.arg(0).is(Op.BVADD)
                && BitVectors.number(term.arg(0).arg(0), true).subterms().contains(term);
    }

    private void link(Object one, Object other) {
        neighbours.computeIfAbsent(one, key -> new ArrayList<>()).add(other);
        neighbours.computeIfAbsent(other, key -> new ArrayList<>()).add(one);
    }

    boolean isSigned(Term word) {
        return decide(word);
    }

    boolean isSigned(Predicate predicate, int position) {
        return decide(List.of(predicate, position));
    }

    boolean isSignedInArrays(Sort words) {
        return decide(words);
    }

    private boolean decide(Object node) {
        if (!decided.containsKey(node)) {
            Set<Object> alike = Lists.reachable(List.of(node), next -> neighbours.getOrDefault(next, List.of()));
            int sum = 0;
            for (Object member : alike) sum += votes.getOrDefault(member, 0);
            for (Object member : alike) decided.put(member, (sum == 0 ? majority : sum) > 0);
        }
        return decided.getOrDefault(node, false);
    }
}
