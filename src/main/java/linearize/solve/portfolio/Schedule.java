package linearize.solve.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.pipeline.Pipeline;
import linearize.prove.invariant.Mining;
import linearize.prove.separation.Separate;
import linearize.prove.separation.Separation;
import linearize.solve.portfolio.Task.Start;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Datatype;
import linearize.term.Sort;
import org.jspecify.annotations.Nullable;

/** Which solver gets which variant, in which order, and for what share of the time. */
final class Schedule {

    /** The first round gives its time to so many tasks. Later ones get what those leave. */
    private static final int MAIN_TASKS = 5;

    /** From this size on, a single loop is taken for a transition system, in which the stages find little. */
    private static final long LARGE_LOOP = 500;

    /** Up to this size, loops over arrays are taken for a program, in which the stages and separation find much. */
    private static final long SMALL_PROGRAM = 2_000;

    private static final int MANY_FLAGS = 6;

    private static final Engine SEPARATION = new Separate();
    private static final Prover MINING = new Mining();

    /** A line of the table: a task, and whether the input gets it. */
    private record Row(boolean applies, Task task) {}

    private final List<Solver> solvers;
    private final Solver first;

    private final HornSystem system;
    private final Settings settings;
    private final Variants forms;

    private final Engines engines;
    private final Context context;
    private final boolean separating;
    private final boolean cells;
    private final boolean hinted;

    /** Mining cannot be taken up again, so it has one turn of the given length. */
    Schedule(Problem input, Engines engines, Duration mining) {
        this.engines = engines;
        settings = engines.settings();
        context = engines.context(Limit.until(() -> false));
        List<Solver> solvers =
                Lists.filter(engines.request().solvers(), solver -> ExternalSolver.isUsed(solver, settings));
        system = input.script().system();
        first = Lists.concat(Lists.filter(solvers, solver -> !solver.probe()), solvers)
                .get(0);
        this.solvers = Lists.filter(
                solvers,
                solver -> solver.name().equals(first.name()) || solver.dialect().isWorthATurn(system));

        separating = Lists.any(solvers, Solver::isZ3) && takes(SEPARATION);
        cells = separating && Separation.suits(system);
        forms = new Variants(input, settings, clauses -> mined(clauses, Deadline.after(mining)));
        hinted = input.otherFacts() != null;
    }

    private boolean takes(Engine engine) {
        return engine.isUsed(settings) && engine.appliesTo(system, context);
    }

    private Optional<Pipeline.Result> mined(Pipeline.Result given, Deadline end) {
        Ruling ruling = MINING.prove(given.system(), engines.context(Limit.until(end)));
        return Optional.ofNullable(
                        ruling instanceof Ruling.Proof proof
                                ? proof.evidence()
                                : ((Ruling.Undecided) ruling).strengthened())
                .map(clauses -> new Pipeline.Result(clauses, given.exact(), given.stacked()));
    }

    List<Task> single() {
        return List.of(new Task(engines.solver(first), forms.output(), 1, Start.PLAIN));
    }

    /** The result of the filter's first run, if that has ended. */
    Pipeline.@Nullable Result filtered() {
        return forms.filtered();
    }

    /** The shares that make up the first round. */
    static double firstRound(List<Task> tasks) {
        double shares = 0;
        for (Task task : Lists.take(Lists.filter(tasks, task -> task.start() != Start.PROBE), MAIN_TASKS))
            shares += task.share();
        return shares;
    }

    /** A turn that is there already keeps its place. */
    List<Task> portfolio() {
        Map<String, Task> tasks = new LinkedHashMap<>();
        for (Row row : Lists.filter(Lists.concat(opening(), later()), Row::applies))
            tasks.putIfAbsent(row.task().label(), row.task());
        return List.copyOf(tasks.values());
    }

    private Row row(boolean applies, Engine engine, Variant variant, double share, Start start) {
        return new Row(applies && takes(engine), new Task(engine, variant, share, start));
    }

    private Row row(boolean applies, Solver solver, Variant variant, double share, Start start) {
        return row(applies, engines.solver(solver), variant, share * solver.patience(), start);
    }

    private Row bmc(boolean applies, Variant variant, double share, Start start) {
        return row(applies, engines.bmc(start == Start.PROBE), variant, share, start);
    }

    private Row separation(boolean applies, double share, Start start) {
        return row(applies && separating, SEPARATION, forms.blocks, share, start);
    }

    /** Whether the cells of some array are alternatives, as the objects of a heap are. */
    private boolean isHeap() {
        return Lists.any(
                Lists.reachable(system.sorts(), Sort::partsOf),
                sort -> sort instanceof Sort.Array array
                        && array.element() instanceof Datatype cell
                        && cell.constructors().size() > 1);
    }

    /** Whether some loop has many flags, as the models of synchronous programs do. */
    private boolean hasFlags() {
        return Lists.any(
                system.predicates(),
                predicate -> system.graph().componentOf(predicate).isRecursive()
                        && Collections.frequency(predicate.sorts(), Sort.BOOL) >= MANY_FLAGS);
    }

    private Row values(boolean applies) {
        return row(applies, engines.values(), forms.given, 1.5, Start.PLAIN);
    }

    private Row longRuns(boolean applies) {
        return row(applies, engines.longRuns(), forms.best, 1, Start.PLAIN);
    }

    private boolean mines() {
        return !engines.z3s().isEmpty() && takes(MINING);
    }

    private Row thorough(boolean applies) {
        return row(applies && settings.effort() == 1, first, forms.thorough(), 1, Start.PLAIN);
    }

    /** What settles files of this look most often, as {@code make bench-schedule} shows. */
    private List<Row> opening() {
        boolean linear = system.isLinear();
        if (first.dialect().linearOnly() && !linear) return List.of(bmc(true, forms.best, 1, Start.PROBE));
        boolean bits = system.hasBitVectors();
        boolean data = system.hasRecursiveData();
        boolean reals = system.sorts().contains(Sort.REAL);
        boolean products = system.hasProducts() && !bits;
        boolean slowProducts = products && system.size() > SMALL_PROGRAM;
        boolean largeTree = bits && !linear && system.size() > SMALL_PROGRAM && first.isBundledZ3();
        boolean synchronous = !bits && !reals && !cells && hasFlags();
        boolean machine = linear
                && system.predicates().size() <= 2
                && system.size() > (cells ? SMALL_PROGRAM : LARGE_LOOP)
                && !bits
                && !synchronous;
        List<Row> rows = new ArrayList<>(List.of(
                // The input needs no transformation. Over datatypes, bit-vectors and products other turns settle more,
                // so it yields.
                row(
                        true,
                        solvers.get(0),
                        forms.given,
                        bits || slowProducts ? 1.2 : 2.5,
                        largeTree
                                ? Start.PROBE
                                : data || slowProducts || (bits && first.isBundledZ3()) ? Start.PLAIN : Start.STEADY),
                // A program that is written as one loop is mostly about a few arguments with few values.
                values(system.size() > LARGE_LOOP),
                // On a large tree over bit-vectors the filter takes seconds, and the solver needs the integers.
                row(largeTree && system.graph().hasLoops(), first, forms.integers, 4, Start.PLAIN),
                // Without recursion, one unrolling decides the file.
                bmc(!system.graph().hasLoops(), forms.given, 1, Start.PROBE),
                // The stages find little in a large transition system, and k-induction finds much.
                bmc(machine, forms.given, reals ? 3.5 : 1.5, Start.PLAIN),
                // On a heap the filter takes seconds, and seldom settles anything.
                separation(cells && isHeap(), 5, Start.STEADY),
                // This runs the filter, and finds the short counterexamples of its output.
                bmc(!machine, forms.best, 1, Start.PROBE),
                // Hints may come late, or be in the way.
                row(hinted, first, forms.alternative(true), 1.2, Start.PROBE),
                // PDR is slow to find how flags go together, and makes nothing of products.
                row(
                        (synchronous || products) && mines(),
                        first,
                        forms.mined,
                        1.5,
                        synchronous ? Start.STEADY : Start.PLAIN),
                // No solver finds an invariant over two indices. Large files and products are mostly about other
                // things.
                separation(
                        cells
                                && system.size() <= SMALL_PROGRAM
                                && system.graph().shape() != Shape.PRODUCT,
                        2,
                        Start.PLAIN)));
        // Z3's search for quantified invariants answers at once or never.
        for (Solver solver : solvers)
            rows.add(row(solver.probe() && !linear && !data, solver, forms.given, 1, Start.PROBE));
        rows.addAll(onTheOutput(machine));
        return rows;
    }

    /** The rest of the opening. The flag tells whether the input has been unrolled as a transition system. */
    private List<Row> onTheOutput(boolean machine) {
        boolean linear = system.isLinear();
        boolean bits = system.hasBitVectors();
        boolean smallLoops =
                linear && system.size() <= LARGE_LOOP && system.sorts().equals(Set.of(Sort.INT, Sort.BOOL));
        return List.of(
                row(true, first, forms.best, bits ? 0.5 : linear ? 1.2 : 2, Start.PLAIN),
                row(hinted, first, forms.alternative(false), 2, Start.PLAIN),
                separation(cells, 1.5, Start.PLAIN),
                // A counterexample skips rounds in which a dropped argument may do anything. With it, its phases show.
                // And a dropped counter may be what makes an equation of an inequality.
                row(true, first, forms.unsliced(smallLoops), 1, Start.PROBE),
                // More steps help induction more than they help any solver.
                thorough(system.hasRecursiveData()),
                // Solvers do better on sums of integers than on those of wide bit-vectors.
                row(bits, first, forms.integers, 2, Start.PLAIN),
                // An overflow is mostly too deep for them.
                longRuns(bits),
                // Samples show what no solver gets from operators on bits.
                separation(bits && system.size() <= SMALL_PROGRAM, 1.5, Start.PLAIN),
                // Some loops are hard from the facts and easy from the goal.
                row(linear, first, forms.turned(), 1.2, Start.PLAIN),
                // The form that has not been unrolled yet.
                bmc(linear, machine ? forms.best : forms.given, 1, Start.PLAIN));
    }

    /** Each solver gets the input and the output, and the first gets the remaining variants. */
    private List<Row> later() {
        List<Row> rows = new ArrayList<>();
        Variant stacked = forms.stacked();
        for (Solver solver : solvers) {
            Dialect dialect = solver.dialect();
            Start start = solver.probe() ? Start.PROBE : Start.PLAIN;
            rows.add(row(
                    system.hasBitVectors() && !dialect.knows("bitvectors"), solver, forms.integers, 1, Start.PLAIN));
            rows.add(row(
                    !dialect.linearOnly() || system.isLinear(), solver, forms.given, solver.probe() ? 1 : 2.5, start));
            rows.add(row(true, solver, dialect.linearOnly() ? stacked : forms.best, 1, start));
        }
        rows.addAll(List.of(
                // Asking for proofs can change a solver's search.
                row(!first.prologue().isEmpty(), first.withoutPrologue(), forms.given, 1, Start.PLAIN),
                thorough(true),
                // These methods seldom win outside the kinds that get them early.
                values(true),
                longRuns(true),
                row(mines(), first, forms.mined, 1.5, Start.PLAIN),
                bmc(mines(), forms.mined, 1.5, Start.PLAIN),
                separation(true, 1, Start.PLAIN),
                // A product can hide what the solver would have found in the clauses of the interpreted program.
                row(true, first, forms.specialized(), 1.2, Start.PLAIN),
                row(true, first, forms.turned(), 1.2, Start.PLAIN),
                // The alignment that the invariants liked best need not suit the solver.
                row(true, first, forms.without(Settings.ALIGNMENT, "lock-step"), 1.2, Start.PLAIN),
                row(true, first, forms.without(Settings.PRODUCT, "one at a time"), 1.2, Start.PLAIN)));
        return rows;
    }
}
