package linearize.input;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import linearize.analysis.invariant.Termination;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Measure;
import linearize.smtlib.read.ClauseReader;
import linearize.smtlib.script.Ambiguity;
import linearize.smtlib.script.Script;
import linearize.smtlib.script.ScriptReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.InputException;
import org.jspecify.annotations.Nullable;

/** The one door for scripts. It admits those whose clauses mean what the text does. */
public final class Scripts {

    private Scripts() {}

    /** Refuses a script that z3 would read otherwise, and one with a recursive function that is not shown to end. */
    public static Script read(Source source) {
        return read(source, new SexpReader(source)::next, Scripts::refuse);
    }

    /** The same for some commands of a source. */
    public static Script read(Source source, List<Sexp> commands) {
        Iterator<Sexp> rest = commands.iterator();
        return read(source, () -> rest.hasNext() ? rest.next() : null, Scripts::refuse);
    }

    /** A proof is about the clauses, whatever z3 makes of the script. So the listener only hears of that. */
    public static Script readForProof(Source source, Consumer<InputException> ambiguity) {
        return read(source, new SexpReader(source)::next, ambiguity);
    }

    private static void refuse(InputException ambiguity) {
        throw ambiguity;
    }

    private static Script read(Source source, Supplier<@Nullable Sexp> commands, Consumer<InputException> ambiguity) {
        Consumer<Ambiguity> report = found -> ambiguity.accept(source.error(found.offset(), found.cause()));
        ClauseReader.Reading reading = ClauseReader.read(source, () -> {
            Sexp command = commands.get();
            if (command != null) Ambiguity.of(command).ifPresent(report);
            return command;
        });
        Script script = ScriptReader.of(source, reading);
        Ambiguity.of(reading).ifPresent(report);
        if (reading.functions().isEmpty()) return script;
        Map<Predicate, Measure> measures = Termination.measures(reading.clauses());
        for (Clause clause : reading.clauses()) {
            Sexp name = reading.functions().get(clause.predicate());
            if (name != null && !measures.containsKey(clause.predicate()))
                throw source.error(
                        name.start(),
                        "the recursion of " + new Syntax(source).quote(name) + " is not shown to terminate: "
                                + "no argument, nor a difference of two, falls in every call");
        }
        return script;
    }
}
