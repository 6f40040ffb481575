package linearize.solve.portfolio;

import static linearize.solve.portfolio.Trait.ARRAYS;
import static linearize.solve.portfolio.Trait.BIT_VECTORS;
import static linearize.solve.portfolio.Trait.DATATYPES;
import static linearize.solve.portfolio.Trait.FLAGS;
import static linearize.solve.portfolio.Trait.HUGE;
import static linearize.solve.portfolio.Trait.LARGE;
import static linearize.solve.portfolio.Trait.LARGE_STEPS;
import static linearize.solve.portfolio.Trait.LINEAR;
import static linearize.solve.portfolio.Trait.NONLINEAR;
import static linearize.solve.portfolio.Trait.NO_LOOPS;
import static linearize.solve.portfolio.Trait.PRODUCTS;
import static linearize.solve.portfolio.Trait.REALS;
import static linearize.solve.portfolio.Trait.RECURSIVE_DATA;
import static linearize.solve.portfolio.Trait.SMALL;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import linearize.pipeline.Pipeline;
import linearize.prove.invariant.Mining;
import linearize.prove.separation.Separate;
import linearize.solve.portfolio.Task.Latency;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Which engine gets which variant, and with what weight. A weight is a base times a factor for each {@link Trait} of
 * the input. They follow the wins that {@code make bench-schedule} counts.
 */
final class Schedule {
    /** The first round gives its time to so many tasks. Later ones get what those leave. */
    private static final int MAIN_TASKS = 5;

    private static final Engine SEPARATION = new Separate(true);
    private static final Prover MINING = new Mining();

    /** A task whose weight is being worked out. With the weight zero it is left out. */
    private final class Weighting {
        private Task task;

        Weighting(Engine engine, Variant variant, double weight, Latency latency) {
            task = new Task(engine, variant, takes(engine) ? weight : 0, latency);
            rows.add(this);
        }

        Weighting times(Trait trait, double factor) {
            if (traits.contains(trait))
                task = new Task(task.engine(), task.variant(), task.weight() * factor, task.latency());
            return this;
        }
    }

    private final List<Solver> solvers;
    private final Solver first;
    private final HornSystem system;
    private final Set<Trait> traits;
    private final Settings settings;
    private final Variants forms;
    private final Engines engines;
    private final boolean hinted;
    private final List<Weighting> rows = new ArrayList<>();

    /** Mining cannot be taken up again, so it has one turn of the given length. */
    Schedule(Problem input, Engines engines, Duration mining) {
        this.engines = engines;
        settings = engines.settings();
        List<Solver> solvers =
                Lists.filter(engines.request().solvers(), solver -> ExternalSolver.isUsed(solver, settings));
        system = input.script().system();
        traits = Trait.of(system);
        first = Lists.concat(Lists.filter(solvers, solver -> !solver.probe()), solvers)
                .get(0);
        this.solvers = Lists.filter(
                solvers,
                solver -> solver.name().equals(first.name()) || solver.dialect().isWorthATurn(system));
        forms = new Variants(input, settings, clauses -> mined(clauses, Deadline.after(mining)));
        hinted = input.otherFacts() != null;
    }

    private boolean takes(Engine engine) {
        return engine.isUsed(settings) && engine.appliesTo(system, engines.context(Limit.until(() -> false)));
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
        return List.of(new Task(engines.solver(first), forms.output(), 1, Latency.PLAIN));
    }

    /** The result of the filter's first run, if that has ended. */
    Pipeline.@Nullable Result filtered() {
        return forms.filtered();
    }

    /** The shares that make up the first round. */
    static double firstRound(List<Task> tasks) {
        double shares = 0;
        for (Task task : Lists.take(Lists.filter(tasks, task -> task.latency() != Latency.PROBE), MAIN_TASKS))
            shares += task.share();
        return shares;
    }

    /** The tasks by their rank. Of two rows for the same task, the higher counts. */
    List<Task> portfolio() {
        addFirstSolver();
        addOwnEngines();
        solvers.forEach(this::addInputAndOutput);
        List<Task> tasks = Lists.filter(Lists.map(rows, row -> row.task), task -> task.weight() > 0);
        tasks.sort((left, right) -> Double.compare(right.rank(), left.rank()));
        return Lists.map(Lists.groupBy(tasks, Task::label).values(), same -> same.get(0));
    }

    private boolean takesInput(Solver solver) {
        return !solver.dialect().linearOnly() || traits.contains(LINEAR);
    }

    private Weighting row(Solver solver, Variant variant, double weight, Latency latency) {
        return new Weighting(engines.solver(solver), variant, weight, latency);
    }

    private void addFirstSolver() {
        // The input needs no transformation. Over datatypes, products and bit-vectors other tasks settle more.
        boolean givesWay = traits.contains(RECURSIVE_DATA)
                || traits.contains(PRODUCTS)
                || (traits.contains(BIT_VECTORS) && first.isBundledZ3());
        if (takesInput(solvers.get(0)))
            row(solvers.get(0), forms.given, 2.5, givesWay ? Latency.LEADING : Latency.STEADY)
                    .times(BIT_VECTORS, 0.5)
                    .times(PRODUCTS, 0.5);
        if (takesInput(first))
            row(first, forms.best, 1.2, Latency.PLAIN).times(NONLINEAR, 1.7).times(BIT_VECTORS, 0.9);
        if (hinted) {
            // Hints may come late, or be in the way.
            row(first, forms.alternative(true), 0.95, Latency.PROBE);
            row(first, forms.alternative(false), 1.19, Latency.PLAIN).times(NONLINEAR, 1.7);
        }
        // A counterexample skips rounds in which a dropped argument may do anything. With it, its phases show.
        // And a dropped counter may be what makes an equation of an inequality.
        boolean forProof = traits.contains(LINEAR)
                && !traits.contains(LARGE)
                && system.sorts().equals(Set.of(Sort.INT, Sort.BOOL));
        row(first, forms.unsliced(forProof), 0.39, Latency.PROBE)
                .times(NONLINEAR, 1.7)
                .times(BIT_VECTORS, 0.9);
        // More steps help induction more than they help any solver.
        if (settings.effort() == 1)
            row(first, forms.thorough(), 0.65, Latency.PLAIN).times(RECURSIVE_DATA, 1.75);
        // Solvers do better on sums of integers than on those of wide bit-vectors.
        if (traits.contains(BIT_VECTORS))
            row(first, forms.integers, 2, Latency.PLAIN).times(HUGE, 2).times(NO_LOOPS, 0.5);
        // Some loops are hard from the facts and easy from the goal.
        row(first, forms.turned(), 0.4, Latency.PLAIN).times(LINEAR, 2.4);
        // Asking for proofs can change a solver's search.
        if (!first.prologue().isEmpty()) row(first.withoutPrologue(), forms.given, 0.7, Latency.PLAIN);
        // A product can hide what the solver would have found in the clauses of the interpreted program.
        row(first, forms.specialized(), 0.45, Latency.PLAIN);
        // The alignment that the invariants liked best need not suit the solver.
        row(first, forms.without(Settings.ALIGNMENT, "lock-step"), 0.3, Latency.PLAIN);
        row(first, forms.without(Settings.PRODUCT, "one at a time"), 0.3, Latency.PLAIN);
    }

    private void addOwnEngines() {
        // This runs the filter, and finds the short counterexamples of its output.
        new Weighting(engines.bmc(true), forms.best, 1, Latency.PROBE);
        // Without recursion, one unrolling decides the file.
        if (traits.contains(NO_LOOPS)) new Weighting(engines.bmc(true), forms.given, 1.4, Latency.PROBE);
        // The stages find little in large steps, and k-induction finds much.
        if (traits.contains(LINEAR))
            new Weighting(engines.bmc(false), forms.given, 0.9, Latency.PLAIN)
                    .times(LARGE_STEPS, 2)
                    .times(REALS, 2)
                    .times(BIT_VECTORS, 0.5);
        // A large program is mostly about a few arguments with few values.
        new Weighting(engines.values(), forms.given, 0.2, Latency.QUICK)
                .times(LARGE, 7.5)
                .times(NONLINEAR, 0.3);
        // An overflow is mostly too deep for a solver.
        new Weighting(engines.longRuns(), forms.best, 0.55, Latency.PLAIN).times(BIT_VECTORS, 1.9);
        // The rest need a Z3 for their many small questions.
        if (engines.z3s().isEmpty()) return;
        // No solver finds an invariant over two indices, nor does the filter one over fields.
        new Weighting(SEPARATION, forms.blocks, 0.53, Latency.PLAIN)
                .times(SMALL, 2.2)
                .times(ARRAYS, 4)
                .times(DATATYPES, 3)
                .times(BIT_VECTORS, 1.9)
                .times(HUGE, 0.55);
        if (!takes(MINING)) return;
        // PDR is slow to find how flags go together, and makes nothing of products.
        row(first, forms.mined, 0.6, Latency.PLAIN)
                .times(FLAGS, 4)
                .times(PRODUCTS, 3.6)
                .times(BIT_VECTORS, 0.25);
        new Weighting(engines.bmc(false), forms.mined, 0.54, Latency.PLAIN);
    }

    private void addInputAndOutput(Solver solver) {
        Dialect dialect = solver.dialect();
        Variant output = dialect.linearOnly() ? forms.stacked() : forms.best;
        if (traits.contains(BIT_VECTORS) && !dialect.knows("bitvectors"))
            row(solver, forms.integers, 0.8, Latency.PLAIN);
        if (solver.probe()) {
            if (takesInput(solver))
                row(solver, forms.given, 0.27, Latency.PROBE)
                        .times(NONLINEAR, 2.6)
                        .times(RECURSIVE_DATA, 0.4);
            row(solver, output, 0.27, Latency.PROBE);
        } else {
            if (takesInput(solver)) row(solver, forms.given, 2.4, Latency.SLOW);
            row(solver, output, 0.79, Latency.PLAIN);
        }
    }
}
