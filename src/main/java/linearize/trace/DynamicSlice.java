package linearize.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** The values that a failure depends on (Korel and Laski, 1988). Fields and cells are followed one by one. */
final class DynamicSlice {
    /** Bounds that lie this far apart give a variable its type, and tell nothing about the run. */
    private static final Rational WIDE_RANGE = Rational.of(255);

    /** A part of the value of a term. */
    record Projected(Term term, Access access) {}

    private final DataFlow flow;
    private final Set<Projected> needed = new LinkedHashSet<>();
    private final Map<Term, List<Access>> accesses = new HashMap<>();

    /**
     * A narrow slice follows only the last tests before the failure, and those of the steps that assign what it needs.
     */
    DynamicSlice(DataFlow flow, boolean narrow) {
        this.flow = flow;
        Set<Integer> tested = new HashSet<>();
        for (int step = flow.steps.size() - 1; step >= 0 && (!narrow || needed.isEmpty()); step--) test(step, tested);
        for (int before = -1; narrow && before < tested.size(); ) {
            before = tested.size();
            for (Term variable : List.copyOf(accesses.keySet())) {
                DataFlow.Assignment assignment = flow.assignments.get(variable);
                if (assignment != null
                        && !flow.steps.get(assignment.step()).premises().isEmpty()) test(assignment.step(), tested);
            }
        }
    }

    private void test(int step, Set<Integer> tested) {
        List<Term> tests = flow.steps.get(step).tests();
        if (!tested.add(step)) return;
        for (Term test : Lists.filter(tests, test -> !isTypeRange(test, tests))) need(test, Access.WHOLE);
    }

    private static boolean isTypeRange(Term test, List<Term> tests) {
        return isBound(test)
                && (Sum.of(test.arg(1)).constant().words() > 1
                        || Lists.any(
                                tests,
                                other -> isBound(other)
                                        && other.arg(0).equals(test.arg(0))
                                        && Sum.difference(other.arg(1), test.arg(1))
                                                        .constant()
                                                        .abs()
                                                        .compareTo(WIDE_RANGE)
                                                >= 0));
    }

    private static boolean isBound(Term test) {
        return (test.is(Op.LE) || test.is(Op.GE)) && test.arg(1) instanceof Literal;
    }

    private void need(Term term, Access access) {
        Projected part = new Projected(term, access);
        if (term.isGround() || access.steps().size() > Notation.DEEPEST_ACCESS || !needed.add(part)) return;
        if (term instanceof Var)
            accesses.computeIfAbsent(term, key -> new ArrayList<>()).add(access);
        Projected source = sourceOf(part);
        if (source == null) {
            for (Term arg : term.is(Op.AND) || term.is(Op.OR) ? flow.deciding(term) : term.outerParts())
                need(arg, Access.WHOLE);
            return;
        }
        if (term.is(Op.ITE)) need(term.arg(0), Access.WHOLE);
        if (term.is(Op.SELECT) || (term.is(Op.STORE) && source.term().equals(term.arg(2))))
            need(term.arg(1), Access.WHOLE);
        need(source.term(), source.access());
    }

    /** The part of which this one is a copy; null if it is computed or free. */
    private @Nullable Projected sourceOf(Projected part) {
        Term term = part.term();
        Access access = part.access();
        DataFlow.Assignment assignment = flow.assignments.get(term);
        if (assignment != null) return new Projected(assignment.term(), access);
        if (term.is(Op.ITE) && flow.valueOf(term.arg(0)) instanceof Literal test)
            return new Projected(term.arg(test.isTrue() ? 1 : 2), access);
        if (term instanceof App app && app.symbol() instanceof Datatype.Selector field)
            return new Projected(term.arg(0), access.under(field));
        if (term.is(Op.SELECT) && flow.valueOf(term.arg(1)).isValue())
            return new Projected(term.arg(0), access.under(flow.valueOf(term.arg(1))));
        if (access.isWhole()) return null;
        Object first = access.steps().get(0);
        if (term.is(Op.STORE) && flow.valueOf(term.arg(1)).isValue())
            return flow.valueOf(term.arg(1)).equals(first)
                    ? new Projected(term.arg(2), access.rest())
                    : new Projected(term.arg(0), access);
        return first instanceof Datatype.Selector field && term.is(field.constructor())
                ? new Projected(term.arg(field.index()), access.rest())
                : null;
    }

    /** Whether a step has only moved this part, within its value, from what a premise gave it. */
    boolean isCarriedOver(Projected part, DataFlow.Step step) {
        Set<Projected> seen = new HashSet<>();
        Projected current = part;
        while (current != null && !step.given().contains(current.term()) && seen.add(current))
            current = sourceOf(current);
        return current != null
                && step.given().contains(current.term())
                && current.term().sort().equals(part.term().sort())
                && current.access().equals(part.access());
    }

    /** The parts of a variable that matter, without those that lie within others. */
    List<Access> of(Term variable) {
        List<Access> all = accesses.getOrDefault(variable, List.of());
        return Lists.filter(
                all,
                access -> !Lists.any(
                        all,
                        other -> other.steps().size() < access.steps().size()
                                && access.steps()
                                        .subList(0, other.steps().size())
                                        .equals(other.steps())));
    }
}
