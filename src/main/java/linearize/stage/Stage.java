package linearize.stage;

import java.util.List;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** One line of the pipeline. */
public abstract class Stage {
    private final String label;
    private final long steps;
    private final List<String> groups;

    protected Stage(String label, long steps, String... groups) {
        this.label = label;
        this.steps = steps;
        this.groups = List.of(groups);
    }

    /** Its name in {@code --stats}, {@code --explain}, {@code --without} and the manual. */
    public String label() {
        return label;
    }

    /** Further names that switch it off, each shared with the other stages of its kind. */
    public List<String> groups() {
        return groups;
    }

    /** The most steps that it takes for one goal or one part. Where there are many, they share a few times as much. */
    public long steps() {
        return steps;
    }

    /** Whether the user has left it on. */
    public boolean isUsed(Settings settings) {
        return settings.uses(label) && Lists.all(groups, settings::uses);
    }

    /** Whether it has anything to do. That depends on the clauses and the settings alone. */
    public boolean appliesTo(HornSystem system, Context context) {
        return true;
    }
}
