package linearize;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import linearize.backtranslation.Derivations;
import linearize.backtranslation.Lifting;
import linearize.proof.Certificate;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.solve.witness.GoalOutcomes;
import linearize.solve.witness.Outcome;
import linearize.support.DeepStack;
import linearize.support.Lists;
import linearize.trace.Trace;
import linearize.trace.TraceWriter;

/** What is known about a script, and why. */
public final class HornAnswer {
    /** {@code SAT} if the clauses have a model, and {@code UNSAT} if false has a derivation. */
    public enum Status {
        SAT,
        UNSAT,
        UNKNOWN
    }

    /** A predicate's value in a model: a formula over some variables for its arguments. */
    public record Definition(List<HornTerm> parameters, HornTerm formula) {}

    /** An atom, or nothing for false; its clause, by index in the script; and the indices of the steps for its body. */
    public record Step(Optional<HornTerm> atom, int clause, Map<HornTerm, HornTerm> values, List<Integer> premises) {}

    /**
     * A goal, with the answer for the script that has no other: {@code SAT} if it holds, and {@code UNSAT} if it fails.
     *
     * @param name its {@code :named}, the relation of its query, or its place
     * @param clause the index in the script of the clause that it is named after
     */
    public record GoalAnswer(String name, int clause, HornAnswer answer) {}

    private static final long MOST_REPEATED_STEPS = 1_000_000;

    private final Script input;
    private final Outcome outcome;
    private final GoalOutcomes goals;
    private final Supplier<String> certificate;
    private final boolean checked;

    HornAnswer(Script input, Outcome outcome) {
        this(
                input,
                outcome,
                GoalOutcomes.of(input, outcome),
                outcome.isChecked(),
                () -> outcome.isChecked()
                        ? CertificateWriter.write(input, input.goals(), requireNonNull(outcome.certificate()))
                        : "");
    }

    HornAnswer(Script input, GoalOutcomes goals) {
        this(input, goals.whole(), goals, goals.isChecked(), () -> goals.certificate(input));
    }

    private HornAnswer(
            Script input, Outcome outcome, GoalOutcomes goals, boolean checked, Supplier<String> certificate) {
        this.input = input;
        this.outcome = outcome;
        this.goals = goals;
        this.checked = checked;
        this.certificate = certificate;
    }

    /** The goals in their order. After {@link HornSolver#solve}, those beside one that fails are {@code UNKNOWN}. */
    public List<GoalAnswer> goals() {
        return Lists.map(goals.goals(), goal -> {
            GoalOutcomes.Entry entry = goals.entry(goal);
            boolean proved = entry.outcome().isChecked();
            return new GoalAnswer(
                    goal.name(),
                    input.system().clauses().indexOf(goal.shown()),
                    new HornAnswer(
                            input,
                            entry.outcome(),
                            goals,
                            proved,
                            () -> proved ? GoalOutcomes.certificate(input, entry) : ""));
        });
    }

    /** As {@code --trace}, if the answer is a checked {@code UNSAT}. */
    public Optional<String> trace() {
        return outcome.certificate() instanceof Certificate.Derivation derivation
                ? Optional.of(DeepStack.call(() -> TraceWriter.table(Trace.of(input, derivation))))
                : Optional.empty();
    }

    /**
     * What z3 would print for each query of a script in the rule dialect: {@code SAT} if it is derivable. So that is
     * the opposite of {@link #status}. Any other script has no queries.
     */
    public List<Status> queries() {
        return input.queries().isEmpty()
                ? List.of()
                : Lists.map(goals.words(input), word -> Status.valueOf(word.name()));
    }

    /** Why a solver's answer was not confirmed, if that is why this one is unknown or unchecked. */
    public Optional<String> reason() {
        return Optional.of(outcome.doubt()).filter(text -> !text.isEmpty());
    }

    /** The verdict on the clauses; see {@link #isChecked} for what it is worth. */
    public Status status() {
        return Status.valueOf(outcome.verdict().name());
    }

    /** Whether the checker has accepted a proof about the input. If not, the status is only a solver's word. */
    public boolean isChecked() {
        return checked;
    }

    /** The proof as text, if the answer is checked, or that of some goal is. */
    public Optional<String> certificate() {
        return Optional.of(DeepStack.call(certificate)).filter(text -> !text.isEmpty());
    }

    /** As {@code --lean}, for the checked answers if there are any. It throws for a theory that it does not take. */
    public Optional<String> lean() throws LinearizeException {
        return goals.proved().isEmpty() ? Optional.empty() : Optional.of(HornScript.guarded(() -> goals.lean(input)));
    }

    /** The predicate's value, if the proof is a model. After a product it is lemmas instead. */
    public Optional<Definition> definition(HornPredicate predicate) {
        if (!(outcome.certificate() instanceof Certificate.Model model) || !Lifting.isPlainModel(model))
            return Optional.empty();
        return Optional.ofNullable(model.interpretations().get(predicate.predicate))
                .map(value ->
                        new Definition(Lists.map(value.parameters(), HornTerm::new), new HornTerm(value.formula())));
    }

    /**
     * The steps of the counterexample, each after its premises; none unless the answer is a checked {@code UNSAT}. A
     * loop of more than a million steps is only in the {@link #certificate}.
     */
    public List<Step> derivation() {
        if (!(outcome.certificate() instanceof Certificate.Derivation derivation)) return List.of();
        return Lists.map(Derivations.writtenOut(derivation, MOST_REPEATED_STEPS).orElse(List.of()), step -> {
            Map<HornTerm, HornTerm> values = new LinkedHashMap<>();
            step.values().forEach((variable, value) -> values.put(new HornTerm(variable), new HornTerm(value)));
            Optional<HornTerm> atom = step.clause().isGoal()
                    ? Optional.empty()
                    : Optional.of(new HornTerm(step.conclusion().toTerm()));
            return new Step(atom, input.system().clauses().indexOf(step.clause()), values, step.premises());
        });
    }
}
