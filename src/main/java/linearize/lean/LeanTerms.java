package linearize.lean;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;

/**
 * Writes terms in Lean, for one definition or theorem. A truth value is a proposition. Lean's integer division is that
 * of SMT-LIB, but for a divisor of zero.
 */
final class LeanTerms {
    private static final int LARGEST_REPEATED_TERM = 40;
    private static final Map<Op, String> INFIX = Map.ofEntries(
            entry(Op.AND, "∧"),
            entry(Op.OR, "∨"),
            entry(Op.EQ, "="),
            entry(Op.ADD, "+"),
            entry(Op.MUL, "*"),
            entry(Op.DIV, "/"),
            entry(Op.MOD, "%"),
            entry(Op.LE, "≤"),
            entry(Op.LT, "<"),
            entry(Op.GE, "≥"),
            entry(Op.GT, ">"),
            entry(Op.BVAND, "&&&"),
            entry(Op.BVOR, "|||"),
            entry(Op.BVXOR, "^^^"),
            entry(Op.BVADD, "+"),
            entry(Op.BVSUB, "-"),
            entry(Op.BVMUL, "*"),
            entry(Op.BVUREM, "%"),
            entry(Op.BVSHL, "<<<"),
            entry(Op.BVLSHR, ">>>"),
            entry(Op.BVULT, "<"),
            entry(Op.BVULE, "≤"),
            entry(Op.BVUGT, ">"),
            entry(Op.BVUGE, "≥"));
    private static final Map<Op, String> FORMS = Map.ofEntries(
            entry(Op.NOT, "¬%s"),
            entry(Op.ITE, "if %s then %s else %s"),
            entry(Op.ABS, "abs %s"),
            entry(Op.DIV, "div %s %s"),
            entry(Op.MOD, "mod %s %s"),
            entry(Op.REM, "rem %s %s"),
            entry(Op.SELECT, "select %s %s"),
            entry(Op.STORE, "store %s %s %s"),
            entry(Op.BV2NAT, "(BitVec.toNat %s : Nat) : Int"),
            entry(Op.BVNOT, "~~~%s"),
            entry(Op.BVNEG, "-%s"),
            entry(Op.BVNAND, "~~~(%s &&& %s)"),
            entry(Op.BVNOR, "~~~(%s ||| %s)"),
            entry(Op.BVXNOR, "~~~(%s ^^^ %s)"),
            entry(Op.BVCOMP, "if %s = %s then 1#1 else 0#1"),
            entry(Op.BVUDIV, "BitVec.smtUDiv %s %s"),
            entry(Op.BVSDIV, "BitVec.smtSDiv %s %s"),
            entry(Op.BVSREM, "BitVec.srem %s %s"),
            entry(Op.BVSMOD, "BitVec.smod %s %s"),
            entry(Op.BVASHR, "BitVec.sshiftRight' %s %s"),
            entry(Op.BVSLT, "BitVec.slt %s %s = true"),
            entry(Op.BVSLE, "BitVec.sle %s %s = true"),
            entry(Op.BVSGT, "BitVec.slt %2$s %1$s = true"),
            entry(Op.BVSGE, "BitVec.sle %2$s %1$s = true"));

    final Signature signature;
    final LeanNames locals;

    private final Function<Predicate, String> predicates;
    /** The variables that are bound here, and the shared terms. Any other variable stands for some fixed value. */
    private final Map<Term, String> bound = new HashMap<>();

    LeanTerms(Signature signature, Function<Predicate, String> predicates) {
        this.signature = signature;
        this.predicates = predicates;
        locals = new LeanNames(signature.names);
    }

    String bind(Var variable) {
        return bound.computeIfAbsent(variable, key -> locals.of(variable, variable.name()));
    }

    /** The names, each after a space. */
    String names(Collection<Var> variables) {
        return Lists.join("", variables, variable -> " " + bind(variable));
    }

    /** As in {@code (x y : Int) (b : Prop)}, after a space. */
    String binders(Collection<Var> variables) {
        StringBuilder out = new StringBuilder();
        List<Var> all = List.copyOf(variables);
        for (int start = 0, end = 1; end <= all.size(); end++) {
            if (end < all.size() && all.get(end).sort().equals(all.get(start).sort())) continue;
            out.append(" (" + names(all.subList(start, end)).substring(1) + " : "
                    + signature.sort(all.get(start).sort()) + ")");
            start = end;
        }
        return out.toString();
    }

    /** As in {@code ∀ (x : Int), }, or nothing. */
    String quantifier(String sign, Collection<Var> variables) {
        return variables.isEmpty() ? "" : sign + binders(variables) + ", ";
    }

    /** Each term after a space. */
    String arguments(Collection<? extends Term> terms) {
        return Lists.join("", terms, term -> " " + of(term));
    }

    String of(Atom atom) {
        return predicates.apply(atom.predicate()) + arguments(atom.args());
    }

    /** Without parentheses, for a place between arrows. */
    String formula(Term term) {
        String text = of(term);
        return term instanceof App
                        && !text.startsWith("(let ")
                        && !term.is(Op.ITE)
                        && term.isBool()
                        && text.startsWith("(")
                ? text.substring(1, text.length() - 1)
                : text;
    }

    /** A large subterm that occurs twice is bound by {@code let}. */
    String of(Term root) {
        List<Term> shared = new ArrayList<>();
        Map<Term, Integer> uses = new HashMap<>();
        count(root, uses, shared);
        shared.removeIf(term -> uses.getOrDefault(term, 0) < 2);
        StringBuilder out = new StringBuilder(shared.isEmpty() ? "" : "(");
        for (Term term : shared) {
            String name = locals.own("t");
            out.append("let " + name + " : " + signature.sort(term.sort()) + " := " + spell(term, true) + "; ");
            bound.put(term, name);
        }
        out.append(spell(root, true)).append(shared.isEmpty() ? "" : ")");
        shared.forEach(bound::remove);
        return out.toString();
    }

    private void count(Term term, Map<Term, Integer> uses, List<Term> childrenFirst) {
        if (term.treeSize() <= LARGEST_REPEATED_TERM
                || bound.containsKey(term)
                || signature.values.containsKey(term)
                || uses.merge(term, 1, Integer::sum) > 1) return;
        for (Term part : term.outerParts()) count(part, uses, childrenFirst);
        childrenFirst.add(term);
    }

    /** A numeral needs its type unless a neighbour gives that. Lean would take it for a natural number. */
    private String spell(Term term, boolean typed) {
        String sort = signature.sort(term.sort());
        if (bound.containsKey(term)) return requireNonNull(bound.get(term));
        if (signature.values.containsKey(term)) return requireNonNull(signature.values.get(term));
        if (term instanceof Var) return "(ζany " + sort + ")";
        if (term instanceof Literal literal) {
            if (term.isBool()) return term.isTrue() ? "True" : "False";
            if (term.sort() instanceof Sort.BitVec bits) return "(" + literal.value() + "#" + bits.width() + ")";
            return typed
                    ? "(" + literal.value() + " : Int)"
                    : literal.value().signum() < 0
                            ? "(" + literal.value() + ")"
                            : literal.value().toString();
        }
        if (!(term instanceof Quantified binder)) return "(" + application((App) term) + ")";
        List<Var> own = Lists.map(binder.bound(), Var::copy);
        return "(" + quantifier(binder.universal() ? "∀" : "∃", own)
                + of(Substitution.of(binder.bound(), List.<Term>copyOf(own)).apply(binder.body())) + ")";
    }

    private String application(App app) {
        Symbol symbol = app.symbol() instanceof Op op ? op.standard() : app.symbol();
        boolean untyped = symbol instanceof Predicate
                || (INFIX.containsKey(symbol) && !Lists.all(app.args(), Literal.class::isInstance));
        List<String> args = Lists.map(app.args(), arg -> spell(arg, !untyped));
        String listed = Lists.join("", args, arg -> " " + arg);
        if (symbol instanceof Op op) return operator(op, app, args);
        if (symbol instanceof Predicate predicate) return predicates.apply(predicate) + listed;
        if (symbol instanceof Datatype.Constructor constructor)
            return signature.member(symbol, constructor.datatype()) + listed;
        if (symbol instanceof Column column) {
            signature.functions.add(column);
            String map = signature.member(
                    column.field(), column.field().constructor().datatype());
            for (Sort sort = column.rows(); sort instanceof Sort.Array array; sort = array.element())
                map = "(ζmap " + map + ")";
            return map + listed;
        }
        if (symbol instanceof Symbol.Indexed indexed) return indexed(indexed, app.sort(), args.get(0));
        if (symbol instanceof Symbol.Builtin)
            throw Signature.refusal("the theory of " + Messages.excerpt(symbol.text()));
        String call = signature.member(symbol, (Datatype) app.arg(0).sort()) + listed;
        return symbol instanceof Datatype.Size ? "(" + call + " : Nat) : Int" : call;
    }

    private String operator(Op op, App app, List<String> args) {
        boolean byZero = (op == Op.DIV || op == Op.MOD)
                && !(app.arg(1) instanceof Literal divisor && !divisor.value().isZero());

        if (INFIX.containsKey(op) && !byZero) return String.join(" " + INFIX.get(op) + " ", args);
        signature.functions.add(op);
        return switch (op) {
            case CONST_ARRAY -> "(const " + args.get(0) + " : " + signature.sort(app.sort()) + ")";
            case CONCAT -> "(" + String.join(" ++ ", args) + " : " + signature.sort(app.sort()) + ")";
            case DISTINCT ->
                String.join(
                        " ∧ ",
                        Lists.flatMap(
                                Lists.indices(args.size()),
                                i -> Lists.map(args.subList(0, i), other -> other + " ≠ " + args.get(i))));
            default -> {
                String form = FORMS.get(op);
                if (form == null) throw Signature.refusal("the operator " + op.text());
                yield form.formatted(args.toArray());
            }
        };
    }

    private static String indexed(Symbol.Indexed symbol, Sort result, String word) {
        int index = symbol.indices().get(symbol.indices().size() - 1);
        int width = ((Sort.BitVec) result).width();
        return switch (symbol.text()) {
            case "extract" -> "BitVec.extractLsb' " + index + " " + width + " " + word;
            case "zero_extend" -> "BitVec.setWidth " + width + " " + word;
            case "sign_extend" -> "BitVec.signExtend " + width + " " + word;
            case "rotate_left" -> "BitVec.rotateLeft " + word + " " + index;
            case "rotate_right" -> "BitVec.rotateRight " + word + " " + index;
            case "repeat" -> "(BitVec.replicate " + index + " " + word + " : BitVec " + width + ")";
            case "int2bv" -> "BitVec.ofInt " + width + " " + word;
            default -> throw Signature.refusal("the operator " + symbol.text());
        };
    }
}
