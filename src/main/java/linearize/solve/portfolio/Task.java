package linearize.solve.portfolio;

import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.system.HornSystem;

/**
 * An engine on one variant of the problem.
 *
 * @param weight how promising it is, which decides its place in the queue and the length of its turns
 */
record Task(Engine engine, Variant variant, double weight, Latency latency) {
    /** How soon it answers, if it does. */
    enum Latency {
        /** At once or never, so its first turn is short. */
        PROBE(3),
        QUICK(3),
        PLAIN(1),
        SLOW(1.0 / 3),
        /**
         * It comes first, and keeps its core if there is another, so that a short run loses nothing against it alone.
         */
        STEADY(1000),
        /** It comes first, but gives way. */
        LEADING(1000);

        private final double haste;

        Latency(double haste) {
            this.haste = haste;
        }
    }

    /** Tasks start in the order of their promise for each second that they need. */
    double rank() {
        return weight * latency.haste;
    }

    /** The length of its turns, against those of the others. */
    double share() {
        return Math.max(1, weight) * (engine instanceof ExternalSolver solver ? solver.patience() : 1);
    }

    /** Only makes the variant, which may settle the problem by itself. */
    static Task making(Variant variant) {
        Engine idle = new Prover("linearize", 0) {
            @Override
            public Ruling prove(HornSystem clauses, Context context) {
                return Ruling.open();
            }
        };
        return new Task(idle, variant, 0, Latency.PLAIN);
    }

    String label() {
        return engine.label() + "/" + variant.name();
    }
}
