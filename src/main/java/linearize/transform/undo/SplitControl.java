package linearize.transform.undo;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Mode;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;

/**
 * Turns flags, enumerations and program counters back into control flow, by a {@link ControlFlowGraph}. It keeps the
 * result only if that is not much larger, as it would be for the flags of a hardware model.
 */
public final class SplitControl extends Rewrite {
    /** A split on control flow that grows past this factor multiplies independent choices, and is given up at once. */
    private static final long SPLIT_GROWTH = 4;

    /** Splitting one part on its control flow. */
    private static final long STEPS = 400_000;

    /** A predicate with more flags or locations is a circuit, and a clause with more steps a product of choices. */
    private static final int CONTROL_FLAGS = 24;

    /** The most flags of a predicate without recursion that is called beside others, and the steps of one clause. */
    private static final int CALLED_FLAGS = 3;

    private static final int STEPS_OF_CLAUSE = 12;

    public SplitControl() {
        super("control", STEPS, "ri");
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.size() <= Sizes.LARGEST_CONE
                && part.graph().leadsToRecursion(Predicate.FALSE)
                && Lists.any(part.clauses(), SplitControl::hasChoice);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Budget budget = context.budget(steps());
        Map<Predicate, List<Integer>> control = new HashMap<>();
        for (Predicate predicate : part.predicates()) control.put(predicate, candidates(part, predicate));
        boolean packedLoop =
                Lists.any(part.clauses(), clause -> isPacked(clause) && part.isRecursive(clause.predicate()));
        // Without control arguments, only the choices of a loop are worth taking apart.
        while (packedLoop || Lists.any(control.values(), own -> !own.isEmpty())) {
            ControlFlowGraph graph = new ControlFlowGraph(part, control, SPLIT_GROWTH * part.size(), budget);
            HornSystem split = graph.build();
            if (graph.unsettled().isEmpty()) {
                HornSystem result = Slice.of(Pruning.apply(Simplification.apply(split)));
                boolean found = Lists.any(control.values(), own -> !own.isEmpty())
                        || split.clauses().size() > part.clauses().size();
                return found && pays(part, result) ? result : part;
            }
            for (Mode open : graph.unsettled())
                control.computeIfPresent(
                        open.predicate(),
                        (key, own) -> Lists.filter(own, i -> !open.inputs().contains(i)));
        }
        return part;
    }

    private static boolean isPacked(Clause clause) {
        return Lists.any(clause.constraints(), part -> part.is(Op.OR) || part.is(Op.ITE))
                || Lists.any(clause.head().args(), arg -> arg.is(Op.ITE));
    }

    /** Whether the clause chooses between steps, or goes from one location to another. */
    private static boolean hasChoice(Clause clause) {
        return isPacked(clause)
                || (!clause.body().isEmpty()
                        && Lists.any(clause.head().args(), arg -> arg.isValue() || isFlag(arg.sort())));
    }

    private static boolean isFlag(Sort sort) {
        return sort.equals(Sort.BOOL) || (sort instanceof Datatype datatype && datatype.isEnumeration());
    }

    private static boolean pays(HornSystem before, HornSystem after) {
        return after.size() <= Sizes.IDLE_GROWTH * before.size()
                && after.clauses().size() <= STEPS_OF_CLAUSE * before.clauses().size();
    }

    /** The flags, unless there are too many, and the numbers that no clause computes with. */
    private static List<Integer> candidates(HornSystem system, Predicate predicate) {
        List<Integer> flags = Lists.indices(predicate.sorts(), SplitControl::isFlag);
        Set<Integer> counters = new TreeSet<>(
                Lists.indices(predicate.sorts(), sort -> Sort.isNumeric(sort) || sort instanceof Sort.BitVec));
        for (Clause clause : system.clausesOf(predicate)) {
            if (counters.isEmpty()) break;
            Set<Term> computed = computed(clause);
            counters.removeIf(i -> !isLabel(clause.head().arg(i), computed));
        }
        // Over lists, a flag in plain clauses is the result of a test, and induction needs it as such.
        boolean results = system.hasRecursiveData() && !Lists.any(system.clausesOf(predicate), SplitControl::isPacked);
        // A transition relation that the loop calls would be split for all values of its flags, reachable or not.
        boolean relation = !system.isRecursive(predicate)
                && Lists.any(
                        system.clauses(),
                        clause -> clause.body().size() > 1
                                && Lists.any(
                                        clause.body(), atom -> atom.predicate().equals(predicate)));
        if (flags.size() <= (relation ? CALLED_FLAGS : CONTROL_FLAGS) && !results) counters.addAll(flags);
        return List.copyOf(counters);
    }

    /** The variables that the clause equates with the result of an operation. */
    private static Set<Term> computed(Clause clause) {
        Set<Term> computed = new HashSet<>();
        for (Term term : Terms.subterms(clause.constraints())) {
            if (term.is(Op.EQ) && !Lists.all(term.args(), side -> isLabel(side, Set.of())))
                computed.addAll(term.args());
        }
        return computed;
    }

    private static boolean isLabel(Term term, Set<Term> computed) {
        return term.isValue()
                || (term instanceof Var && !computed.contains(term))
                || (term.is(Op.ITE)
                        && term.treeSize() < Sizes.LARGEST_CONE
                        && isLabel(term.arg(1), computed)
                        && isLabel(term.arg(2), computed));
    }
}
