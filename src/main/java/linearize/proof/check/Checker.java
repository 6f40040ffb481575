package linearize.proof.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Lemma;
import linearize.proof.Measure;
import linearize.proof.Query;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * Checks a certificate against the input, with one function for each rule of docs/certificates.md. It searches for
 * nothing: it follows the steps, and leaves to an SMT solver the formulas that must be unsatisfiable.
 */
public final class Checker {
    /** The most clause size that checking one certificate may instantiate. */
    private static final long LARGEST_PROOF = 40_000_000;

    private final List<Clause> input;
    private final Budget budget = new Budget(LARGEST_PROOF);
    private final List<Query> queries = new ArrayList<>();

    /** The queries that were weakened, so that a solution shows nothing. */
    private final BitSet inexact = new BitSet();

    private Checker(List<Clause> input) {
        this.input = input;
    }

    /** The measures are for the input's recursive functions. */
    public static Check<Certificate> check(
            List<Clause> input, Map<Predicate, Measure> measures, Certificate certificate, SmtBackend backend) {
        Checker checker = new Checker(input);
        try {
            if (certificate instanceof Certificate.Derivation derivation) {
                new DerivationChecker(input, checker.budget, checker::refute).derivation(derivation.lines());
            } else {
                for (Clause branch : Lists.filter(input, Clause::isBranchOfFunction))
                    checker.terminates(branch, measures);
            }
            if (certificate instanceof Certificate.Model model) checker.model(model.interpretations());
            if (certificate instanceof Certificate.ByLemmas induction) checker.lemmas(induction);
        } catch (Rejection e) {
            return new Check.Refuted<>(String.valueOf(e.getMessage()));
        } catch (Budget.Exhausted e) {
            return new Check.Open<>("the proof is too large to check");
        }
        List<Query> queries = checker.queries;
        List<Verdict> verdicts = queries.isEmpty() ? List.of() : backend.decide(queries);
        int failed = verdicts.indexOf(Verdict.SAT);
        if (failed >= 0 && checker.inexact.get(failed))
            return new Check.Open<>(queries.get(failed).step() + " may depend on the size of a sort");
        if (failed >= 0) return new Check.Refuted<>(queries.get(failed).step() + " does not hold");
        for (int i = 0; i < queries.size(); i++) {
            if (i >= verdicts.size() || verdicts.get(i) != Verdict.UNSAT)
                return new Check.Open<>(queries.get(i).step() + doubt(queries.get(i)));
        }
        return new Check.Passed<>(certificate);
    }

    private static String doubt(Query query) {
        String stranger = TrustedTheories.stranger(query.formula());
        return stranger.isEmpty()
                ? " is too hard to check"
                : " has " + Messages.excerpt(stranger) + ", and no two solvers of different makers have confirmed it";
    }

    private void refute(String step, Term formula) {
        Term exact = Laws.added(SetOperators.sets(formula));
        Term safe = FiniteSorts.relativize(exact);
        boolean weakened = !safe.equals(exact);
        if ((weakened ? new Evaluation().of(formula) : formula).isTrue()) throw new Rejection(step + " does not hold");
        if (safe.isFalse()) return;
        inexact.set(queries.size(), weakened);
        queries.add(new Query(step, safe));
    }

    /** Each call that a branch makes has a smaller measure than the function's own arguments. */
    private void terminates(Clause branch, Map<Predicate, Measure> measures) {
        String name = "the termination of the function at " + branch.place();
        Function<Atom, List<Term>> measure = atom -> {
            Measure own = measures.get(atom.predicate());
            List<Term> inputs = atom.args().subList(0, atom.args().size() - 1);
            if (own == null || !Lists.all(own.parts(), Term::isInt)) throw new Rejection(name, "it has no measure");
            Rejection.requireOver(name, own.parameters(), Terms.sorts(inputs), own.parts());
            return Substitution.of(own.parameters(), inputs).apply(own.parts());
        };
        for (Atom call : branch.body()) {
            Term falls = Lemma.falls(measure.apply(branch.head()), measure.apply(call));
            refute(name, Logic.and(Logic.and(branch.constraints()), Logic.not(falls)));
        }
    }

    /** Under a model, no clause has a true body and a false head. */
    private void model(Map<Predicate, Interpretation> model) {
        for (Predicate predicate : predicates()) {
            Interpretation value = model.get(predicate);
            if (value == null) throw new Rejection("the model", "it does not define " + predicate);
            Rejection.requireOver(
                    "the model of " + predicate, value.parameters(), predicate.sorts(), List.of(value.formula()));
        }
        Function<Atom, Term> truth = atom -> atom.equals(Atom.FALSE)
                ? Literal.FALSE
                : requireNonNull(model.get(atom.predicate())).at(atom.args());
        for (Clause clause : input) {
            List<Term> violation = Lists.concat(clause.constraints(), Lists.map(clause.body(), truth));
            violation.add(Logic.not(truth.apply(clause.head())));
            refute("the clause " + clause.citation() + " under the model", Logic.and(violation));
        }
    }

    private Set<Predicate> predicates() {
        Set<Predicate> all = new LinkedHashSet<>(Lists.map(Lists.flatMap(input, Clause::atoms), Atom::predicate));
        all.remove(Predicate.FALSE);
        return all;
    }

    /** Each group follows from those before it, and some lemma says that no goal is violated. */
    private void lemmas(Certificate.ByLemmas proof) {
        Set<Predicate> taken = predicates();
        for (Clause rule : proof.rules()) rule(rule, taken);
        Map<Predicate, List<Clause>> clauses = Clause.byHead(Lists.concat(input, proof.rules()));
        Set<Lemma> proved = new HashSet<>();
        for (List<Lemma> group : proof.groups()) group(group, clauses, proved);
        if (!Lists.any(
                proved,
                lemma -> lemma.premises().equals(List.of(Atom.FALSE))
                        && lemma.conclusion().isFalse()))
            throw new Rejection("the lemmas", "none says that no goal is violated");
    }

    /** A rule leaves the input's predicates as they are. */
    private static void rule(Clause rule, Set<Predicate> taken) {
        if (rule.isGoal() || taken.contains(rule.predicate()))
            throw new Rejection("a rule for " + rule.predicate(), "only auxiliary predicates may get rules");
        if (Lists.any(rule.terms(), Term::hasAtom))
            throw new Rejection("a rule for " + rule.predicate(), "it is no Horn clause");
    }

    /** The lemmas of a group are proved by one induction. */
    private void group(List<Lemma> group, Map<Predicate, List<Clause>> clauses, Set<Lemma> proved) {
        Set<Lemma> own = new HashSet<>(group);
        for (Lemma lemma : group) {
            if (lemma.measure().size() != group.get(0).measure().size())
                throw new Rejection("lemma " + lemma.name(), "the measures of its group differ in length");
            new LemmaChecker(clauses, proved, own, lemma, budget).lemma(this::refute);
        }
        proved.addAll(group);
    }
}
