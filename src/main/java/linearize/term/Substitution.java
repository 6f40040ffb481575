package linearize.term;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Replaces free variables all at once, keeping shared subterms shared, and simplifies what changes. */
public final class Substitution {
    private final Function<Var, Term> image;
    private final Map<Term, Term> done = new HashMap<>();

    private Substitution(Function<Var, Term> image) {
        this.image = image;
    }

    /** Asks the function once for each variable. */
    public static Substitution by(Function<Var, Term> image) {
        return new Substitution(image);
    }

    public static Substitution of(Map<Var, ? extends Term> images) {
        return by(variable -> {
            Term image = images.get(variable);
            return image == null ? variable : image;
        });
    }

    /** Maps each of the distinct variables to the term in its position. */
    public static Substitution of(List<? extends Term> variables, List<? extends Term> images) {
        Map<Var, Term> map = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) map.put((Var) variables.get(i), images.get(i));
        return of(map);
    }

    /** Gives every variable a fresh copy. */
    public static Substitution renaming() {
        return by(Var::copy);
    }

    /** Numbers the variables in the order it meets them, so that variants become equal. */
    public static Substitution numbering() {
        int[] count = {0};
        return by(variable -> Var.numbered(count[0]++, variable.name(), variable.sort()));
    }

    public Term apply(Term term) {
        if (term.isGround()) return term;
        Term result = done.get(term);
        if (result == null) {
            result = rebuild(term);
            done.put(term, result);
        }
        return result;
    }

    public List<Term> apply(List<? extends Term> terms) {
        Term[] results = new Term[terms.size()];
        for (int i = 0; i < results.length; i++) results[i] = apply(terms.get(i));
        return List.of(results);
    }

    public <T extends Substitutable<T>> T apply(T structure) {
        return structure.under(this);
    }

    private Term rebuild(Term term) {
        if (term instanceof Var variable) return image.apply(variable);
        if (term instanceof Quantified quantified) {
            // Fresh binders can capture nothing.
            Map<Var, Var> renamed = new LinkedHashMap<>();
            for (Var variable : quantified.bound()) renamed.put(variable, variable.copy());
            Substitution inner =
                    by(variable -> renamed.containsKey(variable) ? renamed.get(variable) : apply(variable));
            for (Term part : quantified.outerParts()) inner.done.put(part, apply(part));
            return Quantified.of(quantified.universal(), List.copyOf(renamed.values()), inner.apply(quantified.body()));
        }
        App app = (App) term;
        List<Term> args = apply(app.args());
        return args.equals(app.args()) ? app : Terms.apply(app.symbol(), args, app.sort());
    }
}
