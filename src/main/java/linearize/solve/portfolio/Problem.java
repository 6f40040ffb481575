package linearize.solve.portfolio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import linearize.backtranslation.Lifting;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.SmtBackend;
import linearize.prove.invariant.HintValidation;
import linearize.prove.invariant.Invariants;
import linearize.smtlib.script.Script;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Presentation;
import linearize.stage.Sizes;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import linearize.support.Lists;
import linearize.system.Hint;
import linearize.system.HornSystem;
import linearize.system.Parameters;
import linearize.term.Literal;
import org.jspecify.annotations.Nullable;

/**
 * A script to solve, and what is known of its predicates already.
 *
 * @param otherFacts what some turns start from in place of that: hints that are still being tested, or none where hints
 *     are known. So a hint neither holds up the search nor stands in its way.
 */
public record Problem(
        Script script, Invariants known, @Nullable FutureTask<Invariants> otherFacts) {
    /** The steps for testing the facts that are left from other work. */
    private static final long OLD_FACTS = 5_000_000;

    public static Problem of(Script script) {
        return new Problem(script, Invariants.NONE, null);
    }

    /** The same for another script over these predicates. */
    public Problem about(Script other) {
        return new Problem(other, known, otherFacts);
    }

    private Problem knowing(Invariants more) {
        return new Problem(script, more, otherFacts);
    }

    /** The same, which starts from the hints if their test has ended by now. */
    public Problem updated() {
        Invariants hints = otherFacts == null
                ? Invariants.NONE
                : DeepStack.poll(otherFacts, 0).orElse(null);
        if (hints == null || (hints.isEmpty() && !known.isEmpty())) return this;
        if (hints.isEmpty()) return of(script);
        FutureTask<Invariants> none = new FutureTask<>(() -> Invariants.NONE);
        none.run();
        return new Problem(script, hints.and(known.facts()), none);
    }

    /** The same, with those of some old facts that still hold. */
    public Problem recalling(List<Hint> facts) {
        return facts.isEmpty()
                ? this
                : knowing(known.and(HintValidation.of(script.system(), facts, SmtBackend.NONE, OLD_FACTS)
                        .kept()
                        .facts()));
    }

    /** The same with the invariants that an outcome has for some predicates, unless those would be a burden. */
    public Problem learning(Outcome outcome, java.util.function.Predicate<Predicate> inductive) {
        if (!(outcome.certificate() instanceof Certificate.Model model) || !Lifting.isPlainModel(model)) return this;
        Invariants more =
                known.and(Lists.filter(Hint.of(model.interpretations()), fact -> inductive.test(fact.predicate())));
        return more.isSmallBeside(script.system()) ? knowing(more) : this;
    }

    /** All that can quickly be said of the predicates, where solving has ended with this result of the filter. */
    public Map<Predicate, Interpretation> knowledge(Pipeline.@Nullable Result filtered, Deadline end) {
        HornSystem system = script.system();
        Invariants all = end.atMost(end.left().multipliedBy(3).dividedBy(4))
                .within(() -> recalling(Lists.concat(
                                HintValidation.polyhedra(system),
                                filtered == null ? List.of() : factsOf(filtered.system())))
                        .known)
                .orElse(known);
        return end.within(() -> Presentation.plainly(new Parameters(system).in(all.definitions())))
                .orElse(Map.of());
    }

    /** The stages have conjoined their facts to the clauses, so those come back with a model that claims nothing. */
    private static List<Hint> factsOf(HornSystem output) {
        Map<Predicate, Interpretation> anything = new HashMap<>();
        for (Predicate predicate : output.predicates())
            anything.put(predicate, Interpretation.of(predicate, atom -> Literal.TRUE));
        return Lifting.quantifiedModel(output, anything)
                                .filter(Lifting::isPlainModel)
                                .orElse(null)
                        instanceof Certificate.Model model
                ? Lists.filter(
                        Hint.of(model.interpretations()),
                        fact -> fact.claim().formula().treeSize() <= Sizes.LARGEST_SUMMARY)
                : List.of();
    }

    /** The clauses that the stages and the solvers start from, with a history that leads back to the script. */
    HornSystem start() {
        return known.conjoinTo(script.system().traced());
    }
}
