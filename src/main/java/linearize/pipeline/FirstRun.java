package linearize.pipeline;

import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** A run of the default stages from which runs under other settings go on, so that they settle no goal again. */
public final class FirstRun {
    private final Pipeline start;
    private final Pipeline prepared;
    private final Pipeline finished;
    private final Pipeline.Result result;

    public FirstRun(HornSystem input, Settings settings) {
        start = Pipeline.inParts(input, settings, 1, Pipeline.Observer.NOBODY);
        prepared = new Pipeline(start, start, settings);
        prepared.run(Stages.PREPARING);
        finished = new Pipeline(prepared, prepared, settings);
        result = finished.run(Stages.LINEARIZING);
    }

    public Pipeline.Result result() {
        return result;
    }

    /**
     * With another way to linearize the goals that the earlier stages have left. Localization would see the same
     * clauses again.
     */
    public Pipeline.Result linearizedBy(Settings other) {
        return new Pipeline(prepared, finished, other.without(Settings.LOCALIZATION)).run(Stages.LINEARIZING);
    }

    /** With all stages again, on the parts that have a goal left. */
    public Pipeline.Result repeatedUnder(Settings other) {
        return new Pipeline(start, finished, other).run(Lists.concat(Stages.PREPARING, Stages.LINEARIZING));
    }
}
