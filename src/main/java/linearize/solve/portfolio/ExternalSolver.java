package linearize.solve.portfolio;

import java.util.Optional;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.solve.process.Processes;
import linearize.solve.smt.Claim;
import linearize.solve.smt.Referee;
import linearize.solve.table.Solver;
import linearize.solve.witness.SolverInput;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Ruling;
import linearize.stage.Search;
import linearize.stage.Settings;
import linearize.support.SolverException;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/** A solver of the table as an engine. It keeps nothing from one run to the next. */
final class ExternalSolver extends Engine {
    private final Solver solver;
    private final Portfolio.Request request;
    private final Referee referee;
    private final Processes processes;
    private final Claims claims;

    ExternalSolver(Solver solver, Portfolio.Request request, Processes processes, Claims claims) {
        super(solver.name(), 0, entry(solver));
        this.solver = solver;
        this.request = request;
        this.processes = processes;
        this.claims = claims;
        referee = new Referee(request.referees(), processes);
    }

    /** Its name in the table, without a version or a remark. */
    private static String entry(Solver solver) {
        return solver.name().split("[@ ]", 2)[0];
    }

    double patience() {
        return solver.patience();
    }

    static boolean isUsed(Solver solver, Settings settings) {
        return settings.uses(entry(solver));
    }

    @Override
    public Search start(HornSystem clauses, Context context) {
        SolverInput form = SolverInput.of(clauses, true, solver.dialect());
        Optional<String> obstacle = solver.dialect().obstacle(form.system());
        if (obstacle.isPresent() && request.alone())
            throw new SolverException(solver.name() + " does not take " + obstacle.get());
        return new Runs(form, obstacle.isPresent() ? null : solver);
    }

    /**
     * A first run, and after an answer that is not confirmed a second, which may bring a witness or the right answer.
     */
    private final class Runs implements Search {
        private final SolverInput form;
        private @Nullable Solver next;
        private boolean second;

        Runs(SolverInput form, @Nullable Solver first) {
            this.form = form;
            next = first;
        }

        @Override
        public Ruling run(Limit limit) {
            Solver own = next;
            if (own == null) return Ruling.open();
            next = null;
            boolean careful = second;
            Processes.Transcript transcript = processes.run(
                    own,
                    standby -> standby.takesClauses()
                            ? own.prologue() + (careful ? own.retry() : "") + "\n" + form.text() + own.epilogue() + "\n"
                            : "",
                    limit::isReached);
            Claim claim = Claim.of(transcript);
            if (!careful && !claim.failure().isEmpty())
                throw new SolverException(own.name() + " failed: " + claim.failure());
            claims.solverWorked();
            if (claim.verdict() != Verdict.UNKNOWN)
                return new Ruling.Claimed(claim.verdict(), careful ? own.name() : "", () -> check(claim, careful));
            if (!careful && transcript.ending() == Processes.Ending.STOPPED) next = own;
            return Ruling.open();
        }

        /** Under its options for a retry, a solver's witnesses have no gaps. */
        private Check<Certificate> check(Claim claim, boolean careful) {
            Check<Certificate> check = Attempts.guarded(
                    () -> form.checkForUse(claim, careful || solver.retry().isEmpty(), request.shown(), referee));
            Solver other =
                    !solver.retry().isEmpty() ? solver : check instanceof Check.Refuted ? null : referee.hornSolver();
            second = true;
            if (!careful
                    && other != null
                    && other.dialect().obstacle(form.system()).isEmpty()) next = other;
            return check;
        }

        @Override
        public boolean isOver() {
            return next == null;
        }
    }
}
