package linearize.stage;

import linearize.proof.Verdict;

/** How the derivations of rewritten clauses relate to those of the clauses before. */
public enum Approximation {
    /** False has one in both, or in neither. */
    EXACT,
    /** From above: there may be more, so only a proof carries over. */
    OVER,
    /** From below: there may be fewer, so only a refutation carries over. */
    UNDER;

    /** What a ruling on the rewritten clauses says of those before. This is the one place that decides that. */
    public Ruling carryOver(Ruling ruling) {
        return this == EXACT || ruling.verdict() == (this == OVER ? Verdict.SAT : Verdict.UNSAT)
                ? ruling
                : Ruling.open();
    }
}
