package linearize;

import linearize.pipeline.Stages;
import linearize.stage.Settings;

/** How to linearize. Instances are immutable; each method returns a changed copy. */
public final class Options {
    private final Settings settings;

    private final boolean keepsRules;

    private Options(Settings settings, boolean keepsRules) {
        this.settings = settings;
        this.keepsRules = keepsRules;
    }

    private Options with(Settings other) {
        return new Options(other, keepsRules);
    }

    /** The same as the command line without flags. */
    public static Options defaults() {
        return new Options(Settings.DEFAULT, true);
    }

    /** {@code --strategy=paper}. */
    public Options paperStrategy() {
        return with(settings.withStrategy(Settings.Strategy.PAPER));
    }

    /** {@code --tree=keep}. */
    public Options keepTrees() {
        return with(settings.withTree(Settings.Tree.KEEP, 0));
    }

    /** {@code --tree=fail}. */
    public Options failOnTrees() {
        return with(settings.withTree(Settings.Tree.FAIL, 0));
    }

    /** {@code --tree=bound:K}. */
    public Options boundTrees(int dimension) {
        if (dimension < 0 || dimension > Settings.MAX_BOUND)
            throw new IllegalArgumentException("the dimension must be from 0 to " + Settings.MAX_BOUND);
        return with(settings.withTree(Settings.Tree.BOUND, dimension));
    }

    /** {@code --effort=low}. */
    public Options lowEffort() {
        return with(settings.withEffort(Settings.Effort.LOW));
    }

    /** {@code --effort=high}. */
    public Options highEffort() {
        return with(settings.withEffort(Settings.Effort.HIGH));
    }

    /** {@code --direction=keep}. */
    public Options keepDirection() {
        return with(settings.withDirection(Settings.Orientation.KEEP));
    }

    /** {@code --direction=reverse}. */
    public Options reverseDirection() {
        return with(settings.withDirection(Settings.Orientation.REVERSE));
    }

    /** {@code --words=int}. */
    public Options wordsAsIntegers() {
        return with(settings.withBitVectors(Settings.BitVectorForm.INT));
    }

    /** {@code --without}. Throws {@link IllegalArgumentException} for a name that is no stage or group. */
    public Options without(String... stages) {
        Settings fewer = settings;
        for (String stage : stages) {
            if (!Stages.switches().contains(stage))
                throw new IllegalArgumentException(stage + " is none of " + String.join(", ", Stages.switches()));
            fewer = fewer.without(stage);
        }
        return with(fewer);
    }

    /** {@code --format=smtlib}: the queries of the rule dialect become goals in the logic HORN. */
    public Options smtLibFormat() {
        return new Options(settings, false);
    }

    boolean keepsRules() {
        return keepsRules;
    }

    Settings settings() {
        return settings;
    }
}
