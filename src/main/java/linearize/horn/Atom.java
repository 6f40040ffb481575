package linearize.horn;

import java.util.ArrayList;
import java.util.List;
import linearize.term.App;
import linearize.term.Sort;
import linearize.term.Substitutable;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** A predicate applied to terms. */
public record Atom(Predicate predicate, List<Term> args) implements Substitutable<Atom> {
    public static final Atom FALSE = new Atom(Predicate.FALSE, List.of());

    public Atom {
        args = List.copyOf(args);
    }

    /** The arguments of all the atoms, in order. */
    public static List<Term> argsOf(List<Atom> atoms) {
        List<Term> all = new ArrayList<>();
        for (Atom atom : atoms) all.addAll(atom.args);
        return all;
    }

    @Override
    public Atom under(Substitution substitution) {
        return new Atom(predicate, substitution.apply(args));
    }

    public Term toTerm() {
        return new App(predicate, args, Sort.BOOL);
    }

    /** This atom on distinct fresh variables, named after its arguments. */
    public Atom generalized() {
        List<Term> variables = new ArrayList<>(args.size());
        for (Term arg : args) variables.add(Var.fresh(Var.nameFor(arg), arg.sort()));
        return new Atom(predicate, variables);
    }

    @Override
    public String toString() {
        return toTerm().toString();
    }

    public Term arg(int position) {
        return args.get(position);
    }
}
