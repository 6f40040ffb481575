package linearize.solve.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.pipeline.FirstRun;
import linearize.pipeline.Pipeline;
import linearize.smtlib.script.Script;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.stage.Settings;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** Which solver gets which variant, in which order, and for what share of the time. */
final class Schedule {
    private static final int BOUNDED_DIMENSION = 2;
    private static final String FILTERED = "filtered";

    /** The first round gives its time to so many slots. Later ones get what those leave. */
    private static final int MAIN_SLOTS = 5;

    /** From this size on, a single loop is taken for a transition system, in which the stages find little. */
    private static final long LARGE_LOOP = 500;

    /** How the first turn of a slot differs from its share. */
    enum Start {
        PLAIN,
        /** It is short, as the answer mostly comes at once or never. */
        PROBE,
        /** It keeps its core, if there is another, so that a short run loses nothing against the solver alone. */
        STEADY
    }

    /** One solver on one variant. Without a solver, the variant is unrolled. */
    record Entrant(@Nullable Solver solver, Variant variant, double share, Start start) {
        String label() {
            return (solver == null ? "unrolling" : solver.name()) + "/" + variant.name();
        }
    }

    private final List<Solver> solvers;
    private final Solver first;
    private final Script input;
    private final HornSystem system;
    private final Settings settings;
    private final boolean trees;
    private final Settings main;
    private final Variant given;
    private final Variant best;
    private final Variant integers;
    private final List<Entrant> slots = new ArrayList<>();
    private @Nullable FirstRun firstRun;

    private Schedule(List<Solver> solvers, Script input, Settings settings) {
        this.input = input;
        this.settings = settings;
        system = input.system();
        first = Lists.concat(Lists.filter(solvers, solver -> !solver.probe()), solvers)
                .get(0);
        this.solvers = Lists.filter(
                solvers,
                solver -> solver.name().equals(first.name()) || solver.dialect().isWorthATurn(system));
        trees = system.graph().shape() == Shape.TREE && settings.tree() == Settings.Tree.STACK;
        main = trees ? settings.withTree(Settings.Tree.KEEP, 0) : settings;
        given = Variant.asGiven(input);
        best = after(FILTERED, main, run -> Optional.of(run.result()));
        integers = Variant.transformed(
                "integers", input, main.withWords(Settings.WordForm.INT).without(Settings.WORDS));
    }

    static List<Entrant> single(Solver solver, Script input, Settings settings) {
        return List.of(new Entrant(solver, Variant.transformed(FILTERED, input, settings), 1, Start.PLAIN));
    }

    /** The shares that make up the first round. */
    static double firstRound(List<Entrant> slots) {
        double shares = 0;
        for (Entrant slot : Lists.take(Lists.filter(slots, slot -> slot.start() != Start.PROBE), MAIN_SLOTS))
            shares += slot.share();
        return shares;
    }

    /** The first solver of the table gets the input first, as that needs no transformation, and the most variants. */
    static List<Entrant> portfolio(List<Solver> solvers, Script input, Settings settings) {
        Schedule schedule = new Schedule(solvers, input, settings);
        schedule.addOpening();
        schedule.addSolvers();
        schedule.addVariants();
        return schedule.slots;
    }

    private synchronized FirstRun firstRun(HornSystem traced) {
        if (firstRun == null) firstRun = new FirstRun(traced, main);
        return firstRun;
    }

    /** A variant that builds on the filter's first run. The paper's strategy has no such run. */
    private Variant after(String name, Settings own, Function<FirstRun, Optional<Pipeline.Result>> rest) {
        return own.strategy() == Settings.Strategy.PAPER
                ? Variant.transformed(name, input, own)
                : new Variant(name, input, traced -> rest.apply(firstRun(traced)));
    }

    /** Another try at the goals that the first run has left. With none left, it would bring the same proof again. */
    private Variant retried(String name, Settings own, BiFunction<FirstRun, Settings, Pipeline.Result> rest) {
        return after(name, own, run -> run.result().isProved() ? Optional.empty() : Optional.of(rest.apply(run, own)));
    }

    private Variant linearized(String name, Settings own) {
        return retried(name, own, FirstRun::linearizedBy);
    }

    /** A slot that is there already keeps its place. */
    private void add(@Nullable Solver solver, Variant variant, double share, Start start) {
        Entrant slot = new Entrant(solver, variant, share * (solver == null ? 1 : solver.patience()), start);
        if (!Lists.any(slots, other -> other.label().equals(slot.label()))) slots.add(slot);
    }

    private void addProbes() {
        for (Solver solver : Lists.filter(solvers, Solver::probe)) add(solver, given, 1, Start.PROBE);
    }

    /** What settles files of this look most often; docs/solvers.md has the reasons. */
    private void addOpening() {
        if (first.dialect().linearOnly() && !system.isLinear()) return;
        boolean forTheFilter = system.hasRecursiveData() || (system.hasWords() && first.isBundledZ3());
        add(solvers.get(0), given, system.hasWords() ? 1.2 : 2.5, forTheFilter ? Start.PLAIN : Start.STEADY);

        boolean machine = system.isLinear()
                && system.predicates().size() <= 2
                && system.size() > LARGE_LOOP
                && !system.hasWords();
        if (!system.graph().hasLoops()) add(null, given, 1, Start.PROBE);
        if (machine) add(null, given, 1.5, Start.PLAIN);
        if (!machine) add(null, best, 1, Start.PROBE);
        if (!system.isLinear() && !system.hasRecursiveData()) addProbes();
        add(first, best, system.hasWords() ? 0.5 : system.isLinear() ? 1.2 : 2, Start.PLAIN);
        addWithAllArguments();
        if (system.hasRecursiveData()) addThorough();
        if (system.hasWords()) add(first, integers, 2, Start.PLAIN);
        if (system.isLinear()) add(null, machine ? best : given, 1, Start.PLAIN);
    }

    private void addThorough() {
        if (settings.effort() == 1)
            add(
                    first,
                    retried("thorough", main.withEffort(Settings.Effort.HIGH), FirstRun::repeatedUnder),
                    1,
                    Start.PLAIN);
    }

    private void addSolvers() {
        Variant linear = trees ? linearized("stacked", settings) : best;
        for (Solver solver : solvers) {
            Dialect dialect = solver.dialect();
            if (system.hasWords() && !dialect.knows("bitvectors")) add(solver, integers, 1, Start.PLAIN);
            if (!dialect.linearOnly() || system.isLinear())
                add(solver, given, solver.probe() ? 1 : 2.5, solver.probe() ? Start.PROBE : Start.PLAIN);
            add(solver, dialect.linearOnly() ? linear : best, 1, solver.probe() ? Start.PROBE : Start.PLAIN);
        }
    }

    /** A counterexample skips rounds in which an argument that was dropped may do anything. With it, phases show. */
    private void addWithAllArguments() {
        add(
                first,
                new Variant(
                        "all arguments",
                        input,
                        traced -> main.strategy() != Settings.Strategy.PAPER
                                        && firstRun(traced).result().isRefuted()
                                ? Optional.of(Pipeline.run(traced, main.without(Settings.ARGUMENTS)))
                                : Optional.empty()),
                1,
                Start.PROBE);
    }

    private void addVariants() {
        if (!first.prologue().isEmpty()) add(first.withoutPrologue(), given, 1, Start.PLAIN);
        addThorough();
        Variant specialized = new Variant(
                "after RI",
                input,
                traced -> Optional.of(Pipeline.withoutInterpreter(traced, settings, Pipeline.Observer.NOBODY))
                        .filter(result -> result.system().datatypes().size()
                                < system.datatypes().size()));
        Variant turned = trees
                ? linearized("bounded", main.withTree(Settings.Tree.BOUND, BOUNDED_DIMENSION))
                : linearized("reversed", main.withDirection(Settings.Direction.REVERSE));
        if (system.isLinear())
            slots.add(Math.min(4, slots.size()), new Entrant(first, turned, 1.2 * first.patience(), Start.PLAIN));
        for (Variant variant : List.of(
                specialized,
                turned,
                linearized("lock-step", main.without(Settings.ALIGNMENT)),
                linearized("one at a time", main.without(Settings.PRODUCT)))) add(first, variant, 1.2, Start.PLAIN);
    }
}
