package linearize.proof.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Decider;
import linearize.proof.Lemma;
import linearize.proof.Query;
import linearize.proof.Verdict;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * Checks a certificate against the input. It searches for nothing: it follows the steps, and leaves to an SMT solver
 * the formulas that must be unsatisfiable. Unspecified values stay so in those, and a proof thus holds whatever they
 * are.
 */
public final class Checker {
    /** The most clause size that checking one certificate may instantiate. */
    private static final long LARGEST_PROOF = 40_000_000;

    private final HornSystem input;
    private final Budget budget = new Budget(LARGEST_PROOF);
    private final List<Query> queries = new ArrayList<>();

    private Checker(HornSystem input) {
        this.input = input;
    }

    public static Check<Certificate> check(HornSystem input, Certificate certificate, Decider decider) {
        return queries(input, certificate).then(queries -> {
            List<Verdict> verdicts = queries.isEmpty() ? List.of() : decider.decide(queries);
            int failed = verdicts.indexOf(Verdict.SAT);
            if (failed >= 0) return new Check.Refuted<>(queries.get(failed).step() + " does not hold");
            for (int i = 0; i < queries.size(); i++) {
                if (i >= verdicts.size() || verdicts.get(i) != Verdict.UNSAT)
                    return new Check.Open<>(queries.get(i).step() + " is too hard to check");
            }
            return new Check.Passed<>(certificate);
        });
    }

    /** What is left to a solver, if the certificate keeps the rules. */
    private static Check<List<Query>> queries(HornSystem input, Certificate certificate) {
        Checker checker = new Checker(input);
        try {
            if (certificate instanceof Certificate.Model model) checker.model(model.interpretations());
            if (certificate instanceof Certificate.Derivation derivation) checker.derivation(derivation.steps());
            if (certificate instanceof Certificate.Induction induction) checker.induction(induction);
            return new Check.Passed<>(Lists.map(
                    Lists.filter(checker.queries, query -> !query.formula().equals(Literal.FALSE)),
                    query -> new Query(query.step(), Sizes.withLaws(query.formula()))));
        } catch (Rejection e) {
            return new Check.Refuted<>(String.valueOf(e.getMessage()));
        } catch (Budget.Exhausted e) {
            return new Check.Open<>("the proof is too large to check");
        }
    }

    /** Under a model, no clause has a true body and a false head. */
    private void model(Map<Predicate, Interpretation> model) {
        for (Predicate predicate : input.predicates()) {
            Interpretation value = model.get(predicate);
            if (value == null) throw new Rejection("the model", "it does not define " + predicate);
            boolean closed = !value.formula().hasAtom()
                    && new HashSet<>(value.parameters()).containsAll(Terms.variables(List.of(value.formula())));
            if (!closed || !Terms.sorts(value.parameters()).equals(predicate.sorts()))
                throw new Rejection(
                        "the model", "its definition of " + predicate + " is no formula over the arguments");
        }
        Function<Atom, Term> truth = atom -> atom.equals(Atom.FALSE)
                ? Literal.FALSE
                : requireNonNull(model.get(atom.predicate())).at(atom.args());
        for (Clause clause : input.clauses()) {
            List<Term> violation = Lists.concat(clause.constraints(), Lists.map(clause.body(), truth));
            violation.add(Logic.not(truth.apply(clause.head())));
            queries.add(new Query("the clause at " + clause.place() + " under the model", Logic.and(violation)));
        }
    }

    /** Each step meets its clause's constraints, and its body atoms are the conclusions of earlier steps. */
    private void derivation(List<Certificate.Step> steps) {
        Set<Clause> known = new HashSet<>(input.clauses());
        List<Atom> derived = new ArrayList<>();
        for (Certificate.Step step : steps) {
            String name = "step " + (derived.size() + 1);
            if (!known.contains(step.clause())) throw new Rejection(name, "its clause is not in the input");
            Rejection.requireFitting(name, step.values());
            budget.spend(step.clause().size());
            Clause instance = Substitution.of(step.values()).apply(step.clause());
            if (step.premises().size() != instance.body().size())
                throw new Rejection(name, "its clause has " + instance.body().size() + " premises");
            if (!step.conclusion().predicate().equals(instance.predicate()))
                throw new Rejection(name, "its clause is one for " + instance.predicate());
            List<Term> demands = Lists.concat(
                    instance.constraints(),
                    Terms.equalities(step.conclusion().args(), instance.head().args()));
            for (int i = 0; i < instance.body().size(); i++) {
                int premise = step.premises().get(i);
                Atom wanted = instance.body().get(i);
                if (premise < 0
                        || premise >= derived.size()
                        || !derived.get(premise).predicate().equals(wanted.predicate()))
                    throw new Rejection(name, "premise " + (i + 1) + " is no earlier step for " + wanted.predicate());
                demands.addAll(
                        Terms.equalities(wanted.args(), derived.get(premise).args()));
            }
            queries.add(new Query(name, Logic.not(Logic.and(demands))));
            derived.add(step.conclusion());
        }
        if (!derived.contains(Atom.FALSE)) throw new Rejection("the derivation", "it does not derive false");
    }

    /** The auxiliary rules leave the input's predicates as they are, and each group follows from those before it. */
    private void induction(Certificate.Induction proof) {
        for (Clause rule : proof.rules()) {
            if (rule.isGoal() || input.mentions(rule.predicate()))
                throw new Rejection("a rule for " + rule.predicate(), "only auxiliary predicates may get rules");
            if (Lists.any(rule.terms(), Term::hasAtom))
                throw new Rejection("a rule for " + rule.predicate(), "it is no Horn clause");
        }
        HornSystem all = new HornSystem(Lists.concat(input.clauses(), proof.rules()));
        Set<Lemma> proved = new HashSet<>();
        for (List<Lemma> group : proof.groups()) {
            Set<Lemma> own = new HashSet<>(group);
            for (Lemma lemma : group) {
                if (lemma.measure().size() != group.get(0).measure().size())
                    throw new Rejection("lemma " + lemma.name(), "the measures of its group differ in length");
                queries.addAll(new LemmaChecker(all, proved, own, lemma, budget).queries());
            }
            proved.addAll(group);
        }
        if (!Lists.any(
                proved,
                lemma -> lemma.premises().equals(List.of(Atom.FALSE))
                        && lemma.conclusion().equals(Literal.FALSE)))
            throw new Rejection("the lemmas", "none says that no goal is violated");
    }
}
