package linearize.horn;

import java.util.List;
import java.util.function.Function;
import linearize.support.Lists;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** A predicate's value in a model. */
public record Interpretation(List<Var> parameters, Term formula) {
    public static Interpretation of(Predicate predicate, Function<Atom, Term> formula) {
        Atom atom = new Atom(predicate, Lists.map(predicate.sorts(), sort -> Var.fresh("x", sort)));
        return new Interpretation(Lists.map(atom.args(), Var.class::cast), formula.apply(atom));
    }

    public Term at(List<Term> args) {
        return Substitution.of(parameters, args).apply(formula);
    }

    public boolean isQuantified() {
        return formula.hasQuantifier();
    }
}
