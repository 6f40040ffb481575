package linearize.proof;

import linearize.term.Term;

/** A formula that must be unsatisfiable for a step of a proof to hold. Its predicates are uninterpreted. */
public record Query(String step, Term formula) {}
