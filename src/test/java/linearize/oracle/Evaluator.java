package linearize.oracle;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;

/**
 * The meaning of terms, written apart from the product's simplifier. Values are Long (bit-vectors too), Boolean, lists
 * for datatypes (the constructor, then its fields) and {@link Table} for arrays.
 */
public final class Evaluator {
    /** An array: a default, and the cells that differ from it. */
    public record Table(Object otherwise, Map<Object, Object> cells) {
        Object get(Object index) {
            return cells.getOrDefault(index, otherwise);
        }

        Table with(Object index, Object value) {
            Map<Object, Object> changed = new HashMap<>(cells);
            changed.put(index, value);
            changed.remove(index, otherwise);
            return new Table(otherwise, changed);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Table that && otherwise.equals(that.otherwise) && cells.equals(that.cells);
        }

        /** A map's own adds up small numbers, under which nearly all stacks would collide. */
        @Override
        public int hashCode() {
            int hash = otherwise.hashCode();
            for (Map.Entry<Object, Object> cell : cells.entrySet()) {
                int mixed =
                        (1_000_003 * cell.getKey().hashCode() + cell.getValue().hashCode() + 1) * 0x9e3779b1;
                hash += (mixed ^ mixed >>> 15) * 0x85ebca6b;
            }
            return hash;
        }
    }

    private Evaluator() {}

    public static Object value(Term term, Map<Var, Object> values) {
        if (term instanceof Var variable) return requireNonNull(values.get(variable), variable.name());
        if (term instanceof Literal literal) {
            if (term.sort().equals(Sort.REAL))
                return literal.value().numerator().doubleValue()
                        / literal.value().denominator().doubleValue();
            long number = literal.value().numerator().longValueExact();
            return term.sort().equals(Sort.BOOL) ? (Object) (number == 1) : (Object) number;
        }
        App app = (App) term;
        List<Object> args = new ArrayList<>();
        for (Term arg : term.args()) args.add(value(arg, values));
        if (app.symbol() instanceof Datatype.Constructor constructor)
            return Lists.<Object>concat(List.of(constructor), args);
        if (app.symbol() instanceof Datatype.Tester tester)
            return ((List<?>) args.get(0)).get(0).equals(tester.constructor());
        if (app.symbol() instanceof Datatype.Selector selector) {
            List<?> built = (List<?>) args.get(0);
            // Any fixed value will do for another constructor.
            return built.get(0).equals(selector.constructor())
                    ? built.get(selector.index() + 1)
                    : Domains.anyValue(selector.sort());
        }
        if (BitVectorValues.covers(app))
            return BitVectorValues.of(app, (Long) args.get(0), (Long) args.get(args.size() - 1));
        return apply((Op) app.symbol(), args);
    }

    private static Object apply(Op op, List<Object> args) {
        return switch (op) {
            case NOT -> args.get(0).equals(false);
            case AND -> !args.contains(false);
            case OR -> args.contains(true);
            case IMPLIES ->
                args.subList(0, args.size() - 1).contains(false)
                        || args.get(args.size() - 1).equals(true);
            case XOR -> Collections.frequency(args, true) % 2 == 1;
            case EQ -> new HashSet<>(args).size() == 1;
            case DISTINCT -> new HashSet<>(args).size() == args.size();
            case ITE -> args.get(args.get(0).equals(true) ? 1 : 2);
            case SELECT -> ((Table) args.get(0)).get(args.get(1));
            case STORE -> ((Table) args.get(0)).with(args.get(1), args.get(2));
            case CONST_ARRAY -> new Table(args.get(0), Map.of());
            default ->
                args.get(0) instanceof Double
                        ? real(op, args.stream().mapToDouble(Double.class::cast).toArray())
                        : arithmetic(
                                op, args.stream().mapToLong(Long.class::cast).toArray());
        };
    }

    /** Generated reals are multiples of a half, so doubles are exact. Adding zero removes its sign. */
    private static Object real(Op op, double[] x) {
        return switch (op) {
            case ADD -> Arrays.stream(x).sum() + 0.0;
            case MUL -> x[0] * x[1] + 0.0;
            case LE -> x[0] <= x[1];
            case LT -> x[0] < x[1];
            case GE -> x[0] >= x[1];
            case GT -> x[0] > x[1];
            default -> throw new IllegalArgumentException(op.text());
        };
    }

    private static Object arithmetic(Op op, long[] x) {
        return switch (op) {
            case ADD -> Arrays.stream(x).sum();
            case SUB -> x.length == 1 ? -x[0] : 2 * x[0] - Arrays.stream(x).sum();
            case MUL -> Arrays.stream(x).reduce(1, Math::multiplyExact);
            case ABS -> Math.abs(x[0]);
            case MOD -> x[1] == 0 ? 7L : Math.floorMod(x[0], Math.abs(x[1]));
            case DIV -> x[1] == 0 ? 5L : (x[0] - Math.floorMod(x[0], Math.abs(x[1]))) / x[1];
            case LE -> IntStream.range(1, x.length).allMatch(i -> x[i - 1] <= x[i]);
            case LT -> IntStream.range(1, x.length).allMatch(i -> x[i - 1] < x[i]);
            case GE -> IntStream.range(1, x.length).allMatch(i -> x[i - 1] >= x[i]);
            case GT -> IntStream.range(1, x.length).allMatch(i -> x[i - 1] > x[i]);
            default -> throw new IllegalArgumentException(op.text());
        };
    }
}
