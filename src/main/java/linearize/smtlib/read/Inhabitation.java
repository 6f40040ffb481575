package linearize.smtlib.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Sort;

/** Tells whether a datatype has a finite value. It remembers those that do. */
public final class Inhabitation {
    private final Set<Datatype> inhabited = new HashSet<>();

    public boolean holds(Datatype datatype) {
        if (hasValue(datatype)) inhabited.add(datatype);
        boolean changed = !inhabited.contains(datatype);
        while (changed) changed = inhabited.addAll(Lists.filter(Datatype.within(List.of(datatype)), this::hasValue));
        return inhabited.contains(datatype) && !indexesItself(datatype);
    }

    private boolean hasValue(Datatype datatype) {
        return datatype.isUninterpreted()
                || Lists.any(
                        datatype.constructors(),
                        constructor -> Lists.all(constructor.selectors(), field -> isInhabited(field.sort())));
    }

    private boolean isInhabited(Sort sort) {
        return sort instanceof Sort.Array array
                ? isInhabited(array.element())
                : !(sort instanceof Datatype) || inhabited.contains(sort);
    }

    /** No set holds all the maps from itself, so a datatype cannot occur in the index of an array among its parts. */
    private static boolean indexesItself(Datatype datatype) {
        return datatype.isRecursive()
                && Lists.any(
                        Lists.<Sort>reachable(List.of(datatype), Sort::partsOf),
                        part -> part instanceof Sort.Array array
                                && Datatype.within(List.of(array.index())).contains(datatype));
    }
}
