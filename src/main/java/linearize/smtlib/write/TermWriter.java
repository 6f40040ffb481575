package linearize.smtlib.write;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import linearize.smtlib.syntax.Spelling;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Writes terms that share one set of variables. A large subterm that occurs twice is bound by {@code let}. */
public final class TermWriter {
    private static final int LARGEST_REPEATED_TERM = 8;

    private final Names names;
    private final NamePool locals;
    private final StringBuilder out;
    private final Spelling spelling;
    private final boolean prefixedTesters;
    private final Map<Var, String> variables = new HashMap<>();
    private Map<Term, String> bound = new HashMap<>();

    public TermWriter(Names names, StringBuilder out) {
        this(names, out, false);
    }

    TermWriter(Names names, StringBuilder out, boolean prefixedTesters) {
        this.prefixedTesters = prefixedTesters;
        this.names = names;
        this.locals = names.locals();
        this.out = out;
        this.spelling = names.spelling(out);
    }

    /** The variable as it is spelled. */
    public String name(Var variable) {
        return variables.computeIfAbsent(variable, key -> Names.quoted(locals.take(variable.name())));
    }

    public void sort(Sort sort) {
        spelling.sort(sort);
    }

    /** Writes {@code ((x Int) (y Int))}. */
    public void binders(Collection<? extends Term> parameters) {
        spelling.list("(", parameters, variable -> spelling.sorted(name((Var) variable), variable.sort()));
    }

    /** Writes {@code (declare-fun NAME (SORTS) SORT)} on a line. */
    public void declare(Symbol function, List<Sort> parameters, Sort result) {
        spelling.declare(Names.quoted(names.of(function)), parameters, result);
    }

    /** Writes {@code (declare-const NAME SORT)} on a line. */
    public void declare(Var constant) {
        out.append("(declare-const ").append(name(constant)).append(' ');
        sort(constant.sort());
        out.append(")\n");
    }

    /** Writes the terms in parentheses. */
    public void list(List<Term> terms) {
        spelling.list("(", terms, this::term);
    }

    void list(String opening, List<Term> terms) {
        spelling.list(opening, terms, this::term);
    }

    public void term(Term term) {
        new LetScope(term).write();
    }

    /** A term with the bindings that it needs. Those of the scopes around it stay in force. */
    private final class LetScope {
        private final Term root;
        private final Map<Term, Integer> uses = new HashMap<>();
        private final Map<Term, Integer> depths = new HashMap<>();
        private final List<List<Term>> layers = new ArrayList<>();

        LetScope(Term root) {
            this.root = root;
            count(root);
            depth(root);
        }

        private boolean isShort(Term term) {
            return term.treeSize() <= LARGEST_REPEATED_TERM || bound.containsKey(term);
        }

        private void count(Term term) {
            if (!isShort(term) && uses.merge(term, 1, Integer::sum) == 1)
                term.outerParts().forEach(this::count);
        }

        /** How many layers of bindings the term needs. */
        private int depth(Term term) {
            if (isShort(term)) return 0;
            Integer known = depths.get(term);
            if (known != null) return known;
            int depth = 0;
            for (Term part : term.outerParts()) depth = Math.max(depth, depth(part));
            if (uses.getOrDefault(term, 0) > 1) {
                if (layers.size() == depth) layers.add(new ArrayList<>());
                layers.get(depth++).add(term);
            }
            depths.put(term, depth);
            return depth;
        }

        void write() {
            for (List<Term> layer : layers) {
                String opening = "(let ((";
                for (Term shared : layer) {
                    String name = locals.take("t");
                    out.append(opening).append(name).append(' ');
                    spell(shared);
                    bound.put(shared, name);
                    opening = ") (";
                }
                out.append(")) ");
            }
            spell(root);
            out.append(")".repeat(layers.size()));
            for (List<Term> layer : layers) layer.forEach(bound::remove);
        }
    }

    private void spell(Term term) {
        if (term instanceof Var variable) {
            out.append(name(variable));
        } else if (term instanceof Literal literal) {
            spelling.literal(literal);
        } else if (!bound.isEmpty() && bound.containsKey(term)) {
            out.append(bound.get(term));
        } else if (term instanceof Quantified quantified) {
            quantified(quantified);
        } else if (isNegative(term) || (term.is(Op.ADD) && Lists.any(term.args(), this::isNegative))) {
            difference(term.is(Op.ADD) ? term.args() : List.of(term));
        } else {
            if (!term.args().isEmpty()) out.append('(');
            operator((App) term);
            for (Term arg : term.args()) {
                out.append(' ');
                spell(arg);
            }
            if (!term.args().isEmpty()) out.append(')');
        }
    }

    private boolean isNegative(Term term) {
        Term factor = term.is(Op.MUL) && term.args().size() == 2 && !bound.containsKey(term) ? term.arg(0) : term;
        return factor instanceof Literal number && number.value().signum() < 0;
    }

    /** Writes a sum as people do: {@code (- n 1)} for {@code (+ n (- 1))}. */
    private void difference(List<Term> summands) {
        List<Term> added = Lists.filter(summands, summand -> !isNegative(summand));
        List<Term> subtracted = Lists.filter(summands, this::isNegative);
        out.append("(- ");
        if (added.isEmpty()) {
            sum(subtracted, this::magnitude);
        } else {
            sum(added, this::spell);
            for (Term summand : subtracted) {
                out.append(' ');
                magnitude(summand);
            }
        }
        out.append(')');
    }

    private void sum(List<Term> summands, Consumer<Term> summand) {
        if (summands.size() == 1) summand.accept(summands.get(0));
        else spelling.list("(+ ", summands, summand);
    }

    private void magnitude(Term negative) {
        Literal factor = (Literal) (negative.is(Op.MUL) ? negative.arg(0) : negative);
        Literal size = new Literal(factor.sort(), factor.value().abs());
        if (!negative.is(Op.MUL)) spell(size);
        else if (size.value().isOne()) spell(negative.arg(1));
        else spelling.list("(* ", List.of(size, negative.arg(1)), this::spell);
    }

    /** A binder gets names of its own, and under it only what it does not reach goes by an outer name. */
    private void quantified(Quantified binder) {
        Map<Term, String> outer = bound;
        bound = new HashMap<>();
        for (Term part : Terms.outerSubterms(outer.isEmpty() ? List.of() : binder.outerParts())) {
            if (outer.containsKey(part)) bound.put(part, outer.get(part));
        }
        Map<Var, String> hidden = new HashMap<>();
        for (Var variable : Lists.filter(binder.bound(), variables::containsKey))
            hidden.put(variable, variables.remove(variable));
        out.append(binder.universal() ? "(forall " : "(exists ");
        binders(binder.bound());
        out.append(' ');
        term(binder.body());
        out.append(')');
        binder.bound().forEach(variables::remove);
        variables.putAll(hidden);
        bound = outer;
    }

    private void operator(App app) {
        if (prefixedTesters && app.symbol() instanceof Datatype.Tester tester) {
            out.append(Names.quoted("is-" + names.of(tester.constructor())));
        } else {
            spelling.operator(app);
        }
    }
}
