package linearize;

import java.util.List;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** An unknown relation. Two of one name are different. */
public final class HornPredicate {
    final Predicate predicate;

    HornPredicate(Predicate predicate) {
        this.predicate = predicate;
    }

    /** A new predicate. */
    public static HornPredicate of(String name, HornSort... sorts) {
        return new HornPredicate(
                new Predicate(HornTerm.checkedName(name), Lists.map(List.of(sorts), sort -> sort.sort)));
    }

    /** An atom. Throws {@link IllegalArgumentException} unless the arguments have the predicate's sorts. */
    public HornTerm apply(HornTerm... arguments) {
        return new HornTerm(new Atom(predicate, HornTerm.unwrap(List.of(arguments), predicate.sorts())).toTerm());
    }

    /** The name, without the bars that SMT-LIB may need. */
    public String name() {
        return predicate.text();
    }

    /** The sorts of the arguments. */
    public List<HornSort> sorts() {
        return Lists.map(predicate.sorts(), HornSort::new);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HornPredicate that && predicate.equals(that.predicate);
    }

    @Override
    public int hashCode() {
        return predicate.hashCode();
    }

    @Override
    public String toString() {
        return name();
    }
}
