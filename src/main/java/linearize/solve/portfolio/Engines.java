package linearize.solve.portfolio;

import java.util.List;
import linearize.solve.engine.LongRuns;
import linearize.solve.engine.ValueSearch;
import linearize.solve.process.Processes;
import linearize.solve.smt.Referee;
import linearize.solve.table.Solver;
import linearize.solve.witness.BoundedSearch;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Settings;
import linearize.support.Lists;

/** The engines of one search, with the processes that they need. */
record Engines(Portfolio.Request request, Settings settings, Referee referee, Processes processes, Claims claims) {
    Engine solver(Solver solver) {
        return new ExternalSolver(solver, request, processes, claims);
    }

    /** With {@code shallowFirst}, its first turn looks only at short derivations. */
    Engine bmc(boolean shallowFirst) {
        return BoundedSearch.engine(referee, shallowFirst);
    }

    Engine values() {
        return ValueSearch.engine(referee);
    }

    Engine longRuns() {
        return LongRuns.engine(referee);
    }

    /** The Z3s that can answer the many small questions of an engine. */
    List<Solver> z3s() {
        return Lists.filter(Lists.concat(request.solvers(), request.referees()), Solver::isZ3);
    }

    Context context(Limit limit) {
        return new Context(settings, limit, (own, budget) -> new Referee(z3s(), processes).until(own::isReached));
    }
}
