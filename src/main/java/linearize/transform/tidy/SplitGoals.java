package linearize.transform.tidy;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Parts;
import linearize.transform.rules.Rules;

/**
 * Gives back the goals that a front end has joined under one predicate for "error", if they are about unrelated things.
 * Unfolding preserves the least model.
 */
public final class SplitGoals extends Rewrite {
    public SplitGoals() {
        super("goals", 0);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return !joints(part).isEmpty();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Set<Predicate> joints = joints(part);
        List<Clause> clauses = Lists.flatMap(
                part.clauses(),
                clause -> joints.contains(clause.predicate())
                        ? List.of()
                        : isJoined(clause)
                                        && joints.contains(clause.body().get(0).predicate())
                                ? Rules.resolvents(clause, 0, part)
                                : List.of(clause));
        return withAtoms(clauses) <= withAtoms(part.clauses())
                ? part
                : Pruning.apply(part.then(clauses, () -> Simulation.inlining(joints)));
    }

    private static int withAtoms(List<Clause> clauses) {
        return Parts.independent(Lists.filter(
                        clauses, clause -> !clause.isGoal() || !clause.body().isEmpty()))
                .size();
    }

    private static boolean isJoined(Clause clause) {
        return clause.isGoal()
                && clause.body().size() == 1
                && clause.constraints().isEmpty()
                && clause.body().get(0).args().isEmpty();
    }

    /** The predicates without arguments that have several clauses, and that only such goals call. */
    private static Set<Predicate> joints(HornSystem system) {
        Set<Predicate> joints = new HashSet<>(Lists.filter(
                Clause.callees(Lists.filter(system.goals(), SplitGoals::isJoined)),
                joint -> system.clausesOf(joint).size() > 1));
        if (!joints.isEmpty())
            Clause.callees(Lists.filter(system.clauses(), clause -> !isJoined(clause)))
                    .forEach(joints::remove);
        return joints;
    }
}
