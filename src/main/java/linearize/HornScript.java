package linearize;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import linearize.filter.Filtered;
import linearize.horn.Clause;
import linearize.input.Scripts;
import linearize.pipeline.Pipeline;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.ScriptWriter;
import linearize.support.DeepStack;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * A script of Horn clauses: read one, linearize it, write it. Instances are immutable and may be shared between
 * threads. This package is the public API; the packages below it may change between releases.
 *
 * <pre>{@code
 * String linear = HornScript.read(Path.of("x.smt2")).linearize().toSmtLib();
 * }</pre>
 */
public final class HornScript {
    private final Script script;
    private final boolean exact;

    HornScript(Script script, boolean exact) {

        this.script = script;
        this.exact = exact;
    }

    /** Reads a script from text. */
    public static HornScript parse(String text) throws LinearizeException {
        return from(() -> new Source("<string>", text));
    }

    /** Reads a file, which may be gzipped and in any encoding that the command line takes. */
    public static HornScript read(Path file) throws LinearizeException {
        return from(() -> Source.read(file));
    }

    /** Reads a stream to its end, and leaves it open. Errors carry the name. */
    public static HornScript read(String name, InputStream in) throws LinearizeException {
        return from(() -> Source.read(name, in));
    }

    private static HornScript from(Supplier<Source> source) throws LinearizeException {
        return guarded(() -> new HornScript(Scripts.read(source.get()), true));
    }

    /** The script of these clauses. */
    public static HornScript of(List<HornClause> clauses) {
        return new HornScript(Script.of(numbered(Lists.map(clauses, wrapped -> wrapped.clause))), true);
    }

    private static HornSystem numbered(List<Clause> clauses) {
        return new HornSystem(Lists.tabulate(
                clauses.size(),
                i -> Clause.input(
                        clauses.get(i).head(),
                        clauses.get(i).body(),
                        clauses.get(i).constraints(),
                        "clause " + (i + 1))));
    }

    /** This script as the one that proofs are about. */
    Script asInput() {
        return Lists.any(script.system().clauses(), clause -> clause.place().isEmpty())
                ? script.with(numbered(script.system().clauses()), script.queries())
                : script;
    }

    /**
     * The clauses in their order. Unlike {@link #toSmtLib}, they may have any number of goals, and any terms as
     * arguments.
     */
    public List<HornClause> clauses() {
        return Lists.map(script.system().clauses(), HornClause::new);
    }

    /** The predicates that the clauses mention. */
    public List<HornPredicate> predicates() {
        return Lists.map(script.system().predicates(), HornPredicate::new);
    }

    /** Linearizes with the default options. */
    public HornScript linearize() throws LinearizeException {
        return linearize(Options.defaults());
    }

    /** The script after RI and LIN. */
    public HornScript linearize(Options options) throws LinearizeException {
        return guarded(() -> after(
                Filtered.of(
                        script,
                        options.keepsRules(),
                        (own, share) ->
                                Pipeline.run(own.system(), options.settings().scaled(share))),
                output -> output));
    }

    /** The script that the filter has made of this one, in some dress. */
    HornScript after(Filtered filtered, UnaryOperator<Script> dress) {
        Script output = filtered.output();
        if (output.queries().isEmpty())
            output = output.with(filtered.sections().get(0).result().system());
        return new HornScript(
                dress.apply(exact && filtered.isProved() ? output.markedAsProved() : output),
                exact && filtered.isExact());
    }

    /** Whether every clause has at most one atom in its body. */
    public boolean isLinear() {
        return script.system().isLinear();
    }

    /**
     * False if {@link Options#boundTrees} cut derivations off, so that only {@code unsat} carries over to what was
     * read.
     */
    public boolean isExact() {
        return exact;
    }

    /** The script in CHC-COMP format, or in z3's rule dialect if it has queries. */
    public String toSmtLib() throws LinearizeException {
        return guarded(() -> {
            Filtered same = Filtered.of(script, true, (own, share) -> Pipeline.Result.unchanged(own.system()));
            return ScriptWriter.write(same.output(), same.names());
        });
    }

    /** Appends {@link #toSmtLib}. */
    public void write(Appendable out) throws LinearizeException, IOException {
        out.append(toSmtLib());
    }

    static <T> T guarded(Supplier<T> work) throws LinearizeException {
        try {
            return DeepStack.call(work);
        } catch (InputException e) {
            throw new LinearizeException(LinearizeException.Kind.BAD_INPUT, e);
        } catch (LimitException e) {
            throw new LinearizeException(LinearizeException.Kind.LIMIT, e);
        }
    }
}
