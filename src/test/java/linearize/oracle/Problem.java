package linearize.oracle;

/** A script, and whether running what it describes has violated its goal. */
public record Problem(String script, boolean isFalse) {}
