package linearize.prove.invariant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Comparison;
import linearize.analysis.invariant.Template;
import linearize.analysis.invariant.Templates;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the views for a summary by cases: those that the predicate's own clauses, and then its callers, tell apart.
 */
record Cases(HornSystem paths) implements Templates {
    /** Summaries by cases: each test may double the views, and each view is an analysis of its own. */
    private static final int CASE_TESTS = 8;

    private static final int CASE_VIEWS = 10;
    private static final int TEST_DEPTH = 3;

    @Override
    public Template of(Predicate predicate, Budget budget) {
        Atom general = predicate.freshAtom();
        Map<Term, Integer> weights = new LinkedHashMap<>();
        for (Clause path : paths.clauses()) {
            for (Atom atom : Lists.filter(path.atoms(), atom -> atom.predicate().equals(predicate))) {
                budget.spend(10L * path.size());
                Function<Term, @Nullable Term> translation = Template.translation(atom, general);
                Set<Term> tests = new LinkedHashSet<>();
                for (int i : Lists.indices(
                        atom.args(), arg -> arg.isBool() || (arg.isValue() && atom.equals(path.head())))) {
                    collect(
                            atom.arg(i).isBool() ? general.arg(i) : Terms.equal(general.arg(i), atom.arg(i)),
                            same -> same,
                            TEST_DEPTH,
                            tests);
                }
                for (Term constraint : path.constraints()) collect(constraint, translation, TEST_DEPTH, tests);
                for (Term test : tests)
                    weights.merge(test, (atom.equals(path.head()) ? 3 : 1) * weight(test), Integer::sum);
            }
        }
        List<Term> tests = new ArrayList<>(weights.keySet());
        tests.sort(Comparator.comparing(test -> -weights.getOrDefault(test, 0)));
        return new Template(general, Template.cases(Lists.take(tests, CASE_TESTS), general.args(), CASE_VIEWS, budget));
    }

    /** Bounds are found without cases, but nothing else can stand in for a flag, or still less for a remainder. */
    private static int weight(Term test) {
        return test.has(term -> term.is(Op.MOD)) ? 10 : test instanceof Var ? 2 : 1;
    }

    private static void collect(Term formula, Function<Term, @Nullable Term> translation, int depth, Set<Term> tests) {
        boolean comparison = Comparison.isOfIntegers(formula);
        Term test = comparison || formula instanceof Var ? translation.apply(formula) : null;
        if (test instanceof Var) tests.add(test);
        Comparison normal = comparison && test != null ? Comparison.of(test) : null;
        // Each comparison becomes one or two cuts, in a form that is the same however it was written.
        if (normal != null && normal.op() != Op.GE) tests.add(cut(normal.sum(), 0));
        if (normal != null && normal.op() != Op.GT) tests.add(cut(normal.sum(), 1));
        for (Term part : comparison || depth == 0 ? List.<Term>of() : formula.args()) {
            if (part.isBool()) collect(part, translation, depth - (formula.is(Op.NOT) ? 0 : 1), tests);
        }
    }

    /** {@code difference + offset <= 0}, or its negation. */
    private static Term cut(Term difference, int offset) {
        Sum sum = Sum.of(Arithmetic.plus(difference, offset));
        boolean negated = !sum.summands().isEmpty()
                && sum.summands().values().iterator().next().signum() < 0;
        return Arithmetic.compare(
                Op.LE, negated ? Sum.difference(Literal.of(1), sum.toTerm()).toTerm() : sum.toTerm(), Literal.of(0));
    }
}
