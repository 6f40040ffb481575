package linearize.smtlib.script;

import java.util.List;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * Clauses with the commands around them.
 *
 * @param options the {@code set-option} commands, as written
 * @param infos the {@code set-info} commands other than the status, as written, and any comment
 * @param status the declared {@code :status}, or empty
 * @param requests the commands after {@code check-sat}, such as {@code (get-model)}
 * @param prefixedTesters whether testers are spelled {@code is-c}, the only way in which z3 4.8 reads them in HORN
 * @param declared the predicates that the input declares, used or not
 * @param notes what was dropped in reading, for the user
 */
public record Script(
        HornSystem system,
        List<String> options,
        List<String> infos,
        String status,
        List<String> requests,
        boolean prefixedTesters,
        List<Predicate> declared,
        List<String> notes) {
    public static Script of(HornSystem system) {
        return new Script(system, List.of(), List.of(), "", List.of(), false, List.of(), List.of());
    }

    public Script with(HornSystem other) {
        return new Script(other, options, infos, status, requests, prefixedTesters, declared, notes);
    }

    /** Without the commands around the clauses. */
    public Script bare() {
        return new Script(system, List.of(), List.of(), "", List.of(), prefixedTesters, declared, notes);
    }

    /** With a comment that the filter has proved every goal, as the script would otherwise look broken. */
    public Script markedAsProved() {
        String remark = "; linearize has proved every goal, so no clause is left. --solve checks that proof.";
        return new Script(
                system,
                options,
                Lists.concat(infos, List.of(remark)),
                status,
                requests,
                prefixedTesters,
                declared,
                notes);
    }

    public Script withoutStatus() {
        return new Script(system, options, infos, "", requests, prefixedTesters, declared, notes);
    }
}
