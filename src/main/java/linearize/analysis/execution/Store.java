package linearize.analysis.execution;

import java.util.ArrayList;
import java.util.List;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Sort;
import org.jspecify.annotations.Nullable;

/** The values of the cells, with a trail to take them back, and the meaning of terms under them. */
final class Store {
    /** What asserting a constraint came to. */
    enum Effect {
        HOLDS,
        FAILS,
        WAITS
    }

    private static final long LARGEST = 1L << 30;
    private static final Long FALSE = 0L;
    private static final Long TRUE = 1L;

    private final List<Cell> trail = new ArrayList<>();

    /** Two unknown cells that the last evaluation met; the same if it met only one. */
    @Nullable
    Cell firstUnknown;

    @Nullable
    Cell lastUnknown;

    // The linear equation being read is: constant + factor * unknown = 0.
    private long constant;
    private long factor;
    private @Nullable Cell unknown;

    int mark() {
        return trail.size();
    }

    void undoTo(int mark) {
        while (trail.size() > mark) trail.remove(trail.size() - 1).value = null;
    }

    boolean bind(Cell cell, Object value) {
        if (value instanceof Cell.Built && occurs(cell, value)) return false;
        cell.value = value;
        trail.add(cell);
        return true;
    }

    private static boolean occurs(Cell cell, Object value) {
        Object known = Cell.follow(value);
        if (!(known instanceof Cell.Built built)) return known.equals(cell);
        for (Object field : built.fields) {
            if (occurs(cell, field)) return true;
        }
        return false;
    }

    boolean unify(Object first, Object second) {
        Object left = Cell.follow(first);
        Object right = Cell.follow(second);
        if (left.equals(right)) return true;
        if (left instanceof Cell cell) return bind(cell, right);
        if (right instanceof Cell cell) return bind(cell, left);
        if (!(left instanceof Cell.Built one
                && right instanceof Cell.Built other
                && one.constructor.equals(other.constructor))) return false;
        for (int i = 0; i < one.fields.length; i++) {
            if (!unify(one.fields[i], other.fields[i])) return false;
        }
        return true;
    }

    /** Unifies a pattern with a value. Slots that are still empty just take theirs. */
    boolean match(Routine.Code pattern, Object value, Object[] slots) {
        if (pattern.slot >= 0 && slots[pattern.slot] == null) {
            slots[pattern.slot] = value;
            return true;
        }
        if (pattern.symbol != null && Cell.follow(value) instanceof Cell.Built built) {
            boolean fits = built.constructor.equals(pattern.symbol);
            for (int i = 0; fits && i < built.fields.length; i++) fits = match(pattern.args[i], built.fields[i], slots);
            return fits;
        }
        Object own = build(pattern, slots);
        return own != null && unify(own, value);
    }

    /** Whether the constructors and numbers of a pattern do not clash with the value. It binds nothing. */
    static boolean mayMatch(Routine.Code pattern, Object value) {
        if (pattern.slot >= 0) return true;
        Object known = Cell.follow(value);
        if (!(known instanceof Cell.Built built)) return known instanceof Cell || known.equals(pattern.number);
        boolean fits = built.constructor.equals(pattern.symbol);
        for (int i = 0; fits && i < built.fields.length; i++) fits = mayMatch(pattern.args[i], built.fields[i]);
        return fits;
    }

    /** The value, which may be or hold unknown cells; null if an operator lacks its operands. */
    @Nullable
    Object build(Routine.Code code, Object[] slots) {
        if (code.slot >= 0) {
            if (slots[code.slot] == null) slots[code.slot] = Cell.unknown(code.sort);
            return Cell.follow(slots[code.slot]);
        }
        if (code.symbol instanceof Op op) return operate(op, code.args, slots);
        if (code.symbol instanceof Datatype.Constructor constructor) {
            Object[] fields = new Object[code.args.length];
            for (int i = 0; i < fields.length; i++) {
                Object field = build(code.args[i], slots);
                if (field == null) return null;
                fields[i] = field;
            }
            return new Cell.Built(constructor, fields);
        }
        if (code.symbol == null) return code.number;
        if (code.args.length != 1 || !(known(build(code.args[0], slots)) instanceof Cell.Built built)) return null;
        if (code.symbol instanceof Datatype.Tester tester)
            return truth(tester.constructor().equals(built.constructor));
        if (code.symbol instanceof Datatype.Selector field)
            return field.constructor().equals(built.constructor) ? Cell.follow(built.fields[field.index()]) : null;
        return code.symbol instanceof Datatype.Size ? size(built) : null;
    }

    private @Nullable Long size(Cell.Built built) {
        long size = 0;
        boolean inner = false;
        for (Datatype.Selector field : built.constructor.selectors()) {
            if (!field.sort().equals(built.constructor.datatype())) continue;
            Long part = known(Cell.follow(built.fields[field.index()])) instanceof Cell.Built next ? size(next) : null;
            if (part == null) return null;
            size += part;
            inner = true;
        }
        return inner ? size + 1 : 0;
    }

    private @Nullable Object known(@Nullable Object value) {
        if (!(value instanceof Cell cell)) return value;
        if (firstUnknown == null) firstUnknown = cell;
        if (lastUnknown == null || !cell.equals(firstUnknown)) lastUnknown = cell;
        return null;
    }

    private @Nullable Long number(Routine.Code code, Object[] slots) {
        return known(build(code, slots)) instanceof Long number ? number : null;
    }

    private static Long truth(boolean value) {
        return value ? TRUE : FALSE;
    }

    private @Nullable Object operate(Op op, Routine.Code[] args, Object[] slots) {
        if (op == Op.AND || op == Op.OR) {
            Long result = truth(op == Op.AND);
            for (Routine.Code arg : args) {
                Long part = number(arg, slots);
                if (truth(op == Op.OR).equals(part)) return part;
                if (part == null) result = null;
            }
            return result;
        }
        if (op == Op.EQ) return equal(build(args[0], slots), build(args[1], slots));
        Long value = number(args[0], slots);
        if (op == Op.ITE) return value == null ? null : build(args[value == 1 ? 1 : 2], slots);
        if (args.length == 1)
            return value == null
                    ? null
                    : op == Op.NOT ? truth(value == 0) : op == Op.ABS ? (Long) Math.abs(value) : null;
        for (int i = 1; i < args.length; i++) {
            Long next = number(args[i], slots);
            value = value == null || next == null ? null : combine(op, value, next);
        }
        return value;
    }

    private static @Nullable Long combine(Op op, long left, long right) {
        if (Math.abs(left) > LARGEST || Math.abs(right) > LARGEST || (right == 0 && (op == Op.DIV || op == Op.MOD)))
            return null;
        return switch (op) {
            case ADD -> left + right;
            case MUL -> left * right;
            case DIV -> (left - Math.floorMod(left, Math.abs(right))) / right;
            case MOD -> Math.floorMod(left, Math.abs(right));
            case LE -> truth(left <= right);
            case LT -> truth(left < right);
            case GE -> truth(left >= right);
            case GT -> truth(left > right);
            default -> null;
        };
    }

    private @Nullable Long equal(@Nullable Object first, @Nullable Object second) {
        if (first == null || second == null) return null;
        if (Cell.follow(first).equals(Cell.follow(second))) return TRUE;
        Object left = known(Cell.follow(first));
        Object right = known(Cell.follow(second));
        if (left == null || right == null) return null;
        if (!(left instanceof Cell.Built one
                && right instanceof Cell.Built other
                && one.constructor.equals(other.constructor))) return FALSE;
        Long result = TRUE;
        for (int i = 0; i < one.fields.length; i++) {
            Long part = equal(one.fields[i], other.fields[i]);
            if (FALSE.equals(part)) return part;
            if (part == null) result = null;
        }
        return result;
    }

    /** Makes a constraint true as far as it leaves no choice. */
    Effect require(Routine.Code formula, Object[] slots) {
        if (formula.symbol == Op.EQ) return equate(formula.args[0], formula.args[1], slots);
        boolean negated = formula.symbol == Op.NOT && formula.args[0].slot >= 0;
        Object value = build(negated ? formula.args[0] : formula, slots);
        if (value != null) return unify(value, truth(!negated)) ? Effect.HOLDS : Effect.FAILS;
        if (formula.symbol != Op.OR && formula.symbol != Op.AND) return Effect.WAITS;
        List<Routine.Code> open = Lists.filter(List.of(formula.args), part -> number(part, slots) == null);
        if (formula.symbol == Op.OR && open.size() > 1) return Effect.WAITS;
        Effect status = Effect.HOLDS;
        for (Routine.Code part : open) {
            Effect own = require(part, slots);
            if (own == Effect.FAILS) return own;
            if (own == Effect.WAITS) status = own;
        }
        return status;
    }

    private Effect equate(Routine.Code first, Routine.Code second, Object[] slots) {
        Object left = build(first, slots);
        Object right = build(second, slots);
        if (left != null && right != null) return unify(left, right) ? Effect.HOLDS : Effect.FAILS;
        known(left);
        known(right);
        constant = 0;
        factor = 0;
        unknown = null;
        if (!first.sort.equals(Sort.INT) || !addLinear(first, 1, slots) || !addLinear(second, -1, slots))
            return Effect.WAITS;
        if (unknown == null || factor == 0) return constant == 0 ? Effect.HOLDS : Effect.FAILS;
        return constant % factor == 0 && bind(unknown, -constant / factor) ? Effect.HOLDS : Effect.FAILS;
    }

    /** False unless the term is linear in the one unknown cell. */
    private boolean addLinear(Routine.Code code, long scale, Object[] slots) {
        if (Math.abs(scale) > LARGEST) return false;
        if (code.symbol == Op.ADD) return Lists.all(List.of(code.args), part -> addLinear(part, scale, slots));
        Long coefficient = code.symbol == Op.MUL && code.args.length == 2 ? code.args[0].number : null;
        if (coefficient != null) return addLinear(code.args[1], scale * coefficient, slots);
        Object value = build(code, slots);
        if (value instanceof Long number) {
            constant += scale * number;
            return Math.abs(number) <= LARGEST;
        }
        if (!(value instanceof Cell cell) || (unknown != null && !unknown.equals(cell))) return false;
        unknown = cell;
        factor += scale;
        return true;
    }
}
