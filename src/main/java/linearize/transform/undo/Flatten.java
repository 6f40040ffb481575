package linearize.transform.undo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;

/** Chooses the sorts whose values {@link Flattening} takes apart. */
public final class Flatten extends Rewrite {
    /** A record with more leaves stays whole: records of records can have exponentially many. */
    private static final int LEAVES = 200;

    public static final Flatten RECORDS = new Flatten();

    /** Options and enumerations too. They wait for RI and the control flow, which mostly do away with them. */
    public static final Flatten ALTERNATIVES = new Flatten();

    private Flatten() {
        super("flatten", 0, "ri");
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return Lists.any(
                Datatype.within(new HashSet<>(Lists.flatMap(part.predicates(), Predicate::sorts))),
                sort -> equals(RECORDS)
                        ? sort.isRecord()
                        : !sort.isRecursive() && sort.constructors().size() > 1);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Set<Term> terms = part.subterms();
        Set<Sort> all = Lists.reachable(Terms.sorts(List.copyOf(terms)), Sort::partsOf);
        Set<Sort> whole = new HashSet<>(Lists.filter(all, sort -> !canFallApart(sort, all)));
        for (Clause clause : equals(RECORDS) ? List.<Clause>of() : part.clauses()) whole.addAll(readCarelessly(clause));
        Fixpoint.sweep(all, sort -> whole.addAll(heldTogether(sort, whole)));
        Leaves leaves = new Leaves(sort ->
                whole.contains(sort) || !(Leaves.cells(sort) instanceof Datatype cells) || whole.contains(cells));
        boolean gains = Lists.any(part.predicates(), predicate -> Lists.any(predicate.sorts(), leaves::fallsApart));
        if (!gains || Lists.any(all, sort -> width(sort, leaves) > LEAVES)) return part;
        return Pruning.apply(Simplification.apply(Flattening.apply(part, leaves)));
    }

    private boolean canFallApart(Sort sort, Set<Sort> all) {
        if (!(sort instanceof Datatype datatype) || datatype.isRecord()) return true;
        // A tag must not bring in a theory, and there must be a blank value for every field.
        return equals(ALTERNATIVES)
                && !datatype.isRecursive()
                && (datatype.constructors().size() == 2 || all.contains(Sort.INT))
                && Lists.all(Datatype.within(List.of(sort)), part -> !part.isRecursive() && !part.isUninterpreted());
    }

    /** What cannot fall apart because of this sort: whatever would have to be put together again, and cannot be. */
    private static List<Sort> heldTogether(Sort sort, Set<Sort> whole) {
        List<Sort> packed = sort instanceof Sort.Array array
                ? List.of(array.index())
                : whole.contains(sort) ? Sort.partsOf(sort) : List.of();
        List<Sort> held = Lists.map(
                Lists.filter(Lists.reachable(packed, Sort::partsOf), Sort.Array.class::isInstance), Leaves::cells);
        // The cells of an array have no tag, and an alternative has no blank for a datatype that stays whole.
        Set<Datatype> inside = Datatype.within(Sort.partsOf(sort));
        if (sort instanceof Sort.Array)
            held.addAll(Lists.filter(inside, cell -> cell.constructors().size() > 1));
        if (sort instanceof Datatype datatype && !datatype.isRecord() && Lists.any(inside, whole::contains))
            held.add(sort);
        return held;
    }

    /** The datatypes of which the clause may read a field on another constructor. That value is no leaf. */
    private static List<Sort> readCarelessly(Clause clause) {
        List<Sort> careless = new ArrayList<>();
        for (Term read : Terms.subterms(clause.terms())) {
            if (!(read instanceof App app && app.symbol() instanceof Datatype.Selector field)) continue;
            Datatype sort = field.constructor().datatype();
            for (Datatype.Constructor other :
                    sort.isRecursive() ? List.<Datatype.Constructor>of() : sort.constructors()) {
                if (other.equals(field.constructor())) continue;
                Term value = other.ofFreshFields();
                Map<Term, Term> done = new HashMap<>(Map.of(read.arg(0), value));
                List<Term> terms = Lists.map(clause.terms(), term -> Terms.rewrite(term, same -> null, done));
                List<Term> constraints =
                        terms.subList(terms.size() - clause.constraints().size(), terms.size());
                Set<Term> left = Terms.subterms(terms);
                if (!constraints.contains(Literal.FALSE) && (left.contains(field.of(value)) || left.contains(read)))
                    careless.add(sort);
            }
        }
        return careless;
    }

    private static long width(Sort sort, Leaves leaves) {
        long width = 1;
        for (Datatype.Selector field : leaves.fallsApart(sort) ? Leaves.fields(sort) : List.<Datatype.Selector>of()) {
            if (width <= LEAVES) width += width(field.sort(), leaves);
        }
        return width;
    }
}
