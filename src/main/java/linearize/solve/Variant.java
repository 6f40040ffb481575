package linearize.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import linearize.horn.HornSystem;
import linearize.smtlib.CompetitionFormat;
import linearize.smtlib.Names;
import linearize.smtlib.Script;
import linearize.smtlib.ScriptWriter;
import linearize.support.DeepStack;
import linearize.transform.Pipeline;
import linearize.transform.settings.Settings;
import linearize.transform.tidy.Refutation;
import org.jspecify.annotations.Nullable;

/** One form of the problem that may be given to solvers. It is made when the first of them needs it. */
final class Variant {
    /**
     * The clauses, ready to be written.
     *
     * @param exact false if only {@code unsat} carries over to the input
     * @param text the script without {@code (exit)}, so that requests can follow
     */
    record Form(HornSystem system, Names names, String text, boolean exact, List<Refutation> refutations) {
        static Form of(Pipeline.Result result) {
            HornSystem system = CompetitionFormat.withOneGoal(result.system());
            Names names = new Names(system);
            return new Form(
                    system,
                    names,
                    ScriptWriter.writeOpen(Script.of(system), names),
                    result.exact(),
                    result.refutations());
        }
    }

    private final String name;
    private final Supplier<Optional<Pipeline.Result>> transformation;
    private boolean made;
    private @Nullable Form form;

    Variant(String name, Supplier<Optional<Pipeline.Result>> transformation) {
        this.name = name;
        this.transformation = transformation;
    }

    static Variant asGiven(HornSystem input) {
        return new Variant("input", () -> Optional.of(Pipeline.Result.unchanged(input)));
    }

    static Variant transformed(String name, HornSystem input, Settings settings) {
        return new Variant(name, () -> Optional.of(Pipeline.run(input, settings)));
    }

    String name() {
        return name;
    }

    /** The clauses, or null if this variant has nothing to offer for the input. */
    synchronized @Nullable Form form() {
        if (!made) {
            made = true;
            form = DeepStack.call(() -> transformation.get().map(Form::of)).orElse(null);
        }
        return form;
    }
}
