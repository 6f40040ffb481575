package linearize.proof;

import java.util.Locale;

/** The answer to a Horn script: {@code sat} if the clauses have a model. */
public enum Verdict {
    SAT,
    UNSAT,
    UNKNOWN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
