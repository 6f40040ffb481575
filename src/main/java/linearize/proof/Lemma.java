package linearize.proof;

import java.util.ArrayList;
import java.util.List;
import linearize.horn.Atom;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * That a formula holds whenever some atoms do, in the least model. Lemmas are told apart by identity, and their proofs
 * are filled in later, as they may use each other.
 */
public final class Lemma {
    private final String name;
    private final List<Atom> premises;
    private final List<Var> existentials;
    private final Term conclusion;
    private final List<Term> measure;
    private final List<Inference> proof = new ArrayList<>();

    /** A lemma to be proved by induction on the derivations of its premises. */
    public Lemma(String name, List<Atom> premises, Term conclusion) {
        this(name, premises, List.of(), conclusion, List.of());
    }

    public Lemma(String name, List<Atom> premises, List<Var> existentials, Term conclusion, List<Term> measure) {
        this.name = name;
        this.premises = List.copyOf(premises);
        this.existentials = List.copyOf(existentials);
        this.conclusion = conclusion;
        this.measure = List.copyOf(measure);
    }

    public String name() {
        return name;
    }

    /** The atom {@code false} among these says that a goal is violated. */
    public List<Atom> premises() {
        return premises;
    }

    /** The variables of the conclusion for which it claims some value. All others are universal. */
    public List<Var> existentials() {
        return existentials;
    }

    public Term conclusion() {
        return conclusion;
    }

    /** Integers that fall lexicographically in the induction; none if that is on the derivations. */
    public List<Term> measure() {
        return measure;
    }

    public List<Inference> proof() {
        return proof;
    }

    public List<Var> universals() {
        return Lists.filter(
                Terms.variables(Lists.concat(Atom.argsOf(premises), measure, List.of(conclusion))),
                variable -> !existentials.contains(variable));
    }

    @Override
    public String toString() {
        return premises + " => " + conclusion;
    }

    /** Some component falls from a value that is not negative, and none before it rises. */
    public static Term falls(List<Term> before, List<Term> after) {
        Term falls = Literal.FALSE;
        for (int i = Math.min(before.size(), after.size()) - 1; i >= 0; i--) {
            Term here = Logic.and(
                    Arithmetic.compare(Op.GE, before.get(i), Literal.of(0)),
                    Arithmetic.compare(Op.LT, after.get(i), before.get(i)));
            falls = Logic.or(here, Logic.and(Arithmetic.compare(Op.LE, after.get(i), before.get(i)), falls));
        }
        return falls;
    }
}
