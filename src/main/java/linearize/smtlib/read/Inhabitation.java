package linearize.smtlib.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.Datatype;

/** Tells whether a datatype has a finite value. It remembers those that do. */
public final class Inhabitation {
    private final Set<Datatype> inhabited = new HashSet<>();

    public boolean holds(Datatype datatype) {
        if (hasValue(datatype)) inhabited.add(datatype);
        boolean changed = !inhabited.contains(datatype);
        while (changed) changed = inhabited.addAll(Lists.filter(Datatype.within(List.of(datatype)), this::hasValue));
        return inhabited.contains(datatype);
    }

    private boolean hasValue(Datatype datatype) {
        return datatype.isUninterpreted()
                || Lists.any(
                        datatype.constructors(),
                        constructor -> Lists.all(
                                constructor.selectors(),
                                field -> !(field.sort() instanceof Datatype inner) || inhabited.contains(inner)));
    }
}
