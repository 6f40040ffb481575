package linearize.program;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Clause;
import linearize.pipeline.Pipeline;
import linearize.program.verify.Obligation;
import linearize.program.verify.Program;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.system.HornSystem;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import org.junit.jupiter.api.Test;

/** Compares the generated clauses with direct execution. Each random program is built as text and as Java at once. */
class RandomProgramsTest {
    private record Expression(String text, ToLongFunction<long[]> value) {}

    private record Statement(String text, Function<long[], Boolean> halts) {}

    private final Random random = new Random(1);
    private int labels;

    private Expression expression(int depth) {
        int variable = random.nextInt(3);
        long constant = random.nextInt(7) - 3;
        if (depth == 0)
            return random.nextInt(3) == 0
                    ? new Expression("" + constant, state -> constant)
                    : new Expression("abc".substring(variable, variable + 1), state -> state[variable]);
        Expression left = expression(depth - 1);
        Expression right = expression(random.nextInt(depth));
        long divisor = constant == 0 ? 2 : constant;
        ToLongFunction<long[]> remainder = state -> Math.floorMod(left.value.applyAsLong(state), Math.abs(divisor));
        return switch (random.nextInt(6)) {
            case 5 ->
                new Expression(
                        "(" + right.text + " ? " + left.text + " : " + constant + ")",
                        state -> right.value.applyAsLong(state) != 0 ? left.value.applyAsLong(state) : constant);
            case 0 ->
                new Expression(
                        "(" + left.text + " + " + right.text + ")",
                        state -> left.value.applyAsLong(state) + right.value.applyAsLong(state));
            case 1 ->
                new Expression(
                        "(" + left.text + " - " + right.text + ")",
                        state -> left.value.applyAsLong(state) - right.value.applyAsLong(state));
            case 2 ->
                new Expression(
                        "(" + constant + " * " + left.text + ")", state -> constant * left.value.applyAsLong(state));
            case 3 -> new Expression("(" + left.text + " % " + divisor + ")", remainder);
            default ->
                new Expression(
                        "(" + left.text + " / " + divisor + ")",
                        state -> (left.value.applyAsLong(state) - remainder.applyAsLong(state)) / divisor);
        };
    }

    /** Its value is 1 or 0. */
    private Expression condition(int depth) {
        int kind = random.nextInt(depth == 0 ? 6 : 9);
        Expression left = kind < 6 ? expression(1) : condition(depth - 1);
        Expression right = kind < 6 ? expression(0) : condition(depth - 1);
        String text = kind == 8
                ? "!" + left.text
                : "(" + left.text + " "
                        + List.of("<", "<=", ">", ">=", "==", "!=", "&&", "||").get(kind) + " " + right.text + ")";
        return new Expression(text, state -> {
            long l = left.value.applyAsLong(state);
            long r = right.value.applyAsLong(state);
            return List.of(l < r, l <= r, l > r, l >= r, l == r, l != r, l + r == 2, l + r > 0, l == 0)
                            .get(kind)
                    ? 1
                    : 0;
        });
    }

    private Statement statement(int depth) {
        if (depth == 0) {
            int target = random.nextInt(3);
            Expression value = expression(2);
            boolean adds = random.nextInt(4) == 0;
            return random.nextInt(15) == 0
                    ? new Statement("halt;", state -> true)
                    : new Statement("abc".charAt(target) + (adds ? " += " : " = ") + value.text + ";", state -> {
                        state[target] = (adds ? state[target] : 0) + value.value.applyAsLong(state);
                        return false;
                    });
        }
        Statement first = statement(depth - 1);
        Statement second = statement(random.nextInt(depth));
        Expression test = condition(1);
        String label = "skip" + labels++;
        return switch (random.nextInt(7)) {
            case 5 -> forLoop(first, test, second);
            case 6 -> doLoop(first, test);
            case 0 ->
                new Statement(
                        "if (" + test.text + ") { " + first.text + " } else { " + second.text + " }",
                        state -> (test.value.applyAsLong(state) == 1 ? first : second).halts.apply(state));
            case 1 ->
                new Statement(
                        "if (" + test.text + ") goto " + label + "; " + first.text + " " + label + ": ;",
                        state -> test.value.applyAsLong(state) == 0 && first.halts.apply(state));
            case 2 ->
                new Statement(
                        "while (fuel > 0 && " + test.text + ") { fuel = fuel - 1; " + first.text + " }", state -> {
                            boolean halted = false;
                            while (!halted && state[3] > 0 && test.value.applyAsLong(state) == 1) {
                                state[3]--;
                                halted = first.halts.apply(state);
                            }
                            return halted;
                        });
            default ->
                new Statement(
                        first.text + " " + second.text, state -> first.halts.apply(state) || second.halts.apply(state));
        };
    }

    private Statement forLoop(Statement first, Expression test, Statement second) {
        boolean leaves = random.nextBoolean();
        return new Statement(
                "for (; fuel > 0; c++) { fuel--; " + first.text + " if (" + test.text + ") "
                        + (leaves ? "break; " : "continue; ") + second.text + " }",
                state -> {
                    for (; state[3] > 0; state[2]++) {
                        state[3]--;
                        if (first.halts.apply(state)) return true;
                        boolean jumps = test.value.applyAsLong(state) == 1;
                        if (jumps && leaves) break;
                        if (!jumps && second.halts.apply(state)) return true;
                    }
                    return false;
                });
    }

    private static Statement doLoop(Statement body, Expression test) {
        return new Statement("do { --fuel; " + body.text + " } while (fuel > 0 && " + test.text + ");", state -> {
            do {
                state[3]--;
                if (body.halts.apply(state)) return true;
            } while (state[3] > 0 && test.value.applyAsLong(state) == 1);
            return false;
        });
    }

    /** Runs a system without a solver: with the inputs fixed, unfolding leaves one way on at each step. */
    private static boolean derivesFalse(HornSystem system) {
        Deque<Clause> todo = new ArrayDeque<>(system.goals());
        while (!todo.isEmpty()) {
            Clause query = todo.pop();
            if (query.body().isEmpty()) {
                if (Constraints.mayHold(query.constraints(), new Budget(100_000_000))) return true;
                continue;
            }
            for (Clause defining : system.clausesOf(query.body().get(0).predicate())) {
                Clause next = Simplification.apply(Rules.resolve(query, 0, defining));
                if (!next.isVacuous()) todo.push(next);
            }
        }
        return false;
    }

    @Test
    void theClausesComputeWhatTheProgramDoes() {
        for (int run = 0; run < 150; run++) {
            Statement body = statement(4);
            long[] state = {random.nextInt(9) - 4, random.nextInt(9) - 4, 1, 3};
            String call = "f(" + state[0] + ", " + state[1] + ", %d)";
            String rest = ". } requires a = A, b = B, c = 1, fuel = 3, A = " + state[0] + ", B = " + state[1]
                    + "; ensures f(A, B, a); program { " + body.text + " }";
            body.halts.apply(state);
            boolean faulty = run % 2 == 1;
            String text = "spec { " + call.formatted(state[0] + (faulty ? 1 : 0)) + rest;
            Program program = Program.read(new Source("random", text));
            assertEquals(faulty, program.test().isPresent(), text);
            assertEquals(faulty, derivesFalse(program.clauses()), text);
            for (Obligation obligation : program.obligations())
                assertEquals(faulty, derivesFalse(obligation.clauses()), text);
            HornSystem removed = Pipeline.withoutInterpreter(
                            program.clauses(), Settings.DEFAULT, Pipeline.Observer.NOBODY)
                    .system();
            assertEquals(Set.of(), removed.datatypes(), text);
            assertEquals(faulty, derivesFalse(removed), text);
        }
    }
}
