package linearize.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linearize.horn.Shape;
import linearize.smtlib.Script;
import linearize.transform.Pipeline;
import linearize.transform.settings.Settings;

/** Which solver gets which variant, in which order, and for what share of the time. */
final class Schedule {
    private static final int BOUNDED_DIMENSION = 2;

    /** One solver on one variant. */
    record Slot(Solver solver, Variant variant, double share) {}

    private Schedule() {}

    static List<Slot> single(Solver solver, Script input, Settings settings) {
        return List.of(new Slot(solver, Variant.transformed("filtered", input, settings), 1));
    }

    /** The input comes first, as it needs no transformation; the first solver of the table gets the most variants. */
    static List<Slot> portfolio(List<Solver> solvers, Script input, Settings settings) {
        boolean trees = input.system().graph().shape() == Shape.TREE && settings.tree() == Settings.Tree.STACK;
        Settings main = trees ? settings.withTree(Settings.Tree.KEEP, 0) : settings;
        Variant given = Variant.asGiven(input);
        Variant best = Variant.transformed("filtered", input, main);
        Variant linear = trees ? Variant.transformed("stacked", input, settings) : best;
        List<Slot> slots = new ArrayList<>();
        for (Solver solver : solvers) {
            if (!solver.linearOnly()) slots.add(new Slot(solver, given, 2.5 * solver.patience()));
            slots.add(new Slot(solver, solver.linearOnly() ? linear : best, 2 * solver.patience()));
        }
        List<Variant> others = new ArrayList<>();
        others.add(new Variant(
                "after RI",
                input,
                traced -> Optional.of(Pipeline.withoutInterpreter(traced, settings, (stage, system) -> {}))
                        .filter(result -> result.system().datatypes().size()
                                < input.system().datatypes().size())));
        if (trees)
            others.add(
                    Variant.transformed("bounded", input, settings.withTree(Settings.Tree.BOUND, BOUNDED_DIMENSION)));
        if (!trees)
            others.add(Variant.transformed("reversed", input, settings.withDirection(Settings.Direction.REVERSE)));
        others.add(Variant.transformed("lock-step", input, main.without(Settings.Feature.ALIGNMENT)));
        others.add(Variant.transformed("one at a time", input, main.without(Settings.Feature.PRODUCT)));
        for (Variant variant : others)
            slots.add(new Slot(solvers.get(0), variant, 1.2 * solvers.get(0).patience()));
        return slots;
    }
}
