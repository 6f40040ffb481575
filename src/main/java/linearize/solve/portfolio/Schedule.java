package linearize.solve.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.pipeline.Pipeline;
import linearize.smtlib.script.Script;
import linearize.solve.table.Solver;
import linearize.stage.Settings;
import linearize.support.Lists;

/** Which solver gets which variant, in which order, and for what share of the time. */
final class Schedule {
    private static final int BOUNDED_DIMENSION = 2;

    /** The first round gives its time to so many slots. Later ones get what those leave. */
    private static final int MAIN_SLOTS = 5;

    /** One solver on one variant. */
    record Entrant(Solver solver, Variant variant, double share) {}

    private Schedule() {}

    static List<Entrant> single(Solver solver, Script input, Settings settings) {
        return List.of(new Entrant(solver, Variant.transformed("filtered", input, settings), 1));
    }

    /** The shares that make up the first round. */
    static double firstRound(List<Entrant> slots) {
        double shares = 0;
        for (Entrant slot : Lists.take(slots, MAIN_SLOTS)) shares += slot.share();
        return shares;
    }

    /** The input comes first, as it needs no transformation; the first solver of the table gets the most variants. */
    static List<Entrant> portfolio(List<Solver> solvers, Script input, Settings settings) {
        HornSystem system = input.system();
        boolean trees = system.graph().shape() == Shape.TREE && settings.tree() == Settings.Tree.STACK;
        Settings main = trees ? settings.withTree(Settings.Tree.KEEP, 0) : settings;
        Settings plain = main.without(Settings.INDUCTION);
        Variant given = Variant.asGiven(input);
        Variant best = Variant.transformed("filtered", input, main);
        Variant linear = trees ? Variant.transformed("stacked", input, settings.without(Settings.INDUCTION)) : best;
        List<Entrant> slots = new ArrayList<>();
        for (Solver solver : Lists.filter(solvers, solver -> solver.dialect().isWorthATurn(system))) {
            if (!solver.dialect().linearOnly() && solver.dialect().needs().isEmpty())
                slots.add(new Entrant(solver, given, 2.5 * solver.patience()));
            slots.add(new Entrant(
                    solver,
                    solver.dialect().linearOnly() ? linear : best,
                    (slots.size() < 2 ? 2 : 1) * solver.patience()));
        }
        Solver first = solvers.get(0);
        if (settings.effort() == 1) {
            // Over recursive datatypes it is the filter that proves most, so there it soon gets more effort.
            boolean inductive = system.hasRecursiveData();
            slots.add(
                    inductive ? Math.min(2, slots.size()) : slots.size(),
                    new Entrant(
                            first,
                            Variant.transformed("thorough", input, main.withEffort(Settings.Effort.HIGH)),
                            first.patience()));
        }
        List<Variant> others = new ArrayList<>();
        others.add(new Variant(
                "after RI",
                input,
                traced -> Optional.of(Pipeline.withoutInterpreter(traced, settings, Pipeline.Observer.NOBODY))
                        .filter(result -> result.system().datatypes().size()
                                < system.datatypes().size())));
        others.add(
                trees
                        ? Variant.transformed("bounded", input, plain.withTree(Settings.Tree.BOUND, BOUNDED_DIMENSION))
                        : Variant.transformed("reversed", input, plain.withDirection(Settings.Direction.REVERSE)));
        others.add(Variant.transformed("lock-step", input, plain.without(Settings.ALIGNMENT)));
        others.add(Variant.transformed("one at a time", input, plain.without(Settings.PRODUCT)));
        for (int i = 0; i < others.size(); i++)
            slots.add(
                    i == 1 && system.isLinear() ? Math.min(3, slots.size()) : slots.size(),
                    new Entrant(first, others.get(i), 1.2 * first.patience()));
        return slots;
    }
}
