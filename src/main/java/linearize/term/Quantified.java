package linearize.term;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A quantified formula. Its variables occur free nowhere: whoever opens it renames them. */
public final class Quantified implements Term {
    private final boolean universal;
    private final List<Var> bound;
    private final Term body;

    private Quantified(boolean universal, List<Var> bound, Term body) {
        this.universal = universal;
        this.bound = List.copyOf(bound);
        this.body = body;
    }

    public static Term of(boolean universal, List<Var> bound, Term body) {
        return bound.isEmpty() || body.isGround() ? body : new Quantified(universal, bound, body);
    }

    public boolean universal() {
        return universal;
    }

    public List<Var> bound() {
        return bound;
    }

    public Term body() {
        return body;
    }

    /** The body, with fresh variables for the bound ones. */
    public Term open() {
        Map<Var, Term> renaming = new HashMap<>();
        for (Var variable : bound) renaming.put(variable, variable.copy());
        return Substitution.of(renaming).apply(body);
    }

    @Override
    public List<Term> args() {
        return List.of(body);
    }

    @Override
    public Sort sort() {
        return Sort.BOOL;
    }

    @Override
    public boolean isGround() {
        return false;
    }

    @Override
    public boolean hasAtom() {
        return body.hasAtom();
    }

    @Override
    public int treeSize() {
        return body.treeSize() + 1;
    }
}
