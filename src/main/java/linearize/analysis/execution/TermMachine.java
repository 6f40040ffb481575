package linearize.analysis.execution;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Comparison;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates some terms many times, on small values. A number, truth value or bit-vector is a {@code Long}, and so is a
 * value of a declared sort. Where it has to guess, as for a quantifier or an unspecified term, it notes that.
 */
public final class TermMachine {
    /** A real is kept as so many times its value, which is exact for the common fractions. */
    public static final long ONE = 3_603_600;

    private static final long LARGEST = 1L << 60;
    /** A quantifier is tried up to the limits in its body, if those are at most this. */
    private static final long FARTHEST_TRIED = 24;

    private static final Long TRUE = 1L;
    private static final Long FALSE = 0L;

    /** A constructor with values for its fields. */
    public record Data(Datatype.Constructor constructor, List<Object> fields) {}

    /** An array: the cells that were written, and a function for the others. */
    public record Cells(Map<Object, Object> written, Function<Object, Object> rest) {
        public Object at(Object index) {
            Object cell = written.get(index);
            return cell != null ? cell : rest.apply(index);
        }
    }

    /** The choices that hold for one whole run. */
    public interface World {
        /** What a constant stands for, so that a run of a loop to 100,000 can be short. */
        long constant(long written);

        /** Quantifiers are tried on the numbers from minus one to this. */
        int range();
    }

    /** A term, with its value as of some time. */
    private static final class Node {
        final Term term;
        final Node[] args;
        Object value = FALSE;
        long time = -1;

        Node(Term term, Node[] args) {
            this.term = term;
            this.args = args;
        }
    }

    private final Map<Term, Node> nodes = new HashMap<>();
    /** For a quantifier, the terms that its integers are compared with. */
    private final Map<Term, List<Node>> limits = new HashMap<>();

    private final Node[] inputs;
    private final Node[] outputs;
    private @Nullable World world;
    private long time;
    private boolean guessed;
    private long work;

    public TermMachine(List<? extends Term> variables, List<Term> terms) {
        inputs = Lists.map(variables, this::node).toArray(new Node[0]);
        outputs = Lists.map(terms, this::node).toArray(new Node[0]);
    }

    /** Whether it has values of the sort. */
    public static boolean covers(Sort sort) {
        return Lists.all(
                Lists.reachable(List.of(sort), Sort::partsOf),
                part -> !(part instanceof Sort.Array array && hasArray(array.index()))
                        && !(part instanceof Sort.BitVec bits && bits.width() > Long.SIZE)
                        && !(part instanceof Datatype datatype && datatype.isRecursive()));
    }

    public static boolean hasArray(Sort sort) {
        return Lists.any(Lists.reachable(List.of(sort), Sort::partsOf), Sort.Array.class::isInstance);
    }

    private Node node(Term term) {
        Node node = nodes.get(term);
        if (node == null) {
            List<Term> parts =
                    term instanceof Quantified binder ? Lists.concat(term.args(), binder.bound()) : term.args();
            node = new Node(term, Lists.map(parts, this::node).toArray(new Node[0]));
            nodes.put(term, node);
            if (term instanceof Quantified binder) limits.put(term, Lists.map(limitsOf(binder), this::node));
        }
        return node;
    }

    private static List<Term> limitsOf(Quantified binder) {
        Set<Term> outer = Terms.subterms(binder.outerParts());
        return Lists.flatMap(
                Lists.filter(
                        binder.subterms(),
                        term -> Comparison.isOfIntegers(term) && !Collections.disjoint(term.args(), binder.bound())),
                comparison -> Lists.filter(comparison.args(), side -> side.isGround() || outer.contains(side)));
    }

    public void start(World chosen) {
        world = chosen;
        guessed = false;
        time++;
    }

    public void set(int variable, Object value) {
        inputs[variable].value = value;
        time++;
    }

    public Object input(int variable) {
        return inputs[variable].value;
    }

    public Object get(int term) {
        return value(outputs[term]);
    }

    /** Whether a value since the start may differ from the true one. */
    public boolean hasGuessed() {
        return guessed;
    }

    /** The operations since the last call. */
    public long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    private Object value(Node node) {
        if (node.time != time && !(node.term instanceof Var)) {
            work++;
            node.value = compute(node);
            node.time = time;
        }
        return node.value;
    }

    private long number(Node node) {
        return (Long) value(node);
    }

    private Object compute(Node node) {
        if (node.term instanceof Literal literal) {
            long written = written(literal);
            long meant = literal.isInt() ? requireNonNull(world).constant(written) : written;
            guessed |= meant != written;
            return meant;
        }
        if (node.term instanceof Quantified binder)
            return truth(isSomewhere(node, 1, !binder.universal()) != binder.universal());
        Symbol symbol = ((App) node.term).symbol();
        if (symbol instanceof Datatype.Constructor constructor)
            return new Data(constructor, Lists.map(Arrays.asList(node.args), this::value));
        if (symbol instanceof Datatype.Tester tester)
            return truth(((Data) value(node.args[0])).constructor().equals(tester.constructor()));
        if (symbol instanceof Datatype.Selector field) {
            Data data = (Data) value(node.args[0]);
            return data.constructor().equals(field.constructor())
                    ? data.fields().get(field.index())
                    : guess(field.sort());
        }
        return symbol instanceof Op op && op.compareTo(Op.CONCAT) < 0 ? operate(op, node) : onBitVectors(symbol, node);
    }

    private long written(Literal literal) {
        BigInteger number = literal.value().numerator();
        guessed |= literal.isInt()
                ? number.bitLength() >= Long.SIZE - 3
                : literal.isReal()
                        && (number.bitLength() > Integer.SIZE
                                || !literal.value().times(Rational.of(ONE)).isInteger());
        return numberOf(literal.value(), literal.sort());
    }

    /** A number, truth value or bit-vector as a literal, and any other value as a new variable. */
    public static Term term(Object value, Sort sort) {
        if (!(value instanceof Long number) || sort instanceof Datatype) return Var.fresh("x", sort);
        return sort instanceof Sort.BitVec bits
                ? Literal.bits(bits.width(), BigInteger.valueOf(number))
                : new Literal(sort, Rational.of(number).over(Rational.of(sort.equals(Sort.REAL) ? ONE : 1)));
    }

    /** An integer that is too large becomes the largest. */
    public static long numberOf(Rational value, Sort sort) {
        BigInteger number =
                sort.equals(Sort.REAL) ? value.times(Rational.of(ONE)).floor().numerator() : value.numerator();
        return Sort.isNumeric(sort) && number.bitLength() >= Long.SIZE - 3
                ? number.signum() * LARGEST
                : number.longValue();
    }

    private boolean isSomewhere(Node binder, int variable, boolean truth) {
        guessed = true;
        if (variable == binder.args.length) return (number(binder.args[0]) == 1) == truth;
        Sort sort = binder.args[variable].term.sort();
        boolean integer = sort.equals(Sort.INT);
        long last = requireNonNull(world).range();
        for (Node limit : limits.getOrDefault(binder.term, List.of())) last = Math.max(last, number(limit));
        // So no run gets past a precondition, nor violates a claim, that it has not tried to its end.
        if (last > Math.max(FARTHEST_TRIED, world.range())) return true;
        for (long value = integer ? -1 : 0; value <= (sort.equals(Sort.BOOL) ? 1 : last); value++) {
            binder.args[variable].value = Sort.partsOf(sort).isEmpty() ? value : guess(sort);
            time++;
            if (isSomewhere(binder, variable + 1, truth)) return true;
        }
        return false;
    }

    private Object guess(Sort sort) {
        guessed = true;
        if (sort instanceof Sort.Array array) {
            Object cell = guess(array.element());
            return new Cells(Map.of(), index -> cell);
        }
        if (!(sort instanceof Datatype datatype) || datatype.isUninterpreted()) return FALSE;
        Datatype.Constructor first = datatype.constructors().get(0);
        return new Data(first, Lists.map(first.selectors(), field -> guess(field.sort())));
    }

    private static Long truth(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    private Object operate(Op op, Node node) {
        Node[] args = node.args;
        return switch (op) {
            case NOT -> truth(number(args[0]) == 0);
            case AND, OR -> {
                for (Node arg : args) {
                    if ((number(arg) == 1) == (op == Op.OR)) yield truth(op == Op.OR);
                }
                yield truth(op == Op.AND);
            }
            case ITE -> value(args[number(args[0]) == 1 ? 1 : 2]);
            case EQ, DISTINCT -> {
                // Equal arrays may have been written in different ways.
                guessed |= !(value(args[0]) instanceof Long)
                        && !value(args[0]).equals(value(args[1]))
                        && hasArray(args[0].term.sort());
                guessed |= args.length > 2 && hasArray(args[0].term.sort());
                if (op == Op.EQ) yield truth(value(args[0]).equals(value(args[1])));
                yield truth(new HashSet<>(Lists.map(Arrays.asList(args), this::value)).size() == args.length);
            }
            case SELECT -> ((Cells) value(args[0])).at(value(args[1]));
            case STORE -> {
                Cells array = (Cells) value(args[0]);
                Map<Object, Object> written = new HashMap<>(array.written());
                written.put(value(args[1]), value(args[2]));
                work += written.size();
                yield new Cells(written, array.rest());
            }
            case CONST_ARRAY -> {
                Object cell = value(args[0]);
                yield new Cells(Map.of(), index -> cell);
            }
            case LE -> truth(number(args[0]) <= number(args[1]));
            case LT -> truth(number(args[0]) < number(args[1]));
            case GE -> truth(number(args[0]) >= number(args[1]));
            case GT -> truth(number(args[0]) > number(args[1]));
            case ABS -> Math.abs(number(args[0]));
            case TO_INT -> Math.floorDiv(number(args[0]), ONE);
            case TO_REAL -> scaled(number(args[0]), Rational.of(ONE));
            case MUL ->
                !node.term.isReal()
                        ? arithmetic(op, args)
                        : args[0].term instanceof Literal factor
                                ? scaled(number(args[1]), factor.value())
                                : guess(Sort.REAL);
            case ADD, DIV, MOD -> arithmetic(op, args);
            default -> guess(node.term.sort());
        };
    }

    private long scaled(long number, Rational factor) {
        Rational product = Rational.of(number).times(factor);
        guessed |= !product.isInteger() || product.numerator().bitLength() >= Long.SIZE - 3;
        return numberOf(product.floor(), Sort.INT);
    }

    private long arithmetic(Op op, Node[] args) {
        long result = op == Op.MUL && args[0].term instanceof Literal factor ? written(factor) : number(args[0]);
        for (int i = 1; i < args.length; i++) {
            long next = op == Op.MUL && args[i].term instanceof Literal factor ? written(factor) : number(args[i]);
            double size = op == Op.MUL ? (double) result * next : (double) result + next;
            if (Math.abs(size) >= LARGEST || (next == 0 && op != Op.ADD && op != Op.MUL)) {
                guessed = true;
                return (long) Math.signum(size) * (next == 0 ? 0 : LARGEST);
            }
            long remainder = op == Op.DIV || op == Op.MOD ? Math.floorMod(result, Math.abs(next)) : 0;
            result = op == Op.ADD
                    ? result + next
                    : op == Op.MUL ? result * next : op == Op.MOD ? remainder : (result - remainder) / next;
        }
        return result;
    }

    private Object onBitVectors(Symbol symbol, Node node) {
        work += 10;
        Literal result = BitVectors.value(
                symbol,
                Lists.map(Arrays.asList(node.args), arg -> term(number(arg), arg.term.sort())),
                node.term.sort());
        return result == null ? guess(node.term.sort()) : written(result);
    }
}
