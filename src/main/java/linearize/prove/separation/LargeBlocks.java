package linearize.prove.separation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.execution.TermMachine;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Disjunctions;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Relaxation;

/** Brings clauses into the form in which the fewest lemmas are needed: one predicate for each loop. */
final class LargeBlocks {
    private LargeBlocks() {}

    /** It has the same answer. */
    static HornSystem of(HornSystem system) {
        HornSystem current = system;
        for (HornSystem last = null; !current.equals(last); ) {
            last = current;
            current = Inlining.shrink(merged(current));
            if (current.equals(last))
                current = Inlining.apply(current, Inlining.Policy.EXPOSE, new Budget(Sizes.EXPOSING));
        }
        return current;
    }

    /** The form that is sampled. Its clauses are not merged, since each case solves its equations in its own way. */
    static HornSystem runnable(HornSystem system) {
        return Inlining.shrink(Simplification.apply(
                system.then(Lists.map(system.clauses(), LargeBlocks::skolemized), Simulation::same)));
    }

    /** An existential quantifier in a body binds what could as well be variables of the clause. */
    private static Clause skolemized(Clause clause) {
        List<Term> constraints = Lists.map(clause.constraints(), constraint -> opened(constraint, true));
        return constraints.equals(clause.constraints())
                ? clause
                : new Clause(clause.head(), clause.body(), constraints, clause.origin());
    }

    private static Term opened(Term formula, boolean positive) {
        if (formula instanceof Quantified binder && binder.universal() != positive)
            return opened(binder.open(), positive);
        boolean connective = formula.is(Op.NOT) || formula.is(Op.AND) || formula.is(Op.OR);
        if (!connective
                || formula.treeSize() > Sizes.LARGEST_SUMMARY
                || !Lists.any(Terms.subterms(List.of(formula)), Quantified.class::isInstance)) return formula;
        return Terms.apply(
                ((App) formula).symbol(),
                Lists.map(formula.args(), part -> opened(part, positive != formula.is(Op.NOT))),
                Sort.BOOL);
    }

    /** Clauses with the same atoms become one with a disjunction, which has the same instances. */
    private static HornSystem merged(HornSystem system) {
        Map<List<Atom>, List<Clause>> alike = new LinkedHashMap<>();
        for (Clause clause : system.clauses())
            alike.computeIfAbsent(Lists.map(clause.atoms(), Substitution.numbering()::apply), key -> new ArrayList<>())
                    .add(clause);
        if (alike.size() == system.clauses().size()) return system;
        Map<Clause, Inference> witnesses = new LinkedHashMap<>();
        List<Clause> merged =
                Lists.map(alike.values(), clauses -> clauses.size() == 1 ? clauses.get(0) : merged(clauses, witnesses));
        return system.then(
                merged,
                () -> Simulation.same()
                        .provedBy(draft -> witnesses.forEach(
                                (clause, step) -> draft.inCase(draft.claim(clause.predicate()), clause)
                                        .add(step))));
    }

    /** Notes for each clause how its instances are those of the result. */
    private static Clause merged(List<Clause> clauses, Map<Clause, Inference> witnesses) {
        Clause first = clauses.get(0);
        List<Var> shared = List.copyOf(Terms.variables(Atom.argsOf(first.atoms())));
        Map<Clause, Substitution> renamings = new LinkedHashMap<>();
        for (Clause clause : clauses) {
            List<Var> own = List.copyOf(Terms.variables(Atom.argsOf(clause.atoms())));
            renamings.put(
                    clause,
                    Substitution.by(
                            variable -> own.contains(variable) ? shared.get(own.indexOf(variable)) : variable.copy()));
        }
        Clause merged = new Clause(
                first.head(),
                first.body(),
                Disjunctions.factored(Lists.map(
                        renamings.entrySet(),
                        entry -> entry.getValue().apply(entry.getKey().constraints()))),
                Origin.anyOf(clauses));
        renamings.forEach((clause, renaming) -> {
            Map<Var, Term> back = new HashMap<>();
            for (Var variable : clause.variables()) back.put((Var) renaming.apply(variable), variable);
            witnesses.put(clause, Proofs.apply(merged, Substitution.of(back)));
        });
        return merged;
    }

    /**
     * Without the predicates that have no array and somewhere stand beside one that has, as a summary of the heap does.
     */
    static HornSystem withoutSideAtoms(HornSystem system) {
        Set<Predicate> aside = new HashSet<>(Lists.filter(
                Clause.callees(Lists.filter(
                        system.clauses(), clause -> Lists.any(clause.body(), atom -> hasArray(atom.predicate())))),
                predicate -> !hasArray(predicate)));
        return Relaxation.keeping(
                system, clause -> Lists.indices(clause.body(), atom -> !aside.contains(atom.predicate())));
    }

    static boolean hasArray(Predicate predicate) {
        return Lists.any(predicate.sorts(), TermMachine::hasArray);
    }
}
