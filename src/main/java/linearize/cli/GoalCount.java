package linearize.cli;

import java.util.List;
import linearize.pipeline.GoalRuling;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * The lines of {@code --explain} that say which stages have left fewer goals than they got, and what became of each.
 */
final class GoalCount {

    private final StringBuilder lines = new StringBuilder();
    private int open;

    GoalCount(HornSystem input) {
        open = input.goals().size();
    }

    void add(String stage, HornSystem result) {
        int left = result.goals().size();
        if (left < open) lines.append("; " + stage + " leaves " + left + " of " + open + " goals\n");
        open = left;
    }

    String text(List<GoalRuling> rulings) {
        return lines + lines(rulings);
    }

    /** One goal needs no line of its own. */
    private static String lines(List<GoalRuling> rulings) {
        return rulings.size() < 2 ? "" : Lists.join("", rulings, ruling -> "; " + ruling + "\n");
    }
}
