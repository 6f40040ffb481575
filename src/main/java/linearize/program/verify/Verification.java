package linearize.program.verify;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import linearize.backtranslation.Lemmas;
import linearize.backtranslation.Lifting;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Lemma;
import linearize.proof.SmtBackend;
import linearize.support.Lists;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/** Decides a program: by tests, and by the methods in turn, each with more time in every round. */
public final class Verification {
    private static final Duration FIRST_TURN = Duration.ofSeconds(3);

    /** Solves clauses within a time. It gives a certificate that has been checked, or nothing. */
    public interface Backend {
        Attempt solve(HornSystem clauses, Duration limit);
    }

    /** What a solver found, and who. */
    public record Attempt(@Nullable Certificate certificate, String source) {}

    private final Program program;
    private final Set<Condition> granted;
    private final Backend solver;
    private final SmtBackend backend;
    private final Set<String> reasons = Collections.synchronizedSet(new LinkedHashSet<>());

    public Verification(Program program, Set<Condition> granted, Backend solver, SmtBackend backend) {
        this.program = program;
        this.granted = granted;
        this.solver = solver;
        this.backend = backend;
    }

    /** What to say if {@link #decide} is stopped. */
    public Finding outOfTime() {
        return Finding.unknown(
                Lists.append(List.copyOf(reasons), "the time was over before a proof or a fault was found"));
    }

    private List<Condition> missing(Obligation obligation) {
        return Lists.filter(program.open(obligation), condition -> !granted.contains(condition));
    }

    public Finding decide() {
        Optional<Program.Fault> fault = program.test();
        if (fault.isPresent()) return Finding.invalid(fault.get());
        List<Obligation> open = new ArrayList<>(program.obligations());
        open.sort(Comparator.comparingInt(obligation -> program.open(obligation).size()));
        for (Obligation obligation : open) reasons.addAll(Lists.map(missing(obligation), program::describe));
        for (Duration turn = FIRST_TURN; !open.isEmpty(); turn = turn.multipliedBy(3)) {
            for (Obligation obligation : List.copyOf(open)) {
                Instant start = Instant.now();
                Attempt attempt = solver.solve(obligation.clauses(), turn);
                Finding finding = attempt.certificate() == null
                        ? null
                        : judge(obligation, attempt.certificate(), attempt.source());
                if (finding != null) return finding;
                boolean gaveUp = attempt.certificate() == null
                        && Duration.between(start, Instant.now()).compareTo(turn) < 0;
                if (gaveUp) reasons.add("no solver could decide the clauses");
                // A method that cannot give a proof gets one turn, in which it may find a fault.
                if (attempt.certificate() != null
                        || gaveUp
                        || !missing(obligation).isEmpty()) open.remove(obligation);
            }
            fault = turn.equals(FIRST_TURN) ? program.testThoroughly() : fault;
            if (fault.isPresent()) return Finding.invalid(fault.get());
        }
        return Finding.unknown(reasons);
    }

    private @Nullable Finding judge(Obligation obligation, Certificate certificate, String source) {
        if (certificate instanceof Certificate.Derivation derivation) {
            Finding invalid = program.confirm(obligation, derivation)
                    .map(Finding::invalid)
                    .orElse(null);
            if (invalid == null)
                reasons.add(
                        obligation.method() == Obligation.Method.DIRECT
                                ? "functional: the specification has a result that differs from the program's, "
                                        + "and may have others"
                                : "the program does not meet the specification's clauses on all inputs they call");
            return invalid;
        }
        if (!missing(obligation).isEmpty()) return null;
        Certificate.ByLemmas proof = Lifting.asLemmas(obligation.clauses(), certificate);
        List<Lemma> conditions = Lists.flatMap(
                obligation.claims().keySet(),
                condition -> program.proof(obligation, condition).orElse(List.of()));
        Check<Finding> check = Validity.check(
                obligation,
                new Certificate.ByLemmas(proof.rules(), Lists.concat(proof.groups(), Lemmas.inGroups(conditions))),
                program.open(obligation),
                source,
                backend);
        if (check instanceof Check.Passed<Finding> passed) return passed.witness();
        reasons.add("a proof was found, but not confirmed: " + check.why());
        return null;
    }
}
