package linearize.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Builds terms and simplifies them on the way. Each rewrite is an identity of its theory, so it changes the meaning
 * of no clause. Division by zero and selectors on another constructor are unspecified, and stay as they are.
 */
public final class Terms {
    private static final int SORTED_STORES = 32;

    private Terms() {}

    /** The application of a symbol to well-sorted arguments, where {@code sort} is the sort of the result. */
    public static Term apply(Symbol symbol, List<Term> args, Sort sort) {
        if (symbol instanceof Op op) return applyOp(op, args, sort);
        if (symbol instanceof Datatype.Selector selector && args.get(0).is(selector.constructor())) {
            return args.get(0).arg(selector.index());
        }
        if (symbol instanceof Datatype.Size size) return size.of(args.get(0));
        if (symbol instanceof Column column) return Column.of(args.get(0), column.field());
        if (symbol instanceof Datatype.Tester tester) {
            if (isConstructed(args.get(0))) return Literal.of(args.get(0).is(tester.constructor()));
            if (tester.constructor().datatype().constructors().size() == 1) return Literal.TRUE;
        }
        return new App(symbol, args, sort);
    }

    private static Term applyOp(Op op, List<Term> args, Sort sort) {
        return switch (op) {
            case NOT -> Logic.not(args.get(0));
            case AND -> Logic.and(args);
            case OR -> Logic.or(args);
            case IMPLIES -> Logic.implies(args);
            case XOR -> Logic.xor(args);
            case ITE -> Logic.ite(args.get(0), args.get(1), args.get(2));
            case DISTINCT -> distinct(args);
            case EQ, LE, LT, GE, GT -> chain(op, args);
            case ADD, SUB, MUL, DIVIDE, DIV, MOD, REM, ABS, TO_REAL, TO_INT, IS_INT -> Arithmetic.apply(op, args, sort);
            case SELECT -> select(args.get(0), args.get(1));
            case STORE -> store(args.get(0), args.get(1), args.get(2));
            case CONST_ARRAY -> new App(op, args, sort);
            default -> BitVectors.apply(op, args, sort);
        };
    }

    public static boolean isConstructed(Term term) {
        return term instanceof App app && app.symbol() instanceof Datatype.Constructor;
    }

    private static Term chain(Op op, List<Term> args) {
        if (args.size() == 2) {
            return op == Op.EQ ? equal(args.get(0), args.get(1)) : Arithmetic.compare(op, args.get(0), args.get(1));
        }
        List<Term> links = new ArrayList<>();
        for (int i = 0; i + 1 < args.size(); i++) links.add(chain(op, args.subList(i, i + 2)));
        return Logic.and(links);
    }

    private static Term distinct(List<Term> args) {
        // Pairs grow quadratically, so a long list stays as it is.
        if (args.size() > 16) return new App(Op.DISTINCT, args, Sort.BOOL);
        List<Term> pairs = new ArrayList<>();
        for (int i = 0; i < args.size(); i++) {
            for (int j = i + 1; j < args.size(); j++) pairs.add(Logic.not(equal(args.get(i), args.get(j))));
        }
        return Logic.and(pairs);
    }

    public static Term equal(Term left, Term right) {
        if (left.equals(right)) return Literal.TRUE;
        if (left.isValue() && right.isValue()) return Literal.FALSE;
        if (isConstructed(left) && isConstructed(right)) {
            List<Term> fields = new ArrayList<>();
            decompose(left, right, new HashSet<>(), fields);
            return Logic.and(fields);
        }
        if (left.isValue()) return equal(right, left);
        if (right.equals(Literal.TRUE)) return left;
        if (right.equals(Literal.FALSE)) return Logic.not(left);
        if (right.isValue()
                && left.is(Op.ITE)
                && left.arg(1).isValue()
                && left.arg(2).isValue()) {
            return Logic.ite(left.arg(0), equal(left.arg(1), right), equal(left.arg(2), right));
        }
        if (Sort.isNumeric(left.sort())) return Arithmetic.compare(Op.EQ, left, right);
        return new App(Op.EQ, List.of(left, right), Sort.BOOL);
    }

    /** The equations between two lists, position by position. */
    public static List<Term> equalities(List<Term> left, List<Term> right) {
        List<Term> equations = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) equations.add(equal(left.get(i), right.get(i)));
        return equations;
    }

    private static void decompose(Term left, Term right, Set<List<Term>> seen, List<Term> equations) {
        if (left.equals(right) || !seen.add(List.of(left, right))) return;
        if (!isConstructed(left) || !isConstructed(right)) {
            equations.add(equal(left, right));
        } else if (right.is(((App) left).symbol())) {
            for (int i = 0; i < left.args().size(); i++) decompose(left.arg(i), right.arg(i), seen, equations);
        } else {
            equations.add(Literal.FALSE);
        }
    }

    public static Term select(Term array, Term index) {
        Term rest = array;
        while (rest.is(Op.STORE)) {
            Term same = equal(rest.arg(1), index);
            if (same.equals(Literal.TRUE)) return rest.arg(2);
            if (!same.equals(Literal.FALSE)) break;
            rest = rest.arg(0);
        }
        if (rest.is(Op.CONST_ARRAY)) return rest.arg(0);
        if (rest instanceof App app && app.symbol() instanceof Column column)
            return Column.of(select(rest.arg(0), index), column.field());
        return new App(Op.SELECT, List.of(rest, index), ((Sort.Array) array.sort()).element());
    }

    /** Stores whose indices differ by constants are kept in ascending order, without those that are overwritten. */
    public static Term store(Term array, Term index, Term value) {
        return store(array, index, value, SORTED_STORES);
    }

    private static Term store(Term array, Term index, Term value, int depth) {
        if (array.is(Op.STORE) && array.arg(1).equals(index))
            return new App(Op.STORE, List.of(array.arg(0), index, value), array.sort());
        Sum gap = depth > 0 && array.is(Op.STORE) && index.sort().equals(Sort.INT)
                ? Sum.difference(array.arg(1), index)
                : null;
        if (gap == null || !gap.summands().isEmpty() || gap.constant().signum() < 0)
            return new App(Op.STORE, List.of(array, index, value), array.sort());
        return gap.constant().isZero()
                ? new App(Op.STORE, List.of(array.arg(0), index, value), array.sort())
                : new App(
                        Op.STORE,
                        List.of(store(array.arg(0), index, value, depth - 1), array.arg(1), array.arg(2)),
                        array.sort());
    }

    /** The term with each largest subterm replaced for which the function has something; binders stay closed. */
    public static Term rewrite(Term term, Function<Term, @Nullable Term> replacement, Map<Term, Term> done) {
        Term result = done.get(term);
        if (result != null) return result;
        result = replacement.apply(term);
        if (result == null) {
            List<Term> args =
                    term instanceof App ? Lists.map(term.args(), arg -> rewrite(arg, replacement, done)) : term.args();
            result = args.equals(term.args()) ? term : apply(((App) term).symbol(), args, term.sort());
        }
        done.put(term, result);
        return result;
    }

    public static List<Sort> sorts(List<? extends Term> terms) {
        List<Sort> sorts = new ArrayList<>(terms.size());
        for (Term term : terms) sorts.add(term.sort());
        return sorts;
    }

    /** Every subterm once, parents before children, left to right. Those under a binder may mean nothing outside it. */
    public static Set<Term> subterms(Collection<? extends Term> roots) {
        Set<Term> seen = new LinkedHashSet<>();
        for (Term root : roots) visit(root, true, seen);
        return seen;
    }

    /** The same without those that mention a variable which is bound around them. */
    public static Set<Term> outerSubterms(Collection<? extends Term> roots) {
        Set<Term> seen = new LinkedHashSet<>();
        for (Term root : roots) visit(root, false, seen);
        return seen;
    }

    private static void visit(Term term, boolean underBinders, Set<Term> seen) {
        if (!seen.add(term)) return;
        List<Term> args = underBinders ? term.args() : term.outerParts();
        for (int i = 0; i < args.size(); i++) visit(args.get(i), underBinders, seen);
    }

    /** The free variables, in order of first occurrence. */
    public static Set<Var> variables(Collection<? extends Term> roots) {
        Set<Var> free = new LinkedHashSet<>();
        Set<Term> seen = new HashSet<>();
        for (Term root : roots) collectVariables(root, seen, free);
        return free;
    }

    private static void collectVariables(Term term, Set<Term> seen, Set<Var> free) {
        if (term instanceof Var variable) {
            free.add(variable);
        } else if (term instanceof Quantified quantified) {
            if (seen.add(term)) free.addAll(quantified.free());
        } else if (!term.isGround() && (term.treeSize() < 8 || seen.add(term))) {
            List<Term> args = term.args();
            for (int i = 0; i < args.size(); i++) collectVariables(args.get(i), seen, free);
        }
    }

    /** Whether some subterm of the roots is wanted. */
    public static boolean have(Collection<? extends Term> roots, java.util.function.Predicate<? super Term> wanted) {
        return Lists.any(subterms(roots), wanted);
    }
}
