package linearize.prove.cells;

import java.util.List;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * The relation between a map without negative entries and their sum, with the lemmas about it. It starts from the map
 * of zeros and only ever raises an entry. That makes the bounds inductive; that any update keeps it is a lemma.
 */
final class Summation {

    private final Var map = Var.fresh("m", Totals.MAP);
    private final Var sum = Var.fresh("s", Sort.INT);
    private final Var key = Var.fresh("k", Sort.INT);
    private final Var other = Var.fresh("j", Sort.INT);
    private final Var value = Var.fresh("v", Sort.INT);
    private final Predicate predicate = new Predicate("sum", List.of(Totals.MAP, Sort.INT));
    private final Clause empty = new Clause(of(zeros(), Literal.of(0)), List.of(), List.of(), Origin.PASS);
    private final Clause raise;
    private final Lemma bounds = new Lemma("sum_bounds", List.of(of(map, sum)), bounds(map, sum, key, other));
    private final Lemma update = new Lemma(
            "sum_update",
            List.of(of(map, sum)),
            Logic.implies(
                    Totals.atMost(Literal.of(0), value),
                    updated(map, sum, other, value).toTerm()));

    Summation() {
        Substitution apart = Substitution.renaming();
        raise = apart.apply(new Clause(
                updated(map, sum, key, value),
                List.of(of(map, sum)),
                List.of(Totals.atMost(Terms.select(map, key), value)),
                Origin.PASS));
        Term earlier = apart.apply(map);
        Term raised = apart.apply(key);
        List<Term> variables = apart.apply(List.of(map, sum, key, value));
        bounds.proof()
                .add(new Inference.Unfold(
                        List.of(0),
                        List.of(Proofs.inPlace(
                                raise,
                                List.of(Proofs.use(
                                        bounds, List.of(0, 0), List.of(key, other), List.of(key, other)))))));
        Atom before = updated(earlier, apart.apply(sum), other, value);
        update.proof()
                .add(new Inference.Unfold(
                        List.of(0),
                        List.of(
                                Proofs.inPlace(
                                        empty,
                                        List.of(Proofs.apply(
                                                raise, Substitution.of(variables, List.of(map, sum, other, value))))),
                                Proofs.inPlace(
                                        raise,
                                        List.of(
                                                Proofs.use(
                                                        update,
                                                        List.of(0, 0),
                                                        List.of(other, value),
                                                        List.of(other, value)),
                                                Proofs.apply(
                                                        raise,
                                                        Substitution.of(
                                                                variables,
                                                                Lists.concat(
                                                                        before.args(),
                                                                        List.of(raised, apart.apply(value))))))))));
    }

    List<Clause> rules() {
        return List.of(empty, raise);
    }

    Atom of(Term entries, Term total) {
        return new Atom(predicate, List.of(entries, total));
    }

    private Atom updated(Term entries, Term total, Term at, Term entry) {
        return of(Terms.store(entries, at, entry), Totals.changed(entries, total, at, entry));
    }

    /** No entry is negative, and neither one nor two together exceed the sum. */
    static Term bounds(Term entries, Term total, Term first, Term second) {
        Term one = Terms.select(entries, first);
        Term two = Terms.select(entries, second);
        return Logic.and(
                Totals.atMost(Literal.of(0), one),
                Totals.atMost(Literal.of(0), two),
                Totals.atMost(one, total),
                Totals.atMost(two, total),
                Logic.or(
                        Terms.equal(first, second),
                        Totals.atMost(Sum.of(one).add(Rational.ONE, two).toTerm(), total)));
    }

    Inference useEmpty() {
        return Proofs.apply(empty);
    }

    Inference useBounds(Term entries, Term total, Term first, Term second) {
        return Proofs.use(bounds, List.of(map, sum, key, other), List.of(entries, total, first, second));
    }

    Inference useUpdate(Term entries, Term total, Term at, Term entry) {
        return Proofs.use(update, List.of(map, sum, other, value), List.of(entries, total, at, entry));
    }

    static Term zeros() {
        return Terms.apply(Op.CONST_ARRAY, List.of(Literal.of(0)), Totals.MAP);
    }
}
