package linearize.solve.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linearize.filter.Filtered;
import linearize.horn.Goal;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateReader;
import linearize.smtlib.proof.Reply;
import linearize.smtlib.script.RuleQuery;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TransitionSystem;
import linearize.solve.smt.Claim;
import linearize.solve.smt.Referee;
import linearize.support.InputException;
import linearize.support.Lists;

/** Checks what comes from outside: a proof about a script, or a solver's reply about the filter's output for it. */
public final class ForeignProofs {
    private static final int HEADER_LENGTH = 100;

    private ForeignProofs() {}

    /** Reads certificates, or a plain model as any solver prints it. */
    public static List<CertificateReader.Section> read(Source proof, Script input) {
        List<CertificateReader.Section> sections = CertificateReader.sections(proof, input);
        return sections.isEmpty() ? List.of(new CertificateReader.Section(null, plainModel(proof, input))) : sections;
    }

    /** A guess from the start of a proof. Most derivations are checked by evaluation alone. */
    public static boolean needsSolver(Source proof) {
        String start = proof.text().substring(0, Math.min(proof.text().length(), HEADER_LENGTH));
        return !start.contains(":verdict unsat") && !start.contains("(invalid ");
    }

    private static Certificate plainModel(Source proof, Script input) {
        Reply reply = new Reply(proof.text(), new Names(input));
        Map<Predicate, Interpretation> given = reply.model();
        if (given.isEmpty() || reply.items().get(0).is("unsat"))
            throw proof.error(0, "expected a certificate, or define-funs for the predicates of the input");
        return new Certificate.Model(Models.completed(input.system(), given)
                .orElseThrow(() -> proof.error(0, "the definitions are circular")));
    }

    /** Whether a proof says which goals it is about, so that it may leave others open. */
    public static boolean isByGoals(List<CertificateReader.Section> sections) {
        return sections.size() > 1 || Lists.any(sections, section -> section.goals() != null);
    }

    /** What the certificates of a text show of each goal. Every one of them must hold. */
    public static GoalOutcomes checkGoals(
            Source proof, List<CertificateReader.Section> sections, Script input, SmtBackend backend) {
        GoalOutcomes outcomes = new GoalOutcomes(input);
        for (CertificateReader.Section section : sections) {
            List<Goal> goals = section.goals() != null
                    ? section.goals()
                    : Goal.all(input.system().clauses());
            Certificate held = require(proof, Checks.check(input.only(goals).system(), section.certificate(), backend));
            outcomes.add(goals, new Outcome(held.verdict(), held, "proof", ""));
        }
        return outcomes;
    }

    /** What has passed the check of a proof; else the error that names the step. */
    public static <T> T require(Source proof, Check<T> check) {
        if (check instanceof Check.Passed<T> passed) return passed.witness();
        throw new InputException(
                proof.name(), (check instanceof Check.Refuted ? "rejected: " : "not confirmed: ") + check.why());
    }

    /**
     * The outcomes for the input, as far as they may be given. The filter is deterministic, so running it again on the
     * traced input gives the clauses that the reply is about.
     */
    public static List<Outcome> lift(Source reply, Filtered filtered, boolean unchecked, Referee referee) {
        List<RuleQuery> queries = filtered.output().queries();
        List<Claim> claims = Claim.each(reply.text(), Math.max(1, queries.size()));
        for (Claim claim : claims) {
            if (!claim.failure().isEmpty() || reply.text().isBlank())
                throw reply.error(
                        0,
                        "expected a solver's verdict" + (claim.failure().isEmpty() ? "" : ", but " + claim.failure()));
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < claims.size(); i++) {
            if (!queries.isEmpty() && queries.get(i).isCheckSat()) continue;
            Claim claim = claims.get(i);
            SolverInput form = SolverInput.of(filtered.sections().get(outcomes.size()), filtered.names());
            Verdict verdict =
                    queries.isEmpty() ? claim.verdict() : queries.get(i).translate(claim.verdict());
            outcomes.add(lift(reply, new Claim(verdict, claim.witness(), ""), form, referee)
                    .admitted(form.input(), unchecked));
        }
        return outcomes;
    }

    private static Outcome lift(Source reply, Claim claim, SolverInput form, Referee referee) {
        if (claim.verdict() == Verdict.UNKNOWN || (claim.verdict() == Verdict.SAT && !form.exact()))
            return Outcome.UNKNOWN;
        Reply witness = new Reply(claim.witness(), form.names());
        boolean defines = !witness.model().isEmpty();
        Check<Certificate> check = form.checkForUse(claim, false, true, referee);
        String why = check.why();
        boolean misfit = check instanceof Check.Refuted || (defines && why.equals(Models.INCOMPLETE));
        if (misfit || witness.hasStrangers())
            throw new InputException(
                    reply.name(),
                    "the reply does not fit the filter's output for this input and these options: "
                            + (witness.hasStrangers() ? "it defines other predicates" : why));
        return new Outcome(
                claim.verdict(),
                check instanceof Check.Passed<Certificate> passed ? passed.witness() : null,
                "reply",
                why);
    }

    /** The same for an invariant of the transition system that {@code --format=vmt} writes. */
    public static Outcome liftInvariant(Source reply, Filtered filtered, Referee referee) {
        SolverInput form = SolverInput.of(filtered.sections().get(0), filtered.names());
        Map<Predicate, Interpretation> model = new TransitionSystem(form.system()).model(reply);
        return form.exact()
                ? new Outcome(Verdict.SAT, require(reply, Models.check(form, model, true, true, referee)), "reply", "")
                : Outcome.UNKNOWN;
    }
}
