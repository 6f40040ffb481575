package linearize.solve.portfolio;

import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.system.HornSystem;

/** An engine on one variant of the problem, with its share of the time. */
record Task(Engine engine, Variant variant, double share, Start start) {
    /** How its first turn differs from its share. */
    enum Start {
        PLAIN,
        /** It is short, as the answer mostly comes at once or never. */
        PROBE,
        /** It keeps its core, if there is another, so that a short run loses nothing against the solver alone. */
        STEADY
    }

    /** Only makes the variant, which may settle the problem by itself. */
    static Task making(Variant variant) {
        Engine idle = new Prover("linearize", 0) {
            @Override
            public Ruling prove(HornSystem clauses, Context context) {
                return Ruling.open();
            }
        };
        return new Task(idle, variant, 0, Start.PLAIN);
    }

    String label() {
        return engine.label() + "/" + variant.name();
    }
}
