package linearize.smtlib.script;

import linearize.proof.Verdict;

/**
 * A question in a script of z3's rule dialect.
 *
 * @param command {@code query}, or a {@code check-sat} among the queries, which has no clauses
 * @param start the index of its first clause in the script
 * @param end the index after its last
 * @param attributes those that ask z3 for a witness, each after a blank
 */
public record RuleQuery(String command, String name, int line, int start, int end, String attributes) {
    public boolean isCheckSat() {
        return !command.equals("query");
    }

    /**
     * Z3's word for a verdict on its clauses, and the other way round. A query asks whether its relation can be
     * derived, so it is {@code sat} where the clauses have no model.
     */
    public Verdict translate(Verdict verdict) {
        if (isCheckSat() || verdict == Verdict.UNKNOWN) return verdict;
        return verdict == Verdict.SAT ? Verdict.UNSAT : Verdict.SAT;
    }

    /** The same question about other clauses. */
    public RuleQuery at(int otherStart, int otherEnd) {
        return new RuleQuery(command, name, line, otherStart, otherEnd, attributes);
    }
}
