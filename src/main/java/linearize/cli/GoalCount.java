package linearize.cli;

import linearize.horn.system.HornSystem;

/** The lines of {@code --explain} that say which stages have left fewer goals than they got. */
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

    String text() {
        return lines.toString();
    }
}
