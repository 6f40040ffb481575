package linearize.transform.rules;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Disjunctions;

/** Joins clauses that have the same atoms into one with a disjunction, which has the same ground instances. */
public final class Merging {
    /** For each clause that has been joined, the step that shows its instances to be those of the result. */
    private final Map<Clause, Inference> witnesses = new LinkedHashMap<>();

    private Merging() {}

    public static HornSystem apply(HornSystem system) {
        Merging merging = new Merging();
        List<Clause> merged = merging.each(system.clauses());
        return merging.witnesses.isEmpty()
                ? system
                : system.then(
                        merged,
                        () -> Simulation.same()
                                .provedBy(draft -> merging.witnesses.forEach(
                                        (clause, step) -> draft.inCase(draft.claim(clause.predicate()), clause)
                                                .add(step))));
    }

    /** For goals, whose proofs need no such step. */
    public static List<Clause> ofGoals(List<Clause> goals) {
        return new Merging().each(goals);
    }

    /** The facts of one predicate, which first get the same head. */
    public static Clause ofFacts(List<Clause> facts) {
        Atom first = facts.get(0).head();
        // Positions on which all facts agree, with each other or with a constant, need no equation in any disjunct.
        Map<List<Term>, Term> byColumn = new HashMap<>();
        Atom head = new Atom(first.predicate(), Lists.tabulate(first.args().size(), position -> {
            List<Term> column = Lists.map(facts, fact -> fact.head().arg(position));
            Term sample = column.get(0);
            boolean constant = sample.isGround() && Lists.all(column, sample::equals);
            return byColumn.computeIfAbsent(
                    column, key -> constant ? sample : Var.fresh(Var.nameFor(sample), sample.sort()));
        }));
        Clause call = new Clause(head, List.of(head), List.of(), Origin.PASS);
        return Simplification.apply(new Merging().joined(Lists.map(facts, fact -> Rules.resolve(call, 0, fact))));
    }

    private List<Clause> each(List<Clause> clauses) {
        return Lists.map(
                Lists.groupBy(clauses, Merging::key).values(),
                alike -> alike.size() == 1 ? alike.get(0) : joined(alike));
    }

    /** A quantifier stays on top of its clause, where it can be instantiated. */
    private static Object key(Clause clause) {
        return Lists.any(clause.constraints(), Quantified.class::isInstance)
                ? clause
                : Lists.map(clause.atoms(), Substitution.numbering()::apply);
    }

    private Clause joined(List<Clause> clauses) {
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
}
