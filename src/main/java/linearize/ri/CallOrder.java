package linearize.ri;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Mode;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Picks the body atom that {@link Specialization} solves next. Any order is correct; a good one follows the flow of
 * data, so that a call is made only when the datatypes it takes apart are known. Front ends write atoms in any order.
 */
final class CallOrder {
    private final HornSystem system;
    private final Budget budget;
    private final Map<Mode, Boolean> grounding = new HashMap<>();

    CallOrder(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
    }

    /** The best of some positions in the body of a clause for {@code caller}. */
    int choose(Predicate caller, List<Atom> body, List<Integer> positions) {
        if (positions.size() == 1) return positions.get(0);
        DependencyGraph graph = system.graph();
        return Collections.min(
                positions,
                Comparator.<Integer, Boolean>comparing(i -> !grounds(body.get(i), Set.of()))
                        .thenComparing(
                                i -> graph.componentOf(body.get(i).predicate()).equals(graph.componentOf(caller)))
                        .thenComparing(i -> waitsForAnother(i, body, positions))
                        .thenComparing(
                                i -> !Lists.any(body.get(i).args(), arg -> arg.isValue() || Terms.isConstructed(arg))));
    }

    /** Whether the atom starts with a number that only another atom can supply, as a table is asked by its key. */
    private static boolean waitsForAnother(int position, List<Atom> body, List<Integer> positions) {
        List<Term> args = body.get(position).args();
        if (args.isEmpty()) return false;
        Set<Var> key = Terms.variables(args.subList(0, 1));
        return Lists.any(
                positions,
                other -> other != position
                        && body.get(other).args().size() > 1
                        && Lists.any(
                                body.get(other)
                                        .args()
                                        .subList(1, body.get(other).args().size()),
                                key::contains));
    }

    private static boolean isShaped(Term term, Set<Var> known) {
        return Lists.all(
                term.variables(), variable -> !(variable.sort() instanceof Datatype) || known.contains(variable));
    }

    /** The variables that get a shape when the terms do: those under constructors alone, not under a selector. */
    private Set<Var> matched(List<Term> terms) {
        Set<Var> variables = new HashSet<>();
        for (Term term : terms) {
            budget.spend(1);
            if (term instanceof Var variable) variables.add(variable);
            if (Terms.isConstructed(term) && !term.isGround()) variables.addAll(matched(term.args()));
        }
        return variables;
    }

    /** Whether calling the atom, with these variables known, gives a shape to all its arguments. */
    private boolean grounds(Atom atom, Set<Var> known) {
        budget.spend(atom.args().size() + 1L);
        List<Integer> inputs = Lists.indices(atom.args(), arg -> isShaped(arg, known));
        if (inputs.size() == atom.args().size()) return true;
        Mode mode = new Mode(atom.predicate(), inputs);
        Boolean result = grounding.putIfAbsent(mode, true);
        if (result == null) {
            result = Lists.all(system.clausesOf(atom.predicate()), clause -> grounds(clause, inputs));
            grounding.put(mode, result);
        }
        return result;
    }

    private boolean grounds(Clause clause, List<Integer> inputs) {
        Set<Var> known = matched(Lists.map(inputs, clause.head().args()::get));
        List<Term> equations = Lists.filter(
                Terms.subterms(clause.constraints()),
                term -> term.is(Op.EQ) && term.arg(0).sort() instanceof Datatype);
        Fixpoint.sweep(Lists.concat(equations, Lists.map(clause.body(), Atom::toTerm)), part -> {
            boolean shapes = (part instanceof App app && app.symbol() instanceof Predicate callee)
                    ? grounds(new Atom(callee, part.args()), known)
                    : Lists.any(part.args(), side -> isShaped(side, known));
            return shapes && known.addAll(matched(part.args()));
        });
        return Lists.all(clause.head().args(), arg -> isShaped(arg, known));
    }
}
