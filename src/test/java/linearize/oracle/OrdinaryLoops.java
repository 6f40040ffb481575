package linearize.oracle;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.support.Lists;

/** Small, ordinary programs from a seed. Their answers are not known: they are for the time that the filter takes. */
public final class OrdinaryLoops {
    /** What a program mostly does. */
    public enum Kind {
        PRODUCTS,
        LARGE_CONSTANTS,
        REMAINDERS,
        HASHES,
        SHIFTS_AND_MASKS,
        REALS,
        ARRAYS,
        MANY_GOALS,
        STRAIGHT_LINE
    }

    private static final List<String> NAMES = List.of("i", "x", "y", "z");
    private static final List<String> LARGE = List.of(
            "1103515245",
            "12345",
            "2147483647",
            "4294967296",
            "1000000007",
            "6364136223846793005",
            "16777619",
            "2654435761",
            "1000000000000000000",
            "115792089237316195423570985008687907853269984665640564039457584007913129639935");

    private final Random random;
    private final Kind kind;
    private final int width;
    private final List<String> variables;
    private final StringBuilder out = new StringBuilder("(set-logic HORN)\n");

    private OrdinaryLoops(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        kind = kindOf(seed);
        boolean bits = kind == Kind.HASHES
                || kind == Kind.SHIFTS_AND_MASKS
                || (kind == Kind.STRAIGHT_LINE && random.nextBoolean());
        width = bits ? pick(List.of(8, 16, 32, 32, 32, 64, 64, 256)) : 0;
        variables = NAMES.subList(0, 2 + random.nextInt(3));
    }

    public static Kind kindOf(long seed) {
        return Kind.values()[(int) (seed % Kind.values().length)];
    }

    public static String script(long seed) {
        OrdinaryLoops program = new OrdinaryLoops(seed);
        program.write();
        return program.out.append("(check-sat)\n").toString();
    }

    /** So many loops in sequence, each with a goal of its own. */
    public static String goalsAlongAChain(int goals) {
        StringBuilder script = new StringBuilder("(declare-fun p0 (Int Int) Bool)\n(assert (p0 0 0))\n");
        for (int i = 0; i < goals; i++) {
            script.append("""
                    (declare-fun p%2$d (Int Int) Bool)
                    (assert (forall ((x Int) (y Int)) (=> (and (p%1$d x y) (< x %3$d)) (p%1$d (+ x 1) (+ y 3)))))
                    (assert (forall ((x Int) (y Int)) (=> (and (p%1$d x y) (>= x %3$d)) (p%2$d x y))))
                    (assert (forall ((x Int) (y Int)) (=> (and (p%2$d x y) (> x y)) false)))
                    """.formatted(i, i + 1, 7 * (i + 1)));
        }
        return script.toString();
    }

    private void write() {
        boolean straight = kind == Kind.STRAIGHT_LINE;
        int places = straight ? 10 + random.nextInt(50) : 1 + random.nextInt(kind == Kind.MANY_GOALS ? 12 : 2);
        for (int place = 0; place < places; place++) {
            out.append("(declare-fun p%d (%s%s) Bool)\n"
                    .formatted(
                            place,
                            (sort() + " ").repeat(variables.size()),
                            kind == Kind.ARRAYS ? "(Array Int Int)" : ""));
            String bound =
                    compare("<", "i", random.nextBoolean() ? constant() : pick(variables.subList(1, variables.size())));
            if (place == 0)
                clause("true", atom(0, Lists.map(variables, name -> random.nextInt(4) > 0 ? constant() : name), "a"));
            if (place > 0)
                clause(
                        "(and %s %s)".formatted(here(place - 1), straight ? "true" : test()),
                        straight ? step(place) : here(place));
            for (int turns = straight ? 0 : 1 + random.nextInt(2); turns > 0; turns--)
                clause(
                        "(and %s %s)"
                                .formatted(here(place), random.nextInt(4) == 0 ? "true" : turns == 1 ? bound : test()),
                        step(place));
        }
        for (int goals = kind == Kind.MANY_GOALS ? 10 + random.nextInt(60) : 1; goals > 0; goals--)
            clause(
                    "(and %s %s %s)"
                            .formatted(
                                    here(kind == Kind.MANY_GOALS ? random.nextInt(places) : places - 1),
                                    test(),
                                    random.nextBoolean() ? "true" : test()),
                    "false");
    }

    private String sort() {
        return width > 0 ? "(_ BitVec " + width + ")" : kind == Kind.REALS ? "Real" : "Int";
    }

    private void clause(String body, String head) {
        String binders = String.join(" ", Lists.map(variables, name -> "(" + name + " " + sort() + ")"));
        out.append("(assert (forall (%s (a (Array Int Int))) (=> %s %s)))\n".formatted(binders, body, head));
    }

    private String atom(int place, List<String> args, String array) {
        return "(p%d %s %s)".formatted(place, String.join(" ", args), kind == Kind.ARRAYS ? array : "");
    }

    private String here(int place) {
        return atom(place, variables, "a");
    }

    private String step(int place) {
        return atom(
                place,
                Lists.map(
                        variables,
                        name -> name.equals("i")
                                ? add("i", number("1"))
                                : random.nextInt(4) == 0 ? name : rounds(name)),
                "(store a i " + term(2) + ")");
    }

    /** A hash mixes a variable several times in one turn. */
    private String rounds(String name) {
        String result = term(2);
        for (int more = kind == Kind.HASHES ? random.nextInt(6) : 0; more > 0; more--)
            result = "(let ((%s %s)) %s)".formatted(name, term(2), result);
        return result;
    }

    private String test() {
        return compare(
                pick(List.of("<", ">", "<=", "=", "=")),
                term(random.nextInt(2)),
                random.nextBoolean() ? constant() : term(1));
    }

    private String compare(String relation, String left, String right) {
        String sign = random.nextInt(4) == 0 ? "bvs" : "bvu";
        String operator = width == 0 || relation.equals("=")
                ? relation
                : sign + Map.of("<", "lt", ">", "gt", "<=", "le").get(relation);
        return apply(operator, left, right);
    }

    private String term(int depth) {
        if (depth == 0) return pick(variables);
        String left = term(depth - 1);
        String right = random.nextBoolean() ? constant() : term(random.nextInt(depth));
        String operator = pick(operators());
        return switch (operator) {
            case "ite" -> "(ite %s %s %s)".formatted(compare("<", pick(variables), constant()), left, right);
            case "select" -> apply("select", "a", left);
            case "scale" -> apply(width > 0 ? "bvmul" : "*", constant(), left);
            case "div", "mod", "/", "bvurem", "bvudiv" ->
                apply(operator, left, number(random.nextBoolean() ? pick(LARGE) : "" + (2 + random.nextInt(15))));
            case "bvshl", "bvlshr", "bvashr" -> apply(operator, left, number("" + (1 + random.nextInt(width - 1))));
            default -> apply(operator, left, right);
        };
    }

    private List<String> operators() {
        if (width > 0)
            return kind == Kind.HASHES
                    ? List.of("bvadd", "bvadd", "scale", "scale", "bvxor", "bvlshr", "bvshl", "bvmul", "bvurem")
                    : List.of(
                            "bvadd", "bvsub", "bvand", "bvand", "bvor", "bvxor", "bvshl", "bvlshr", "bvashr", "bvudiv",
                            "ite");
        return switch (kind) {
            case PRODUCTS -> List.of("+", "-", "*", "*");
            case REMAINDERS -> List.of("+", "scale", "mod", "mod", "div", "ite", "*");
            case REALS -> List.of("+", "-", "scale", "/", "ite", "*");
            case ARRAYS -> List.of("+", "-", "select", "select", "scale", "mod", "ite");
            case STRAIGHT_LINE -> List.of("+", "+", "-", "scale", "ite", "div", "*");
            default -> List.of("+", "+", "-", "scale", "ite");
        };
    }

    private String add(String left, String right) {
        return apply(width > 0 ? "bvadd" : "+", left, right);
    }

    private static String apply(String operator, String left, String right) {
        return "(" + operator + " " + left + " " + right + ")";
    }

    private String constant() {
        boolean large = random.nextInt(10) < (kind == Kind.LARGE_CONSTANTS || width > 0 ? 5 : 1);
        return number(large ? pick(LARGE) : "" + random.nextInt(random.nextBoolean() ? 4 : 200));
    }

    private String number(String digits) {
        if (width == 0) return kind == Kind.REALS ? digits + ".0" : digits;
        return "(_ bv%s %d)".formatted(new BigInteger(digits).mod(BigInteger.ONE.shiftLeft(width)), width);
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
