package linearize.input;

import java.util.Map;
import linearize.analysis.invariant.Termination;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Measure;
import linearize.smtlib.read.ClauseReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.script.ScriptReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;

/** The one door for scripts. It admits those whose clauses mean what the text does. */
public final class Scripts {

    private Scripts() {}

    /** Reads a script, and refuses it if a recursive function is not shown to end: it may have no solution. */
    public static Script read(Source source) {
        ClauseReader.Reading reading = ClauseReader.read(source);
        Script script = ScriptReader.of(source, reading);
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
