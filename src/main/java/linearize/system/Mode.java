package linearize.system;

import java.util.List;
import linearize.horn.Predicate;

/** A predicate with the positions of the arguments that are given. */
public record Mode(Predicate predicate, List<Integer> inputs) {}
