package linearize.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** The table of {@code --stats}: a row for each stage. */
final class Statistics {
    private static final String ROW = "%-12s %10s %9s %9s %10s %10s  %-9s %7s\n";

    private final StringBuilder rows = new StringBuilder(String.format(
            Locale.ROOT, ROW, "stage", "predicates", "clauses", "nonlinear", "arguments", "size", "shape", "ms"));
    private Instant last;

    Statistics(Instant start) {
        last = start;
    }

    void add(String stage, HornSystem system) {
        long millis = Duration.between(last, Instant.now()).toMillis();
        int nonlinear =
                Lists.filter(system.clauses(), clause -> !clause.isLinear()).size();
        int arguments = Lists.flatMap(system.predicates(), Predicate::sorts).size();
        rows.append(String.format(
                Locale.ROOT,
                ROW,
                stage,
                system.predicates().size(),
                system.clauses().size(),
                nonlinear,
                arguments,
                system.size(),
                system.graph().shape(),
                millis));
        last = Instant.now();
    }

    String table() {
        return rows.toString();
    }
}
