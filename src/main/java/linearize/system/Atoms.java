package linearize.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** What stages do with atoms. */
public final class Atoms {

    private static final int LONGEST_DERIVED_NAME = 60;

    private Atoms() {}

    /** The formula with each atom in it replaced. */
    public static Term replaceIn(Term formula, Function<Atom, Term> replacement) {
        return replaceIn(formula, replacement, new HashMap<>());
    }

    private static Term replaceIn(Term term, Function<Atom, Term> replacement, Map<Term, Term> done) {
        if (!term.hasAtom()) return term;
        Term result = done.get(term);
        if (result != null) return result;
        List<Term> args = Lists.map(term.args(), arg -> replaceIn(arg, replacement, done));
        if (term instanceof Quantified quantified) {
            result = Quantified.of(quantified.universal(), quantified.bound(), args.get(0));
        } else {
            Symbol symbol = ((App) term).symbol();
            result = symbol instanceof Predicate predicate
                    ? replacement.apply(new Atom(predicate, args))
                    : Terms.apply(symbol, args, term.sort());
        }
        done.put(term, result);
        return result;
    }

    /** A name for the conjunction of some atoms. */
    public static String nameFor(List<Atom> atoms) {
        StringJoiner joined = new StringJoiner("&");
        for (Atom atom : atoms) {
            if (joined.length() > 0 && joined.length() + atom.predicate().text().length() > LONGEST_DERIVED_NAME) {
                return joined + "&etc";
            }
            joined.add(atom.predicate().text());
        }
        return joined.toString();
    }

    /**
     * That the clause has an instance whose body atoms, and then its head, have these arguments. Its other variables
     * are new.
     */
    public static Term instance(Clause clause, List<Term> given) {
        List<Term> args = Atom.argsOf(clause.atoms());
        Map<Var, Term> values = new HashMap<>();
        for (int i = 0; i < args.size(); i++) {
            if (args.get(i) instanceof Var variable) values.putIfAbsent(variable, given.get(i));
        }
        Substitution instance = Substitution.by(variable -> values.computeIfAbsent(variable, Var::copy));
        return Logic.and(
                Lists.concat(instance.apply(clause.constraints()), Terms.equalities(given, instance.apply(args))));
    }
}
