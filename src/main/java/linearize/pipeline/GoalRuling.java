package linearize.pipeline;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.proof.Verdict;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.system.HornSystem;

/** What has become of one goal of the input: {@code sat} if it holds, and {@code unsat} if it is violated. */
public record GoalRuling(Clause goal, Verdict verdict) {
    private static final int WIDEST_BODY = 1 << 16;

    /** A goal holds if none of the goals that are left comes from it. Their origins tell that. */
    public static List<GoalRuling> of(HornSystem input, Pipeline.Result result) {
        Evidence any = new Evidence.Any((int) Math.min(WIDEST_BODY, input.size()));
        Set<Clause> open = new HashSet<>();
        boolean known = result.exact();
        for (Clause goal : result.system().goals())
            known &= addSources(
                    goal.origin().apply(Collections.nCopies(goal.body().size(), any)), open);
        if (result.isRefuted())
            return known && open.size() == 1
                    ? ofViolation(input, open.iterator().next())
                    : forAll(input, Verdict.UNKNOWN);
        return known
                ? Lists.map(
                        input.goals(),
                        goal -> new GoalRuling(goal, open.contains(goal) ? Verdict.UNKNOWN : Verdict.SAT))
                : forAll(input, Verdict.UNKNOWN);
    }

    /** Returns false if they cannot be told, as for a reversed run. */
    private static boolean addSources(Evidence evidence, Set<Clause> sources) {
        if (evidence.opened() instanceof Evidence.Choice choice)
            return Lists.all(choice.options(), option -> addSources(option, sources));
        if (!(evidence.opened() instanceof Evidence.ByInput step)) return false;
        sources.add(step.clause());
        return true;
    }

    public static List<GoalRuling> forAll(HornSystem input, Verdict verdict) {
        return Lists.map(input.goals(), goal -> new GoalRuling(goal, verdict));
    }

    public static List<GoalRuling> ofViolation(HornSystem input, Clause violated) {
        return Lists.map(
                input.goals(), goal -> new GoalRuling(goal, goal.equals(violated) ? Verdict.UNSAT : Verdict.UNKNOWN));
    }

    /** As in "the goal 'top-floor' at line 12 holds". */
    @Override
    public String toString() {
        return "the goal " + (goal.name().isEmpty() ? "" : Messages.excerpt(goal.name()) + " ") + "at " + goal.place()
                + (verdict == Verdict.SAT ? " holds" : verdict == Verdict.UNSAT ? " fails" : " is open");
    }
}
