package linearize.smtlib.write;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Predicate;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;

/** Writes terms that share one set of variables. A large subterm that occurs twice is bound by {@code let}. */
public final class TermWriter {
    private static final int LARGEST_REPEATED_TERM = 8;

    private final Names names;
    private final Names.Pool locals;
    private final StringBuilder out;
    private final boolean prefixedTesters;
    private final Map<Var, String> variables = new HashMap<>();
    private final Map<Term, String> bound = new HashMap<>();

    public TermWriter(Names names, StringBuilder out) {
        this(names, out, false);
    }

    TermWriter(Names names, StringBuilder out, boolean prefixedTesters) {
        this.prefixedTesters = prefixedTesters;
        this.names = names;
        this.locals = names.locals();
        this.out = out;
    }

    /** The variable as it is spelled. */
    public String name(Var variable) {
        return variables.computeIfAbsent(variable, key -> Names.quoted(locals.take(variable.name())));
    }

    public void sort(Sort sort) {
        if (sort instanceof Datatype datatype) {
            out.append(Names.quoted(names.of(datatype)));
        } else if (sort instanceof Sort.Array array) {
            out.append("(Array ");
            sort(array.index());
            out.append(' ');
            sort(array.element());
            out.append(')');
        } else {
            out.append(sort);
        }
    }

    /** Writes {@code ((x Int) (y Int))}. */
    public void binders(Collection<? extends Term> parameters) {
        out.append('(');
        String separator = "(";
        for (Term variable : parameters) {
            out.append(separator).append(name((Var) variable)).append(' ');
            sort(variable.sort());
            out.append(')');
            separator = " (";
        }
        out.append(')');
    }

    /** Writes {@code (declare-fun NAME (SORTS) SORT)} on a line. */
    public void declare(Symbol function, List<Sort> parameters, Sort result) {
        out.append("(declare-fun ").append(Names.quoted(names.of(function))).append(" (");
        for (int i = 0; i < parameters.size(); i++) {
            if (i > 0) out.append(' ');
            sort(parameters.get(i));
        }
        out.append(") ");
        sort(result);
        out.append(")\n");
    }

    /** Writes {@code (declare-const NAME SORT)} on a line. */
    public void declare(Var constant) {
        out.append("(declare-const ").append(name(constant)).append(' ');
        sort(constant.sort());
        out.append(")\n");
    }

    /** Writes the terms in parentheses. */
    public void list(List<Term> terms) {
        out.append('(');
        for (int i = 0; i < terms.size(); i++) {
            if (i > 0) out.append(' ');
            term(terms.get(i));
        }
        out.append(')');
    }

    public void term(Term term) {
        new Scope(term).write();
    }

    /** A term with the bindings that it needs. Those of the scopes around it stay in force. */
    private final class Scope {
        private final Term root;
        private final Map<Term, Integer> uses = new HashMap<>();
        private final Map<Term, Integer> depths = new HashMap<>();
        private final List<List<Term>> layers = new ArrayList<>();

        Scope(Term root) {
            this.root = root;
            count(root);
            depth(root);
        }

        private boolean isShort(Term term) {
            return term.treeSize() <= LARGEST_REPEATED_TERM || bound.containsKey(term);
        }

        private static List<Term> parts(Term term) {
            return term instanceof Quantified quantified ? quantified.outerParts() : term.args();
        }

        private void count(Term term) {
            if (!isShort(term) && uses.merge(term, 1, Integer::sum) == 1)
                parts(term).forEach(this::count);
        }

        /** How many layers of bindings the term needs. */
        private int depth(Term term) {
            if (isShort(term)) return 0;
            Integer known = depths.get(term);
            if (known != null) return known;
            int depth = 0;
            for (Term part : parts(term)) depth = Math.max(depth, depth(part));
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
            literal(literal);
        } else if (!bound.isEmpty() && bound.containsKey(term)) {
            out.append(bound.get(term));
        } else if (term instanceof Quantified quantified) {
            out.append(quantified.universal() ? "(forall " : "(exists ");
            binders(quantified.bound());
            out.append(' ');
            term(quantified.body());
            out.append(')');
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

    private void operator(App app) {
        Symbol symbol = app.symbol();
        if (symbol == Op.CONST_ARRAY) {
            out.append("(as const ");
            sort(app.sort());
            out.append(')');
        } else if (symbol instanceof Op || symbol.equals(Predicate.FALSE)) {
            out.append(symbol.text());
        } else if (symbol instanceof Symbol.Indexed indexed) {
            out.append("(_ ").append(indexed.text());
            for (int index : indexed.indices()) out.append(' ').append(index);
            out.append(')');
        } else if (symbol instanceof Datatype.Tester tester) {
            tester(names.of(tester.constructor()));
        } else {
            out.append(Names.quoted(names.of(symbol)));
        }
    }

    private void tester(String constructor) {
        String prefixed = "is-" + constructor;
        out.append(
                prefixedTesters && !locals.isTaken(prefixed)
                        ? Names.quoted(prefixed)
                        : "(_ is " + Names.quoted(constructor) + ")");
    }

    private void literal(Literal literal) {
        Rational magnitude = literal.value().abs();
        if (literal.sort() instanceof Sort.BitVec bits) {
            boolean hexadecimal = bits.width() % 4 == 0;
            String digits = magnitude.numerator().toString(hexadecimal ? 16 : 2);
            out.append(hexadecimal ? "#x" : "#b")
                    .append("0".repeat(bits.width() / (hexadecimal ? 4 : 1) - digits.length()))
                    .append(digits);
        } else if (literal.value().signum() < 0) {
            out.append("(- ");
            literal(new Literal(literal.sort(), magnitude));
            out.append(')');
        } else if (!literal.sort().equals(Sort.REAL)) {
            out.append(literal);
        } else if (magnitude.isInteger()) {
            out.append(magnitude).append(".0");
        } else {
            out.append("(/ ")
                    .append(magnitude.numerator())
                    .append(".0 ")
                    .append(magnitude.denominator())
                    .append(".0)");
        }
    }
}
