package linearize.analysis.invariant;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * Affine equations modulo a power of two. A row has a factor for each dimension, and last its constant. The rows are
 * in Howell's form: each consequence that begins with some zeros follows from the rows that do.
 */
public record ModularSpace(int width, int columns, List<List<BigInteger>> rows) {
    /** The number closest to zero that equals this one modulo two to the width. */
    public static BigInteger centred(BigInteger value, int width) {
        BigInteger half = BigInteger.ONE.shiftLeft(width - 1);
        return value.add(half).mod(half.shiftLeft(1)).subtract(half);
    }

    /** What the equations say of their last so many columns. */
    static ModularSpace of(int width, int columns, List<List<BigInteger>> equations, Budget budget) {
        BigInteger size = BigInteger.ONE.shiftLeft(width);
        List<List<BigInteger>> open = Lists.map(equations, row -> Lists.map(row, factor -> factor.mod(size)));
        int all = open.isEmpty() ? 0 : open.get(0).size();
        List<List<BigInteger>> rows = new ArrayList<>();
        for (int column : Lists.indices(all)) {
            budget.spend(open.size());
            List<List<BigInteger>> leading =
                    Lists.filter(open, row -> row.get(column).signum() != 0);
            if (leading.isEmpty()) continue;
            List<BigInteger> best = leading.get(0);
            for (List<BigInteger> row : leading) {
                if (row.get(column).getLowestSetBit() < best.get(column).getLowestSetBit()) best = row;
            }
            int twos = best.get(column).getLowestSetBit();
            List<BigInteger> pivot =
                    scaled(best, best.get(column).shiftRight(twos).modInverse(size), size);
            UnaryOperator<List<BigInteger>> reduce = row -> {
                BigInteger times = row.get(column).shiftRight(twos);
                if (times.signum() == 0) return row;
                budget.spend(2L * all);
                return Lists.tabulate(
                        all,
                        i -> pivot.get(i).signum() == 0
                                ? row.get(i)
                                : row.get(i)
                                        .subtract(times.multiply(pivot.get(i)))
                                        .mod(size));
            };
            open.replaceAll(reduce);
            rows.replaceAll(reduce);
            open.add(scaled(pivot, size.shiftRight(twos), size));
            open.removeIf(row -> Lists.all(row, factor -> factor.signum() == 0));
            if (column >= all - columns) rows.add(pivot);
        }
        return new ModularSpace(width, columns, Lists.map(rows, row -> row.subList(all - columns, all)));
    }

    private static List<BigInteger> scaled(List<BigInteger> row, BigInteger times, BigInteger size) {
        return Lists.map(row, factor -> factor.multiply(times).mod(size));
    }

    boolean isEmpty() {
        return Lists.any(rows, row -> Lists.all(row.subList(0, columns - 1), factor -> factor.signum() == 0));
    }

    /** The equations that follow from these and also from the others. */
    ModularSpace join(ModularSpace other, Budget budget) {
        return of(
                width,
                columns,
                Lists.concat(
                        Lists.map(rows, row -> Lists.concat(row, row)),
                        Lists.map(other.rows, row -> Lists.concat(row, Collections.nCopies(columns, BigInteger.ZERO)))),
                budget);
    }

    /** The equations about some terms, each with the least modulus that says it. */
    List<Term> at(List<Term> terms) {
        return Lists.map(rows, row -> {
            BigInteger common = BigInteger.ONE.shiftLeft(width - 1);
            for (BigInteger factor : row) common = common.gcd(factor);
            int bits = width - common.getLowestSetBit();
            Sum sum = new Sum(Sort.INT);
            for (int i = 0; i < columns; i++)
                sum.add(
                        Rational.of(centred(row.get(i).divide(common), bits)),
                        i < terms.size() ? terms.get(i) : Literal.of(1));
            Term modulus = Literal.of(Rational.of(BigInteger.ONE.shiftLeft(bits)));
            return Terms.equal(Arithmetic.integer(Op.MOD, sum.toTerm(), modulus), Literal.of(0));
        });
    }
}
