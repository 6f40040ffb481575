package linearize.program.verify;

import java.util.Collection;
import linearize.support.Lists;

/**
 * The verdict on a program.
 *
 * @param text {@code valid}, {@code invalid} or {@code unknown} on a line, then what that rests on or why
 * @param certificate what {@code --check} accepts; empty if the verdict is unknown
 * @param source who found it
 */
public record Finding(String text, String certificate, String source) {
    public static Finding unknown(Collection<String> reasons) {
        return new Finding("unknown\n" + Lists.join("", reasons, reason -> reason + "\n"), "", "");
    }

    public static Finding invalid(Program.Fault fault) {
        String inputs = Lists.join(", ", fault.inputs().entrySet(), input -> input.getKey() + " = " + input.getValue());
        return new Finding(
                "invalid\ninputs: " + inputs + "\n" + fault.description(),
                "(invalid :format 1 :inputs (" + Lists.join(" ", fault.inputs().values(), String::valueOf) + "))\n",
                "execution");
    }
}
