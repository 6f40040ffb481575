package linearize.prove.separation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sum;
import linearize.term.Term;

/**
 * Which numbers meet in the clauses, as in type inference. Addresses, counters and data mostly fall into different
 * kinds, and a lemma compares only numbers of one kind.
 */
final class Kinds {
    /** The keys of an array's parts. Those of a datatype are its selectors. */
    static final String INDEX = "index";

    static final String ELEMENT = "element";

    private static final Rational LARGEST_STEP = Rational.of(8);

    /** A kind of value, with the kinds of its parts. */
    static final class Kind {
        private Kind parent = this;
        private final Map<Object, Kind> parts = new LinkedHashMap<>();
        final Set<Literal> constants = new LinkedHashSet<>();
        boolean counted;

        Kind root() {
            return parent.equals(this) ? this : parent.root();
        }

        Kind part(Object key) {
            return root().parts.computeIfAbsent(key, unused -> new Kind()).root();
        }

        /** Whether some clause reads or writes that part. */
        boolean has(Object key) {
            return root().parts.containsKey(key);
        }
    }

    private final Map<Predicate, List<Kind>> arguments = new HashMap<>();
    private final Set<Datatype.Constructor> used = new HashSet<>();
    private final Map<Term, Kind> terms = new HashMap<>();
    private final List<Kind> counters = new ArrayList<>();

    Kinds(HornSystem system) {
        for (Clause clause : system.clauses()) {
            terms.clear();
            clause.constraints().forEach(this::of);
            for (Atom atom : clause.atoms()) {
                for (int i = 0; i < atom.args().size(); i++) unite(of(atom.predicate(), i), of(atom.arg(i)));
            }
        }
    }

    Kind of(Predicate predicate, int position) {
        return arguments
                .computeIfAbsent(predicate, key -> Lists.map(predicate.sorts(), sort -> new Kind()))
                .get(position)
                .root();
    }

    /** The kinds of some terms over an atom's arguments. What meets in the first of them is of one kind from now on. */
    List<Kind> of(Atom atom, List<Term> wanted) {
        terms.clear();
        for (int i = 0; i < atom.args().size(); i++) terms.put(atom.arg(i), of(atom.predicate(), i));
        return Lists.map(Lists.map(wanted, this::of), Kind::root);
    }

    /** The constants that meet a number which moves by small steps, as the bounds of loops do. */
    List<Literal> bounds() {
        return Lists.flatMap(new LinkedHashSet<>(Lists.map(counters, Kind::root)), kind -> kind.constants);
    }

    /** Whether some clause builds or asks for values with this constructor. */
    boolean isUsed(Datatype.Constructor constructor) {
        return used.contains(constructor);
    }

    private static Kind unite(Kind first, Kind second) {
        Kind kept = first.root();
        Kind gone = second.root();
        if (kept.equals(gone)) return kept;
        gone.parent = kept;
        kept.constants.addAll(gone.constants);
        kept.counted |= gone.counted;

        gone.parts.forEach((key, part) -> unite(kept.part(key), part));
        return kept.root();
    }

    private Kind of(Term term) {
        Kind kind = term instanceof Literal ? null : terms.get(term);
        if (kind == null) {
            kind = infer(term, Lists.map(term.args(), this::of));
            if (!term.isValue()) terms.put(term, kind);
        }
        return kind.root();
    }

    private Kind infer(Term term, List<Kind> args) {
        Kind kind = new Kind();
        if (term instanceof Literal literal) kind.constants.add(literal);
        if (!(term instanceof App app)) return kind;
        if (app.symbol() instanceof Datatype.Tester tester) used.add(tester.constructor());
        if (app.symbol() instanceof Datatype.Selector field) return args.get(0).part(field);
        if (app.symbol() instanceof Datatype.Constructor constructor) {
            used.add(constructor);
            for (Datatype.Selector field : constructor.selectors()) unite(kind.part(field), args.get(field.index()));
        } else if (term.is(Op.SELECT) || term.is(Op.STORE)) {
            unite(args.get(0).part(INDEX), args.get(1));
            if (term.is(Op.STORE)) unite(args.get(0).part(ELEMENT), args.get(2));
            return term.is(Op.STORE) ? args.get(0) : args.get(0).part(ELEMENT);
        } else if (term.is(Op.CONST_ARRAY)) {
            unite(kind.part(ELEMENT), args.get(0));
        } else if (term.is(Op.ITE)) {
            return unite(args.get(1), args.get(2));
        } else if (!term.isBool()) {
            for (int i : Lists.indices(term.args(), arg -> !arg.isValue())) unite(kind, args.get(i));
            kind.root().counted |= term.is(Op.ADD) || term.is(Op.BVADD);
            if (term.is(Op.ADD)
                    && Sum.of(term).summands().size() == 1
                    && Sum.of(term).constant().abs().compareTo(LARGEST_STEP) <= 0) counters.add(kind);
        } else if (args.size() > 1 && !term.arg(0).isBool()) {
            for (Kind arg : args) unite(args.get(0), arg);
        }
        return kind;
    }
}
