package linearize.proof;

import java.util.List;
import linearize.term.Term;
import linearize.term.Var;

/** Integers that are computed from the arguments of a function, and fall in lexicographic order in each call. */
public record Measure(List<Var> parameters, List<Term> parts) {}
