package linearize.prove.separation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.execution.TermMachine;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.rules.Merging;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Relaxation;
import linearize.transform.undo.Slice;

/** Brings clauses into the form in which the fewest lemmas are needed: one predicate for each loop. */
final class LargeBlocks {
    private LargeBlocks() {}

    /** It has the same answer. */
    static HornSystem of(HornSystem system) {
        HornSystem current = system;
        for (HornSystem last = null; !current.equals(last); ) {
            last = current;
            current = Inlining.shrink(Merging.apply(current));
            if (current.equals(last))
                current = Inlining.apply(current, Inlining.Policy.EXPOSE, new Budget(Sizes.EXPOSING));
        }
        return current;
    }

    /** The form that is sampled. Its clauses are not merged, since each case solves its equations in its own way. */
    static HornSystem runnable(HornSystem system) {
        HornSystem opened = Simplification.apply(
                system.then(Lists.map(system.clauses(), LargeBlocks::skolemized), Simulation::same));
        // Chance seldom finds the fact that fits a call.
        Set<Predicate> called =
                new HashSet<>(Clause.callees(Lists.filter(opened.clauses(), clause -> !clause.isLinear())));
        HornSystem inlined = Inlining.apply(
                Inlining.shrink(opened),
                Inlining.Policy.EXPOSE,
                new Budget(Sizes.EXPOSING),
                predicate -> called.contains(predicate) && !opened.graph().leadsToRecursion(predicate));
        return Slice.withoutCopies(Inlining.shrink(inlined));
    }

    /** An existential quantifier in a body binds what could as well be variables of the clause. */
    private static Clause skolemized(Clause clause) {
        List<Term> constraints = Lists.map(clause.constraints(), constraint -> opened(constraint, true));
        return constraints.equals(clause.constraints()) ? clause : clause.withConstraints(constraints);
    }

    private static Term opened(Term formula, boolean positive) {
        if (formula instanceof Quantified binder && binder.universal() != positive)
            return opened(binder.open(), positive);
        if (positive && formula.is(Op.NOT) && formula.arg(0) instanceof Quantified binder && !binder.universal())
            return Quantified.of(true, binder.bound(), Logic.not(binder.body()));
        boolean connective = formula.is(Op.NOT) || formula.is(Op.AND) || formula.is(Op.OR);
        if (!connective || formula.treeSize() > Sizes.LARGEST_SUMMARY || !formula.hasQuantifier()) return formula;
        return Terms.apply(
                ((App) formula).symbol(),
                Lists.map(formula.args(), part -> opened(part, positive != formula.is(Op.NOT))),
                Sort.BOOL);
    }

    /**
     * Without the predicates that have no array and somewhere stand beside one that has, as a summary of the heap does.
     */
    static HornSystem withoutSideAtoms(HornSystem system) {
        Set<Predicate> aside = new HashSet<>(Lists.filter(
                Clause.callees(Lists.filter(
                        system.clauses(), clause -> Lists.any(clause.body(), atom -> hasArray(atom.predicate())))),
                predicate -> !hasArray(predicate) && system.graph().leadsToRecursion(predicate)));
        return Relaxation.keeping(
                system, clause -> Lists.indices(clause.body(), atom -> !aside.contains(atom.predicate())));
    }

    static boolean hasArray(Predicate predicate) {
        return Lists.any(predicate.sorts(), TermMachine::hasArray);
    }
}
