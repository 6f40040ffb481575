package linearize.transform.undo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.tidy.ArgumentRemoval;

/**
 * Drops state that is threaded through calls, such as a memory that goes in and comes out, where nothing else depends
 * on it. By induction, a derivation without it extends to one with any values in the places where it goes in: each
 * clause takes any value there, hands values on from call to call, and asks nothing of what comes out.
 */
final class Threading {

    private final HornSystem system;
    private final Budget budget;
    private final Map<Predicate, BitSet> inputs = new HashMap<>();
    private final Map<Predicate, BitSet> kept = new HashMap<>();
    private final Map<Clause, List<Term>> essential = new HashMap<>();

    private Threading(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
    }

    static HornSystem dropped(HornSystem system, Budget budget) {
        Threading threading = new Threading(system, budget);
        Fixpoint.sweep(system.clauses(), clause -> threading.narrowInputs(clause, false));
        Fixpoint.sweep(system.clauses(), clause -> threading.narrowInputs(clause, true));
        Fixpoint.sweep(system.clauses(), threading::keepWhatMatters);
        return threading.result();
    }

    private HornSystem result() {
        if (Lists.all(system.predicates(), predicate -> keptOf(predicate).cardinality() == predicate.arity()))
            return system;
        return ArgumentRemoval.project(system, essential, this::keptOf);
    }

    private BitSet keptOf(Predicate predicate) {
        return kept.computeIfAbsent(predicate, key -> new BitSet());
    }

    private BitSet inputsOf(Predicate predicate) {
        return inputs.computeIfAbsent(predicate, key -> {
            BitSet all = new BitSet();
            all.set(0, predicate.arity());
            return all;
        });
    }

    /** The arguments that are not kept so far, of those that go in or of those that come out. */
    private List<Integer> threaded(Atom atom, boolean in) {
        return Lists.indices(
                atom.args().size(),
                i -> inputsOf(atom.predicate()).get(i) == in
                        && !keptOf(atom.predicate()).get(i));
    }

    /** An input is a variable that no call and no equation gives. Of two that are the same, in the end the first is. */
    private boolean narrowInputs(Clause clause, boolean distinct) {
        budget.spend(clause.size());
        Set<Term> given =
                new HashSet<>(Lists.flatMap(clause.body(), atom -> Lists.map(threaded(atom, false), atom.args()::get)));
        for (Term equation : Lists.filter(Terms.subterms(clause.constraints()), term -> term.is(Op.EQ))) {
            if (!Lists.all(equation.args(), Var.class::isInstance)) given.addAll(equation.args());
        }
        List<Term> args = clause.head().args();
        List<Integer> lost = Lists.filter(
                threaded(clause.head(), true),
                i -> !(args.get(i) instanceof Var)
                        || (distinct ? !given.add(args.get(i)) : given.contains(args.get(i))));
        lost.forEach(inputsOf(clause.predicate())::clear);
        return !lost.isEmpty();
    }

    private boolean keepWhatMatters(Clause clause) {
        budget.spend(clause.size());
        List<Term> bound = new ArrayList<>();
        List<Term> arriving = new ArrayList<>();
        List<List<Integer>> places = new ArrayList<>();
        List<Atom> atoms = clause.atoms();
        for (int i = 0; i < atoms.size(); i++) {
            Atom atom = atoms.get(i);
            bound.addAll(Lists.map(Lists.indices(atom.args().size(), keptOf(atom.predicate())::get), atom.args()::get));
            places.add(threaded(atom, i == clause.body().size()));
            arriving.addAll(Lists.map(places.get(i), atom.args()::get));
        }
        List<Term> residue =
                IdleVariables.dropped(clause.constraints(), Terms.variables(Lists.concat(bound, arriving)), budget);
        essential.put(clause, residue);
        Set<Term> free = new HashSet<>();
        bound.addAll(Lists.filter(arriving, value -> !(value instanceof Var) || !free.add(value)));
        free.removeAll(Terms.variables(Lists.concat(bound, residue)));
        boolean ordered = hasOrder(clause);
        boolean grew = false;
        for (int i = 0; i < atoms.size(); i++) {
            for (int place : places.get(i)) {
                Term value = atoms.get(i).arg(place);
                if (ordered && value instanceof Var && free.contains(value)) continue;
                keptOf(atoms.get(i).predicate()).set(place);
                grew = true;
            }
        }
        return grew;
    }

    /** Whether the calls have an order in which none takes in what depends on its own result, or on a later one's. */
    private boolean hasOrder(Clause clause) {
        Function<Atom, List<Term>> results = atom -> Lists.map(threaded(atom, false), atom.args()::get);
        Set<Term> outputs = new HashSet<>(Lists.flatMap(clause.body(), results));
        List<Set<Var>> definitions = Lists.map(
                Lists.filter(
                        clause.constraints(),
                        part -> !requireNonNull(essential.get(clause)).contains(part)),
                part -> part.variables());
        List<Atom> waiting = new ArrayList<>(clause.body());
        Fixpoint.sweep(clause.body(), atom -> {
            Set<Var> sources = Lists.reachable(
                    Terms.variables(Lists.map(threaded(atom, true), atom.args()::get)),
                    variable -> outputs.contains(variable)
                            ? List.<Var>of()
                            : Lists.flatMap(Lists.filter(definitions, own -> own.contains(variable)), own -> own));
            budget.spend((long) sources.size() * (1 + definitions.size()));
            return Collections.disjoint(sources, Lists.flatMap(waiting, results)) && waiting.remove(atom);
        });
        return waiting.isEmpty();
    }
}
