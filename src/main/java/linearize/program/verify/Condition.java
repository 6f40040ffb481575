package linearize.program.verify;

import java.util.Locale;

/** What a proof of a program may need besides its clauses, and a user may grant. */
public enum Condition {
    /** The specification has a result on every input that meets the precondition. */
    TOTAL,
    /** It has no more than one. */
    FUNCTIONAL,
    /** The program ends on every input that the specification calls. */
    TERMINATING;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
