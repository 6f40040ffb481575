package linearize.prove.invariant;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.invariant.Candidates;
import linearize.analysis.invariant.Template;
import linearize.analysis.invariant.Templates;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Term;
import linearize.term.Terms;

/** Templates for bounds on products. Beside a product that a clause has, each of its factors times each argument. */
final class Monomials implements Templates {
    private final HornSystem system;
    private final Polynomials polynomials;

    Monomials(HornSystem system, Budget budget) {
        this.system = system;
        polynomials = new Polynomials(budget);
    }

    @Override
    public Template of(Predicate predicate, Budget budget) {
        Atom general = predicate.freshAtom();
        List<Term> numbers = Lists.filter(general.args(), Term::isInt);
        Set<Term> monomials = new LinkedHashSet<>();
        for (Clause clause : Lists.concat(system.goals(), system.clauses())) {
            budget.spend(clause.size());
            List<Term> factors =
                    Lists.flatMap(Lists.filter(Terms.subterms(clause.terms()), Polynomials::isProduct), Term::args);
            for (Atom atom :
                    Lists.filter(clause.atoms(), atom -> atom.predicate().equals(predicate))) {
                for (Term factor :
                        Lists.filter(Lists.map(factors, Template.translation(atom, general)::apply), numbers::contains))
                    monomials.addAll(Lists.map(numbers, number -> polynomials.product(List.of(factor, number))));
            }
        }
        return new Template(
                general,
                List.of(new Template.View(
                        Literal.TRUE,
                        Lists.concat(
                                general.args(),
                                Lists.take(
                                        monomials,
                                        Math.max(0, Candidates.INTEGERS_FOR_DIFFERENCES - numbers.size()))))));
    }

    @Override
    public Term normal(Term term) {
        return polynomials.expand(term);
    }
}
