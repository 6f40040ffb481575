package linearize.stage;

import linearize.system.HornSystem;

/**
 * Maps clauses to clauses, with the same answer unless it says otherwise. It gets each part of the input that shares no
 * predicate with the rest. Its back-translations are the origins of the clauses that it makes, and what it hands to
 * {@link HornSystem#then}.
 */
public abstract class Rewrite extends Stage {
    /** What the output owes to a rewrite. */
    public enum Role {
        /** It can be switched off, and steps aside at any limit. */
        HELPS,
        /** The output would not be what was asked for without it. */
        NEEDED,
        /** It is needed, and adds a stack. */
        ADDS_STACK
    }

    /** Clauses, and what their answer says of those that they were made from. */
    public record Rewritten(HornSystem system, Approximation approximation) {}

    private final Role role;

    protected Rewrite(String label, long steps, String... groups) {
        super(label, steps, groups);
        role = Role.HELPS;
    }

    protected Rewrite(String label, long steps, Role role) {
        super(label, steps);
        this.role = role;
    }

    public Role role() {
        return role;
    }

    public abstract HornSystem apply(HornSystem part, Context context);

    public Approximation approximation() {
        return Approximation.EXACT;
    }

    /** A rewrite overrides this if it learns only while it works whether it is exact. */
    public Rewritten rewrite(HornSystem part, Context context) {
        return new Rewritten(apply(part, context), approximation());
    }

    /** The settings for the stages that work on its result alone. */
    public Settings settingsAfter(Settings settings) {
        return settings;
    }
}
