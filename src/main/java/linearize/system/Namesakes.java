package linearize.system;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.term.Term;
import linearize.term.Terms;

/** For a rewrite that changes the sorts of arguments: a new predicate of the same name for each old one. */
public final class Namesakes {
    private final Map<Predicate, Predicate> images = new HashMap<>();

    /** The atom's image, with these arguments. Their sorts must depend on the predicate alone. False stays. */
    public Atom of(Atom atom, List<Term> args) {
        return atom.equals(Atom.FALSE)
                ? atom
                : new Atom(
                        images.computeIfAbsent(atom.predicate(), old -> new Predicate(old.text(), Terms.sorts(args))),
                        args);
    }

    /** The image of a predicate of which some atom has got one. */
    public Predicate existing(Predicate old) {
        return requireNonNull(images.get(old));
    }
}
