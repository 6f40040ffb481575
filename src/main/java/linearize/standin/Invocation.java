package linearize.standin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** What a client asks of a stand-in, by its flags and later by {@code set-option}. */
final class Invocation {
    /** Z3's parameters that only tune its search. Others of the rewriter and of smt may change what operators mean. */
    private static final Pattern TUNING = Pattern.compile("fp\\.engine|(fp\\.spacer|fp\\.xform|sat|pp)\\.[\\w.]+"
            + "|rewriter\\.(pull_cheap_ite|flat|flat_and_or|som|arith_lhs|arith_ineq_lhs|elim_and|elim_ite|hoist_\\w+"
            + "|push_ite_\\w+|ite_extra_rules|local_ctx|sort_\\w+|blast_\\w+|expand_\\w+|eq2ineq|max_\\w+)"
            + "|smt\\.(random_seed|auto_config|relevancy|case_split|phase_\\w+|restart[\\w.]+|ematching|mbqi[\\w.]*"
            + "|qi\\.\\w+|core\\.\\w+|macro_finder|pull_nested_quantifiers|threads|delay_units"
            + "|arith\\.(solver|random_initial_value|propagation_mode|nl[\\w.]*))");

    private static final Pattern LIMIT = Pattern.compile("[0-9]{1,12}");

    /** Options that change nothing here. */
    private static final Set<String> IDLE = Set.of(
            "produce-models",
            "model",
            "random-seed",
            "interactive-mode",
            "produce-assignments",
            "produce-assertions",
            "global-declarations",
            "global-decls",
            "auto-config",
            "model.compact");

    /** Flags of Eldarica that choose its input or tune its search. */
    private static final Pattern ELDARICA_IDLE = Pattern.compile(
            "-(horn|disj|stac|lbe|noSlicing|noIntervals|portfolio|abstract(PO|:\\w+)?|splitClauses:\\d)");

    final boolean eldarica;
    final List<String> words;
    final List<String> tuning = new ArrayList<>();

    @Nullable
    String file;

    boolean understood = true;
    boolean readsInput;
    boolean asksVersion;
    boolean printsModel;
    boolean printsSuccess;
    boolean keepsProofs;
    boolean keepsCores;

    /** Whether Z3 is told to follow the standard, as Ultimate does. */
    boolean compliant;

    /** Eldarica's {@code -cex} or {@code -scex}, or empty. */
    String counterexample = "";

    /** Limits; zero is none. */
    long queryMillis;

    long totalSeconds;
    long resources;
    int megabytes;

    private boolean smtLib;

    Invocation(boolean eldarica, List<String> words) {
        this.eldarica = eldarica;
        this.words = words;
        for (String word : words) understood &= take(word);
        understood &= readsInput != (file != null) && (file == null || smtLib || file.endsWith(".smt2"));
    }

    private boolean take(String word) {
        if (word.equals("--version") || word.equals("-version") || (eldarica && word.equals("-v"))) asksVersion = true;
        else if (word.equals("-in")) readsInput = true;
        else if (word.equals(eldarica ? "-hsmt" : "-smt2")) smtLib = true;
        else if (word.equals(eldarica ? "-ssol" : "-model")) printsModel = true;
        else if (eldarica && (word.equals("-cex") || word.equals("-scex"))) counterexample = word;
        else if (word.startsWith("-"))
            return limit(word) || (eldarica ? ELDARICA_IDLE.matcher(word).matches() : word.equals("-nw"));
        else if (!eldarica && word.contains("="))
            return set(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
        else if (file == null) file = word;
        else return false;
        return true;
    }

    private boolean limit(String word) {
        String value = word.substring(word.indexOf(':') + 1);
        if (!LIMIT.matcher(value).matches()) return false;
        long number = Long.parseLong(value);
        if (word.startsWith("-t:")) queryMillis = eldarica ? Math.min(number, Integer.MAX_VALUE) * 1000 : number;
        else if (!eldarica && word.startsWith("-T:")) totalSeconds = number;
        else if (!eldarica && word.startsWith("-memory:")) megabytes = (int) Math.min(number, Integer.MAX_VALUE);
        else return false;
        return true;
    }

    /** Returns false for an option that only the real solver knows. */
    boolean set(String spelling, String value) {
        String name = spelling.toLowerCase(Locale.ROOT).replace('_', '-');
        boolean truth = value.equals("true") || value.equals("false");
        boolean number = LIMIT.matcher(value).matches();
        if (name.equals("print-success") && truth) printsSuccess = value.equals("true");
        else if ((name.equals("produce-proofs") || name.equals("proof")) && truth) keepsProofs = value.equals("true");
        else if ((name.equals("produce-unsat-cores") || name.equals("unsat-core")) && truth)
            keepsCores = value.equals("true");
        else if (name.equals("smtlib2-compliant") && truth) comply(value.equals("true"));
        else if (name.equals("timeout") && number) queryMillis = Long.parseLong(value);
        else if ((name.equals("rlimit") || name.equals("reproducible-resource-limit")) && number)
            resources = Long.parseLong(value);
        else if (TUNING.matcher(spelling).matches() && value.matches("[\\w.]+"))
            tuning.add("(set-option :" + spelling + " " + value + ")");
        else return IDLE.contains(name) && (truth || number);
        return true;
    }

    private void comply(boolean wanted) {
        compliant = wanted;
        printsSuccess = wanted;
    }

    /** The words for a real solver that gets the script on its standard input. */
    List<String> wordsForStream() {
        return file == null
                ? words
                : Lists.concat(
                        Lists.filter(words, word -> !word.equals(file)), List.of(eldarica ? "-hsmt" : "-smt2", "-in"));
    }
}
