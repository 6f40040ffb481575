package linearize.transform.tidy;

import linearize.analysis.invariant.Invariants;
import linearize.horn.HornSystem;

/** A system whose goals the analysis refuted, with the invariants that did it: a model, for anyone to check. */
public record Refutation(HornSystem system, Invariants invariants) {}
