package linearize.ri;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Splits;
import org.jspecify.annotations.Nullable;

/**
 * Makes the control flow that a clause hides in its constraints visible to {@link Specialization}. Each step replaces a
 * clause by cases that together have the same ground instances.
 */
final class CaseSplit {
    private CaseSplit() {}

    /** The cases of the first split that applies, or null if none does. */
    static @Nullable List<Clause> of(Clause clause) {
        for (Term constraint : clause.constraints()) {
            if (constraint instanceof App app
                    && app.symbol() instanceof Datatype.Tester tester
                    && constraint.arg(0) instanceof Var subject) {
                return List.of(instantiate(clause, subject, tester.constructor()));
            }
        }
        List<Term> args = Atom.argsOf(clause.atoms());
        Set<Var> passed = Terms.variables(args);
        for (Term term : Terms.subterms(clause.terms())) {
            if (term instanceof Quantified) return null;
            // A record has one shape, whatever is known about it.
            if (term instanceof Var record
                    && term.sort() instanceof Datatype datatype
                    && datatype.constructors().size() == 1) {
                return List.of(
                        instantiate(clause, record, datatype.constructors().get(0)));
            }
        }
        for (Term constraint : clause.constraints()) {
            List<Term> others = Lists.filter(clause.constraints(), other -> !other.equals(constraint));
            List<Term> cases = constraint.is(Op.NOT) ? List.of() : Splits.options(constraint);
            if (!cases.isEmpty()
                    && isDecided(constraint)
                    && Terms.have(cases, term -> givesControlValue(term, passed))) {
                return Lists.map(cases, option -> clause.withConstraints(Lists.append(others, option)));
            }
        }
        for (Term term : Terms.subterms(args)) {
            if (term.is(Op.ITE)
                    && isDecided(term.arg(0))
                    && (term.sort() instanceof Datatype || isConstantChoice(term))) {
                return List.of(
                        assume(clause, term, term.arg(0), term.arg(1)),
                        assume(clause, term, Logic.not(term.arg(0)), term.arg(2)));
            }
        }
        return null;
    }

    /** Whether no test in the formula waits for a datatype that a later call will supply. */
    private static boolean isDecided(Term formula) {
        return !formula.has(term -> term instanceof App app
                && (app.symbol() instanceof Datatype.Tester || app.symbol() instanceof Datatype.Selector));
    }

    private static boolean isConstantChoice(Term term) {
        return term.isValue()
                || (term.is(Op.ITE)
                        && term.treeSize() < 10_000
                        && isConstantChoice(term.arg(1))
                        && isConstantChoice(term.arg(2)));
    }

    private static boolean givesControlValue(Term term, Set<Var> passed) {
        return term.is(Op.EQ)
                && Lists.any(term.args(), passed::contains)
                && (term.arg(0).sort() instanceof Datatype || Lists.any(term.args(), Term::isValue));
    }

    private static Clause instantiate(Clause clause, Var variable, Datatype.Constructor constructor) {
        Term shape = new App(
                constructor,
                Lists.map(constructor.selectors(), field -> Var.standingFor(field.text(), field.of(variable))),
                variable.sort());
        return Substitution.of(Map.of(variable, shape)).apply(clause);
    }

    private static Clause assume(Clause clause, Term choice, Term condition, Term branch) {
        Map<Term, Term> done = new HashMap<>(Map.of(choice, branch));
        return clause.mapAtoms(atom -> new Atom(
                        atom.predicate(), Lists.map(atom.args(), arg -> Terms.rewrite(arg, other -> null, done))))
                .and(List.of(condition));
    }
}
