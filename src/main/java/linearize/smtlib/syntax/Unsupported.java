package linearize.smtlib.syntax;

import linearize.support.InputException;

/** Valid SMT-LIB that no Horn clause may use. It is an error only if one does. */
public final class Unsupported extends InputException {
    private static final long serialVersionUID = 1;

    Unsupported(String place, String cause) {
        super(place, cause);
    }
}
