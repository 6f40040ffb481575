package linearize.solve.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import linearize.analysis.arithmetic.Answer;
import linearize.backtranslation.Derivations;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.solve.smt.Referee;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.support.SolverException;
import linearize.system.HornSystem;

/** Looks for a shorter counterexample than a given one. Whatever it finds has been checked. */
final class TraceMinimization {
    private final HornSystem input;
    private final Referee referee;
    private final BooleanSupplier stop;
    private Certificate.Derivation best;

    private TraceMinimization(HornSystem input, Certificate.Derivation given, Referee referee, BooleanSupplier stop) {
        this.input = input;
        this.referee = referee.until(stop);
        this.stop = stop;
        best = given;
    }

    static Certificate.Derivation of(
            HornSystem input, Certificate.Derivation given, Referee referee, BooleanSupplier stop) {
        TraceMinimization search = new TraceMinimization(input, given, referee, stop);
        try {
            if (input.isLinear()) search.byUnrolling();
            else search.byCuttingLoops();
        } catch (SolverException | Budget.Exhausted e) {
            // The best so far stands.
        }
        return search.best;
    }

    private static int length(Certificate.Derivation derivation) {
        return Derivations.numbered(derivation.lines()).size();
    }

    private boolean improves(Evidence evidence) {
        if (!(Concretization.check(input, evidence, referee) instanceof Check.Passed<Certificate> passed
                && passed.witness() instanceof Certificate.Derivation found
                && length(found) < length(best))) return false;
        best = found;
        return true;
    }

    /** Bisects between the best length and one that is too short, but tries the short runs first. */
    private void byUnrolling() {
        for (int tooShort = 1; tooShort + 1 < length(best) && !stop.getAsBoolean(); ) {
            int steps = Math.min((tooShort + length(best)) / 2, 2 * tooShort + BoundedSearch.SHALLOW_RUNS);
            Unwinding runs = new Unwinding(input, steps - 1, null, new Budget(Reconstruction.LARGEST_BRIDGE));
            Answer answer = referee.ask(runs.question());
            if (answer.kind() != Answer.Satisfiability.SATISFIABLE || !improves(runs.evidence(answer.values())))
                tooShort = steps;
        }
    }

    /** Where a predicate comes back on a branch, the steps between may be left out, with new values for the rest. */
    private void byCuttingLoops() {
        if (!Lists.all(best.lines(), Certificate.Step.class::isInstance)) return;
        for (int top = best.lines().size() - 1;
                top >= 0 && !stop.getAsBoolean();
                top = Math.min(top, best.lines().size()) - 1) {
            List<Certificate.Step> steps = Lists.map(best.lines(), Certificate.Step.class::cast);
            Predicate predicate = steps.get(top).clause().predicate();
            List<Integer> below = Lists.filter(
                    Lists.reachable(
                            steps.get(top).premises(), step -> steps.get(step).premises()),
                    step -> steps.get(step).clause().predicate().equals(predicate));
            if (!below.isEmpty() && improves(without(steps, top, below.get(0))))
                top = best.lines().size();
        }
    }

    private static Evidence without(List<Certificate.Step> steps, int top, int replacement) {
        List<Evidence> made = new ArrayList<>();
        for (Certificate.Step step : steps)
            made.add(
                    made.size() == top
                            ? made.get(replacement)
                            : new Evidence.ByInput(step.clause(), Lists.map(step.premises(), made::get)));
        return made.get(made.size() - 1);
    }
}
