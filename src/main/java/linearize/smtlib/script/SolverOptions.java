package linearize.smtlib.script;

import java.util.List;
import java.util.Set;
import linearize.smtlib.syntax.Sexp;
import linearize.support.Lists;

/** Which {@code set-option} commands still make sense before a linear script in the logic HORN. */
final class SolverOptions {
    /** Witnesses, channels, seeds and limits. */
    private static final Set<String> KEPT = Set.of(
            ":produce-models",
            ":produce-proofs",
            ":model",
            ":proof",
            ":print-success",
            ":regular-output-channel",
            ":diagnostic-output-channel",
            ":verbosity",
            ":random-seed",
            ":reproducible-resource-limit",
            ":timeout",
            ":rlimit",
            ":fp.validate");

    /** Tuning of z3's Horn engine and of the solver below it, and the printing of its witnesses. */
    private static final List<String> KEPT_MODULES =
            List.of(":fp.spacer.", ":fp.xform.", ":smt.", ":sat.", ":model.", ":pp.");

    private SolverOptions() {}

    /** The others are about reading the input, or about the rule dialect's engines and answers. */
    static boolean fitsOutput(Sexp command) {
        String name = command.get(1).text();
        if (name.equals(":fp.engine"))
            return command.size() == 3
                    && (command.get(2).is("spacer") || command.get(2).is("bmc"));
        return KEPT.contains(name) || Lists.any(KEPT_MODULES, name::startsWith);
    }
}
