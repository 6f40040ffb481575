package linearize.coverage;

import java.util.List;
import linearize.horn.Clause;
import linearize.horn.Goal;
import org.jspecify.annotations.Nullable;

/**
 * An assertion that its author expects to be reached: a rule that should fire, or a goal whose premises should hold.
 *
 * @param shown the clause that gives it its name and its place
 * @param goal null for a rule
 * @param probes goals of which one is violated exactly if the assertion is reached
 */
public record Subject(Clause shown, @Nullable Goal goal, List<Clause> probes) {}
