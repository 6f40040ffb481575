package linearize.solve.witness;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.backtranslation.Lifting;
import linearize.filter.Filtered;
import linearize.horn.Atom;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.smtlib.proof.Reply;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.CompetitionFormat;
import linearize.smtlib.write.NamePool;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.ScriptWriter;
import linearize.solve.smt.Claim;
import linearize.solve.smt.Referee;
import linearize.solve.table.Dialect;
import linearize.system.HornSystem;

/**
 * Clauses as a solver gets them, with the back-translation to the input.
 *
 * @param manyGoals the clauses before their goals were joined into the one of {@code system}
 * @param exact false if only {@code unsat} carries over to the input
 * @param text the script without {@code (exit)}, so that requests can follow
 */
public record SolverInput(
        HornSystem input, HornSystem manyGoals, HornSystem system, Names names, String text, boolean exact) {
    /** The clauses must come from the traced input. */
    public static SolverInput of(HornSystem clauses, boolean exact, Dialect dialect) {
        HornSystem manyGoals = dialect.rewrite(clauses);
        HornSystem system = CompetitionFormat.withOneGoal(manyGoals);
        Names names = new Names(system, List.of(), NamePool.Audience.OWN_SOLVER);
        return new SolverInput(
                clauses.origin(),
                manyGoals,
                system,
                names,
                ScriptWriter.writeOpen(dialect.dress(Script.of(system)), names),
                exact);
    }

    /** As a solver that someone else has run has got it. */
    static SolverInput of(Filtered.Section section, Names names) {
        return new SolverInput(
                section.input().system(),
                section.result().system(),
                section.system(),
                names,
                "",
                section.result().exact());
    }

    /** Whether the filter has proved every goal itself. */
    public boolean isProved() {
        return exact && system.clauses().size() == 1;
    }

    /** Whether the filter has derived false itself. */
    public boolean isRefuted() {
        return new Pipeline.Result(manyGoals, exact, false).isRefuted();
    }

    /** Checks a claim about these clauses against the input. A gapless derivation is one with every step. */
    public Check<Certificate> check(Claim claim, boolean gapless, boolean shown, Referee referee) {
        Reply reply = new Reply(claim.witness(), names);
        if (claim.verdict() == Verdict.UNSAT) return derivation(reply, gapless, referee);
        Map<Predicate, Interpretation> model = reply.model();
        return Models.check(this, model, reply.isComplete(), shown, referee);
    }

    /** The same, where a proof that is {@code shown} becomes a model if it can. */
    public Check<Certificate> checkForUse(Claim claim, boolean gapless, boolean shown, Referee referee) {
        Check<Certificate> found = check(claim, gapless, shown, referee);
        return shown ? preferModel(found, claim, referee) : found;
    }

    /** Where the solver's steps are too far apart to bridge, a linear run is still found by unrolling. */
    private Check<Certificate> derivation(Reply reply, boolean gapless, Referee referee) {
        List<Atom> atoms = reply.atoms();
        Check<Evidence> found = Reconstruction.of(system, atoms, gapless && reply.isComplete(), referee);
        if (found instanceof Check.Open && !atoms.isEmpty() && system.isLinear()) {
            Optional<Certificate> proof = new BoundedSearch(manyGoals, referee, false).refutation();
            if (proof.isPresent()) return new Check.Passed<>(proof.get());
        }
        return found.then(evidence -> Concretization.check(input, evidence, referee));
    }

    /** The check of a claim, with a model in place of lemmas if one can be had and is quickly confirmed. */
    private Check<Certificate> preferModel(Check<Certificate> check, Claim claim, Referee referee) {
        if (!(check instanceof Check.Passed<Certificate> passed && passed.witness() instanceof Certificate.ByLemmas))
            return check;
        return Models.preferred(
                Models.completed(system, new Reply(claim.witness(), names).model())
                        .flatMap(model -> Lifting.quantifiedModel(system, model)),
                check,
                input,
                referee);
    }
}
