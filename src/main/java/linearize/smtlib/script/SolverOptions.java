package linearize.smtlib.script;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import linearize.smtlib.syntax.Sexp;
import linearize.support.Lists;

/** What z3's options mean for a script: which still make sense before the output, and which change the answer. */
public final class SolverOptions {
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

    /** Options that give operators another meaning or drop their axioms, each with the one value that does not. */
    private static final Map<String, String> SEMANTIC = Map.of(
            "rewriter.hi_div0", "true",
            "rewriter.hi_fp_unspecified", "false",
            "smt.arith.ignore_int", "false",
            "smt.array.extensional", "true",
            "smt.array.weak", "false",
            "smt.bv.enable_int2bv", "true",
            "encoding", "unicode");

    private SolverOptions() {}

    /** Z3 ignores the case of a name, and takes a hyphen for an underscore. */
    private static String normalized(String name) {
        return name.substring(name.startsWith(":") ? 1 : 0)
                .toLowerCase(Locale.ROOT)
                .replace('-', '_');
    }

    /** Whether z3 then departs from the theories of SMT-LIB. */
    public static boolean changesMeaning(String name, String value) {
        return !SEMANTIC.getOrDefault(normalized(name), value).equals(value);
    }

    /** The attribute of a query that asks for the same witness as this option or attribute; else empty. */
    static String witnessOfQuery(Sexp keyword) {
        String name = normalized(keyword.text()).replaceFirst("^(fp|fixedpoint)\\.", "");
        return name.equals("print_certificate") || name.equals("print_answer") ? ":" + name.replace('_', '-') : "";
    }

    /** The others are about reading the input, or about the rule dialect's engines and answers. */
    static boolean fitsOutput(Sexp command) {
        String name = command.get(1).text();
        if (name.equals(":fp.engine"))
            return command.size() == 3
                    && (command.get(2).is("spacer") || command.get(2).is("bmc"));
        return KEPT.contains(name) || Lists.any(KEPT_MODULES, name::startsWith);
    }
}
