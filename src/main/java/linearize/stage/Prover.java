package linearize.stage;

import linearize.system.HornSystem;

/** An engine that has one try, within its steps. If those run out, the goal stays open. */
public abstract class Prover extends Engine {
    protected Prover(String label, long steps, String... groups) {
        super(label, steps, groups);
    }

    public abstract Ruling prove(HornSystem cone, Context context);

    @Override
    public final Search start(HornSystem cone, Context context) {
        return new Search() {
            private boolean over;

            @Override
            public Ruling run(Limit limit) {
                over = true;
                return prove(cone, context.within(limit));
            }

            @Override
            public boolean isOver() {
                return over;
            }
        };
    }
}
