package linearize.solve.portfolio;

import linearize.stage.Engine;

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

    String label() {
        return engine.label() + "/" + variant.name();
    }
}
