package linearize.oracle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Seeded unsimplified terms over a few variables of each sort. */
public final class RandomTerms {
    private static final Sort BITS = new Sort.BitVec(3);
    private static final Sort MEMORY = new Sort.Array(Sort.INT, Sort.INT);
    private static final Datatype PAIR = new Datatype("Pair");

    static {
        PAIR.addConstructor("nothing", List.of(), List.of());
        PAIR.addConstructor("pair", List.of("number", "flag"), List.of(Sort.INT, Sort.BOOL));
    }

    private final Random random;
    private final List<Var> variables = Lists.map(
            List.of(Sort.INT, Sort.INT, Sort.INT, Sort.BOOL, BITS, PAIR, MEMORY), sort -> Var.fresh("x", sort));

    public RandomTerms(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
    }

    public Map<Var, Object> valuation() {
        Map<Var, Object> values = new HashMap<>();
        for (Var variable : variables) values.put(variable, pick(Domains.values(variable.sort())));
        return values;
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private Term app(Symbol symbol, Sort sort, int depth, Sort... argumentSorts) {
        return new App(symbol, Lists.map(List.of(argumentSorts), argument -> term(argument, depth - 1)), sort);
    }

    public Term term(Sort sort, int depth) {
        if (depth <= 0 || random.nextInt(6) == 0) return leaf(sort);
        if (random.nextInt(8) == 0) return app(Op.ITE, sort, depth, Sort.BOOL, sort, sort);
        if (sort.equals(BITS))
            return app(
                    pick(List.of(Op.BVADD, Op.BVSUB, Op.BVMUL, Op.BVAND, Op.BVOR, Op.BVXOR)), sort, depth, sort, sort);
        if (sort.equals(PAIR)) return app(PAIR.constructors().get(1), sort, depth, Sort.INT, Sort.BOOL);
        if (sort.equals(MEMORY)) return app(Op.STORE, sort, depth, sort, Sort.INT, Sort.INT);
        return sort.equals(Sort.INT) ? number(depth) : formula(depth);
    }

    private Term leaf(Sort sort) {
        if (random.nextBoolean() || sort.equals(MEMORY))
            return pick(Lists.filter(variables, variable -> variable.sort().equals(sort)));
        if (sort.equals(PAIR)) return new App(PAIR.constructors().get(0), List.of(), sort);
        return sort.equals(Sort.BOOL)
                ? Literal.of(random.nextBoolean())
                : new Literal(sort, Rational.of(random.nextInt(8) - (sort.equals(BITS) ? 0 : 3)));
    }

    private Term number(int depth) {
        Term constant = Literal.of(random.nextInt(7) - 2);
        return switch (random.nextInt(9)) {
            case 0 -> app(Op.SELECT, Sort.INT, depth, MEMORY, Sort.INT);
            case 1 -> app(PAIR.constructors().get(1).selectors().get(0), Sort.INT, depth, PAIR);
            case 2 -> app(pick(List.of(Op.ABS, Op.SUB)), Sort.INT, depth, Sort.INT);
            case 3, 4 -> new App(pick(List.of(Op.DIV, Op.MOD)), List.of(term(Sort.INT, depth - 1), constant), Sort.INT);
            case 5 -> new App(Op.MUL, List.of(constant, term(Sort.INT, depth - 1)), Sort.INT);
            default -> app(pick(List.of(Op.ADD, Op.ADD, Op.SUB, Op.MUL)), Sort.INT, depth, Sort.INT, Sort.INT);
        };
    }

    private Term formula(int depth) {
        Sort any = pick(List.of(Sort.INT, Sort.INT, Sort.BOOL, BITS, PAIR));
        return switch (random.nextInt(10)) {
            case 0 -> app(Op.NOT, Sort.BOOL, depth, Sort.BOOL);
            case 1, 2 ->
                app(
                        pick(List.of(Op.AND, Op.OR, Op.IMPLIES, Op.XOR)),
                        Sort.BOOL,
                        depth,
                        Sort.BOOL,
                        Sort.BOOL,
                        Sort.BOOL);
            case 3 ->
                app(
                        pick(List.of(Op.BVULT, Op.BVULE, Op.BVUGT, Op.BVUGE, Op.BVSLT, Op.BVSLE, Op.BVSGT, Op.BVSGE)),
                        Sort.BOOL,
                        depth,
                        BITS,
                        BITS);
            case 4 -> app(pick(PAIR.constructors()).tester(), Sort.BOOL, depth, PAIR);
            case 5 ->
                app(pick(List.of(Op.DISTINCT, Op.EQ, Op.LE, Op.GT)), Sort.BOOL, depth, Sort.INT, Sort.INT, Sort.INT);
            case 6, 7 -> app(Op.EQ, Sort.BOOL, depth, any, any);
            default -> app(pick(List.of(Op.LE, Op.LT, Op.GE, Op.GT)), Sort.BOOL, depth, Sort.INT, Sort.INT);
        };
    }

    /** The same term through the product's constructors. */
    public static Term simplified(Term term) {
        return term instanceof App app
                ? Terms.apply(app.symbol(), Lists.map(app.args(), RandomTerms::simplified), app.sort())
                : term;
    }
}
