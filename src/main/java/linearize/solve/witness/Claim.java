package linearize.solve.witness;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.proof.Verdict;
import linearize.solve.process.Processes;
import linearize.support.Messages;

/**
 * What a solver says, before anything is checked.
 *
 * @param witness all it printed after the verdict
 * @param failure why its output is of no use; empty if it is
 */
public record Claim(Verdict verdict, String witness, String failure) {
    private static final Pattern LINE = Pattern.compile("[^\r\n]++");

    /** The verdict must come first: after an error z3 drops the command and answers for the rest. */
    public static Claim of(Processes.Transcript transcript) {
        if (transcript.ending() == Processes.Ending.FLOODED) return failed("it floods its output");
        String output = withoutReasons(transcript.output());
        Matcher lines = LINE.matcher(output);
        while (lines.find()) {
            String line = lines.group().strip();
            if (line.equals("sat") || line.equals("unsat")) {
                return new Claim(line.equals("sat") ? Verdict.SAT : Verdict.UNSAT, output.substring(lines.end()), "");
            }
            if (line.equals("unknown") || line.equals("timeout")) return new Claim(Verdict.UNKNOWN, "", "");
            boolean chatter = line.isEmpty()
                    || line.equals("success")
                    || line.startsWith(";")
                    || line.regionMatches(true, 0, "warning", 0, "warning".length());
            if (!chatter) return failed("it printed " + Messages.excerpt(line) + " in place of a verdict");
        }
        if (transcript.ending() == Processes.Ending.STOPPED) return new Claim(Verdict.UNKNOWN, "", "");
        String complaint = transcript
                .errors()
                .strip()
                .lines()
                .findFirst()
                .map(line -> ": " + Messages.excerpt(line))
                .orElse("");
        return failed("it ended with status " + transcript.status() + " and no verdict" + complaint);
    }

    /** cvc5 says why it does not know, as in {@code unknown (TIMEOUT)}. */
    static String withoutReasons(String output) {
        return output.contains("unknown (") ? output.replaceAll("(?m)^unknown \\(\\w++\\)", "unknown") : output;
    }

    private static Claim failed(String why) {
        return new Claim(Verdict.UNKNOWN, "", why);
    }
}
