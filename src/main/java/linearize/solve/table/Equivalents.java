package linearize.solve.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Comparison;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.elimination.Widths;
import org.jspecify.annotations.Nullable;

/** Puts definitions in the place of the operators that a solver lacks, which changes no clause's meaning. */
final class Equivalents {
    private final Set<String> lacks;
    private final boolean onlyReals;
    private final Map<Term, Term> done = new HashMap<>();
    private final Map<Term, Term> reals = new HashMap<>();

    /** With {@code onlyReals}, integer terms have no variables, and become real where they can. */
    Equivalents(Set<String> lacks, boolean onlyReals) {
        this.lacks = lacks;
        this.onlyReals = onlyReals;
    }

    /** The name under which a solver table says that a solver lacks this term's operator; else empty. */
    static String featureOf(Term term) {
        if (term instanceof Quantified) return "quantifiers";
        if (term.sort() instanceof Sort.Array array && array.element().equals(Sort.BOOL)) return "boolean-arrays";
        if (!(term instanceof App app && (app.symbol() instanceof Op || app.symbol() instanceof Symbol.Indexed)))
            return "";
        if (term.is(Op.CONST_ARRAY)) return "constant-arrays";
        if (term.is(Op.ABS) || term.is(Op.REM)) return app.symbol().text();
        if (app.symbol().text().startsWith("rotate_")) return "rotations";
        if (app.symbol() instanceof Op op && op != op.standard()) return "internal-divisions";
        boolean division = term.is(Op.DIV) || term.is(Op.MOD) || term.is(Op.DIVIDE);
        return (term.is(Op.MUL) && !term.arg(0).isValue())
                        || (division && !term.arg(1).isValue())
                ? "products"
                : "";
    }

    Term of(Term root) {
        return Terms.rewrite(root, this::replacement, done);
    }

    private @Nullable Term replacement(Term term) {
        if (term instanceof Quantified binder)
            return Quantified.of(binder.universal(), binder.bound(), of(binder.body()));
        if (!(term instanceof App app)) return null;
        if (onlyReals && term.is(Op.TO_REAL)) return real(term.arg(0));
        if (onlyReals && Comparison.isOfIntegers(term))
            return Terms.apply(app.symbol(), Lists.map(term.args(), this::real), Sort.BOOL);
        if (!lacks.contains(featureOf(term))) return null;
        List<Term> args = Lists.map(term.args(), this::of);
        return switch (featureOf(term)) {
            case "abs" -> withSignOf(args.get(0), args.get(0));
            case "rem" -> withSignOf(args.get(1), Terms.apply(Op.MOD, args, Sort.INT));
            case "rotations" -> rotated((Symbol.Indexed) app.symbol(), args.get(0));
            case "internal-divisions" -> Terms.apply(((Op) app.symbol()).standard(), args, term.sort());
            default -> null;
        };
    }

    private Term real(Term integer) {
        Term result = reals.get(integer);
        if (result == null) {
            result = integer.is(Op.ITE)
                    ? Logic.ite(of(integer.arg(0)), real(integer.arg(1)), real(integer.arg(2)))
                    : integer.is(Op.ADD) || integer.is(Op.MUL)
                            ? Terms.apply(((App) integer).symbol(), Lists.map(integer.args(), this::real), Sort.REAL)
                            : Terms.apply(Op.TO_REAL, List.of(of(integer)), Sort.REAL);
            reals.put(integer, result);
        }
        return result;
    }

    private static Term withSignOf(Term sign, Term value) {
        return Logic.ite(
                Arithmetic.compare(Op.GE, sign, Literal.zero(sign.sort())),
                value,
                Terms.apply(Op.SUB, List.of(value), value.sort()));
    }

    private static Term rotated(Symbol.Indexed rotation, Term word) {
        int width = ((Sort.BitVec) word.sort()).width();
        int left = Math.floorMod(rotation.indices().get(0) * (rotation.text().equals("rotate_left") ? 1 : -1), width);
        if (left == 0) return word;
        Term high = Terms.apply(
                new Symbol.Indexed("extract", List.of(width - 1, width - left)), List.of(word), new Sort.BitVec(left));
        return Terms.apply(Op.CONCAT, List.of(Widths.fitted(word, width - left, false), high), word.sort());
    }
}
