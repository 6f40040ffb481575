package linearize.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import linearize.budget.Budgets;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Parts;
import linearize.horn.system.WayBack;
import linearize.proof.back.Division;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.support.Allowance;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/** Runs a list of {@link Stages}: rewrites on each part of the input, and provers on each goal. */
public final class Pipeline {

    /**
     * The transformed clauses.
     *
     * @param exact false if derivations were cut off, so that only {@code unsat} carries over
     * @param stacked whether tree recursion was encoded with a stack
     */
    public record Result(HornSystem system, boolean exact, boolean stacked) {
        /** Whether the stages have proved every goal. */
        public boolean isProved() {
            return exact && system.goals().isEmpty();
        }

        /** Whether a stage has found a derivation of false, so that only a goal without a body is left. */
        public boolean isRefuted() {
            return Lists.any(
                    system.goals(),
                    goal -> goal.body().isEmpty() && goal.constraints().isEmpty());
        }

        public static Result unchanged(HornSystem system) {
            return new Result(system, true, false);
        }
    }

    /** Hears the name and the result of each stage that has applied. */
    public interface Observer {
        Observer NOBODY = (stage, result) -> {};

        void ran(String stage, Supplier<HornSystem> result);
    }

    /** Clauses that share no predicate with the others, as far as the stages have brought them. */
    private static final class Part {
        final HornSystem given;
        final Context context;
        HornSystem system;
        private @Nullable HornSystem cut;
        private List<HornSystem> cones = List.of();

        Part(HornSystem given, Context context) {
            this.given = given;
            this.context = context;
            system = given;
        }

        /** They are built anew only when a stage has changed the clauses. */
        List<HornSystem> cones() {
            if (!system.equals(cut))
                cones = Parts.cones(system, Budgets.LARGEST_CONE, Budgets.ALL_CONES + Budgets.GROWTH * system.size());
            cut = system;
            return cones;
        }
    }

    /** A prover's piece of work. */
    private record Task(Part part, HornSystem cone) {}

    private final Settings settings;
    private final Observer observer;
    private final HornSystem input;
    private final List<Part> parts;
    private @Nullable Evidence refutation;

    private Pipeline(HornSystem input, boolean apart, Context context, Observer observer) {
        this.input = input;
        this.settings = context.settings();
        this.observer = observer;
        List<List<Clause>> pieces = apart && input.goals().size() > 1 ? Parts.independent(input.clauses()) : List.of();
        parts = Lists.map(
                pieces.size() > 1 ? Lists.map(pieces, input::part) : List.of(input),
                part -> new Part(part, context.apart()));
    }

    /** A copy under other settings. Each part stays as far as it has come, or as {@code further} has proved it. */
    Pipeline(Pipeline earlier, Pipeline further, Settings settings) {
        input = earlier.input;
        this.settings = settings;
        observer = earlier.observer;
        refutation = further.refutation;
        parts = Lists.map(Lists.indices(earlier.parts.size()), i -> {
            Part done = further.parts.get(i);
            Part source = done.system.goals().isEmpty() && !done.context.has(Context.Mark.BOUNDED)
                    ? done
                    : earlier.parts.get(i);
            Part copy = new Part(source.given, source.context.under(settings));
            copy.system = source.system;
            return copy;
        });
    }

    public static Result run(HornSystem input, Settings settings) {
        return run(input, settings, Observer.NOBODY);
    }

    public static Result run(HornSystem input, Settings settings, Observer observer) {
        if (settings.strategy() == Settings.Strategy.PAPER) return run(Stages.PAPER, input, settings, observer);
        return inParts(input, settings, observer).run(Lists.concat(Stages.PREPARING, Stages.LINEARIZING));
    }

    static Pipeline inParts(HornSystem input, Settings settings, Observer observer) {
        return new Pipeline(
                run(Stages.FIRST, input, settings, observer).system(), true, new Context(settings), observer);
    }

    /** The stages up to and with RI. */
    public static Result withoutInterpreter(HornSystem input, Settings settings, Observer observer) {
        return run(Stages.RI, input, settings, observer);
    }

    /** Some stages, on the input as one part. */
    public static Result run(List<Stage> stages, HornSystem input, Settings settings, Observer observer) {
        return new Pipeline(input, false, new Context(settings), observer).run(stages);
    }

    /** What some stages make of a goal, with the steps of the prover that asks. */
    static Prover.Ruling settle(List<Stage> stages, HornSystem cone, Context context) {
        Pipeline pipeline = new Pipeline(cone, false, context, Observer.NOBODY);
        Result result = pipeline.run(stages);
        Evidence evidence = pipeline.refutation;
        if (evidence != null) return new Prover.Refutation(evidence);
        return result.exact() ? Prover.Ruling.of(result.system()) : Prover.Ruling.OPEN;
    }

    Result run(List<Stage> stages) {
        for (Stage stage : stages) {
            if (refutation != null || !settings.uses(stage.label()) || !Lists.all(stage.groups(), settings::uses))
                continue;
            if (stage instanceof Rewrite rewrite ? rewrite(rewrite) : prove((Prover) stage))
                observer.ran(stage.label(), this::joined);
        }
        boolean open = refutation == null;
        return new Result(
                joined(),
                !(open && Lists.any(parts, part -> part.context.has(Context.Mark.BOUNDED))),
                open && Lists.any(parts, part -> part.context.has(Context.Mark.STACKED)));
    }

    private HornSystem joined() {
        Evidence evidence = refutation;
        if (evidence != null)
            return input.then(
                    List.of(new Clause(Atom.FALSE, List.of(), List.of(), premises -> evidence)), () -> WayBack.NONE);
        if (parts.size() == 1) return parts.get(0).system;
        List<Division.Share> shares = Lists.map(parts, part -> new Division.Share(part.given, part.system));
        return input.joining(
                Lists.flatMap(shares, share -> share.result().clauses()), () -> new Division(shares, false));
    }

    /** Returns whether the stage applied to any part. The small ones come first, as they leave most for the others. */
    private boolean rewrite(Rewrite stage) {
        List<Part> takers = Lists.filter(
                parts, part -> !part.system.clauses().isEmpty() && stage.appliesTo(part.system, part.context));
        if (takers.size() > 1) takers.sort((left, right) -> Long.compare(left.system.size(), right.system.size()));
        Allowance allowance = Context.pool(takers.size());
        for (Part part : takers) {
            Supplier<HornSystem> work =
                    () -> part.context.withShare(allowance, stage.steps(), own -> stage.apply(part.system, own));
            part.system = stage.onlyHelps() ? Budget.attempt(work).orElse(part.system) : work.get();
        }
        return !takers.isEmpty();
    }

    private boolean prove(Prover stage) {
        List<Task> tasks = Lists.flatMap(
                parts,
                part -> Lists.map(
                        Lists.filter(part.cones(), cone -> stage.appliesTo(cone, part.context)),
                        cone -> new Task(part, cone)));
        Allowance allowance = Context.pool(tasks.size());
        Map<Part, List<Division.Share>> proofs = new LinkedHashMap<>();
        for (Task task : tasks) {
            Prover.Ruling ruling = Budget.attempt(() -> task.part()
                            .context
                            .withShare(allowance, stage.steps(), own -> stage.prove(task.cone(), own)))
                    .orElse(Prover.Ruling.OPEN);
            if (ruling instanceof Prover.Refutation refuted) {
                refutation = refuted.evidence();
                return true;
            }
            if (ruling instanceof Prover.Proof proof)
                proofs.computeIfAbsent(task.part(), key -> new ArrayList<>())
                        .add(new Division.Share(task.cone(), Pruning.apply(proof.evidence())));
        }
        proofs.forEach((part, shares) -> part.system = withoutGoals(part.system, shares));
        return !tasks.isEmpty();
    }

    /** A proved goal holds in the least model, and so in the one that the other clauses have if they have any. */
    private static HornSystem withoutGoals(HornSystem system, List<Division.Share> proofs) {
        if (proofs.get(0).given().equals(system)) return proofs.get(0).result();
        Set<Clause> proved =
                new HashSet<>(Lists.flatMap(proofs, proof -> proof.given().goals()));
        return Pruning.apply(system.then(
                Lists.filter(system.clauses(), clause -> !proved.contains(clause)), () -> new Division(proofs, true)));
    }
}
