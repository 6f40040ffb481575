package linearize.lin.tree;

import linearize.term.Sort;

/** The place of a saved argument in a frame: the n-th of its sort, counted from one. */
record Slot(Sort sort, int number) {}
