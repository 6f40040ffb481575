package linearize.lin;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.backtranslation.Draft;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Substitution;

/**
 * Derives one atom of a clause from the other end of its loop. Each member m of the loop gets {@code m'(Y, X)}: from
 * {@code m(Y)} the loop leads to the target at X. A derivation of the target is a chain through the loop, and so is one
 * of the new atom, with the same constraints.
 */
public final class RunReversal {
    private final HornSystem system;
    private final Atom target;
    private final Atom entry;
    private final List<Predicate> members;
    private final Map<Predicate, Predicate> leading = new HashMap<>();
    private final Map<Clause, Clause> turned = new LinkedHashMap<>();

    private RunReversal(HornSystem system, Atom atom) {
        this.system = system;
        target = atom.generalized();
        members = system.graph().componentOf(atom.predicate()).members();
        entry = new Atom(
                new Predicate(atom.predicate().text(), new Definition(target.args(), List.of(target))), target.args());
        for (Predicate member : members) {
            List<Atom> ends = List.of(system.clausesOf(member).get(0).head().generalized(), target);
            leading.put(
                    member,
                    new Predicate(
                            member.text() + "_back",
                            new Definition(
                                    Atom.argsOf(ends), ends, "reversed run: the first atom leads to the second")));
        }
        for (Clause clause : system.clausesOf(members)) turned.put(clause, turn(clause));
    }

    /** Reverses the run of one body atom of a clause that is outside that atom's loop. */
    public static HornSystem apply(HornSystem system, Clause caller, int position) {
        Atom atom = caller.body().get(position);
        RunReversal run = new RunReversal(system, atom);
        Clause start = new Clause(
                run.toTarget(run.target), List.of(), List.of(), premises -> new Evidence.Pending(same -> same));
        Atom called = new Atom(run.entry.predicate(), atom.args());
        Clause changed = new Clause(
                caller.head(),
                Lists.splice(caller.body(), position, List.of(called)),
                caller.constraints(),
                caller.origin());
        List<Clause> clauses = Lists.filter(system.clauses(), clause -> !clause.equals(caller));
        clauses.add(start);
        clauses.addAll(run.turned.values());
        clauses.add(changed);
        return system.then(
                clauses,
                () -> Simulation.same().withoutModels().provedBy(draft -> {
                    List<Inference> steps = draft.inCase(draft.claim(caller.predicate()), caller);
                    steps.add(Proofs.use(
                            run.lemmas(draft).apply(atom.predicate()),
                            List.of(0, position),
                            run.target.args(),
                            atom.args()));
                    steps.add(Proofs.apply(
                            start,
                            List.of(Substitution.of(run.target.args(), atom.args())
                                    .apply(start.head()))));
                    steps.add(Proofs.apply(changed));
                }));
    }

    private Atom toTarget(Atom from) {
        return new Atom(requireNonNull(leading.get(from.predicate())), Lists.concat(from.args(), target.args()));
    }

    private Clause turn(Clause clause) {
        List<Integer> recursive = system.graph().recursivePositions(clause);
        Origin origin = clause.origin();
        List<Atom> head = List.of(toTarget(clause.head()));
        if (recursive.isEmpty())
            return new Clause(
                    entry,
                    Lists.concat(head, clause.body()),
                    clause.constraints(),
                    premises -> Evidence.complete(premises.get(0), origin.apply(premises.subList(1, premises.size()))));
        int position = recursive.get(0);
        return new Clause(
                toTarget(clause.body().get(position)),
                Lists.splice(clause.body(), position, head),
                clause.constraints(),
                premises -> new Evidence.Pending(start -> Evidence.complete(
                        premises.get(position), origin.apply(Lists.splice(premises, position, List.of(start))))));
    }

    /** For each member: if it holds and leads to the target, the new atom holds. */
    private Function<Predicate, Lemma> lemmas(Draft draft) {
        Map<Predicate, Lemma> lemmas = new HashMap<>();
        for (Predicate member : members) {
            Atom atom = member.freshAtom();
            lemmas.put(
                    member,
                    new Lemma(
                            member.text() + "_back",
                            List.of(atom),
                            Logic.implies(toTarget(atom).toTerm(), entry.toTerm())));
        }
        turned.forEach((clause, reversed) -> {
            List<Inference> steps = draft.inCase(requireNonNull(lemmas.get(clause.predicate())), clause);
            for (int i = 0; i < clause.body().size(); i++) {
                Predicate callee = clause.body().get(i).predicate();
                Lemma inLoop = lemmas.get(callee);
                steps.add(
                        inLoop == null
                                ? draft.useClaim(callee, i)
                                : Proofs.use(inLoop, List.of(0, i), target.args(), target.args()));
            }
            steps.add(Proofs.apply(reversed));
        });
        return member -> requireNonNull(lemmas.get(member));
    }
}
