package linearize.lin.tree;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.support.Lists;

/**
 * The back-translation from the two encodings that save atoms on a stack. Evidence for a stack is an empty group, or
 * the pair of the stack below and the atom on top. Evidence for an atom over a stack is the same pair, so pushing
 * changes nothing.
 */
final class Frames {
    static final Origin EMPTY = premises -> new Evidence.Group(List.of());

    /** From an atom over a stack to the atom alone. */
    static final Origin TOP = premises -> Evidence.parts(premises.get(0)).get(1);

    private Frames() {}

    /**
     * For a clause whose first premise is a stack: pops the evidence for some body atoms, applies the original clause,
     * and pushes the result. Any further premises are the remaining body atoms.
     *
     * @param popped the positions of the atoms on the stack, the topmost last
     */
    static Origin reduce(Clause clause, List<Integer> popped) {
        Origin origin = clause.origin();
        int width = clause.body().size();
        return premises -> {
            Map<Integer, Evidence> saved = new HashMap<>();
            Evidence stack = premises.get(0);
            for (int i = popped.size() - 1; i >= 0; i--) {
                saved.put(popped.get(i), Evidence.parts(stack).get(1));
                stack = Evidence.parts(stack).get(0);
            }
            Iterator<Evidence> others = premises.listIterator(1);
            List<Evidence> body = Lists.tabulate(
                    width, position -> saved.containsKey(position) ? saved.get(position) : others.next());
            return new Evidence.Group(List.of(stack, origin.apply(body)));
        };
    }
}
