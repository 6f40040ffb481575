package linearize.prove.loops;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.arithmetic.Slacks;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import org.jspecify.annotations.Nullable;

/** A family of runs from a fact: their moves, the atom after each, and the constraints on their unknowns. */
record PathSchema(List<Move> moves, List<Atom> atoms, List<Term> constraints) {

    static final PathSchema EMPTY = new PathSchema(List.of(), List.of(), List.of());

    Atom end() {
        return atoms.isEmpty() ? Atom.FALSE : atoms.get(atoms.size() - 1);
    }

    /** The first so many moves, and then another. The constraints all stay. */
    PathSchema then(int kept, Move move, Predicate reached, Effects.SymbolicState effect) {
        return new PathSchema(
                Lists.append(moves.subList(0, kept), move),
                Lists.append(atoms.subList(0, kept), new Atom(reached, effect.state())),
                Logic.conjuncts(Lists.map(Lists.concat(constraints, effect.guard()), Slacks::normal)));
    }

    Set<Var> unknowns() {
        Set<Var> unknowns = Terms.variables(Lists.concat(constraints, Atom.argsOf(atoms)));
        for (Move move : moves)
            unknowns.addAll(Terms.variables(
                    move instanceof Move.Take take ? take.locals() : List.of(((Move.Cycle) move).times())));
        return unknowns;
    }

    /**
     * The same runs with fewer unknowns and constraints; null if there are none. The guard that ends a loop mostly
     * leaves one number of rounds.
     */
    @Nullable
    PathSchema tidied(Polynomials polynomials, Budget budget) {
        Map<Var, Term> sample = Constraints.solution(constraints, Terms.variables(constraints), budget);
        List<Term> claims = new ArrayList<>();
        if (sample != null) sample.forEach((unknown, value) -> claims.add(Terms.equal(unknown, value)));
        List<Term> equations = Constraints.tight(constraints, claims, budget);
        Equations.Solved solved = Equations.eliminate(Lists.concat(equations, constraints), unknown -> true);
        Substitution values = Substitution.of(solved.values());
        List<Term> rest = Lists.map(polynomials.expand(solved.rest()), Slacks::normal);
        for (int pass = 0; pass < 2; pass++) {
            Collections.reverse(rest);
            rest = new ArrayList<>(Constraints.news(List.of(), rest, budget));
        }
        return rest.contains(Literal.FALSE)
                ? null
                : new PathSchema(
                        Lists.map(moves, values::apply),
                        Lists.map(
                                atoms,
                                atom -> new Atom(atom.predicate(), polynomials.expand(values.apply(atom.args())))),
                        rest);
    }
}
