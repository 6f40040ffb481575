package linearize.horn;

import java.util.List;
import java.util.Optional;
import linearize.horn.origin.Definition;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Symbol;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** An unknown relation. Predicates are told apart by identity; the writer makes their names unique. */
public final class Predicate implements Symbol.Relation {
    /** The head of a goal. */
    public static final Predicate FALSE = new Predicate("false", List.of());

    private final String name;
    private final List<Sort> sorts;
    private final @Nullable Definition definition;

    /** A predicate of the input. */
    public Predicate(String name, List<Sort> sorts) {
        this.name = name;
        this.sorts = List.copyOf(sorts);
        this.definition = null;
    }

    /** A predicate that a stage introduces. */
    public Predicate(String name, Definition definition) {
        this.name = name;
        this.sorts = List.copyOf(Terms.sorts(definition.parameters()));
        this.definition = definition;
    }

    @Override
    public String text() {
        return name;
    }

    public List<Sort> sorts() {
        return sorts;
    }

    public int arity() {
        return sorts.size();
    }

    public Optional<Definition> definition() {
        return Optional.ofNullable(definition);
    }

    /** This predicate on fresh variables. */
    public Atom freshAtom() {
        return new Atom(
                this,
                definition == null
                        ? Var.fresh("x", sorts)
                        : Substitution.renaming().apply(definition.parameters()));
    }

    @Override
    public String toString() {
        return name;
    }
}
