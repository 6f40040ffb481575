package linearize.solve.portfolio;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.horn.Predicate;
import linearize.proof.Verdict;
import linearize.smtlib.script.Script;
import linearize.solve.witness.GoalOutcomes;
import linearize.solve.witness.Outcome;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * Settles every goal of a script by runs of the {@link Portfolio}. It asks about many goals at once for as long as
 * that is quick, since one proof then serves them all. The rest take turns, in rounds that grow longer, and start
 * from the invariants that have proved the others.
 */
public final class EachGoal {
    private static final long FIRST_TURN = TimeUnit.SECONDS.toNanos(1);
    private static final long SHORTEST_TURN = TimeUnit.MILLISECONDS.toNanos(300);
    private static final int GROWTH = 4;

    /** A turn for several goals is so many times as long as one for a single goal. */
    private static final int JOINT_WEIGHT = 2;

    /** A joint run finds one failure at a time. After so many slow ones, the goals do better alone. */
    private static final int SLOW_FAILURES = 1;

    /** Solves a problem within a time. */
    public interface GoalSolver {
        Outcome solve(Problem problem, TimeLimit limit);
    }

    private final Script input;
    private final GoalSolver solving;
    private final Deadline deadline;
    private final GoalOutcomes outcomes;
    private final Consumer<GoalOutcomes> progress;
    private final Deque<List<Goal>> round = new ArrayDeque<>();
    private final List<List<Goal>> nextRound = new ArrayList<>();

    /**
     * The predicates that lead from a goal to false. For all others, a model for some goals is an invariant for all.
     */
    private final Set<Predicate> joints;

    /** For each goal, those of its question. */
    private final Map<Goal, List<Goal>> questions = new HashMap<>();

    private Problem problem;
    private int slowFailures;

    /**
     * A question is settled once one of its goals fails, or all hold. The consumer hears the outcomes before each turn.
     */
    public EachGoal(
            Problem problem,
            List<List<Goal>> asked,
            Deadline deadline,
            GoalSolver solving,
            Consumer<GoalOutcomes> progress) {
        input = problem.script();
        this.problem = problem;
        outcomes = new GoalOutcomes(input);
        for (List<Goal> question : asked) question.forEach(goal -> questions.put(goal, question));
        Map<Predicate, Set<Clause>> callers = input.system().callers();
        joints = Lists.reachable(
                Lists.map(Lists.flatMap(outcomes.goals(), Goal::clauses), Clause::predicate),
                joint -> Lists.map(callers.getOrDefault(joint, Set.of()), Clause::predicate));
        this.deadline = deadline;
        this.solving = solving;
        this.progress = progress;
    }

    /** The problem with the invariants so far. */
    public Problem learned() {
        return problem;
    }

    public GoalOutcomes run() {
        round.add(outcomes.goals());
        for (long turn = FIRST_TURN; !round.isEmpty() && left() > 0; turn = Math.min(left(), GROWTH * turn)) {
            while (!round.isEmpty() && left() > 0) play(round.poll(), turn);
            round.addAll(nextRound);
            nextRound.clear();
        }
        return outcomes;
    }

    private long left() {
        return deadline.left().toNanos();
    }

    private boolean isOpen(Goal goal) {
        return !outcomes.of(goal).isChecked()
                && !Lists.any(
                        questions.getOrDefault(goal, List.of()),
                        other -> outcomes.of(other).isChecked()
                                && outcomes.of(other).verdict() == Verdict.UNSAT);
    }

    private void play(List<Goal> waiting, long turn) {
        List<Goal> goals = Lists.filter(waiting, this::isOpen);
        if (goals.isEmpty() && !waiting.isEmpty()) return;
        progress.accept(outcomes);
        long limit = Math.min(left(), timeFor(goals, turn));
        long began = System.nanoTime();
        Script own = input.only(goals);
        // The filter takes many goals at the price of a few, so a joint turn lets it finish.
        Duration filter = Duration.ofNanos(goals.size() > 1 ? Math.max(limit, left() - left() / GROWTH) : limit);
        problem = problem.updated();
        Outcome outcome = solving.solve(problem.about(own), new TimeLimit(Duration.ofNanos(limit), filter, filter));
        outcomes.add(goals, outcome);
        problem = problem.learning(outcome, predicate -> !joints.contains(predicate));
        List<Goal> open = Lists.filter(goals, this::isOpen);
        if (open.isEmpty()) return;
        if (open.size() < goals.size()
                && (open.size() == 1 || System.nanoTime() - began < SHORTEST_TURN || slowFailures++ < SLOW_FAILURES)) {
            round.addFirst(open);
        } else if (open.size() > 1) {
            split(open, own.system(), outcome);
        } else if (System.nanoTime() - began >= limit) {
            nextRound.add(open);
        }
    }

    /** No goal gets more than its share of what is left. If a later round would be no longer, it gets that now. */
    private long timeFor(List<Goal> goals, long turn) {
        if (goals.size() > 1)
            return Math.max(SHORTEST_TURN, Math.min(JOINT_WEIGHT * turn, left() / (1 + JOINT_WEIGHT)));
        long share = left() / (1 + round.size());
        boolean alone = round.isEmpty() && nextRound.isEmpty();
        return alone
                ? share
                : Math.max(SHORTEST_TURN, share > 2 * turn ? turn : left() / (1 + round.size() + nextRound.size()));
    }

    /** The goals that the filter has proved stay together. */
    private void split(List<Goal> goals, HornSystem own, Outcome outcome) {
        Set<Clause> proved = new HashSet<>(Lists.flatMap(
                Lists.filter(outcome.rulings(own), ruling -> ruling.verdict() == Verdict.SAT),
                ruling -> ruling.goal().clauses()));
        List<Goal> easy = Lists.filter(goals, goal -> proved.containsAll(goal.clauses()));
        boolean together = !easy.isEmpty() && easy.size() < goals.size();
        if (together) round.addFirst(easy);
        for (Goal goal : goals) {
            if (!together || !proved.containsAll(goal.clauses())) round.add(List.of(goal));
        }
    }
}
