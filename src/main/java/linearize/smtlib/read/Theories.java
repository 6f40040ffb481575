package linearize.smtlib.read;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.smtlib.syntax.Literals;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The sorts and operators of strings, sequences, sets and floats. They are checked for their sorts, and not
 * interpreted.
 */
final class Theories {
    /**
     * The arguments, and then the result. S is a sequence and E its element, A a set, and F a float, each the same
     * wherever it stands. T is String, R RegLan, M RoundingMode, I Int, Q Real and B Bool. A plus repeats an argument.
     */
    private static final String SIGNATURES = """
            S+S str.++ seq.++; SI str.len seq.len; SIS str.at seq.at; SIIS str.substr seq.extract; SIE seq.nth
            SSB str.prefixof str.suffixof str.contains seq.prefixof seq.suffixof seq.contains
            SSII str.indexof seq.indexof
            SSSS str.replace seq.replace str.replace_all; TRTT str.replace_re str.replace_re_all; TTB str.< str.<=
            TB str.is_digit; TI str.to_code str.to_int; IT str.from_code str.from_int; TR str.to_re; TRB str.in_re
            R re.none re.all re.allchar; R+R re.++ re.union re.inter re.diff; RR re.* re.+ re.opt re.comp; TTR re.range
            A+A union intersection; AAA setminus; AA complement; AAB subset
            M RNE RNA RTP RTN RTZ roundNearestTiesToEven roundNearestTiesToAway roundTowardPositive roundTowardNegative
            M roundTowardZero; FF fp.abs fp.neg; MFFF fp.add fp.sub fp.mul fp.div; MFFFF fp.fma
            FFF fp.rem fp.min fp.max
            MFF fp.sqrt fp.roundToIntegral; F+B fp.leq fp.lt fp.geq fp.gt fp.eq; FQ fp.to_real
            FB fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative fp.isPositive
            """;

    private static final Map<String, String> OLD_NAMES = Map.of(
            "str.to.int",
            "str.to_int",
            "int.to.str",
            "str.from_int",
            "str.to.re",
            "str.to_re",
            "str.in.re",
            "str.in_re",
            "re.nostr",
            "re.none");

    /** The starts of names that are still refused, with their theories. */
    private static final Map<String, String> REFUSED = Map.of(
            "set\\..*|FiniteSet",
            "finite sets",
            "bag\\..*|Bag",
            "bags",
            "ff\\..*|FiniteField",
            "finite fields",
            "sep(\\..*)?|pto|wand",
            "separation logic",
            "tuple(\\..*)?|Tuple|rel\\..*",
            "tuples and relations",
            "a?(sin|cos|tan)h?|exp|sqrt|real\\.pi|pi|\\^",
            "powers and transcendental functions",
            "lambda|->|map|as-array",
            "higher-order functions",
            "char\\..*|Unicode|Char",
            "characters",
            "(str|seq|re)\\..*|RegEx",
            "strings and sequences, beyond the operators of SMT-LIB",
            "fp\\..*",
            "floats, beyond the operators of SMT-LIB");

    static final Datatype STRING = Datatype.builtin("String", List.of());
    private static final Datatype PATTERN = Datatype.builtin("RegLan", List.of());
    private static final Datatype ROUNDING = Datatype.builtin("RoundingMode", List.of());

    private final Syntax syntax;
    private final Signatures signatures;

    Theories(Syntax syntax) {
        this.syntax = syntax;
        signatures = new Signatures(syntax);
    }

    /** What to add to the message about an unknown name. */
    static String remarkOn(String name) {
        List<String> fitting = Lists.filter(REFUSED.keySet(), name::matches);
        return fitting.isEmpty() ? "" : ": the theory of " + REFUSED.get(fitting.get(0)) + " is not supported";
    }

    static Sort floats(int exponent, int significand) {
        return Datatype.builtin("(_ FloatingPoint " + exponent + " " + significand + ")", List.of());
    }

    /** The sort of this name, or null. As in z3, a set is an array of truth values. */
    static @Nullable Sort sort(String name, List<Sort> args) {
        if (args.size() == 1)
            return name.equals("Seq")
                    ? Datatype.builtin(name, args)
                    : name.equals("Set") ? new Sort.Array(args.get(0), Sort.BOOL) : null;
        return switch (args.isEmpty() ? name : "") {
            case "String" -> STRING;
            case "RegLan" -> PATTERN;
            case "RoundingMode" -> ROUNDING;
            case "Float16" -> floats(5, 11);
            case "Float32" -> floats(8, 24);
            case "Float64" -> floats(11, 53);
            case "Float128" -> floats(15, 113);
            default -> null;
        };
    }

    static boolean isSort(String name) {
        return sort(name, List.of()) != null || sort(name, List.of(Sort.INT)) != null;
    }

    static Term of(String text, List<Term> args, Sort sort) {
        return new App(new Symbol.Builtin(text, false), args, sort);
    }

    /** The theory allows only ASCII between the quotes. Z3 would count the bytes of any other character. */
    Term string(Sexp token) {
        int other = token.text().codePoints().filter(c -> c > '~').findFirst().orElse(0);
        if (other != 0)
            throw syntax.error(token, "a string may hold only ASCII; write \\u{" + Integer.toHexString(other) + "}");
        return of(token.text(), List.of(), STRING);
    }

    private static boolean isNamed(Sort sort, String start) {
        return sort instanceof Datatype own && own.isBuiltin() && own.name().startsWith(start);
    }

    /** Null if no theory has the name. The sort is the one that {@code as} gives, if any. */
    @Nullable
    Term call(Sexp call, String spelling, List<Term> args, @Nullable Sort result) {
        String name = OLD_NAMES.getOrDefault(spelling, spelling);
        if (name.equals("seq.empty")
                && args.isEmpty()
                && result != null
                && (isNamed(result, "Seq") || result.equals(STRING)))
            return result.equals(STRING)
                    ? of("\"\"", args, STRING)
                    : new App(new Symbol.Builtin(name, true), args, result);
        if (name.equals("seq.unit") && args.size() == 1)
            return of(name, args, Datatype.builtin("Seq", Terms.sorts(args)));
        if (name.equals("fp")
                && args.size() == 3
                && args.get(0).sort().equals(new Sort.BitVec(1))
                && args.get(1).sort() instanceof Sort.BitVec exponent
                && args.get(2).sort() instanceof Sort.BitVec fraction)
            return of(name, args, floats(exponent.width(), fraction.width() + 1));
        for (String line : SIGNATURES.split("; |\\n", -1)) {
            List<String> words = List.of(line.split(" ", -1));
            if (words.lastIndexOf(name) > 0) return fitted(call, name, words.get(0), args, null);
        }
        return null;
    }

    private Term fitted(Sexp call, String text, String signature, List<Term> args, @Nullable Sort result) {
        String letters = signature.contains("+")
                ? signature.substring(0, 1).repeat(Math.max(2, args.size())) + signature.substring(2)
                : signature;
        signatures.expectCount(call, args.size(), letters.length() - 1, letters.length() - 1);
        Map<Character, Sort> sorts = new HashMap<>(
                Map.of('T', STRING, 'R', PATTERN, 'M', ROUNDING, 'I', Sort.INT, 'Q', Sort.REAL, 'B', Sort.BOOL));
        for (int i = 0; i < args.size(); i++) {
            Sort sort = args.get(i).sort();
            char letter = letters.charAt(i);
            boolean fits = letter == 'S'
                    ? sort.equals(STRING) || (isNamed(sort, "Seq") && text.startsWith("seq."))
                    : letter == 'A'
                            ? sort instanceof Sort.Array set && set.element().equals(Sort.BOOL)
                            : letter == 'V' ? sort instanceof Sort.BitVec : isNamed(sort, "(_ FloatingPoint");
            if (fits) sorts.putIfAbsent(letter, sort);
            if (letter == 'S' && isNamed(sort, "Seq"))
                sorts.put('E', Sort.partsOf(sort).get(0));
        }
        Sort own = result != null ? result : sorts.get(letters.charAt(args.size()));
        List<Sort> wanted = Lists.tabulate(args.size(), i -> sorts.get(letters.charAt(i)));
        if (own == null || wanted.contains(null))
            throw syntax.error(
                    call, Messages.excerpt(text) + " does not apply to arguments of sorts " + Terms.sorts(args));
        return of(text, signatures.expectEach(call, args, wanted), own);
    }

    /** A term that starts with {@code (_ name index...)}; null if no theory has the name. */
    @Nullable
    Term indexed(Sexp call, Sexp operator, List<Term> args) {
        String name = operator.get(1).text();
        if (name.equals("map") && operator.size() == 3) {
            // This is how z3 prints the operators on sets.
            String function = (operator.get(2).isList() && operator.get(2).size() > 0
                            ? operator.get(2).get(0)
                            : operator.get(2))
                    .text();
            String meant = Map.of("or", "union", "and", "intersection", "not", "complement")
                    .get(function);
            return meant == null ? null : call(call, meant, args, null);
        }
        if (!name.matches(
                "at-(most|least)|pb(le|ge|eq)|[+-](zero|oo)|NaN|to_fp(_unsigned)?|fp\\.to_[us]bv|re\\.(loop|\\^)"))
            return null;
        if (name.startsWith("at-") || name.startsWith("pb")) return count(call, operator, args);
        List<Integer> indices = Lists.map(operator.from(2), syntax::index);
        boolean two = !name.startsWith("fp.") && !name.equals("re.^");
        syntax.expectSize(operator, two ? 4 : 3, two ? "two indices" : "one index");
        String text = "(_ " + name + " " + Lists.join(" ", indices, String::valueOf) + ")";
        if (name.startsWith("re.")) return fitted(call, text, "RR", args, null);
        if (Collections.min(indices) < (two ? 2 : 1))
            throw syntax.error(operator, "the indices of " + syntax.quote(operator) + " are too small");
        if (!two) return fitted(call, text, "MF?", args, new Sort.BitVec(indices.get(0)));
        Sort last = args.isEmpty() ? Sort.BOOL : args.get(args.size() - 1).sort();
        String signature = !name.startsWith("to_fp")
                ? "?"
                : name.endsWith("unsigned")
                        ? "MV?"
                        : last.equals(new Sort.BitVec(indices.get(0) + indices.get(1))) && args.size() == 1
                                ? "V?"
                                : Sort.isNumeric(last) ? "MQ?" : last instanceof Sort.BitVec ? "MV?" : "MF?";
        return fitted(call, text, signature, args, floats(indices.get(0), indices.get(1)));
    }

    /** A bound on how many formulas hold, each with its weight, is a comparison of a sum. */
    private Term count(Sexp call, Sexp operator, List<Term> args) {
        String name = operator.get(1).text();
        boolean weighted = name.startsWith("pb");
        syntax.expectSize(
                operator,
                weighted ? 3 + args.size() : 3,
                weighted ? "a bound, and a weight for each argument" : "one index");
        List<Term> numbers = Lists.map(operator.from(2), index -> {
            Literal number = Literals.read(index);
            if (number == null || !number.isInt())
                throw syntax.error(index, "expected a numeral, found " + syntax.quote(index));
            return number;
        });
        List<Term> formulas = signatures.expectEach(call, args, Collections.nCopies(args.size(), Sort.BOOL));
        Sum sum = new Sum(Sort.INT);
        for (int i = 0; i < formulas.size(); i++)
            sum.add(
                    Rational.ONE,
                    Logic.ite(formulas.get(i), weighted ? numbers.get(i + 1) : Literal.of(1), Literal.of(0)));
        return Terms.apply(
                name.matches("at-most|pble") ? Op.LE : name.equals("pbeq") ? Op.EQ : Op.GE,
                List.of(sum.toTerm(), numbers.get(0)),
                Sort.BOOL);
    }
}
