package linearize.transform.undo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import linearize.term.elimination.Projection;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/**
 * What front ends write as {@code f_pre} and {@code f_post}: an entry predicate, and a body of predicates that are all
 * derived from one atom of it and hand its arguments on. By induction, an atom of the body then holds exactly if the
 * entry does for those arguments, and the atom has a derivation that takes the entry for granted. So the body can do
 * without the entry, if each other use of it names the entry instead. A caller need not, as it has derived the entry
 * itself.
 */
final class Procedure {
    private final HornSystem system;
    private final Predicate entry;
    private final Budget budget;
    /** For the entry and each predicate of the body, the positions that hold each argument of the entry. */
    private final Map<Predicate, List<List<Integer>>> inputs = new HashMap<>();
    /** What stands for the entry in a derivation of the body, until a use of the body puts in its own. */
    private final Evidence granted = new Evidence.Choice(List.of());

    Procedure(HornSystem system, Predicate entry, Budget budget) {
        this.system = system;
        this.entry = entry;
        this.budget = budget;
        Map<Predicate, Set<Clause>> callers = system.callers();
        Set<Predicate> later = Lists.reachable(
                List.of(entry), own -> Lists.map(callers.getOrDefault(own, Set.of()), Clause::predicate));
        Set<Predicate> sites = new HashSet<>(Clause.callees(system.clausesOf(entry)));
        inputs.put(entry, Lists.tabulate(entry.arity(), List::of));
        List<Predicate> others = Lists.filter(later, own -> !own.equals(entry) && !own.equals(Predicate.FALSE));
        for (Predicate other : others)
            inputs.put(other, Lists.map(entry.sorts(), sort -> Lists.indices(other.sorts(), sort::equals)));
        Fixpoint.sweep(
                system.clausesOf(others),
                clause -> narrow(
                        clause,
                        Lists.filter(
                                clause.body(),
                                atom -> later.contains(atom.predicate()) || sites.contains(atom.predicate()))));
    }

    /** Keeps of the head's positions those that this clause hands on from its one atom of the procedure. */
    private boolean narrow(Clause clause, List<Atom> sources) {
        budget.spend(1L + clause.head().args().size());
        List<List<Integer>> old = inputs.get(clause.predicate());
        if (old == null) return false;
        List<List<Integer>> given =
                sources.size() == 1 ? inputs.get(sources.get(0).predicate()) : null;
        List<List<Integer>> kept = given == null
                ? List.of(List.of())
                : Lists.tabulate(
                        old.size(),
                        i -> Lists.filter(
                                old.get(i),
                                position -> Lists.map(given.get(i), sources.get(0)::arg)
                                        .contains(clause.head().arg(position))));
        if (kept.contains(List.<Integer>of())) inputs.remove(clause.predicate());
        else inputs.put(clause.predicate(), kept);
        return !kept.equals(old);
    }

    private boolean isInBody(Atom atom) {
        return inputs.containsKey(atom.predicate()) && !atom.predicate().equals(entry);
    }

    private Atom entryOf(Atom atom) {
        return new Atom(
                entry,
                Lists.map(requireNonNull(inputs.get(atom.predicate())), positions -> atom.arg(positions.get(0))));
    }

    /** Whether a caller goes on from the body with an atom of its own beside it. */
    boolean returnsToACaller() {
        return Lists.any(system.clauses(), this::isReturn);
    }

    private boolean isReturn(Clause clause) {
        return !isInBody(clause.head()) && !clause.isLinear() && Lists.any(clause.body(), this::isInBody);
    }

    boolean hasLoops() {
        return new HornSystem(Lists.filter(system.clauses(), clause -> isInBody(clause.head())))
                .graph()
                .hasLoops();
    }

    /**
     * For a body without loops: what each of its predicates holds of if the entry holds of everything. The map has the
     * values of the other predicates, and gets these.
     */
    void addContracts(Map<Predicate, Interpretation> values) {
        values.put(entry, Interpretation.of(entry, atom -> Literal.TRUE));
        HornSystem body = new HornSystem(Lists.filter(system.clauses(), clause -> isInBody(clause.head())));
        for (Predicate own : Lists.flatMap(body.graph().components(), DependencyGraph.Component::members)) {
            if (body.clausesOf(own).isEmpty()) continue;
            values.put(
                    own,
                    Interpretation.of(
                            own,
                            atom -> Logic.or(Lists.map(body.clausesOf(own), clause -> {
                                List<Term> parts = Lists.concat(
                                        Terms.equalities(
                                                atom.args(), clause.head().args()),
                                        clause.constraints(),
                                        Lists.map(
                                                clause.body(),
                                                call -> requireNonNull(values.get(call.predicate()))
                                                        .at(call.args())));
                                budget.spend(Logic.and(parts).treeSize());
                                return Projection.onto(atom.args(), parts);
                            }))));
        }
    }

    /** The system in which the body is a summary; nothing unless every caller is seen to have derived the entry. */
    Optional<HornSystem> summarized() {
        Map<Clause, Clause> images = new LinkedHashMap<>();
        for (Clause clause : system.clauses()) {
            Clause image = isInBody(clause.head())
                    ? withoutEntry(clause)
                    : Lists.any(clause.body(), this::isInBody) ? withEntry(clause) : clause;
            if (image == null) return Optional.empty();
            images.put(clause, image);
        }
        return Optional.of(Pruning.apply(system.then(
                List.copyOf(images.values()),
                () -> Simulation.by(atom ->
                                isInBody(atom) ? Logic.and(entryOf(atom).toTerm(), atom.toTerm()) : atom.toTerm())
                        .provedBy(draft -> images.forEach((clause, image) -> {
                            if (!image.equals(clause))
                                draft.inCase(draft.claim(clause.predicate()), clause)
                                        .add(Proofs.apply(image));
                        })))));
    }

    private Clause withoutEntry(Clause clause) {
        int position = Clause.callees(List.of(clause)).indexOf(entry);
        if (position < 0) return clause;
        return new Clause(
                clause.head(),
                Lists.splice(clause.body(), position, List.of()),
                clause.constraints(),
                premises -> clause.origin()
                        .apply(Lists.concat(
                                premises.subList(0, position),
                                List.of(granted),
                                premises.subList(position, premises.size()))));
    }

    private @Nullable Clause withEntry(Clause clause) {
        List<Atom> body = clause.body();
        // For each use of the body, in the order of the calls: how the evidence for its entry comes from the others.
        Map<Integer, Origin> entries = new LinkedHashMap<>();
        List<Integer> uses = Lists.indices(body, this::isInBody);
        Fixpoint.sweep(uses, use -> {
            Origin call = entries.containsKey(use)
                    ? null
                    : callFor(
                            clause, use, Lists.indices(body.size(), i -> !uses.contains(i) || entries.containsKey(i)));
            return call != null && entries.put(use, call) == null;
        });
        boolean named = entries.size() < uses.size();
        if (named && isReturn(clause)) return null;
        if (named) entries.put(0, premises -> premises.get(1));
        return new Clause(
                clause.head(),
                named ? Lists.append(body, entryOf(body.get(0))) : body,
                clause.constraints(),
                premises -> {
                    List<Evidence> whole = new ArrayList<>(premises);
                    entries.forEach((use, call) ->
                            whole.set(use, Evidence.replace(whole.get(use), granted, call.apply(whole))));
                    return clause.origin().apply(whole.subList(0, body.size()));
                });
    }

    /** A clause for the entry of a use whose body follows from the constraints and the atoms at these positions. */
    private @Nullable Origin callFor(Clause clause, int use, List<Integer> known) {
        for (Clause call : system.clausesOf(entry)) {
            List<Integer> free = new ArrayList<>(known);
            List<Integer> matched = new ArrayList<>();
            for (Atom atom : call.body()) {
                matched.addAll(Lists.take(
                        Lists.filter(free, i -> clause.body().get(i).predicate().equals(atom.predicate())), 1));
                free.removeAll(matched);
            }
            if (matched.size() < call.body().size()) continue;
            List<Term> args = Atom.argsOf(Lists.append(
                    Lists.map(matched, clause.body()::get),
                    entryOf(clause.body().get(use))));
            if (Constraints.imply(clause.constraints(), instance(call, args, clause), budget))
                return premises -> call.origin().apply(Lists.map(matched, premises::get));
        }
        return null;
    }

    /**
     * The constraints of a call with these arguments. Its other variables are guessed to be the caller's of the same
     * names.
     */
    private static Term instance(Clause call, List<Term> args, Clause caller) {
        Clause fresh = Substitution.renaming().apply(call);
        Set<Var> own = fresh.variables();
        List<Term> rest = Equations.eliminate(
                        Lists.concat(Terms.equalities(Atom.argsOf(fresh.atoms()), args), fresh.constraints()),
                        own::contains)
                .rest();
        Map<List<Object>, List<Var>> byName =
                Lists.groupBy(caller.variables(), variable -> List.of(variable.name(), variable.sort()));
        return Projection.onto(
                caller.variables(),
                Substitution.by(variable -> own.contains(variable)
                                ? byName.getOrDefault(List.of(variable.name(), variable.sort()), List.of(variable))
                                        .get(0)
                                : variable)
                        .apply(rest));
    }
}
