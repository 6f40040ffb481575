package linearize.lean;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Datatype;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;

/** The sorts and functions that a file has used, which it must define before them. */
final class Signature {
    final LeanNames names = new LeanNames(null);
    final Set<Datatype> datatypes = new LinkedHashSet<>();
    final Set<Symbol> functions = new LinkedHashSet<>();
    /** The values of a derivation that have got names. */
    final Map<Term, String> values = new HashMap<>();

    /** What the {@link Cuts} of the whole file may take. */
    final Budget steps = new Budget(300_000_000);

    boolean hasArrays;
    boolean hasBitVectors;

    static LimitException refusal(String what) {
        return new LimitException("--lean does not take " + what);
    }

    String sort(Sort sort) {
        if (sort instanceof Sort.BitVec bits) {
            hasBitVectors = true;
            return "(BitVec " + bits.width() + ")";
        }
        if (sort instanceof Sort.Array array) {
            hasArrays = true;
            return "(Arr " + sort(array.index()) + " " + sort(array.element()) + ")";
        }
        if (sort.equals(Sort.REAL)) throw refusal("the theory of reals");
        if (!(sort instanceof Datatype datatype)) return sort.equals(Sort.INT) ? "Int" : "Prop";
        if (datatype.isBuiltin()) throw refusal("the theory of " + Messages.excerpt(datatype.toString()));
        String name = names.of(datatype, datatype.name());
        if (datatypes.add(datatype)) datatype.fieldSorts().forEach(this::sort);
        return datatype.isUninterpreted() ? "Sorts." + name : name;
    }

    /** A constructor, selector, tester or size, within the name of its datatype. */
    String member(Symbol symbol, Datatype datatype) {
        sort(datatype);
        // A size that counts all constructors needs those of the fields.
        if (functions.add(symbol) && symbol instanceof Datatype.Size size && size.deep()) {
            for (Sort field : datatype.fieldSorts()) {
                if (field instanceof Datatype part && !part.isUninterpreted())
                    member(new Datatype.Size(part, true), part);
            }
        }
        return names.of(datatype, datatype.name()) + "." + bare(symbol);
    }

    String bare(Symbol symbol) {
        return symbol instanceof Datatype.Size size
                ? LeanNames.OWN + (size.deep() ? "nodes" : "size")
                : names.of(symbol, symbol.text());
    }

    String predicate(Predicate predicate) {
        return names.of(predicate, predicate.text());
    }

    String type(Predicate predicate) {
        return Lists.join("", predicate.sorts(), sort -> sort(sort) + " → ") + "Prop";
    }

    /** Gives names to all that is global, so that no variable takes one of them first. */
    void reserve(Collection<Predicate> predicates, Collection<Datatype> sorts) {
        sorts.forEach(this::sort);
        predicates.forEach(this::predicate);
    }
}
