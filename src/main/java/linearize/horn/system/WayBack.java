package linearize.horn.system;

/** What a stage tells about its result, so that a proof for that becomes a proof for what the stage was given. */
public interface WayBack {
    /** For a stage that does not preserve {@code sat}. */
    WayBack NONE = new WayBack() {};
}
