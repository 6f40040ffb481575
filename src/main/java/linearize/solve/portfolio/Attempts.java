package linearize.solve.portfolio;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.solve.smt.Claim;
import linearize.solve.smt.Referee;
import linearize.solve.table.Dialect;
import linearize.solve.witness.Certification;
import linearize.solve.witness.SolverInput;
import linearize.stage.Context;
import linearize.stage.Limit;
import linearize.stage.Ruling;
import linearize.stage.Search;
import linearize.stage.Settings;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.support.SolverException;
import linearize.system.HornSystem;

/** Gives a task its turn: its engine goes on with its clauses, and each verdict is checked. */
final class Attempts {
    /** How long a proof by k-induction is held back where a witness will be shown. */
    private static final long MODEL_GRACE_MILLIS = 500;

    private final Portfolio.Request request;
    private final Claims claims;
    private final Referee referee;
    private final Function<Limit, Context> contexts;
    private final Map<String, Search> searches = new ConcurrentHashMap<>();

    private final Map<String, Long> progress = new ConcurrentHashMap<>();
    /** The variants that each engine has had, and the names of those that the filter has settled. */
    private final Map<String, List<Variant>> seen = new ConcurrentHashMap<>();

    private final Set<String> settled = ConcurrentHashMap.newKeySet();

    Attempts(Portfolio.Request request, Referee referee, Claims claims, Function<Limit, Context> contexts) {
        this.request = request;
        this.referee = referee;
        this.claims = claims;
        this.contexts = contexts;
    }

    /**
     * Returns whether the task should have another turn.
     *
     * @param turn starts the clock for one run
     */
    boolean play(Task task, Supplier<Limit> turn) {
        Variant variant = task.variant();
        Pipeline.Result clauses = variant.result().orElse(null);
        if (clauses == null || (!request.alone() && isSettled(variant, clauses))) return false;
        if (!searches.containsKey(task.label()) && isRepeated(task)) return false;
        Limit limit = turn.get();
        // A task has one turn at a time, and starting may take too long to hold up the others.
        if (!searches.containsKey(task.label()))
            searches.put(task.label(), task.engine().start(clauses.system(), contexts.apply(limit)));
        Search search = requireNonNull(searches.get(task.label()));
        Ruling ruling = clauses.approximation().carryOver(search.run(limit));
        while (ruling.verdict() != Verdict.UNKNOWN
                && !judge(task, ruling, clauses.system().origin())
                && !search.isOver()) {
            // A solver that starts afresh needs a whole turn.
            if (ruling instanceof Ruling.Claimed) limit = turn.get();
            ruling = clauses.approximation().carryOver(search.run(limit));
        }
        return !search.isOver();
    }

    /** Whether the engine reports more progress than after its turn before. */
    boolean hasGotFurther(Task task) {
        long now = requireNonNull(searches.get(task.label())).progress();
        return now > Objects.requireNonNullElse(progress.put(task.label(), now), 0L);
    }

    /** If the filter has left nothing to ask, the first task for those clauses has its proof checked. */
    private boolean isSettled(Variant variant, Pipeline.Result clauses) {
        if (clauses.system().clauses().size() > 1 && !clauses.isRefuted()) return false;
        SolverInput form = SolverInput.of(clauses.system(), clauses.exact(), Dialect.ANY);
        if (!form.isProved() && !form.isRefuted()) return false;
        if (!settled.add(variant.name())) return true;
        Claim claim = new Claim(form.isProved() ? Verdict.SAT : Verdict.UNSAT, "", "");
        claims.solverWorked();
        judge(
                "linearize/" + variant.name(),
                claim.verdict(),
                () -> form.checkForUse(claim, true, request.shown(), referee));
        return true;
    }

    /** Whether the engine has had the same clauses as another variant. */
    private boolean isRepeated(Task task) {
        List<Variant> variants = seen.computeIfAbsent(task.engine().label(), key -> new CopyOnWriteArrayList<>());
        variants.add(task.variant());
        return Lists.any(
                Lists.take(variants, variants.indexOf(task.variant())),
                earlier -> earlier.text().equals(task.variant().text()));
    }

    private boolean judge(Task task, Ruling ruling, HornSystem input) {
        String source =
                ruling instanceof Ruling.Claimed claim && !claim.source().isEmpty()
                        ? Claims.secondRun(claim.source() + "/" + task.variant().name())
                        : task.label();
        return judge(source, ruling.verdict(), () -> {
            Check<Certificate> check = Certification.of(ruling, input, request.shown(), referee);
            if (request.shown()
                    && task.engine().label().equals(Settings.BMC)
                    && check instanceof Check.Passed<Certificate> passed
                    && passed.witness() instanceof Certificate.ByLemmas) waitForAModel();
            return check;
        });
    }

    /** Returns whether the verdict holds. */
    private boolean judge(String source, Verdict verdict, Supplier<Check<Certificate>> checking) {
        claims.claimed(source, verdict);
        Check<Certificate> check = request.standard().judge(guarded(checking));
        claims.checked(source, verdict, check);
        return check instanceof Check.Passed;
    }

    /** A referee that fails leaves the check open. */
    static Check<Certificate> guarded(Supplier<Check<Certificate>> checking) {
        try {
            return checking.get();
        } catch (SolverException | LimitException e) {
            return new Check.Open<>(String.valueOf(e.getMessage()));
        }
    }

    /** People read a model more easily than a proof by k-induction, and a solver is often about to find one. */
    private static void waitForAModel() {
        try {
            Thread.sleep(MODEL_GRACE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
