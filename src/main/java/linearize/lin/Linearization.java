package linearize.lin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.rules.Definitions;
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
    private record AlignedBody(List<Predicate> predicates, Progress progress) {}

    /** A partly unfolded definition, with the run of each atom and the clauses taken. */
    private record AlignedClause(Clause clause, List<Integer> runs, List<Clause> taken) {}

    private final HornSystem system;
    private final @Nullable Alignment alignment;
    private final Budget budget;
    private final Selection selection;
    private final Definitions<AlignedBody> definitions = new Definitions<>();
    private final List<Clause> output = new ArrayList<>();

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
        lin.emit(goal, Progress.start(Lists.indices(goal.body().size())));
        lin.unfoldPending();
        Map<Predicate, List<Integer>> runs = new HashMap<>();
        lin.definitions
                .all()
                .forEach((key, definition) ->
                        runs.put(definition.predicate(), key.progress().runs()));
        return new Product(lin.result(), runs);
    }

    /** Linearizes every clause, one atom at a time. Clauses that are linear stay as they are. */
    public static HornSystem oneAtATime(HornSystem system, Budget budget) {
        Linearization lin = new Linearization(system, null, budget);
        Set<Predicate> reached = new HashSet<>(Set.of(Predicate.FALSE));
        Deque<Clause> todo = new ArrayDeque<>(system.goals());
        for (int scanned = 0; !todo.isEmpty(); ) {
            Clause clause = todo.poll();
            lin.emit(clause, Progress.start(Collections.nCopies(clause.body().size(), 0)));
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
        return Pruning.apply(system.then(output, definitions::backTranslation));
    }

    private void emit(Clause clause, Progress progress) {
        budget.spend(clause.size());
        if (clause.body().isEmpty() || (alignment == null && clause.isLinear())) {
            output.add(clause);
            return;
        }
        AlignedBody key = new AlignedBody(Lists.map(clause.body(), Atom::predicate), progress);
        output.add(definitions.fold(clause, key, () -> Definitions.general(clause.body())));
    }

    private void unfoldPending() {
        for (var next = definitions.next(); next != null; next = definitions.next()) {
            Progress progress = next.key().progress();
            Selection.Selected choice =
                    selection.choose(next.definition().body(), progress.runs(), progress.phase(), alignment);
            List<AlignedClause> steps = new ArrayList<>();
            unfold(new AlignedClause(next.definition(), progress.runs(), List.of()), choice.positions(), steps);
            for (AlignedClause step : steps) emit(step.clause(), successor(progress, choice.nextPhase(), step));
        }
    }

    private void unfold(AlignedClause step, List<Integer> positions, List<AlignedClause> results) {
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
                definitions.deadEnds().add(result);
                continue;
            }
            int width = defining.body().size();
            List<Integer> runs = Lists.splice(step.runs(), position, Collections.nCopies(width, run));
            // A run that hands over to a waiting one ends alone, so that its partners are level with the newcomer.
            boolean handsOver = alignment != null && !runs.contains(run) && alignment.isAwaited(run);
            List<Integer> rest = Lists.map(
                    positions.subList(1, handsOver ? 1 : positions.size()),
                    other -> other > position ? other + width - 1 : other);
            unfold(new AlignedClause(result, runs, Lists.append(step.taken(), defining)), rest, results);
        }
    }

    private Progress successor(Progress progress, int nextPhase, AlignedClause step) {
        return alignment == null
                ? Progress.start(step.runs())
                : progress.after(step.runs(), nextPhase, alignment.byBranch() ? step.taken() : List.of());
    }
}
