package linearize.stage;

import linearize.horn.system.HornSystem;

/**
 * Maps clauses to clauses with the same answer. It gets each part of the input that shares no predicate with the rest.
 * Its ways back are the origins of the clauses that it makes, and what it hands to {@link HornSystem#then}.
 */
public non-sealed interface Rewrite extends Stage {

    boolean appliesTo(HornSystem part, Context context);

    HornSystem apply(HornSystem part, Context context);

    /** A stage that only helps can be switched off, and steps aside at any limit. */
    default boolean onlyHelps() {
        return true;
    }
}
