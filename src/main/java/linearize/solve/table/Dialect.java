package linearize.solve.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.proof.back.Simulation;
import linearize.smtlib.script.Script;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * The clauses that a solver takes, and how it wants them written.
 *
 * @param theories the combinations of theories that it takes; a system must keep within one
 * @param lacks the features that it does not know
 * @param needs the theories without which it is not worth a turn in the portfolio
 * @param options commands that help it, to stand before the script
 */
public record Dialect(
        boolean linearOnly,
        List<Set<String>> theories,
        Set<String> lacks,
        Set<String> needs,
        boolean prefixedTesters,
        String options) {
    /** The names that {@code theories} and {@code needs} may list, and those for {@code lacks}. */
    static final List<String> THEORIES = List.of("int", "real", "arrays", "bitvectors", "datatypes");

    static final List<String> FEATURES = List.of("abs", "products", "quantifiers", "constant-arrays");

    /** Takes everything. */
    public static final Dialect ANY = new Dialect(false, List.of(Set.copyOf(THEORIES)), Set.of(), Set.of(), false, "");

    /** Trees are kept for a solver that takes them, and words become integers for one that has only those. */
    public Settings adjust(Settings settings, boolean treeIsChosen) {
        boolean integers = !knows("bitvectors") && knows("int");
        Settings worded = integers ? settings.withWords(Settings.WordForm.INT) : settings;
        return treeIsChosen || linearOnly || settings.tree() != Settings.Tree.STACK ? worded : worded.withTree(Settings.Tree.KEEP, 0);
    }

    public boolean knows(String theory) {
        return Lists.any(theories, combination -> combination.contains(theory));
    }

    /**
     * The system without {@code abs}, if that is lacking. Its definition takes its place, which changes no clause's
     * meaning.
     */
    public HornSystem rewrite(HornSystem system) {
        if (!lacks.contains("abs")) return system;
        Map<Term, Term> done = new HashMap<>();
        return system.then(
                Lists.map(
                        system.clauses(),
                        clause -> !Lists.any(Terms.subterms(clause.terms()), term -> term.is(Op.ABS))
                                ? clause
                                : new Clause(
                                        withoutAbs(clause.head(), done),
                                        Lists.map(clause.body(), atom -> withoutAbs(atom, done)),
                                        Lists.map(clause.constraints(), constraint -> withoutAbs(constraint, done)),
                                        clause.origin())),
                () -> Simulation.same().rewording());
    }

    private static Atom withoutAbs(Atom atom, Map<Term, Term> done) {
        return new Atom(atom.predicate(), Lists.map(atom.args(), arg -> withoutAbs(arg, done)));
    }

    private static Term withoutAbs(Term root, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> {
                    if (term instanceof Quantified quantified)
                        return Quantified.of(
                                quantified.universal(), quantified.bound(), withoutAbs(quantified.body(), done));
                    if (!term.is(Op.ABS)) return null;
                    Term value = withoutAbs(term.arg(0), done);
                    return Logic.ite(
                            Arithmetic.compare(Op.GE, value, new Literal(value.sort(), Rational.ZERO)),
                            value,
                            Terms.apply(Op.SUB, List.of(value), value.sort()));
                },
                done);
    }

    /** The script with the solver's options and its spelling of testers. */
    public Script dress(Script script) {
        return new Script(
                script.system(),
                options.isEmpty() ? script.options() : Lists.concat(script.options(), List.of(options)),
                script.infos(),
                script.status(),
                script.requests(),
                prefixedTesters || script.prefixedTesters(),
                script.declared(),
                script.notes());
    }

    /** The feature for which the solver would not take the system, if there is one. */
    public Optional<String> obstacle(HornSystem system) {
        if (linearOnly && !system.isLinear()) return Optional.of("several atoms in a body");
        if (lacks.isEmpty() && theories.equals(ANY.theories)) return Optional.empty();
        Set<Term> terms = Terms.subterms(Lists.flatMap(system.clauses(), Clause::terms));
        Set<String> used = theoriesOf(Terms.sorts(List.copyOf(terms)));
        for (String theory : used) {
            if (!knows(theory))
                return Optional.of("the theory " + theory);
        }
        if (!Lists.any(theories, combination -> combination.containsAll(used)))
            return Optional.of("the theories " + String.join(" and ", used) + " together");
        for (Term term : terms) {
            if (lacks.contains(featureOf(term)))
                return Optional.of(featureOf(term).equals("products") ? "products of variables" : featureOf(term));
        }
        return Optional.empty();
    }

    public boolean isWorthATurn(HornSystem input) {
        return needs.isEmpty()
                || theoriesOf(Lists.flatMap(input.predicates(), Predicate::sorts))
                        .containsAll(needs);
    }

    private static String featureOf(Term term) {
        if (term instanceof Quantified) return "quantifiers";
        if (term.is(Op.CONST_ARRAY)) return "constant-arrays";
        boolean division = term.is(Op.DIV) || term.is(Op.MOD) || term.is(Op.REM) || term.is(Op.DIVIDE);
        return (term.is(Op.MUL) && !term.arg(0).isValue())
                        || (division && !term.arg(1).isValue())
                ? "products"
                : "";
    }

    private static Set<String> theoriesOf(List<Sort> sorts) {
        Set<String> used = new TreeSet<>();
        for (Sort sort : Lists.reachable(sorts, Sort::partsOf)) {
            if (sort.equals(Sort.BOOL)) continue;
            used.add(
                    sort instanceof Sort.Array
                            ? "arrays"
                            : sort instanceof Datatype
                                    ? "datatypes"
                                    : sort instanceof Sort.BitVec
                                            ? "bitvectors"
                                            : sort.equals(Sort.INT) ? "int" : "real");
        }
        return used;
    }
}
