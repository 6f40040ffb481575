package linearize.solve.portfolio;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.pipeline.Pipeline;
import linearize.solve.table.Dialect;
import linearize.solve.witness.SolverInput;
import linearize.stage.Settings;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/** One form of the problem that may be given to solvers. It is made when the first of them needs it. */
final class Variant {
    /** The name of what the plain filter makes. */
    static final String FILTERED = "filtered";

    private final String name;
    private final Supplier<Problem> input;
    private final BooleanSupplier ready;
    private final Function<HornSystem, Optional<Pipeline.Result>> transformation;
    private @Nullable String text;
    private volatile boolean claimed;
    private volatile boolean made;
    private Optional<Pipeline.Result> result = Optional.empty();

    Variant(String name, Problem input, Function<HornSystem, Optional<Pipeline.Result>> transformation) {
        this(name, () -> input, () -> true, transformation);
    }

    /** For a problem that takes waiting until it is ready. */
    Variant(
            String name,
            Supplier<Problem> input,
            BooleanSupplier ready,
            Function<HornSystem, Optional<Pipeline.Result>> transformation) {
        this.name = name;
        this.input = input;
        this.ready = ready;
        this.transformation = transformation;
    }

    static Variant asGiven(Problem input) {
        Variant given = new Variant("input", input, system -> Optional.empty());
        given.result = Optional.of(Pipeline.Result.unchanged(input.start()));
        given.made = true;
        return given;
    }

    static Variant transformed(String name, Problem input, Settings settings) {
        return new Variant(name, input, system -> Optional.of(Pipeline.run(system, settings)));
    }

    String name() {
        return name;
    }

    boolean isFilter() {
        return name.equals(FILTERED);
    }

    /** Notes that a slot is about to ask for it. */
    void claim() {
        claimed = true;
    }

    boolean isInTheMaking() {
        return (claimed && !made) || !ready.getAsBoolean();
    }

    synchronized Optional<Pipeline.Result> result() {
        if (!made) {
            try {
                result = transformation.apply(input.get().start());
            } finally {
                made = true;
            }
        }
        return result;
    }

    HornSystem input() {
        return input.get().script().system();
    }

    /** The clauses as written, to tell whether two variants are the same. */
    synchronized String text() {
        if (text == null)
            text = result().map(made ->
                            SolverInput.of(made.system(), true, Dialect.ANY).text())
                    .orElse("");
        return text;
    }
}
