package linearize.smtlib.write;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Predicate;
import linearize.proof.check.QueryScript;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Spelling;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;

/** Gives each datatype and symbol of a script a name of its own. */
public final class Names {
    private static final String PUNCTUATION = "~!@$%^&*_-+=<>.?/";
    private static final String TESTER = "is-";
    private static final Set<String> RESERVED = Set.of(
            "let",
            "forall",
            "exists",
            "match",
            "par",
            "as",
            "_",
            "!",
            "lambda",
            "NUMERAL",
            "DECIMAL",
            "STRING",
            "BINARY",
            "HEXADECIMAL",
            "assert",
            "exit",
            "echo",
            "push",
            "pop",
            "reset");

    private final Map<Object, String> given = new LinkedHashMap<>();
    private final NamePool.Audience audience;
    private final NamePool functions;
    private final NamePool sorts;
    private final Set<Datatype> datatypes;
    private final boolean builtinSorts;

    /** For the filter's output. The user's own predicates choose before the new ones. */
    public Names(HornSystem system) {
        this(system, List.of(), NamePool.Audience.ANY_SOLVER);
    }

    /** For proofs about a script. Its predicates keep their names exactly. */
    public Names(Script input) {
        this(input.system(), input.declared(), NamePool.Audience.USER);
    }

    public Names(HornSystem system, List<Predicate> declared, NamePool.Audience audience) {
        this.audience = audience;
        functions = NamePool.ofFunctions(audience);
        sorts = NamePool.ofSorts(audience);
        datatypes = system.datatypes();
        datatypes.addAll(Datatype.within(Lists.flatMap(declared, Predicate::sorts)));
        Set<String> spelled = new HashSet<>();
        for (Predicate predicate : Lists.filter(declared, candidate -> spelled.add(candidate.text()))) {
            given.put(predicate, predicate.text());
            functions.reserve(predicate.text());
        }
        builtinSorts = datatypes.removeIf(sort -> sort.isBuiltin());
        // A name of the user's must not hide an operator that the clauses use.
        for (Term term : system.hasBuiltins() ? system.subterms() : Set.<Term>of()) {
            if (term instanceof App app && app.symbol() instanceof Symbol.Builtin builtin)
                functions.reserve(builtin.text());
        }
        for (Datatype datatype : datatypes) {
            given.put(datatype, sorts.take(datatype.name()));
            for (Datatype.Constructor constructor : datatype.constructors()) {
                of(constructor);
                constructor.selectors().forEach(this::of);
            }
        }
        for (Datatype datatype : datatypes) {
            // A predicate that shares its name with a sort confuses readers that go by tokens.
            functions.reserve(of(datatype));
            for (Datatype.Constructor constructor : datatype.constructors()) {
                if (audience != NamePool.Audience.USER) functions.reserve(TESTER + of(constructor));
            }
        }
        for (Predicate predicate : system.predicates()) {
            if (predicate.definition().isEmpty()) of(predicate);
        }
        system.predicates().forEach(this::of);
    }

    /** The names that a script of queries has made up, to read the values in a reply. */
    public static Names of(QueryScript script) {
        Names names = new Names(new HornSystem(List.of()));
        script.meanings().forEach((name, meaning) -> {
            if (meaning instanceof Datatype datatype) names.datatypes.add(datatype);
            if (!(meaning instanceof Var)) names.given.put(meaning, name);
        });
        return names;
    }

    /** Whether the script has strings, sequences or floats. */
    boolean hasBuiltinSorts() {
        return builtinSorts;
    }

    Set<Datatype> datatypes() {
        return datatypes;
    }

    public String of(Datatype datatype) {
        return given.computeIfAbsent(datatype, key -> sorts.take(datatype.name()));
    }

    /** The unquoted name of a predicate, constructor or selector. */
    public synchronized String of(Symbol symbol) {
        // z3 declares is-c for each constructor c, and lets it win over the user's symbol of that name.
        boolean likeTester = audience == NamePool.Audience.ANY_SOLVER
                && !(symbol instanceof Predicate)
                && symbol.text().startsWith(TESTER);
        return given.computeIfAbsent(
                symbol,
                key -> functions.take(likeTester ? "is_" + symbol.text().substring(TESTER.length()) : symbol.text()));
    }

    /** Every predicate, constructor and selector named so far. */
    public List<Symbol> symbols() {
        return Lists.map(Lists.filter(given.keySet(), Symbol.class::isInstance), Symbol.class::cast);
    }

    /** A pool for variables, which hide no symbol. */
    NamePool locals() {
        return functions.locals();
    }

    Spelling spelling(StringBuilder out) {
        return new Spelling(
                named -> quoted(named instanceof Datatype datatype ? of(datatype) : of((Symbol) named)), out);
    }

    /**
     * The name as SMT-LIB spells it. Command names are reserved, and all of those that are not listed have a hyphen.
     */
    public static String quoted(String name) {
        return name.indexOf('-') < 0 ? plainlyQuoted(name) : "|" + name + "|";
    }

    /** The same for a reply to someone who compares it with what they wrote: a hyphen needs no bars. */
    public static String plainlyQuoted(String name) {
        boolean simple =
                !name.isEmpty() && !Character.isDigit(name.charAt(0)) && name.charAt(0) != '.' && name.charAt(0) != '@';
        for (int i = 0; simple && i < name.length(); i++) {
            char c = name.charAt(i);
            simple = c < 128 && (Character.isLetterOrDigit(c) || PUNCTUATION.indexOf(c) >= 0);
        }
        return simple && !RESERVED.contains(name) ? name : "|" + name + "|";
    }
}
