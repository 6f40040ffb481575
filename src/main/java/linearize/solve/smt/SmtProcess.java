package linearize.solve.smt;

import java.time.Duration;
import java.util.Set;
import java.util.function.BooleanSupplier;
import linearize.analysis.arithmetic.Interpol;
import linearize.proof.check.Panel;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.support.SolverException;
import org.jspecify.annotations.Nullable;

/** A solver of the table as it is asked plain satisfiability questions; or, without one, SMTInterpol in this JVM. */
record SmtProcess(@Nullable Solver solver, Processes processes, BooleanSupplier stop) implements Panel.Member {

    private static final Duration LONGEST_SCRIPT = Duration.ofMillis(2L * Panel.THOROUGH_MILLIS);

    private static final Set<String> VERDICTS = Set.of("sat", "unsat", "unknown");

    @Override
    public String name() {
        return solver == null ? "SMTInterpol" : processes.standingIn(solver).name();
    }

    /** The solver that would step in for this one, or null. */
    @Nullable
    SmtProcess standby() {
        Solver next = solver == null ? null : processes.standingIn(solver).standby();
        return next == null ? null : new SmtProcess(next, processes, stop);
    }

    /** When to give up on a script that starts now, whether or not the solver keeps its own limits. */
    BooleanSupplier deadline() {
        long deadline = System.nanoTime() + LONGEST_SCRIPT.toNanos();
        return () -> processes.isClosed() || stop.getAsBoolean() || System.nanoTime() - deadline > 0;
    }

    @Override
    public String run(String script, int millis) {
        if (solver == null) return Interpol.run(script, deadline());
        String models = script.contains("(get-value ") ? "\n(set-option :produce-models true)" : "";
        Processes.Transcript transcript = processes.run(
                solver,
                own -> own.limit().replace("{millis}", String.valueOf(millis)) + models + "\n(set-logic ALL)\n"
                        + script,
                deadline());
        String output = Claim.withoutReasons(transcript.output());
        if (transcript.ending() == Processes.Ending.STOPPED) return output.substring(0, output.lastIndexOf('\n') + 1);
        if (transcript.ending() == Processes.Ending.FLOODED) throw SolverException.of(name(), "it floods its output");
        // Whoever reads on to this line has had too few verdicts.
        return output.lines().filter(VERDICTS::contains).count()
                        >= script.lines().filter("(check-sat)"::equals).count()
                ? output
                : output + "\nit ended with status " + transcript.status() + " and no verdict "
                        + transcript.errors().lines().findFirst().orElse("");
    }
}
