package linearize.prove.induction;

import java.util.List;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/**
 * A lemma that derives a predicate: where the precondition holds of the inputs, the atom holds for some output.
 *
 * @param output the position of the output, or -1 if all arguments are inputs
 */
record Total(Atom atom, int output, Term precondition, Lemma lemma) {
    static Total of(Atom atom, int output, Term precondition, List<Term> measure) {
        List<Var> existential = output < 0 ? List.of() : List.of((Var) atom.arg(output));
        return new Total(
                atom,
                output,
                precondition,
                new Lemma(
                        atom.predicate().text() + (output < 0 ? "_complete" : "_total"),
                        List.of(),
                        existential,
                        Logic.implies(precondition, atom.toTerm()),
                        measure));
    }

    List<Term> inputs(Atom call) {
        return output < 0 ? call.args() : Lists.splice(call.args(), output, List.of());
    }

    /** The call on the same inputs, with a fresh variable for its output. */
    Atom withFreshOutput(Atom call) {
        return output < 0
                ? call
                : new Atom(
                        call.predicate(),
                        Lists.splice(
                                call.args(),
                                output,
                                List.of(Var.fresh("r", call.arg(output).sort()))));
    }

    Substitution at(Atom call) {
        return Substitution.of(atom.args(), call.args());
    }

    /** The step that gives a call with a fresh output. */
    Inference use(Atom call, UnaryOperator<Term> spelling) {
        return Proofs.use(lemma, atom.args(), Lists.map(call.args(), spelling));
    }
}
