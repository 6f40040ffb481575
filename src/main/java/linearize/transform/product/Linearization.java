package linearize.transform.product;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.Atoms;
import linearize.horn.system.HornSystem;
import linearize.proof.back.Simulation;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;
import linearize.transform.tidy.Strengthening;
import org.jspecify.annotations.Nullable;

/**
 * LIN with a selection rule, for systems without tree recursion. Each nonlinear body is folded into a new predicate,
 * whose definition is unfolded on at least one atom and folded again. So it preserves satisfiability by the theorem of
 * {@link Rules}, whichever atoms are selected.
 *
 * <p>Atoms belong to runs. Within a run the atom of the lowest component is unfolded while the others are held, which
 * bounds the width; an {@link Alignment} says which runs move together. Definitions carry no constraints: those come
 * later, from {@link Strengthening}.
 */
public final class Linearization {
    /** What a definition stands for. */
    private record Conjunction(List<Predicate> predicates, Progress progress) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Conjunction that
                    && predicates.equals(that.predicates)
                    && progress.equals(that.progress);
        }

        @Override
        public int hashCode() {
            return Objects.hash(predicates, progress);
        }
    }

    private record Pending(Clause definition, Progress progress) {}

    /** A partly unfolded definition, with the run of each atom and the clauses taken. */
    private record Step(Clause clause, List<Integer> runs, List<Clause> taken) {}

    private final HornSystem system;
    private final @Nullable Alignment alignment;
    private final Budget budget;
    private final Selection selection;
    private final Map<Conjunction, Predicate> definitions = new HashMap<>();
    private final Map<Predicate, List<Integer>> runsOf = new LinkedHashMap<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final List<Clause> output = new ArrayList<>();
    private final List<Clause> defined = new ArrayList<>();
    private final List<Clause> deadEnds = new ArrayList<>();

    private Linearization(HornSystem system, @Nullable Alignment alignment, Budget budget) {
        this.system = system;
        this.alignment = alignment;
        this.budget = budget;
        this.selection = new Selection(system);
    }

    /** A linear system, with the run of each atom in the definition of each new predicate. */
    public record Product(HornSystem system, Map<Predicate, List<Integer>> runs) {}

    /** Linearizes a goal with its atoms as aligned runs. Every predicate of the result is new. */
    public static Product aligned(HornSystem system, Clause goal, Alignment alignment, Budget budget) {
        Linearization lin = new Linearization(system, alignment, budget);
        lin.defineAndFold(goal, Progress.start(Lists.indices(goal.body().size())));
        lin.unfoldPending();
        return new Product(lin.result(), lin.runsOf);
    }

    /** Linearizes every clause, one atom at a time. Clauses that are linear stay as they are. */
    public static HornSystem oneAtATime(HornSystem system, Budget budget) {
        Linearization lin = new Linearization(system, null, budget);
        Set<Predicate> reached = new HashSet<>(Set.of(Predicate.FALSE));
        Deque<Clause> todo = new ArrayDeque<>(system.goals());
        for (int scanned = 0; !todo.isEmpty(); ) {
            Clause clause = todo.poll();
            lin.defineAndFold(
                    clause, Progress.start(Collections.nCopies(clause.body().size(), 0)));
            lin.unfoldPending();
            for (; scanned < lin.output.size(); scanned++) {
                for (Atom atom : lin.output.get(scanned).body()) {
                    if (reached.add(atom.predicate())) todo.addAll(system.clausesOf(atom.predicate()));
                }
            }
        }
        return lin.result();
    }

    private HornSystem result() {
        return Pruning.apply(system.then(output, () -> Simulation.folding(defined, deadEnds)));
    }

    private void defineAndFold(Clause clause, Progress progress) {
        budget.spend(clause.size());
        if (clause.body().isEmpty() || (alignment == null && clause.isLinear())) {
            output.add(clause);
            return;
        }
        Conjunction key = new Conjunction(Lists.map(clause.body(), Atom::predicate), progress);
        Predicate predicate = definitions.computeIfAbsent(key, unknown -> {
            List<Atom> atoms = Lists.map(clause.body(), Atom::generalized);
            Clause definition = Rules.define(Atoms.nameFor(atoms), Atom.argsOf(atoms), atoms, List.of());
            pending.add(new Pending(definition, progress));
            defined.add(definition);
            runsOf.put(definition.predicate(), progress.runs());
            return definition.predicate();
        });
        output.add(Rules.fold(clause, new Atom(predicate, Atom.argsOf(clause.body()))));
    }

    private void unfoldPending() {
        while (!pending.isEmpty()) {
            Pending next = pending.poll();
            Progress progress = next.progress();
            Selection.Choice choice =
                    selection.choose(next.definition().body(), progress.runs(), progress.phase(), alignment);
            List<Step> steps = new ArrayList<>();
            unfold(new Step(next.definition(), progress.runs(), List.of()), choice.positions(), steps);
            for (Step step : steps) defineAndFold(step.clause(), successor(progress, choice.nextPhase(), step));
        }
    }

    private void unfold(Step step, List<Integer> positions, List<Step> results) {
        if (positions.isEmpty()) {
            results.add(step);
            return;
        }
        int position = positions.get(0);
        int run = step.runs().get(position);
        for (Clause defining :
                system.clausesOf(step.clause().body().get(position).predicate())) {
            Clause result = Simplification.solveEquations(Rules.resolve(step.clause(), position, defining));
            budget.spend(result.constraints().size() + result.head().args().size() / 4 + 1);
            if (result.isVacuous()) {
                deadEnds.add(result);
                continue;
            }
            int width = defining.body().size();
            List<Integer> runs = Lists.splice(step.runs(), position, Collections.nCopies(width, run));
            // A run that hands over to a waiting one ends alone, so that its partners are level with the newcomer.
            boolean handsOver = alignment != null && !runs.contains(run) && alignment.isAwaited(run);
            List<Integer> rest = Lists.map(
                    positions.subList(1, handsOver ? 1 : positions.size()),
                    other -> other > position ? other + width - 1 : other);
            unfold(new Step(result, runs, Lists.concat(step.taken(), List.of(defining))), rest, results);
        }
    }

    private Progress successor(Progress progress, int nextPhase, Step step) {
        return alignment == null
                ? Progress.start(step.runs())
                : progress.after(step.runs(), nextPhase, alignment.byBranch() ? step.taken() : List.of());
    }
}
