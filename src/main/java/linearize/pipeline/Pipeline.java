package linearize.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.backtranslation.Division;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.prove.separation.Separate;
import linearize.stage.Approximation;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Rewrite;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.support.Allowance;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.BackTranslation;
import linearize.system.HornSystem;
import linearize.system.Parts;
import linearize.transform.tidy.Prune;
import linearize.transform.undo.Slice;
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

        public Approximation approximation() {
            return exact ? Approximation.EXACT : Approximation.UNDER;
        }

        public boolean isSettled() {
            return isProved() || isRefuted();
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

    private final Context context;
    private final int cores;
    private final Observer observer;
    private final HornSystem input;
    private final List<Part> parts;
    private @Nullable Evidence refutation;

    private Pipeline(HornSystem input, boolean apart, Context context, int cores, Observer observer) {
        this.input = input;
        this.context = context;
        this.cores = cores;
        this.observer = observer;
        List<List<Clause>> pieces = apart && input.goals().size() > 1 ? Parts.independent(input.clauses()) : List.of();
        parts = Lists.map(pieces.size() > 1 ? Lists.map(pieces, input::part) : List.of(input), Part::new);
    }

    /** A copy under other settings. Each part stays as far as it has come, or as {@code further} has proved it. */
    Pipeline(Pipeline earlier, Pipeline further, Settings settings) {
        input = earlier.input;
        context = new Context(settings);
        cores = earlier.cores;
        observer = earlier.observer;
        refutation = further.refutation;
        parts = Lists.tabulate(earlier.parts.size(), i -> {
            Part done = further.parts.get(i);
            return new Part(done.system().goals().isEmpty() && done.exact ? done : earlier.parts.get(i));
        });
    }

    public static Result run(HornSystem input, Settings settings) {
        return run(input, settings, 1, Observer.NOBODY);
    }

    /** The result is the same on any number of cores. */
    public static Result run(HornSystem input, Settings settings, int cores, Observer observer) {
        if (settings.strategy() == Settings.Strategy.PAPER) return run(Stages.PAPER, input, settings, observer);
        return inParts(input, settings, cores, observer).run(Lists.concat(Stages.PREPARING, Stages.LINEARIZING));
    }

    static Pipeline inParts(HornSystem input, Settings settings, int cores, Observer observer) {
        return new Pipeline(
                run(Stages.FIRST, input, settings, observer).system(), true, new Context(settings), cores, observer);
    }

    /** The stages up to and with RI. */
    public static Result withoutInterpreter(HornSystem input, Settings settings, Observer observer) {
        return run(Stages.RI, input, settings, observer);
    }

    /** The input with its blocks folded and its records taken apart. */
    public static Result forSeparation(HornSystem input, Settings settings) {
        return run(
                input.size() > Separate.LARGEST_UNSLICED
                        ? Stages.FOR_SEPARATION
                        : Lists.filter(Stages.FOR_SEPARATION, stage -> !(stage instanceof Slice)),
                input,
                settings,
                Observer.NOBODY);
    }

    /** The input without the arguments that no goal depends on. */
    public static Result sliced(HornSystem input, Settings settings) {
        return run(List.of(new Prune(), Slice.AFTER_INDUCTION), input, settings, Observer.NOBODY);
    }

    /** The input without what its front end has added. */
    public static Result recovered(HornSystem input, Settings settings) {
        return run(Lists.prepend(new Prune(), Stages.RECOVERING), input, settings, Observer.NOBODY);
    }

    /** Some stages, on the input as one part. */
    public static Result run(List<Stage> stages, HornSystem input, Settings settings, Observer observer) {
        return new Pipeline(input, false, new Context(settings), 1, observer).run(stages);
    }

    /** What some stages make of a goal, with the steps of the prover that asks. */
    static Ruling settle(List<Stage> stages, HornSystem cone, Context context) {
        Pipeline pipeline = new Pipeline(cone, false, context, 1, Observer.NOBODY);
        Result result = pipeline.run(stages);
        Evidence evidence = pipeline.refutation;
        return result.approximation()
                .carryOver(evidence != null ? new Ruling.Refutation(evidence) : Ruling.of(result.system()));
    }

    Result run(List<Stage> stages) {
        run(stages, parts);
        List<Part> left = refutation == null ? parts : List.of();
        return new Result(joined(), Lists.all(left, part -> part.exact), Lists.any(left, part -> part.stacked));
    }

    private void run(List<Stage> stages, List<Part> chosen) {
        Settings settings = context.settings();
        for (Stage stage : stages) {
            List<Part> open =
                    Lists.filter(chosen, part -> !part.system().clauses().isEmpty());
            if (refutation != null || open.isEmpty()) return;
            if (stage instanceof Fork fork) {
                Set<Part> fitting =
                        new LinkedHashSet<>(Lists.filter(open, part -> fork.appliesTo(part.system(), context)));
                run(fork.then, List.copyOf(fitting));
                run(fork.otherwise, Lists.filter(open, part -> !fitting.contains(part)));
            } else if (stage.isUsed(settings) && apply(stage, open)) {
                observer.ran(stage.label(), this::joined);
            }
        }
    }

    private boolean apply(Stage stage, List<Part> open) {
        if (stage instanceof Engine engine) return prove(engine, open);
        return rewrite((Rewrite) stage, open);
    }

    private HornSystem joined() {
        Evidence evidence = refutation;
        if (evidence != null)
            return input.then(
                    List.of(new Clause(Atom.FALSE, List.of(), List.of(), premises -> evidence)),
                    () -> BackTranslation.NONE);
        if (parts.size() == 1) return parts.get(0).system();
        List<Division.Share> shares = Lists.map(parts, part -> new Division.Share(part.given, part.system()));
        return input.joining(
                Lists.flatMap(shares, share -> share.result().clauses()), () -> new Division(shares, false));
    }

    /** Returns whether the stage applied to any part. The small ones come first, as they leave most for the others. */
    private boolean rewrite(Rewrite stage, List<Part> open) {
        List<Part> takers = Lists.filter(
                open,
                part -> !part.isResultOf(stage)
                        && Stages.takes(stage, part.system())
                        && stage.appliesTo(part.system(), context));
        if (takers.size() > 1)
            takers.sort((left, right) ->
                    Long.compare(left.system().size(), right.system().size()));
        Allowance pool = Context.pool(takers.size());
        for (Part part : takers) {
            Supplier<Rewrite.Rewritten> work =
                    () -> context.withShare(pool, stage.steps(), own -> stage.rewrite(part.system(), own));
            part.rewritten(
                    stage,
                    stage.role() == Rewrite.Role.HELPS
                            ? Budget.attempt(work).orElse(new Rewrite.Rewritten(part.system(), Approximation.EXACT))
                            : work.get());
        }
        return !takers.isEmpty();
    }

    private boolean prove(Engine stage, List<Part> open) {
        Map<Part, List<Part.OpenGoal>> goals = new LinkedHashMap<>();
        List<Function<Context, Ruling>> tasks = new ArrayList<>();
        boolean independent = true;
        for (Part part : open) {
            Engine engine = part.engines.computeIfAbsent(stage, Engine::forOnePart);
            independent &= engine.equals(stage);
            goals.put(
                    part,
                    Lists.filter(
                            stage instanceof Afresh ? List.of(part.whole) : part.goals(),
                            goal -> goal.tried.add(stage)
                                    && Stages.takes(stage, goal.strengthened)
                                    && stage.appliesTo(goal.strengthened, context)));
            for (Part.OpenGoal goal : goals.getOrDefault(part, List.of()))
                tasks.add(own -> engine.start(goal.strengthened, own).run(own.limit()));
        }
        if (tasks.isEmpty()) return false;
        try (Lookahead rulings = new Lookahead(tasks, context, independent ? cores : 1)) {
            goals.forEach((part, own) -> hear(part, own, rulings, stage.steps()));
        }
        return true;
    }

    private void hear(Part part, List<Part.OpenGoal> goals, Lookahead rulings, long steps) {
        Map<Part.OpenGoal, HornSystem> proofs = new LinkedHashMap<>();
        for (Part.OpenGoal goal : goals) {
            if (refutation != null) return;
            Ruling ruling = rulings.next(steps);
            if (ruling instanceof Ruling.Refutation refuted) refutation = refuted.evidence();
            if (ruling instanceof Ruling.Proof proof) proofs.put(goal, proof.evidence());
            if (ruling instanceof Ruling.Undecided undecided && undecided.strengthened() != null)
                Part.keep(goal, undecided.strengthened());
        }
        if (!proofs.isEmpty()) part.drop(proofs);
        part.adoptFacts();
    }
}
