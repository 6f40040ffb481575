package linearize.solve.witness;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.SmtSession;
import linearize.backtranslation.Lifting;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.solve.smt.Referee;
import linearize.support.Budget;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.support.SolverException;
import linearize.system.HornSystem;
import linearize.system.Parameters;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.undo.SummarizeProcedures;

/** Makes a checked witness easier to read, as far as a short time allows. What comes of that is checked again. */
public record Presentation(HornSystem input, Referee referee, Deadline deadline) {
    /** The most time for making a witness short, of which the search gets two thirds. */
    private static final long PRESENTATION_MILLIS = 4_500;

    private static final int QUESTION_MILLIS = 200;

    /** The steps of the simplex for tidying facts. */
    private static final long REDUNDANCY_STEPS = 6_000_000;

    private Deadline after(double part) {
        long nanos =
                deadline.atMost(Duration.ofMillis(PRESENTATION_MILLIS)).left().toNanos();
        return Deadline.after(Duration.ofNanos((long) (part * nanos)));
    }

    /** The outcome with its model, if it has one, cut down and in the names of the clauses. */
    public Outcome withReadableModel(Outcome outcome) {
        return outcome.certificate() instanceof Certificate.Model
                ? deadline.within(() -> readable(outcome)).orElse(outcome)
                : outcome;
    }

    private Outcome readable(Outcome outcome) {
        if (!(outcome.certificate() instanceof Certificate.Model given) || !Lifting.isPlainModel(given)) return outcome;
        Deadline end = after(Budget.MOST);
        Map<Predicate, Interpretation> general = SummarizeProcedures.withContracts(input, given.interpretations());
        boolean holds = !general.equals(given.interpretations())
                && referee.until(end).glance(input, new Certificate.Model(general)) instanceof Check.Passed;
        Map<Predicate, Interpretation> named = new Parameters(input).in(holds ? general : given.interpretations());
        Check<Certificate> check = referee.until(end).glance(input, new Certificate.Model(trimmed(named)));
        // Other names for the parameters leave it the model that was checked.
        return outcome.provedBy(
                check instanceof Check.Passed<Certificate> passed ? passed.witness() : new Certificate.Model(named));
    }

    private Map<Predicate, Interpretation> trimmed(Map<Predicate, Interpretation> model) {
        if (Lists.all(model.values(), value -> value.formula() instanceof Literal)) return model;
        Deadline stop = after(Budget.PREPARATION);
        List<Term> terms = Lists.concat(
                Lists.flatMap(input.clauses(), Clause::terms), Lists.map(model.values(), Interpretation::formula));
        try (SmtSession solver = referee.until(stop).open(Datatype.of(Terms.subterms(terms)), QUESTION_MILLIS)) {
            return ModelMinimization.of(input, model, solver, stop);
        } catch (SolverException e) {
            return model;
        }
    }

    /** The outcome with a shorter counterexample, if one is found. */
    public Outcome withShortDerivation(Outcome outcome) {
        return outcome.certificate() instanceof Certificate.Derivation given
                ? outcome.provedBy(deadline.<Certificate>within(
                                () -> TraceMinimization.of(input, given, referee, after(Budget.MOST)))
                        .orElse(given))
                : outcome;
    }

    /** Equivalent definitions, without the conjuncts that follow from shorter ones. */
    public static Map<Predicate, Interpretation> plainly(Map<Predicate, Interpretation> facts) {
        Map<Predicate, Interpretation> plain = new LinkedHashMap<>(facts);
        Budget budget = Budget.ofSteps(REDUNDANCY_STEPS);
        plain.replaceAll((predicate, value) -> {
            List<Term> all = new ArrayList<>(Logic.conjuncts(value.formula()));
            all.sort(Comparator.comparingInt(Term::treeSize));
            List<Term> needed = Budget.attempt(() -> Constraints.news(List.of(), all, budget))
                    .orElse(all);
            return new Interpretation(
                    value.parameters(), PlainFormulas.polished(PlainFormulas.of(Logic.and(needed), true)));
        });
        return plain;
    }
}
