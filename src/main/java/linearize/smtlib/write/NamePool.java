package linearize.smtlib.write;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import linearize.term.Op;
import org.jspecify.annotations.Nullable;

/** Hands out names that neither it nor its parent has handed out. */
public final class NamePool {

    /** Who is to read the names. */
    public enum Audience {
        /** Names are the user's wherever SMT-LIB allows. Certificates depend on this choice, so it cannot change. */
        USER,
        /** The same, but for those that some solver takes for something else. */
        ANY_SOLVER,
        /** A solver that linearize runs itself gets only numbered names. */
        OWN_SOLVER
    }

    private static final Set<String> RESERVED = words("true false let forall exists match par as _ ! lambda const "
            + "Bool Int Real Array BitVec NUMERAL DECIMAL STRING BINARY HEXADECIMAL assert exit echo push pop reset");

    /** What Z3 4.8 to 5.1, Eldarica or cvc5 have built in and will not see declared. */
    private static final Set<String> SOLVERS_SORTS =
            words("List Set Seq String StringSequence RegEx RegLan Unicode Char bool bv "
                    + "FloatingPoint Float16 Float32 Float64 Float128 RoundingMode Proof -> Bag Tuple FiniteSet");

    private static final Set<String> SOLVERS_FUNCTIONS = words("root-obj case-def ~ _size sbv_to_int simplify ignore "
            + "bvnego bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo "
            + "choice default union intersection setminus "
            + "complement subset sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh int.to.str");
    private static final Set<String> SOLVERS_PREFIXES = words("str. seq. re. set. fp. char. heap.");

    private final @Nullable NamePool parent;
    private final Audience audience;
    private final String numbered;
    private final Set<String> builtIn;
    private final Map<String, Integer> lastSuffix = new HashMap<>();

    private NamePool(@Nullable NamePool parent, Audience audience, String numbered, Set<String> builtIn) {
        this.parent = parent;
        this.audience = audience;
        this.numbered = numbered;
        this.builtIn = audience == Audience.ANY_SOLVER ? builtIn : Set.of();
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }

    public static NamePool ofFunctions(Audience audience) {
        return new NamePool(null, audience, "f", SOLVERS_FUNCTIONS);
    }

    static NamePool ofSorts(Audience audience) {
        return new NamePool(null, audience, "S", SOLVERS_SORTS);
    }

    /** A pool for variables, which hide none of this one's names. */
    NamePool locals() {
        return new NamePool(this, audience, "x", Set.of());
    }

    boolean isTaken(String name) {
        return lastSuffix.containsKey(name)
                || (parent != null
                        ? parent.isTaken(name)
                        : RESERVED.contains(name) || builtIn.contains(name) || Op.named(name) != null);
    }

    void reserve(String name) {
        lastSuffix.putIfAbsent(name, 0);
    }

    public String take(String wish) {
        String base = audience == Audience.OWN_SOLVER
                ? numbered
                : audience == Audience.USER ? usable(wish) : portable(usable(wish));
        String name = base;
        int suffix = lastSuffix.getOrDefault(base, 0);
        while (isTaken(name)) name = base + "_" + ++suffix;
        lastSuffix.put(base, suffix);
        reserve(name);
        return name;
    }

    /** Backslashes cannot be quoted, and some readers do not tell a quoted numeral from a number. */
    private static String usable(String wish) {
        int first = wish.startsWith("-") ? 1 : 0;
        boolean numeric = first == wish.length() || Character.isDigit(wish.charAt(first)) || wish.charAt(first) == '#';
        String name = numeric && wish.matches("-?[0-9.]*|#[xb]\\w*") ? "n" + wish : wish;
        return name.replace('\\', '_');
    }

    /** Readers differ on control characters, and half a surrogate pair has no encoding. */
    private static String portable(String wish) {
        int dot = wish.indexOf('.');
        StringBuilder name = new StringBuilder(wish);
        if (dot > 0 && SOLVERS_PREFIXES.contains(wish.substring(0, dot + 1))) name.setCharAt(dot, '_');
        for (int i = 0; i < wish.length(); i += Character.charCount(wish.codePointAt(i))) {
            int c = wish.codePointAt(i);
            if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) name.setCharAt(i, '_');
        }
        return name.toString();
    }
}
