package linearize.program.run;

import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Lifting;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.program.syntax.Triple;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;

/**
 * The inputs on which Theorem 1 compares the program with f. It argues by induction over the calls of f, so these
 * inputs must include every call that they lead to: under {@code N >= 2} the base cases of Fibonacci would go
 * unchecked, and any recurrence would pass. This keeps the parts of the precondition that the calls seem to preserve;
 * goals then show it.
 */
public final class Domain {
    /** Finding the parts of a precondition that recursive calls keep. One that is not shown to be kept is left out. */
    private static final long DOMAIN_STEPS = 2_000_000;

    private final Triple triple;
    private final Predicate function;
    private final List<Term> parts;

    public Domain(Triple triple) {
        this.triple = triple;
        function = triple.calls().get(0).predicate();
        List<Term> stated = Logic.conjuncts(Lists.concat(
                triple.precondition().constraints(),
                Lists.map(triple.precondition().body(), this::expanded)));
        parts = Lists.filter(stated, part -> triple.parameters().containsAll(part.variables()));
        Budget budget = Budget.ofSteps(DOMAIN_STEPS);
        Fixpoint.sweep(List.copyOf(parts), part -> parts.contains(part) && !isKept(part, budget) && parts.remove(part));
    }

    private boolean isKept(Term part, Budget budget) {
        return Budget.attempt(() -> Lists.all(
                        escapes(part),
                        goal -> !Constraints.mayHold(
                                Lists.concat(goal.constraints(), Lists.map(goal.body(), this::expanded)), budget)))
                .orElse(false);
    }

    /** What an atom implies: its definition, unless that is recursive. */
    private Term expanded(Atom atom) {
        if (triple.spec().isRecursive(atom.predicate())) return Literal.TRUE;
        return Interpretation.of(
                        atom.predicate(), general -> Lifting.leastValue(general, triple.spec(), callee -> Literal.TRUE))
                .at(atom.args());
    }

    /** The condition on the parameters. */
    public List<Term> constraints() {
        return parts;
    }

    /** Goals that hold if the domain includes the precondition, and no call leads out of it. */
    public List<Clause> goals() {
        Clause precondition = triple.precondition();
        Clause outside = Clause.input(
                Atom.FALSE,
                precondition.body(),
                Lists.append(precondition.constraints(), Logic.not(Logic.and(parts))),
                precondition.place());
        return Lists.prepend(outside, escapes(Logic.and(parts)));
    }

    private List<Clause> escapes(Term part) {
        return Lists.flatMap(triple.spec().clausesOf(function), clause -> {
            List<Atom> others =
                    Lists.filter(clause.body(), atom -> !atom.predicate().equals(function));
            List<Term> inside = Lists.concat(
                    clause.constraints(),
                    Substitution.of(triple.parameters(), Triple.inputsOf(clause.head()))
                            .apply(parts));
            return Lists.map(
                    Lists.filter(clause.body(), atom -> atom.predicate().equals(function)),
                    call -> Clause.input(
                            Atom.FALSE,
                            others,
                            Lists.append(
                                    inside,
                                    Logic.not(Substitution.of(triple.parameters(), Triple.inputsOf(call))
                                            .apply(part))),
                            clause.place()));
        });
    }
}
