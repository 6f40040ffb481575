package linearize.solve.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import linearize.filter.Filtered;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.lean.LeanWriter;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** What is known of each goal of a script. The outcome of a goal is about the script without the other goals. */
public final class GoalOutcomes {
    /** An outcome for the script with only these goals. If it is {@code unsat}, there is just one. */
    public record Entry(List<Goal> goals, Outcome outcome) {}

    private final List<Goal> goals;
    private final Map<Goal, Entry> entries = new HashMap<>();

    /** The outcome of a script without goals, which still takes a model. */
    private Outcome ofNone = Outcome.UNKNOWN;

    /** Lists of goals of which one fails, by an unchecked answer that does not tell which. */
    private final List<List<Goal>> suspects = new ArrayList<>();

    private final Map<Goal, String> doubts = new HashMap<>();

    public GoalOutcomes(Script input) {
        goals = input.goals();
    }

    /** What an outcome for the script with just the goals that it asks about says of each. */
    public static GoalOutcomes of(Script input, Outcome whole) {
        GoalOutcomes outcomes = new GoalOutcomes(input);
        outcomes.add(outcomes.goals, whole);
        return outcomes;
    }

    /** The same for an outcome of each section of the filter's output. */
    public static GoalOutcomes of(Script input, Filtered filtered, List<Outcome> each) {
        GoalOutcomes outcomes = new GoalOutcomes(input);
        for (int i = 0; i < each.size(); i++)
            outcomes.add(filtered.sections().get(i).goals(), each.get(i));
        return outcomes;
    }

    /** Takes in an outcome for the script with only these goals. A checked answer is never replaced. */
    public void add(List<Goal> asked, Outcome outcome) {
        if (!outcome.doubt().isEmpty()) asked.forEach(goal -> doubts.put(goal, outcome.doubt()));
        if (outcome.verdict() == Verdict.UNKNOWN) return;
        if (goals.isEmpty()) ofNone = outcome;
        Entry entry = new Entry(
                outcome.verdict() == Verdict.SAT || asked.size() == 1 ? asked : violated(asked, outcome), outcome);
        if (entry.goals().isEmpty() && outcome.verdict() == Verdict.UNSAT) suspects.add(asked);
        for (Goal goal : entry.goals()) {
            if (!of(goal).isChecked()) entries.put(goal, entry);
        }
    }

    private static List<Goal> violated(List<Goal> asked, Outcome outcome) {
        if (!(outcome.certificate() instanceof Certificate.Derivation derivation)) return List.of();
        Set<Clause> used = new HashSet<>(Lists.flatMap(
                derivation.lines(),
                line -> line instanceof Certificate.Step step ? List.of(step.clause()) : List.of()));
        return Lists.take(Lists.filter(asked, goal -> Lists.any(goal.clauses(), used::contains)), 1);
    }

    /** Replaces each checked outcome by what a function makes of it and of the clauses that it is about. */
    public void improve(HornSystem input, Deadline end, BiFunction<HornSystem, Outcome, Outcome> improvement) {
        for (Entry entry : proved()) {
            if (end.isOver()) return;
            Entry better = new Entry(
                    entry.goals(),
                    improvement.apply(new HornSystem(Goal.only(entry.goals(), input.clauses())), entry.outcome()));
            entries.replaceAll(
                    (goal, own) -> entry.goals().contains(goal) && own.goals().equals(entry.goals()) ? better : own);
        }
    }

    public List<Goal> goals() {
        return goals;
    }

    public Entry entry(Goal goal) {
        return entries.getOrDefault(goal, new Entry(List.of(goal), Outcome.unknown(doubts.getOrDefault(goal, ""))));
    }

    public Outcome of(Goal goal) {
        return entry(goal).outcome();
    }

    /** Each entry with a certificate once, in the order of the goals. */
    public List<Entry> proved() {
        Set<Entry> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return Lists.filter(
                goals.isEmpty() ? List.of(new Entry(goals, ofNone)) : Lists.map(goals, this::entry),
                entry -> entry.outcome().isChecked() && seen.add(entry));
    }

    /** The verdict of the script. */
    public Verdict verdict() {
        return goals.isEmpty() ? ofNone.verdict() : verdict(goals);
    }

    /** That of the script with only some goals. */
    private Verdict verdict(List<Goal> some) {
        if (Lists.any(some, goal -> of(goal).verdict() == Verdict.UNSAT)) return Verdict.UNSAT;
        if (Lists.all(some, goal -> of(goal).verdict() == Verdict.SAT)) return Verdict.SAT;
        return Lists.any(suspects, new HashSet<>(some)::containsAll) ? Verdict.UNSAT : Verdict.UNKNOWN;
    }

    /** What z3 would print for the script: its verdict, or a word for each query. */
    public List<Verdict> words(Script input) {
        if (input.queries().isEmpty()) return List.of(verdict());
        List<List<Goal>> questions = input.questions();
        return Lists.tabulate(questions.size(), i -> input.queries().get(i).translate(verdict(questions.get(i))));
    }

    /** That verdict, with a proof if a single one shows it. */
    public Outcome whole() {
        Verdict verdict = verdict();
        List<Entry> enough = Lists.filter(
                proved(),
                entry -> entry.outcome().verdict() == verdict
                        && (verdict == Verdict.UNSAT || entry.goals().size() == goals.size()));
        return enough.isEmpty()
                ? new Outcome(
                        verdict,
                        null,
                        "",
                        verdict != Verdict.UNKNOWN ? "" : String.join("; ", new TreeSet<>(doubts.values())))
                : enough.get(0).outcome();
    }

    /** Whether that verdict follows from checked answers. */
    public boolean isChecked() {
        return verdict() == Verdict.UNSAT
                ? Lists.any(proved(), entry -> entry.outcome().verdict() == Verdict.UNSAT)
                : verdict() == Verdict.SAT && !proved().isEmpty() && Lists.all(goals, goal -> of(goal).isChecked());
    }

    /** The checked answers as one certificate. */
    public String certificate(Script input) {
        return Lists.join("", proved(), entry -> certificate(input, entry));
    }

    public static String certificate(Script input, Entry entry) {
        return CertificateWriter.write(
                input, entry.goals(), requireNonNull(entry.outcome().certificate()));
    }

    /** The checked answers as one file for Lean. */
    public String lean(Script input) {
        return LeanWriter.write(
                input.system(),
                Lists.map(
                        proved(),
                        entry -> new LeanWriter.Answer(
                                entry.goals(), requireNonNull(entry.outcome().certificate()))));
    }

    /** The verdict of a goal in words. */
    public static String word(Verdict verdict) {
        return verdict == Verdict.SAT ? "holds" : verdict == Verdict.UNSAT ? "fails" : "unknown";
    }
}
