package linearize.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Goal;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.lean.LeanWriter;
import linearize.pipeline.GoalRuling;
import linearize.pipeline.Pipeline;
import linearize.proof.Verdict;
import linearize.session.Session;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.solve.portfolio.EachGoal;
import linearize.solve.portfolio.Problem;
import linearize.solve.portfolio.TimeLimit;
import linearize.solve.witness.GoalOutcomes;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Presentation;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The work on one question of {@code --solve}: the search, the tidying of its witnesses, and the reasons if it fails.
 */
final class Inquiry {
    /** The time for gathering what is known, and for the counterexamples to induction that follow from it. */
    private static final Duration FOR_KNOWLEDGE = Duration.ofMillis(1_500);
    /** How far the gathering may go beyond the time-out. */
    private static final Duration FOR_LATE_KNOWLEDGE = Duration.ofMillis(250);

    private final Job job;
    private final Arguments arguments;
    private final Terminal terminal;
    private final Session session;
    private final Diagnosis diagnosis;
    private final Clues clues;
    private @Nullable Problem learned;
    private Pipeline.@Nullable Result filtered;

    Inquiry(Job job, Terminal terminal, Session session, Clues clues) {
        this.clues = clues;
        this.job = job;
        this.terminal = terminal;
        this.session = session;
        arguments = job.arguments();
        diagnosis = new Diagnosis(job);
    }

    /** After an answer: the problem with the invariants that were found. */
    Problem learned() {
        return requireNonNull(learned);
    }

    private Outcome solve(Problem problem, TimeLimit limit) {
        Outcome outcome = session.solve(problem, limit, diagnosis);
        if (outcome.verdict() == Verdict.UNKNOWN && outcome.filtered() != null) filtered = outcome.filtered();
        return outcome;
    }

    Dialogue.Response answer(Problem problem) {
        Script script = problem.script();
        // A theory that Lean does not get is refused before the search.
        if (arguments.has("lean")) LeanWriter.write(script.system(), List.of());
        Dialogue.Response response = arguments.has("each-goal")
                ? ofEach(problem, Lists.map(script.goals(), List::of))
                : script.hasSeveralQueries() ? ofEach(problem, script.questions()) : ofAll(problem);
        if (arguments.has("stats")) job.report().accept(diagnosis.times());
        return response;
    }

    private Dialogue.Response ofAll(Problem problem) {
        Script script = problem.script();
        HornSystem asked = script.joined().system();
        Vacuity vacuity = new Vacuity(job, session, script);
        Outcome found = solve(problem, TimeLimit.of(job.deadline().left()));
        Vacuity.Report unreached =
                vacuity.after(GoalOutcomes.of(script, found), problem.updated().learning(found, predicate -> true));
        Outcome outcome = presented(asked, found, job.endOfPolishing());
        learned = problem.updated().learning(outcome, predicate -> true);
        boolean open = outcome.verdict() == Verdict.UNKNOWN;
        List<GoalRuling> rulings = (open && wantsClues()) || arguments.has("explain")
                ? job.endOfPolishing().within(() -> outcome.rulings(asked)).orElse(List.of())
                : List.of();
        List<Goal> left =
                Lists.map(Lists.filter(rulings, ruling -> open && ruling.verdict() != Verdict.SAT), GoalRuling::goal);
        if (arguments.has("explain") && rulings.size() > 1)
            job.report()
                    .accept(Lists.join(
                            "",
                            Lists.filter(rulings, ruling -> !left.contains(ruling.goal())),
                            ruling -> "; " + ruling + "\n"));
        String hints = open ? explain(left) : null;
        return new Dialogue.Response(
                new Answering(job, terminal, unreached, facts(left))
                        .result(script, outcome, arguments.showsWitness(), hints),
                outcome.verdict() != Verdict.UNSAT
                        ? null
                        : () -> arguments.has("json") || arguments.has("dot") ? "" : outcome.core(script.system()));
    }

    private Dialogue.Response ofEach(Problem problem, List<List<Goal>> questions) {
        EachGoal search = new EachGoal(problem, questions, job.deadline(), this::solve, diagnosis::progress);
        Vacuity vacuity = new Vacuity(job, session, problem.script());
        GoalOutcomes outcomes = search.run();
        learned = search.learned();
        List<Goal> open =
                Lists.filter(outcomes.goals(), goal -> outcomes.of(goal).verdict() == Verdict.UNKNOWN);
        // What is known is gathered meanwhile, as a goal that stays open has used up the time.
        FutureTask<Optional<String>> known =
                DeepStack.start(() -> Optional.ofNullable(open.isEmpty() ? null : explain(open)));
        Vacuity.Report unreached = vacuity.after(outcomes, learned);
        Deadline end = job.endOfPolishing();
        Duration share = end.left().dividedBy(Math.max(1, outcomes.proved().size()));
        if (arguments.showsWitness() || arguments.has("trace"))
            outcomes.improve(
                    problem.script().system(), end, (own, outcome) -> presented(own, outcome, end.atMost(share)));
        String hints = DeepStack.await(known, job.endOfWriting().left().toNanos())
                .flatMap(text -> text)
                .orElse(null);
        return new Dialogue.Response(
                new Answering(job, terminal, unreached, facts(open))
                        .result(problem.script(), outcomes, arguments.showsWitness(), hints),
                () -> "");
    }

    private Outcome presented(HornSystem system, Outcome outcome, Deadline end) {
        Presentation presentation = new Presentation(system, session.referee(), end);
        Outcome shown = arguments.showsWitness() ? presentation.withReadableModel(outcome) : outcome;
        return arguments.has("trace") ? presentation.withShortDerivation(shown) : shown;
    }

    private Map<String, Object> facts(List<Goal> open) {
        clues.awaitDropped();
        return arguments.has("json") ? clues.facts(open) : Map.of();
    }

    private boolean wantsClues() {
        return isHeard() || arguments.has("json") || arguments.has("hints");
    }

    private boolean isHeard() {
        return arguments.has("explain") || (terminal.interactive() && !arguments.has("batch"));
    }

    /** Says why some goals are open, if anyone listens. Returns what is known, as hints, if that is wanted. */
    private @Nullable String explain(List<Goal> open) {
        boolean heard = isHeard();
        if (!wantsClues() && !arguments.has("witness")) return null;
        boolean outOfTime = job.deadline().left().toMillis() <= 0;
        Map<Predicate, Interpretation> known = learned()
                .knowledge(filtered, job.deadline().plus(FOR_LATE_KNOWLEDGE).atMost(FOR_KNOWLEDGE));
        if (heard) job.report().accept(diagnosis.explain(learned().script(), open, known, outOfTime));
        if (wantsClues()) {
            Deadline end = job.endOfClues().atMost(FOR_KNOWLEDGE);
            Function<Atom, Term> facts = atom -> known.containsKey(atom.predicate())
                    ? known.get(atom.predicate()).at(atom.args())
                    : learned().known().at(atom);
            end.within(() -> {
                clues.open(open, facts, session.referee().until(end), heard || arguments.has("hints"));
                return true;
            });
        }
        return arguments.has("witness") && !known.isEmpty()
                ? CertificateWriter.definitions(learned().script(), known)
                : null;
    }
}
