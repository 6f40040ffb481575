package linearize.analysis.arithmetic;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.elimination.Equations;

/** Multiplies products out, so that integer terms which are the same polynomial have the same summands. */
public final class Polynomials {

    /** The highest degree of a monomial that is guessed, and their number, as each is a dimension. */
    private static final int DEGREE = 3;

    private static final int MONOMIALS = 45;

    private final Budget budget;

    /** Factors stand in the order in which they were first met. */
    private final Map<Term, Integer> ranks = new HashMap<>();

    private final Map<Term, Term> done = new HashMap<>();

    public Polynomials(Budget budget) {
        this.budget = budget;
    }

    /** Whether the term multiplies two unknowns. */
    public static boolean isProduct(Term term) {
        return term.is(Op.MUL) && !term.arg(0).isValue() && term.isInt();
    }

    /** Those of a summand of an expanded term. */
    public static List<Term> factors(Term monomial) {
        return isProduct(monomial) ? monomial.args() : List.of(monomial);
    }

    public List<Term> expand(List<Term> terms) {
        return Lists.map(terms, this::expand);
    }

    public Term expand(Term term) {
        return Terms.rewrite(term, part -> isProduct(part) ? product(expand(part.args())) : null, done);
    }

    /** The products of these numbers, degree by degree, for as long as there are few enough. */
    public List<Term> monomials(List<Term> numbers) {
        Set<Term> all = new LinkedHashSet<>(numbers);
        for (int degree = 2; degree <= DEGREE; degree++) {
            Set<Term> more = new LinkedHashSet<>(all);
            for (Term lower : all) more.addAll(Lists.map(numbers, number -> product(List.of(lower, number))));
            if (more.size() > MONOMIALS) break;
            all = more;
        }
        return List.copyOf(all);
    }

    /** The product of expanded terms. */
    public Term product(List<Term> factors) {
        Term product = Literal.of(1);
        for (Term factor : factors) product = times(Sum.of(product), Sum.of(factor));
        return product;
    }

    private Term times(Sum left, Sum right) {
        budget.spend(10L * (1 + left.summands().size()) * (1 + right.summands().size()));
        Sum product = new Sum(Sort.INT).add(left.constant(), right.toTerm());
        left.summands().forEach((first, factor) -> {
            product.add(factor.times(right.constant()), first);
            right.summands().forEach((second, other) -> product.add(factor.times(other), monomial(first, second)));
        });
        return product.toTerm();
    }

    private Term monomial(Term first, Term second) {
        List<Term> all = Lists.concat(factors(first), factors(second));
        budget.spend(all.size());
        for (Term factor : all) ranks.putIfAbsent(factor, ranks.size());
        all.sort((left, right) -> ranks.getOrDefault(left, 0) - ranks.getOrDefault(right, 0));
        return new App(Op.MUL, all, Sort.INT);
    }

    /** True only if every solution of the constraints meets the claim. Equations are put into products first. */
    public boolean imply(List<Term> constraints, Term claim) {
        budget.spend(10L * claim.treeSize());
        List<Term> known = Logic.conjuncts(constraints);
        Term wanted = claim;
        if (Terms.have(Lists.append(known, claim), Polynomials::isProduct)) {
            Equations.Solved solved = Equations.eliminate(
                    Lists.concat(Constraints.tight(known, List.of(), budget), known), unknown -> true);
            known = expand(solved.rest());
            wanted = expand(Substitution.of(solved.values()).apply(claim));
        }
        BitSet implied = Constraints.implied(known, List.of(wanted), budget);
        return implied == null || implied.get(0);
    }
}
