package linearize.horn.origin;

import java.util.List;
import linearize.horn.Clause;
import linearize.support.Lists;

/** The back-translation from one clause: it turns evidence for the body atoms into evidence for the head. */
@FunctionalInterface
public interface Origin {
    /** For a clause that only renames its one body atom. */
    Origin PASS = premises -> premises.get(0);

    /** For a clause that defines a predicate as the conjunction of its body atoms. */
    Origin CONJUNCTION = premises -> new Evidence.Group(List.copyOf(premises));

    /** For a clause that stands for several with the same atoms. */
    static Origin anyOf(List<Clause> clauses) {
        List<Origin> origins = Lists.map(clauses, Clause::origin);
        return premises -> new Evidence.Choice(Lists.map(origins, origin -> origin.apply(premises)));
    }

    Evidence apply(List<Evidence> premises);
}
