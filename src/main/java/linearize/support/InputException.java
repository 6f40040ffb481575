package linearize.support;

/** The input is invalid or unsupported. The message reads {@code name:line:column: cause}. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String place, String cause) {
        super(place + ": " + cause);
    }
}
