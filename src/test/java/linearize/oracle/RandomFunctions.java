package linearize.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import linearize.support.Lists;

/** Seeded equations between recursive functions over lists and trees. Each is built as SMT-LIB and as Java at once. */
public final class RandomFunctions {
    private static final int SAMPLES = 200;
    private static final List<String> SORTS = List.of("Int", "Row", "Tree");

    private record Tree(Object left, long value, Object right) {}

    /** Its values on the samples. A number is a Long, a list a List, and a leaf the empty string. */
    private record Expression(String text, String sort, List<Object> values) {}

    private record Operation(
            String name, List<String> sorts, String result, String body, Function<List<Object>, Object> meaning) {}

    private final Random random;
    private final List<Operation> operations = new ArrayList<>();
    private final List<Expression> variables = new ArrayList<>();

    private RandomFunctions(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        defineListOperations(random.nextInt(3), random.nextInt(2));
        defineTreeOperations(random.nextInt(2));
        for (String name : List.of("a", "b"))
            variables.add(new Expression(
                    name,
                    "Row",
                    Lists.map(
                            Lists.indices(SAMPLES),
                            i -> Lists.map(Lists.indices(random.nextInt(6)), j -> random.nextInt(7) - 2L))));
        variables.add(new Expression("t", "Tree", Lists.map(Lists.indices(SAMPLES), i -> tree(3))));
    }

    /** For an odd seed the sides differ, though on few samples. */
    public static Problem of(long seed) {
        RandomFunctions generator = new RandomFunctions(seed);
        for (int tries = 0; ; tries++) {
            String sort = SORTS.get(generator.random.nextInt(SORTS.size()));
            Expression left = generator.expression(sort, 3);
            Expression right = generator.expression(sort, 2);
            int differences = Lists.filter(
                            Lists.indices(SAMPLES), i -> !left.values.get(i).equals(right.values.get(i)))
                    .size();
            boolean wanted =
                    seed % 2 == 0 ? differences == 0 : differences > 0 && differences < SAMPLES / 3 + tries / 20;
            if (wanted && !left.text.equals(right.text))
                return new Problem(generator.script(left, right), differences > 0);
        }
    }

    private String script(Expression left, Expression right) {
        StringBuilder text = new StringBuilder("(declare-datatype Row ((nil) (cons (hd Int) (tl Row))))\n"
                + "(declare-datatype Tree ((leaf) (node (l Tree) (v Int) (r Tree))))\n");
        for (Operation operation : operations) {
            String parameters = String.join(
                    " ",
                    Lists.map(
                            Lists.indices(operation.sorts.size()),
                            i -> "(" + "xy".charAt(i) + " " + operation.sorts.get(i) + ")"));
            text.append("(define-fun-rec %s (%s) %s %s)\n"
                    .formatted(operation.name, parameters, operation.result, operation.body));
        }
        return text + "(assert (forall ((a Row) (b Row) (t Tree)) (= " + left.text + " " + right.text + ")))";
    }

    private Expression expression(String sort, int depth) {
        List<Expression> leaves = Lists.filter(variables, variable -> variable.sort.equals(sort));
        if (!leaves.isEmpty() && (depth <= 0 || random.nextInt(4) == 0))
            return leaves.get(random.nextInt(leaves.size()));
        List<Operation> fitting = Lists.filter(operations, operation -> operation.result.equals(sort));
        Operation operation = fitting.get(random.nextInt(fitting.size()));
        List<Expression> args = Lists.map(operation.sorts, argument -> expression(argument, depth - 1));
        return new Expression(
                "(" + operation.name + " " + String.join(" ", Lists.map(args, Expression::text)) + ")",
                sort,
                Lists.map(
                        Lists.indices(SAMPLES),
                        i -> operation.meaning.apply(Lists.map(args, arg -> arg.values.get(i)))));
    }

    private Object tree(int depth) {
        return depth == 0 || random.nextInt(4) == 0
                ? ""
                : new Tree(tree(depth - 1), random.nextInt(7) - 2, tree(depth - 1));
    }

    private static List<Long> row(Object value) {
        return Lists.map((List<?>) value, Long.class::cast);
    }

    private void onList(String name, String result, String empty, String step, Function<List<Long>, Object> meaning) {
        operations.add(new Operation(
                name,
                List.of("Row"),
                result,
                "(ite (= x nil) " + empty + " " + step + ")",
                args -> meaning.apply(row(args.get(0)))));
    }

    private void defineListOperations(long bound, long weight) {
        operations.add(new Operation(
                "join",
                List.of("Row", "Row"),
                "Row",
                "(ite (= x nil) y (cons (hd x) (join (tl x) y)))",
                args -> Lists.concat(row(args.get(0)), row(args.get(1)))));
        onList(
                "turn",
                "Row",
                "nil",
                "(join (turn (tl x)) (cons (hd x) nil))",
                row -> Lists.map(Lists.indices(row.size()), i -> row.get(row.size() - 1 - i)));
        onList(
                "keep",
                "Row",
                "nil",
                "(ite (> (hd x) " + bound + ") (cons (hd x) (keep (tl x))) (keep (tl x)))",
                row -> Lists.filter(row, item -> item > bound));
        onList(
                "lift",
                "Row",
                "nil",
                "(cons (+ (hd x) " + weight + ") (lift (tl x)))",
                row -> Lists.map(row, item -> item + weight));
        onList(
                "total",
                "Int",
                "0",
                "(+ (* " + weight + " (hd x)) 1 (total (tl x)))",
                row -> row.stream().mapToLong(item -> weight * item + 1).sum());
    }

    private void defineTreeOperations(long weight) {
        operations.add(new Operation(
                "flat",
                List.of("Tree"),
                "Row",
                "(ite (= x leaf) nil (join (flat (l x)) (cons (v x) (flat (r x)))))",
                args -> flat(args.get(0))));
        operations.add(new Operation(
                "flip",
                List.of("Tree"),
                "Tree",
                "(ite (= x leaf) leaf (node (flip (r x)) (v x) (flip (l x))))",
                args -> flip(args.get(0))));
        operations.add(new Operation(
                "mass",
                List.of("Tree"),
                "Int",
                "(ite (= x leaf) 0 (+ (mass (l x)) (* " + weight + " (v x)) 1 (mass (r x))))",
                args -> flat(args.get(0)).stream()
                        .mapToLong(item -> weight * item + 1)
                        .sum()));
    }

    private static List<Long> flat(Object value) {
        return value instanceof Tree tree
                ? Lists.concat(flat(tree.left), Lists.concat(List.of(tree.value), flat(tree.right)))
                : List.of();
    }

    private static Object flip(Object value) {
        return value instanceof Tree tree ? new Tree(flip(tree.right), tree.value, flip(tree.left)) : value;
    }
}
