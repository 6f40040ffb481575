package linearize.analysis.invariant;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * What to find out about a predicate: for each view, an invariant of some terms that holds wherever its guard does.
 * Terms and guards are over the atom's variables, and may mention the index of the analysis, which stands for any
 * integer.
 */
public record Template(Atom atom, List<View> views) {
    /** A guard and the terms observed under it. */
    public record View(Term guard, List<Term> observed) {}

    static Template ofArguments(Predicate predicate) {
        Atom atom = predicate.freshAtom();
        return new Template(atom, List.of(new View(Literal.TRUE, atom.args())));
    }

    /** A view for each way in which the tests can turn out together. Tests that would make too many are left out. */
    public static List<View> cases(List<Term> tests, List<Term> observed, int most, Budget budget) {
        List<List<Term>> cases = List.of(List.of());
        for (Term test : tests) {
            List<List<Term>> finer = Lists.flatMap(
                    cases,
                    known -> Lists.filter(
                            List.of(Lists.append(known, test), Lists.append(known, Logic.not(test))),
                            option -> Constraints.mayHold(option, budget)));
            if (finer.size() <= most && finer.size() > cases.size()) cases = finer;
        }
        return Lists.map(cases, guard -> new View(Logic.and(guard), observed));
    }

    /**
     * Says terms of a clause in the variables of {@code general}, through an instance of it; null where that cannot be
     * done.
     */
    public static Function<Term, @Nullable Term> translation(Atom instance, Atom general) {
        Map<Term, Term> done = new HashMap<>();
        for (int i = 0; i < instance.args().size(); i++) {
            Term arg = instance.arg(i);
            if (!arg.isGround()) done.putIfAbsent(arg, general.arg(i));
        }
        for (int i : Lists.indices(
                instance.args(), arg -> arg.is(Op.ADD) && arg.args().size() == 2 && arg.arg(1) instanceof Literal)) {
            done.putIfAbsent(
                    instance.arg(i).arg(0),
                    Sum.difference(general.arg(i), instance.arg(i).arg(1)).toTerm());
        }
        Set<Term> known = new HashSet<>(general.args());
        return term -> {
            Term image = Terms.rewrite(term, other -> null, done);
            return known.containsAll(image.variables()) ? image : null;
        };
    }
}
