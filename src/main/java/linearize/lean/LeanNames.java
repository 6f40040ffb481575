package linearize.lean;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import linearize.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The user's names as Lean's identifiers. They hide neither each other nor a name that the file needs, and no text in
 * one can end it. The names of the proof start with a letter that no other may start with.
 */
final class LeanNames {
    static final String OWN = "ζ";

    private static final Pattern RESERVED =
            Pattern.compile(OWN + ".*|(clause|statement)\\d*|proof|Horn|Int|Nat|BitVec|True"
                    + "|False|Eq|Or|And|Nonempty|Classical|Unspecified|Sorts|Arr"
                    + "|select|store|const|div|mod|rem|abs|rfl|true|not_exists"
                    + "|trivial|_.*|rec(On)?(_\\d+)?|casesOn"
                    + "|(below|brecOn|ctor|noConfusion|toCtor|ofNat|enumTo).*|mk|inj|injEq|elim");
    /** No keyword of Lean has this form. */
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z][0-9_']*");

    private final Map<Object, String> given = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final @Nullable LeanNames outer;

    LeanNames(@Nullable LeanNames outer) {
        this.outer = outer;
    }

    private boolean isTaken(String name) {
        return taken.contains(name) || (outer != null && outer.isTaken(name));
    }

    String of(Object named, String wish) {
        return given.computeIfAbsent(named, key -> {
            String safe = Messages.visible(wish).replaceAll("[«»]", "_");
            String base = safe.isEmpty() || RESERVED.matcher(safe).matches() ? "'" + safe : safe;
            String name = base;
            while (isTaken(name)) name = base + "_" + counts.merge(base, 1, Integer::sum);
            taken.add(name);
            return PLAIN.matcher(name).matches() ? name : "«" + name + "»";
        });
    }

    /** A new name of the proof. */
    String own(String kind) {
        return OWN + kind + counts.merge(OWN + kind, 1, Integer::sum);
    }
}
