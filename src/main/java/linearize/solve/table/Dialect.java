package linearize.solve.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.pipeline.Pipeline;
import linearize.smtlib.script.Script;
import linearize.stage.Settings;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * The clauses that a solver takes, and how it wants them written.
 *
 * @param theories the combinations of theories that it takes; a system must keep within one
 * @param lacks the features that it does not know
 * @param needs the theories without which it is not worth a turn in the portfolio
 * @param readsRules whether it takes the rule dialect, and answers its queries as z3 does
 * @param options commands that help it, to stand before the script
 */
public record Dialect(
        boolean linearOnly,
        List<Set<String>> theories,
        Set<String> lacks,
        Set<String> needs,
        boolean prefixedTesters,
        boolean readsRules,
        String options) {
    /** The names that {@code theories} and {@code needs} may list, and those for {@code lacks}. */
    static final List<String> THEORIES =
            List.of("int", "real", "arrays", "bitvectors", "datatypes", "strings", "floats", "sets");

    static final List<String> FEATURES = List.of(
            "abs",
            "rem",
            "rotations",
            "internal-divisions",
            "products",
            "quantifiers",
            "constant-arrays",
            "boolean-arrays");

    /** Takes everything. */
    public static final Dialect ANY =
            new Dialect(false, List.of(Set.copyOf(THEORIES)), Set.of(), Set.of(), true, true, "");

    /** What the readers of {@code --format=vmt} take. */
    public static final Dialect VMT = new Dialect(
            false,
            List.of(Set.of("int", "real", "arrays", "bitvectors")),
            Set.of("abs", "rem", "internal-divisions"),
            Set.of(),
            false,
            false,
            "");

    /** Trees are kept for a solver that takes them, and words become integers for one that has only those. */
    public Settings adjust(Settings settings, boolean treeIsChosen) {
        boolean integers = !knows("bitvectors") && knows("int");
        Settings worded = integers ? settings.withBitVectors(Settings.BitVectorForm.INT) : settings;
        return treeIsChosen || linearOnly || settings.tree() != Settings.Tree.STACK
                ? worded
                : worded.withTree(Settings.Tree.KEEP, 0);
    }

    public boolean knows(String theory) {
        return Lists.any(theories, combination -> combination.contains(theory));
    }

    /** The system with {@link Equivalents} for what is lacking. */
    public HornSystem rewrite(HornSystem system) {
        boolean onlyReals = !Lists.any(theories, combination -> combination.containsAll(List.of("int", "real")))
                && system.sorts().contains(Sort.REAL)
                && !system.hasIntegers();
        if (lacks.isEmpty() && !onlyReals) return system;
        Equivalents equivalents = new Equivalents(lacks, onlyReals);
        return system.then(
                Lists.map(system.clauses(), clause -> {
                    Clause rewritten = clause.mapTerms(equivalents::of);
                    return rewritten.terms().equals(clause.terms()) ? clause : rewritten;
                }),
                () -> Simulation.same().rewording());
    }

    /** The result as the reader of this name takes it; otherwise the error with the cause. */
    public Pipeline.Result require(Pipeline.Result result, String reader) {
        HornSystem system = rewrite(result.system());
        String obstacle = obstacle(system).orElse(null);
        if (obstacle == null) return new Pipeline.Result(system, result.exact(), result.stacked());
        throw new LimitException(reader + " does not take " + obstacle
                + (result.stacked()
                        ? "; the stack for tree recursion uses int and arrays, which --tree=bound:K avoids"
                        : ""));
    }

    /** The script with the solver's options and its spelling of testers. */
    public Script dress(Script script) {
        return script.forSolver(options.isEmpty() ? List.of() : List.of(options), prefixedTesters);
    }

    /** The feature for which the solver would not take the system, if there is one. */
    public Optional<String> obstacle(HornSystem system) {
        if (linearOnly && !system.isLinear()) return Optional.of("several atoms in a body");
        if (lacks.isEmpty() && theories.equals(ANY.theories)) return Optional.empty();
        Set<Term> terms = system.subterms();
        Set<String> used = theoriesOf(Terms.sorts(List.copyOf(terms)));
        if (Lists.any(
                terms,
                term -> term instanceof App app
                        && app.symbol() instanceof Symbol.Builtin
                        && Lists.any(term.args(), Term::isArray))) used.add("sets");
        for (String theory : used) {
            if (!knows(theory)) return Optional.of("the theory " + theory);
        }
        if (!Lists.any(theories, combination -> combination.containsAll(used)))
            return Optional.of("the theories " + String.join(" and ", used) + " together");
        for (Term term : terms) {
            String feature = Equivalents.featureOf(term);
            if (lacks.contains(feature))
                return Optional.of(feature.equals("products") ? "products of variables" : feature);
        }
        return Optional.empty();
    }

    public boolean isWorthATurn(HornSystem input) {
        return needs.isEmpty() || theoriesOf(List.copyOf(input.sorts())).containsAll(needs);
    }

    private static Set<String> theoriesOf(List<Sort> sorts) {
        Set<String> used = new TreeSet<>();
        for (Sort sort : Lists.reachable(sorts, Sort::partsOf)) {
            if (sort.equals(Sort.BOOL)) continue;
            used.add(
                    sort instanceof Sort.Array
                            ? "arrays"
                            : sort instanceof Datatype own
                                    ? (!own.isBuiltin()
                                            ? "datatypes"
                                            : own.name().matches("Seq|String|RegLan") ? "strings" : "floats")
                                    : sort instanceof Sort.BitVec
                                            ? "bitvectors"
                                            : sort.equals(Sort.INT) ? "int" : "real");
        }
        return used;
    }
}
