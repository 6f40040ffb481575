package linearize.pipeline;

import java.util.function.BiFunction;
import linearize.proof.Verdict;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.system.HornSystem;

/**
 * Gives an engine a part as it came in, whatever its size, with all its goals at once. Slicing may have dropped the
 * argument that a lemma needs, and one goal is often the lemma for another. The result counts only if it settles the
 * whole part.
 */
final class Afresh extends Prover {
    private final Engine engine;
    private final BiFunction<HornSystem, Settings, Pipeline.Result> preparation;

    Afresh(Engine engine, BiFunction<HornSystem, Settings, Pipeline.Result> preparation) {
        super(engine.label(), engine.steps(), engine.groups().toArray(new String[0]));
        this.engine = engine;
        this.preparation = preparation;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return engine.appliesTo(part, context);
    }

    @Override
    public Ruling prove(HornSystem part, Context context) {
        HornSystem blocks = preparation.apply(part, context.settings()).system();
        Ruling ruling = engine.appliesTo(blocks, context)
                ? engine.start(blocks, context).run(context.limit())
                : Ruling.of(blocks);
        return ruling.verdict() == Verdict.UNKNOWN ? Ruling.open() : ruling;
    }
}
