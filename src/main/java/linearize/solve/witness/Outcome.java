package linearize.solve.witness;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.backtranslation.Derivations;
import linearize.horn.Clause;
import linearize.pipeline.GoalRuling;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.proof.check.FiniteSorts;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.support.Lists;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/**
 * The result of solving.
 *
 * @param certificate what the checker accepted for the input; null if the verdict is unknown or could not be checked
 * @param source the solver and variant that answered
 * @param doubt why the verdict could not be checked, or why one was dropped; else empty
 * @param filtered what the filter has left of the goals; null if it has not finished
 */
public record Outcome(
        Verdict verdict,
        @Nullable Certificate certificate,
        String source,
        String doubt,
        Pipeline.@Nullable Result filtered) {
    public static final Outcome UNKNOWN = new Outcome(Verdict.UNKNOWN, null, "", "");

    public Outcome(Verdict verdict, @Nullable Certificate certificate, String source, String doubt) {
        this(verdict, certificate, source, doubt, null);
    }

    public static Outcome unknown(String why) {
        return new Outcome(Verdict.UNKNOWN, null, "", why);
    }

    /** This outcome, unless it is unchecked and may not be. Some never may: solvers are known to err on them. */
    public Outcome admitted(HornSystem input, boolean unchecked) {
        return isChecked() || verdict == Verdict.UNKNOWN || (unchecked && !mayRestOnSizeOfSort(input))
                ? this
                : unknown("dropped the " + warning());
    }

    /** What the user should hear of it; empty for a checked answer. */
    public String warning() {
        return isChecked() || verdict == Verdict.UNKNOWN
                ? doubt
                : "unchecked " + verdict + " from " + source + ": " + doubt;
    }

    public Outcome after(Pipeline.@Nullable Result result) {
        return new Outcome(verdict, certificate, source, doubt, result);
    }

    /** A ruling for each goal. Without a verdict it is the filter's, which is not checked. */
    public List<GoalRuling> rulings(HornSystem input) {
        GoalOutcomes own = GoalOutcomes.of(Script.of(input), this);
        return verdict != Verdict.UNKNOWN || filtered == null || filtered.isRefuted()
                ? Lists.map(
                        own.goals(), goal -> new GoalRuling(goal, own.of(goal).verdict()))
                : GoalRuling.of(input, filtered);
    }

    /** Whether a solver may have come to this answer by taking a small sort for a large one. */
    private boolean mayRestOnSizeOfSort(HornSystem input) {
        return FiniteSorts.mayMislead(Lists.flatMap(input.clauses(), Clause::terms))
                || (verdict == Verdict.UNSAT
                        && Lists.any(input.datatypes(), sort -> sort.isUninterpreted() && !sort.isBuiltin()));
    }

    /**
     * The names of the assertions that an {@code unsat} rests on, as the reply to {@code get-unsat-core}. Without a
     * derivation it has them all.
     */
    public String core(HornSystem input) {
        Set<Clause> used = new HashSet<>(
                certificate instanceof Certificate.Derivation derivation
                        ? Lists.flatMap(
                                Derivations.numbered(derivation.lines()),
                                line -> line instanceof Certificate.Step step ? List.of(step.clause()) : List.of())
                        : input.clauses());
        Set<String> names = new LinkedHashSet<>(Lists.map(Lists.filter(input.clauses(), used::contains), Clause::name));
        names.remove("");
        return "(" + Lists.join(" ", names, Names::plainlyQuoted) + ")\n";
    }

    /** The same with another proof that the checker has accepted. */
    Outcome provedBy(Certificate other) {
        return new Outcome(verdict, other, source, doubt, filtered);
    }

    public boolean isChecked() {
        return certificate != null;
    }
}
