package linearize.pipeline;

import java.util.List;
import linearize.proof.Verdict;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Rewrite;
import linearize.stage.Ruling;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * A prover that rewrites its cone, tries some stages on the result, and keeps the verdict if it carries over. So a
 * rewrite that is not exact, leaves the input's theories or makes it much larger counts only where it settles the goal.
 */
final class Via extends Prover {
    /** A rewrite, and the stages for its result. */
    record Route(Rewrite rewrite, List<Stage> then) {}

    private final List<Route> routes;

    /** The routes are tried in turn, under the name of their rewrite. */
    Via(long steps, Route... routes) {
        super(routes[0].rewrite().label(), steps, routes[0].rewrite().groups().toArray(new String[0]));
        this.routes = List.of(routes);
    }

    static Route route(Rewrite rewrite, Stage... then) {
        return new Route(rewrite, List.of(then));
    }

    /** With the steps of all these together. */
    static Via of(Rewrite rewrite, Stage... then) {
        long steps = rewrite.steps();
        for (Stage stage : then) steps += stage.steps();
        return new Via(steps, route(rewrite, then));
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return Lists.any(routes, route -> route.rewrite().appliesTo(cone, context));
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        for (Route route : routes) {
            Rewrite rewrite = route.rewrite();
            if (!rewrite.appliesTo(cone, context)) continue;
            Rewrite.Rewritten result = rewrite.rewrite(cone, context);
            if (result.system().equals(cone)) continue;
            Ruling ruling = result.approximation()
                    .carryOver(Pipeline.settle(
                            route.then(), result.system(), context.under(rewrite.settingsAfter(context.settings()))));
            if (ruling.verdict() != Verdict.UNKNOWN) return ruling;
        }
        return Ruling.open();
    }
}
