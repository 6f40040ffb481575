package linearize.solve.smt;

import java.util.ArrayList;
import java.util.List;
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
    public static final Claim NONE = new Claim(Verdict.UNKNOWN, "", "");

    private static final Pattern VERDICT = Pattern.compile("(?m)^(sat|unsat|unknown|timeout)$");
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
            if (line.equals("unknown") || line.equals("timeout")) return NONE;
            boolean chatter = line.isEmpty()
                    || line.equals("success")
                    || line.startsWith(";")
                    || line.regionMatches(true, 0, "warning", 0, "warning".length());
            if (!chatter) return failed("it printed " + Messages.excerpt(line) + " in place of a verdict");
        }
        if (transcript.ending() == Processes.Ending.STOPPED) return NONE;
        String complaint = transcript
                .errors()
                .strip()
                .lines()
                .findFirst()
                .map(line -> ": " + Messages.excerpt(line))
                .orElse("");
        return failed("it ended with status " + transcript.status() + " and no verdict" + complaint);
    }

    /** The claims of a reply to so many questions. Those that it does not reach are unknown. */
    public static List<Claim> each(String reply, int questions) {
        List<Claim> claims = new ArrayList<>();
        Matcher verdicts = VERDICT.matcher(reply);
        boolean found = verdicts.find();
        for (int start = 0, end; claims.size() < questions; start = end) {
            found = found && claims.size() + 1 < questions && verdicts.find();
            end = found ? verdicts.start() : reply.length();
            claims.add(of(new Processes.Transcript(reply.substring(start, end), "", Processes.Ending.STOPPED, 0)));
        }
        return claims;
    }

    /** cvc5 says why it does not know, as in {@code unknown (TIMEOUT)}. */
    static String withoutReasons(String output) {
        return output.contains("unknown (") ? output.replaceAll("(?m)^unknown \\(\\w++\\)", "unknown") : output;
    }

    private static Claim failed(String why) {
        return new Claim(Verdict.UNKNOWN, "", why);
    }
}
