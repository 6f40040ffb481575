package linearize.prove.induction;

import java.util.List;
import linearize.horn.Atom;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Substitutable;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** That some atoms and constraints never hold together. */
record Conjecture(List<Atom> atoms, List<Term> constraints) implements Substitutable<Conjecture> {

    List<Var> variables() {
        return List.copyOf(Terms.variables(Lists.concat(Atom.argsOf(atoms), constraints)));
    }

    /** The same for conjectures that differ only in the names of their variables. */
    List<Term> key() {
        return Substitution.numbering().apply(Lists.concat(Lists.map(atoms, Atom::toTerm), constraints));
    }

    int size() {
        int size = 0;
        for (Atom atom : atoms) size += atom.toTerm().treeSize();
        return size;
    }

    @Override
    public Conjecture under(Substitution substitution) {
        return new Conjecture(Lists.map(atoms, substitution::apply), Logic.conjuncts(substitution.apply(constraints)));
    }

    /** The lemma to prove by induction on the derivation of one atom; or, for -1, without induction. */
    Theorem asTheorem(int inductive) {
        List<Atom> others = inductive < 0 ? atoms : Lists.splice(atoms, inductive, List.of());
        Term conclusion = Logic.not(Logic.and(Lists.concat(Lists.map(others, Atom::toTerm), constraints)));
        return new Theorem(
                this,
                variables(),
                inductive,
                new Lemma("lemma", inductive < 0 ? List.of() : List.of(atoms.get(inductive)), conclusion));
    }

    /** A conjecture with its lemma. It counts as proved once it is in the {@link Theory}. */
    record Theorem(Conjecture statement, List<Var> variables, int inductive, Lemma lemma) {}
}
