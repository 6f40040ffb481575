package linearize.smtlib.write;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.smtlib.script.Script;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Symbol;
import org.jspecify.annotations.Nullable;

/** Gives each datatype and symbol of a script a name of its own, as close to the user's as can be. */
public final class Names {
    private static final Set<String> RESERVED = Set.of(
            "true",
            "false",
            "let",
            "forall",
            "exists",
            "match",
            "par",
            "as",
            "_",
            "!",
            "lambda",
            "const",
            "Bool",
            "Int",
            "Real",
            "Array",
            "BitVec",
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
    private static final String PUNCTUATION = "~!@$%^&*_-+=<>.?/";

    private final Map<Object, String> given = new LinkedHashMap<>();
    private final Pool functions = new Pool(null);
    private final Pool sorts = new Pool(null);
    private final Set<Datatype> datatypes;

    /** Hands out names that neither it nor its parent has handed out. */
    public static final class Pool {
        private final @Nullable Pool parent;
        private final Map<String, Integer> lastSuffix = new HashMap<>();

        public Pool(@Nullable Pool parent) {
            this.parent = parent;
        }

        boolean isTaken(String name) {
            return lastSuffix.containsKey(name)
                    || (parent != null ? parent.isTaken(name) : RESERVED.contains(name) || Op.named(name) != null);
        }

        public String take(String wish) {
            String base = usable(wish);
            String name = base;
            int suffix = lastSuffix.getOrDefault(base, 0);
            while (isTaken(name)) name = base + "_" + ++suffix;
            lastSuffix.put(base, suffix);
            lastSuffix.putIfAbsent(name, 0);
            return name;
        }

        /** Backslashes cannot be quoted, and some readers do not tell a quoted numeral from a number. */
        private static String usable(String wish) {
            int first = wish.startsWith("-") ? 1 : 0;
            boolean numeric =
                    first == wish.length() || Character.isDigit(wish.charAt(first)) || wish.charAt(first) == '#';
            String name = numeric && wish.matches("-?[0-9.]*|#[xb]\\w*") ? "n" + wish : wish;
            return name.replace('\\', '_');
        }
    }

    /** Names what the system mentions. The user's own predicates choose before the new ones. */
    public Names(HornSystem system) {
        this(system, List.of());
    }

    /** Names what a script declares and mentions. Its predicates keep their names exactly. */
    public Names(Script input) {
        this(input.system(), input.declared());
    }

    private Names(HornSystem system, List<Predicate> declared) {
        datatypes = system.datatypes();
        datatypes.addAll(Datatype.within(Lists.flatMap(declared, Predicate::sorts)));
        Set<String> spelled = new HashSet<>();
        for (Predicate predicate : Lists.filter(declared, candidate -> spelled.add(candidate.text()))) {
            given.put(predicate, predicate.text());
            functions.lastSuffix.put(predicate.text(), 0);
        }
        for (Datatype datatype : datatypes) {
            given.put(datatype, sorts.take(datatype.name()));
            for (Datatype.Constructor constructor : datatype.constructors()) {
                of(constructor);
                constructor.selectors().forEach(this::of);
            }
        }
        // A predicate that shares its name with a sort confuses readers that go by tokens.
        for (Datatype datatype : datatypes) functions.lastSuffix.putIfAbsent(of(datatype), 0);
        for (Predicate predicate : system.predicates()) {
            if (predicate.definition().isEmpty()) of(predicate);
        }
        system.predicates().forEach(this::of);
    }

    Set<Datatype> datatypes() {
        return datatypes;
    }

    public String of(Datatype datatype) {
        return given.computeIfAbsent(datatype, key -> sorts.take(datatype.name()));
    }

    /** The unquoted name of a predicate, constructor or selector. */
    public synchronized String of(Symbol symbol) {
        return given.computeIfAbsent(symbol, key -> functions.take(symbol.text()));
    }

    /** Every predicate, constructor and selector named so far. */
    public List<Symbol> symbols() {
        return Lists.map(Lists.filter(given.keySet(), Symbol.class::isInstance), Symbol.class::cast);
    }

    /** A pool for variables, which hide no symbol. */
    Pool locals() {
        return new Pool(functions);
    }

    /** The name as SMT-LIB spells it. */
    public static String quoted(String name) {
        boolean simple =
                !name.isEmpty() && !Character.isDigit(name.charAt(0)) && name.charAt(0) != '.' && name.charAt(0) != '@';
        for (int i = 0; simple && i < name.length(); i++) {
            char c = name.charAt(i);
            simple = c < 128 && (Character.isLetterOrDigit(c) || PUNCTUATION.indexOf(c) >= 0);
        }
        // Command names are reserved, and all of the others have a hyphen.
        return simple && name.indexOf('-') < 0 ? name : "|" + name + "|";
    }
}
