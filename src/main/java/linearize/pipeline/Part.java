package linearize.pipeline;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.backtranslation.Division;
import linearize.horn.Clause;
import linearize.stage.Approximation;
import linearize.stage.Engine;
import linearize.stage.Rewrite;
import linearize.stage.Sizes;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Parts;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/** Clauses that share no predicate with the others, as far as the stages have brought them, with their open goals. */
final class Part {
    /** What the cones of one part may add up to, beyond {@link Sizes#GROWTH}. */
    private static final long ALL_CONES = 400_000;

    /** An open goal: its cone, and that cone with the facts that provers have found. */
    static final class OpenGoal {
        final HornSystem cone;
        final Set<Stage> tried = new HashSet<>();
        HornSystem strengthened;

        OpenGoal(HornSystem cone) {
            this.cone = cone;
            strengthened = cone;
        }
    }

    final HornSystem given;
    /** All that was given, as one goal. */
    final OpenGoal whole;

    /** False once derivations have been cut off. */
    boolean exact = true;

    boolean stacked;
    /** The part's own copy of each engine, which may remember lemmas from one turn to the next. */
    final Map<Engine, Engine> engines = new HashMap<>();

    private HornSystem system;
    private final Set<Stage> applied = new HashSet<>();
    private @Nullable List<OpenGoal> goals;

    Part(HornSystem given) {
        this.given = given;
        whole = new OpenGoal(given);
        system = given;
    }

    Part(Part other) {
        given = other.given;
        whole = new OpenGoal(given);
        system = other.system;
        exact = other.exact;
        stacked = other.stacked;
    }

    HornSystem system() {
        return system;
    }

    /** Whether the clauses are as this stage has left them. */
    boolean isResultOf(Stage stage) {
        return applied.contains(stage);
    }

    /** The output may lack derivations if the user has asked for that, but never have more. */
    void rewritten(Rewrite stage, Rewrite.Rewritten result) {
        if (result.approximation() == Approximation.OVER)
            throw new IllegalStateException(stage.label() + " belongs in a Via");
        if (!result.system().equals(system)) replace(result.system(), null);
        applied.add(stage);
        exact &= result.approximation() == Approximation.EXACT;
        stacked |= stage.role() == Rewrite.Role.ADDS_STACK;
    }

    private void replace(HornSystem next, @Nullable List<OpenGoal> left) {
        system = next;
        goals = left;
        applied.clear();
    }

    List<OpenGoal> goals() {
        if (goals == null)
            goals = Lists.map(
                    Parts.cones(system, Sizes.LARGEST_CONE, ALL_CONES + Sizes.GROWTH * system.size()), OpenGoal::new);
        return goals;
    }

    /** A proved goal holds in the least model, and so in the one that the other clauses have if they have any. */
    void drop(Map<OpenGoal, HornSystem> proofs) {
        HornSystem all = proofs.get(whole);
        if (all != null) {
            replace(Pruning.apply(all), null);
            return;
        }
        List<Division.Share> shares = Lists.map(
                proofs.entrySet(), proof -> new Division.Share(proof.getKey().cone, Pruning.apply(proof.getValue())));
        Set<Clause> proved =
                new HashSet<>(Lists.flatMap(shares, share -> share.given().goals()));
        List<OpenGoal> left = Lists.filter(goals(), goal -> !proofs.containsKey(goal));
        HornSystem rest = shares.get(0).given().equals(system)
                ? shares.get(0).result()
                : Pruning.apply(system.then(
                        Lists.filter(system.clauses(), clause -> !proved.contains(clause)),
                        () -> new Division(shares, true)));
        // A goal whose cone was too large may get one now.
        replace(rest, left.size() == rest.goals().size() ? left : null);
    }

    /** Keeps facts for the later provers, unless they would make the cone too large for those. */
    static void keep(OpenGoal goal, HornSystem strengthened) {
        long size = goal.cone.size();
        long room = size <= Sizes.LARGEST_LINEAR_ANALYZED
                ? Sizes.LARGEST_LINEAR_ANALYZED
                : size <= Sizes.LARGEST_SUMMARIZED ? Sizes.LARGEST_SUMMARIZED : Sizes.LARGEST_CONE;
        if (strengthened.size() <= Math.min(room, Sizes.IDLE_GROWTH * size + Sizes.LARGEST_SUMMARY))
            goal.strengthened = strengthened;
    }

    /** The facts of the last open goal go into the part itself, and so to the solver, if they bring no products. */
    void adoptFacts() {
        if (goals == null || goals.size() != 1 || system.goals().size() != 1) return;
        OpenGoal goal = goals.get(0);
        if (goal.strengthened.equals(goal.cone) || (goal.strengthened.hasProducts() && !goal.cone.hasProducts()))
            return;
        replace(goal.cone.equals(system) ? goal.strengthened : system.graft(goal.cone, goal.strengthened), null);
        goals().get(0).tried.addAll(goal.tried);
    }
}
