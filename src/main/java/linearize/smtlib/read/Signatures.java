package linearize.smtlib.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;

/** Checks the sorts of the theories' operators, and applies them. As in z3, an Int may stand for a Real. */
final class Signatures {
    private static final int ANY = Integer.MAX_VALUE;

    private final Syntax syntax;

    Signatures(Syntax syntax) {
        this.syntax = syntax;
    }

    /** The term as one of the wanted sort. */
    Term expect(Sexp at, Term term, Sort wanted) {
        if (term.sort().equals(wanted)) return term;
        if (term.isInt() && wanted.equals(Sort.REAL)) return Terms.apply(Op.TO_REAL, List.of(term), wanted);
        throw syntax.error(
                at, "expected a term of sort " + wanted + ", but " + syntax.quote(at) + " has sort " + term.sort());
    }

    void expectCount(Sexp call, int count, int least, int most) {
        if (count >= least && count <= most) return;
        throw syntax.error(
                call,
                syntax.quote(call.size() > 0 ? call.get(0) : call) + " takes " + (most == ANY ? "at least " : "")
                        + least + (least == 1 ? " argument" : " arguments") + ", not " + count);
    }

    /** The arguments of a call, as terms of the wanted sorts. */
    List<Term> expectEach(Sexp call, List<Term> args, List<Sort> wanted) {
        expectCount(call, args.size(), wanted.size(), wanted.size());
        List<Term> checked = new ArrayList<>(args.size());
        for (int i = 0; i < args.size(); i++) checked.add(expect(call.get(i + 1), args.get(i), wanted.get(i)));
        return checked;
    }

    Term apply(Sexp call, Op op, List<Term> args) {
        return switch (op) {
            case NOT -> uniform(call, op, args, 1, 1, Sort.BOOL, Sort.BOOL);
            case AND, OR -> uniform(call, op, args, 0, ANY, Sort.BOOL, Sort.BOOL);
            case IMPLIES, XOR -> uniform(call, op, args, 2, ANY, Sort.BOOL, Sort.BOOL);
            case EQ, DISTINCT -> uniform(call, op, args, 2, ANY, common(args), Sort.BOOL);
            case LE, LT, GE, GT -> uniform(call, op, args, 2, ANY, numeric(args), Sort.BOOL);
            case ADD, SUB, MUL -> uniform(call, op, args, 1, ANY, numeric(args), numeric(args));
            case ABS -> uniform(call, op, args, 1, 1, numeric(args), numeric(args));
            case DIVIDE -> uniform(call, op, args, 2, ANY, Sort.REAL, Sort.REAL);
            case DIV -> uniform(call, op, args, 2, ANY, Sort.INT, Sort.INT);
            case MOD, REM -> uniform(call, op, args, 2, 2, Sort.INT, Sort.INT);
            case TO_REAL -> expectEach(call, args, List.of(Sort.REAL)).get(0);
            case TO_INT -> uniform(call, op, args, 1, 1, Sort.REAL, Sort.INT);
            case IS_INT -> uniform(call, op, args, 1, 1, Sort.REAL, Sort.BOOL);
            case ITE -> {
                expectCount(call, args.size(), 3, 3);
                Sort sort = common(args.subList(1, 3));
                yield Terms.apply(op, expectEach(call, args, List.of(Sort.BOOL, sort, sort)), sort);
            }
            case SELECT, STORE -> array(call, op, args);
            default -> bitVector(call, op, args);
        };
    }

    private Term uniform(Sexp call, Op op, List<Term> args, int least, int most, Sort operand, Sort result) {
        expectCount(call, args.size(), least, most);
        return Terms.apply(op, expectEach(call, args, Collections.nCopies(args.size(), operand)), result);
    }

    static Sort common(List<Term> args) {
        return args.isEmpty() || Sort.isNumeric(args.get(0).sort())
                ? numeric(args)
                : args.get(0).sort();
    }

    private static Sort numeric(List<Term> args) {
        for (Term arg : args) {
            if (arg.isReal()) return Sort.REAL;
        }
        return Sort.INT;
    }

    private Term array(Sexp call, Op op, List<Term> args) {
        int count = op == Op.SELECT ? 2 : 3;
        expectCount(call, args.size(), count, count);
        if (!(args.get(0).sort() instanceof Sort.Array array)) {
            throw syntax.error(
                    call.get(1),
                    "expected an array, found a term of sort " + args.get(0).sort());
        }
        List<Sort> wanted = List.<Sort>of(array, array.index(), array.element()).subList(0, count);
        return Terms.apply(op, expectEach(call, args, wanted), op == Op.SELECT ? array.element() : array);
    }

    private int width(Sexp call, List<Term> args, int index) {
        if (args.get(index).sort() instanceof Sort.BitVec bits) return bits.width();
        throw syntax.error(
                call.get(index + 1),
                "expected a bit-vector, found a term of sort " + args.get(index).sort());
    }

    private Sort bits(Sexp call, long width) {
        if (width > 1 << 24) throw syntax.limit(call, "a bit-vector is wider than 2^24");
        return new Sort.BitVec((int) width);
    }

    private Term bitVector(Sexp call, Op op, List<Term> args) {
        expectCount(call, args.size(), 1, ANY);
        Sort sort = bits(call, width(call, args, 0));
        return switch (op) {
            case CONCAT -> {
                Term joined = args.get(0);
                for (int i = 1; i < args.size(); i++) {
                    long width = (long) ((Sort.BitVec) joined.sort()).width() + width(call, args, i);
                    joined = Terms.apply(op, List.of(joined, args.get(i)), bits(call, width));
                }
                yield joined;
            }
            case BV2NAT -> uniform(call, op, args, 1, 1, sort, Sort.INT);
            case BVNOT, BVNEG -> uniform(call, op, args, 1, 1, sort, sort);
            case BVAND, BVOR, BVXOR, BVADD, BVMUL, BVSUB -> {
                List<Term> operands = expectEach(call, args, Collections.nCopies(Math.max(2, args.size()), sort));
                Term result = operands.get(0);
                for (Term next : operands.subList(1, operands.size()))
                    result = Terms.apply(op, List.of(result, next), sort);
                yield result;
            }
            case BVCOMP -> uniform(call, op, args, 2, 2, sort, new Sort.BitVec(1));
            case BVULT, BVULE, BVUGT, BVUGE, BVSLT, BVSLE, BVSGT, BVSGE ->
                uniform(call, op, args, 2, 2, sort, Sort.BOOL);
            default -> uniform(call, op, args, 2, 2, sort, sort);
        };
    }

    Term overflow(Sexp call, String operator, List<Term> args) {
        int count = operator.equals("bvnego") ? 1 : 2;
        expectCount(call, args.size(), count, count);
        expectEach(call, args, Collections.nCopies(count, bits(call, width(call, args, 0))));
        return Overflow.of(operator, args.get(0), args.get(count - 1));
    }

    /** A call of {@code (_ name numeral...)}. */
    Term applyIndexed(Sexp call, Sexp operator, List<Term> args) {
        Term builtin = operator.get(1).is("extract") ? null : new Theories(syntax).indexed(call, operator, args);
        if (builtin != null) return builtin;
        if (operator.get(1).is("map"))
            throw syntax.error(operator, "unknown operator " + syntax.quote(operator) + Theories.remarkOn("map"));
        String name = operator.get(1).text().equals("int_to_bv")
                ? "int2bv"
                : operator.get(1).text();
        List<Integer> indices = Lists.map(operator.from(2), syntax::index);
        syntax.expectSize(
                operator, name.equals("extract") ? 4 : 3, name.equals("extract") ? "two indices" : "one index");
        expectCount(call, args.size(), 1, 1);
        int first = indices.get(0);
        if (name.equals("divisible") && first > 0) {
            Term dividend = expect(call.get(1), args.get(0), Sort.INT);
            return Terms.equal(Arithmetic.integer(Op.MOD, dividend, Literal.of(first)), Literal.of(0));
        }
        long width =
                switch (name) {
                    case "extract" -> first < width(call, args, 0) ? first - indices.get(1) + 1 : 0;
                    case "zero_extend", "sign_extend" -> width(call, args, 0) + first;
                    case "repeat" -> (long) width(call, args, 0) * first;
                    case "rotate_left", "rotate_right" -> width(call, args, 0);
                    case "int2bv" -> {
                        expect(call.get(1), args.get(0), Sort.INT);
                        yield first;
                    }
                    default -> throw syntax.error(operator, "unknown operator " + syntax.quote(operator));
                };
        if (width <= 0)
            throw syntax.error(operator, "the indices of " + syntax.quote(operator) + " do not fit its argument");
        return Terms.apply(new Symbol.Indexed(name, indices), args, bits(call, width));
    }
}
