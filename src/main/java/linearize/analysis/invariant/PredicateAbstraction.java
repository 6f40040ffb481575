package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Interpol;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a model whose formulas are disjunctions of conjunctions of some tests. It derives such conjunctions from
 * the facts up. Where that reaches a goal by a derivation that has no instance, the derivation's interpolants become
 * new tests. Only the project's own constraint test decides what follows, so the interpolants need not be trusted.
 */
public final class PredicateAbstraction {
    /** A longer derivation gives interpolants that only unroll the recursion. */
    private static final int LARGEST_INTERPOLATED = 200;

    /** The tests that hold of some atoms, and how those are derived. */
    private static final class AbstractState {
        final BitSet tests;
        final Clause clause;
        final List<AbstractState> premises;
        final int size;
        boolean subsumed;

        AbstractState(BitSet tests, Clause clause, List<AbstractState> premises) {
            this.tests = tests;
            this.clause = clause;
            this.premises = premises;
            int total = 1;
            for (AbstractState premise : premises) total = Math.min(LARGEST_INTERPOLATED + 1, total + premise.size);
            size = total;
        }
    }

    /** A clause with the tests that hold of each body atom. */
    private record Firing(Clause clause, List<BitSet> premises) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Firing that && clause.equals(that.clause) && premises.equals(that.premises);
        }

        @Override
        public int hashCode() {
            return Objects.hash(clause, premises);
        }
    }

    /** What follows by a step, of the first so many tests; no tests at all if the step is impossible. */
    private record Consequence(@Nullable BitSet tests, int tried) {}

    private final HornSystem system;
    private final Budget budget;
    private final Map<Predicate, Atom> samples = new HashMap<>();
    private final Map<Predicate, List<Term>> tests = new HashMap<>();
    private final Map<Predicate, Set<Clause>> users;
    private final Map<Firing, Consequence> results = new HashMap<>();
    private final Map<Predicate, List<AbstractState>> states = new HashMap<>();
    private final Deque<AbstractState> fresh = new ArrayDeque<>();

    private PredicateAbstraction(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        users = system.callers();
    }

    /** A model, or nothing if a goal seems to be violated or the tests stop growing. */
    public static Optional<Function<Atom, Term>> model(HornSystem system, Budget budget) {
        PredicateAbstraction abstraction = new PredicateAbstraction(system, budget);
        for (AbstractState violation = abstraction.explore(); violation != null; violation = abstraction.explore()) {
            if (!abstraction.refine(violation)) return Optional.empty();
        }
        return Optional.of(atom -> Logic.or(Lists.map(
                Lists.filter(abstraction.statesOf(atom.predicate()), state -> !state.subsumed),
                state -> Logic.and(abstraction.at(atom, state.tests)))));
    }

    private Atom sample(Predicate predicate) {
        return samples.computeIfAbsent(predicate, Predicate::freshAtom);
    }

    private List<Term> testsOf(Predicate predicate) {
        return tests.computeIfAbsent(predicate, key -> new ArrayList<>());
    }

    private List<AbstractState> statesOf(Predicate predicate) {
        return states.computeIfAbsent(predicate, key -> new ArrayList<>());
    }

    private List<Term> at(Atom atom, BitSet chosen) {
        List<Term> all = testsOf(atom.predicate());
        return Substitution.of(sample(atom.predicate()).args(), atom.args())
                .apply(Lists.map(Lists.filter(Lists.indices(all.size()), chosen::get), all::get));
    }

    /** Derives states until nothing is new. Returns one for false if it comes to that. */
    private @Nullable AbstractState explore() {
        states.clear();
        fresh.clear();
        for (Clause fact :
                Lists.filter(system.clauses(), clause -> clause.body().isEmpty())) derive(fact, List.of());
        Set<AbstractState> ready = new HashSet<>();
        while (!fresh.isEmpty() && statesOf(Predicate.FALSE).isEmpty()) {
            AbstractState state = fresh.poll();
            ready.add(state);
            for (Clause clause : users.getOrDefault(state.clause.predicate(), Set.of())) {
                if (!state.subsumed) combine(clause, List.of(), state, ready);
            }
        }
        return statesOf(Predicate.FALSE).isEmpty()
                ? null
                : statesOf(Predicate.FALSE).get(0);
    }

    private void combine(Clause clause, List<AbstractState> chosen, AbstractState newest, Set<AbstractState> ready) {
        budget.spend(5);
        if (chosen.size() == clause.body().size()) {
            if (chosen.contains(newest)) derive(clause, chosen);
            return;
        }
        for (AbstractState state :
                List.copyOf(statesOf(clause.body().get(chosen.size()).predicate()))) {
            if (!state.subsumed && ready.contains(state))
                combine(clause, Lists.concat(chosen, List.of(state)), newest, ready);
        }
    }

    private void derive(Clause clause, List<AbstractState> premises) {
        BitSet holding = follow(new Firing(clause, Lists.map(premises, premise -> premise.tests)));
        List<AbstractState> known = statesOf(clause.predicate());
        budget.spend(10L + known.size());
        if (holding == null || Lists.any(known, state -> contains(holding, state.tests))) return;
        for (AbstractState state : known) state.subsumed |= contains(state.tests, holding);
        known.add(new AbstractState(holding, clause, premises));
        fresh.add(known.get(known.size() - 1));
    }

    private static boolean contains(BitSet larger, BitSet smaller) {
        BitSet missing = (BitSet) smaller.clone();
        missing.andNot(larger);
        return missing.isEmpty();
    }

    private @Nullable BitSet follow(Firing step) {
        Clause clause = step.clause();
        int count = testsOf(clause.predicate()).size();
        Consequence known = results.get(step);
        if (known != null && (known.tests() == null || known.tried() == count)) return known.tests();
        int first = known == null ? 0 : known.tried();
        BitSet untried = new BitSet();
        untried.set(first, count);
        List<Term> premises = Lists.flatMap(
                Lists.indices(clause.body().size()),
                i -> at(clause.body().get(i), step.premises().get(i)));
        budget.spend(40L * (premises.size() + count - first));
        BitSet news =
                Constraints.implied(Lists.concat(clause.constraints(), premises), at(clause.head(), untried), budget);
        BitSet all = news == null ? null : new BitSet();
        for (int i = 0; all != null && i < count; i++)
            all.set(
                    i,
                    (i < first
                            ? requireNonNull(requireNonNull(known).tests()).get(i)
                            : requireNonNull(news).get(i - first)));
        results.put(step, new Consequence(all, count));
        return all;
    }

    /** Returns whether there is a new test. */
    private boolean refine(AbstractState violation) {
        if (violation.size > LARGEST_INTERPOLATED) return false;
        List<Atom> atoms = new ArrayList<>();
        List<Term> formulas = new ArrayList<>();
        int[] starts = new int[violation.size];
        encode(violation, atoms, formulas, starts);
        List<Term> interpolants = Interpol.interpolate(formulas, starts, budget).orElse(List.of());
        boolean grew = false;
        for (int i = 0; i < interpolants.size(); i++) {
            Atom sample = sample(atoms.get(i).predicate());
            for (Term test : Logic.conjuncts(
                    List.of(Substitution.of(atoms.get(i).args(), sample.args()).apply(interpolants.get(i))))) {
                if (!test.isGround()
                        && sample.args().containsAll(Terms.variables(List.of(test)))
                        && !testsOf(sample.predicate()).contains(test))
                    grew |= testsOf(sample.predicate()).add(test);
            }
        }
        return grew;
    }

    /** Lists the steps of a derivation in post-order, each with its conclusion on fresh variables. */
    private Atom encode(AbstractState state, List<Atom> atoms, List<Term> formulas, int[] starts) {
        int start = formulas.size();
        List<Atom> premises = Lists.map(state.premises, premise -> encode(premise, atoms, formulas, starts));
        Clause instance = Substitution.renaming().apply(state.clause);
        Atom conclusion = instance.head().generalized();
        starts[formulas.size()] = start;
        atoms.add(conclusion);
        formulas.add(Logic.and(Lists.concat(
                instance.constraints(),
                Terms.equalities(
                        Atom.argsOf(Lists.concat(premises, List.of(conclusion))), Atom.argsOf(instance.atoms())))));
        return conclusion;
    }
}
