package linearize;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.DeepStack;
import linearize.support.Lists;
import linearize.term.Sort;

/** That a head follows from atoms and constraints, for all values of the variables. */
public final class HornClause {
    final Clause clause;

    HornClause(Clause clause) {
        this.clause = clause;
    }

    /** A clause whose head is an atom. Each part of the body is an atom or a formula without atoms. */
    public static HornClause rule(HornTerm head, HornTerm... body) {
        return of(atom(head), List.of(body));
    }

    /** A clause whose head is false: the body must never hold. */
    public static HornClause goal(HornTerm... body) {
        return of(Atom.FALSE, List.of(body));
    }

    private static HornClause of(Atom head, List<HornTerm> body) {
        List<HornTerm> formulas = Lists.filter(body, part -> part.kind() != HornTerm.Kind.ATOM);
        List<Atom> atoms = Lists.map(Lists.filter(body, part -> part.kind() == HornTerm.Kind.ATOM), HornClause::atom);
        return new HornClause(Clause.input(
                head, atoms, HornTerm.unwrap(formulas, Collections.nCopies(formulas.size(), Sort.BOOL)), "a clause"));
    }

    private static Atom atom(HornTerm term) {
        return new Atom(
                term.predicate().orElseThrow(() -> new IllegalArgumentException(term + " is no atom")).predicate,
                term.term.args());
    }

    /** The head, unless this is a goal. */
    public Optional<HornTerm> head() {
        return clause.isGoal()
                ? Optional.empty()
                : Optional.of(new HornTerm(clause.head().toTerm()));
    }

    /** The atoms of the body, in their order. */
    public List<HornTerm> atoms() {
        return Lists.map(clause.body(), atom -> new HornTerm(atom.toTerm()));
    }

    /** The conjuncts of the body's constraint. */
    public List<HornTerm> constraints() {
        return Lists.map(clause.constraints(), HornTerm::new);
    }

    /** The variables, all of them universal. */
    public List<HornTerm> variables() {
        return Lists.map(DeepStack.call(clause::variables), HornTerm::new);
    }
}
