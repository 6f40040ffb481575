package linearize.prove.pdr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Asks whether a derivation of a {@link Localization} has values in the clauses, and if not, which classes rule it out.
 */
final class Refinement {
    /** The size of the clauses in the first question, and the factor by which it grows. */
    private static final long FIRST_SIZE = 2_000;

    private static final int GROWTH = 2;

    /** A part of the derivation that is not encoded yet, so that its conclusion may be anything. */
    private record Pending(Evidence evidence, Atom conclusion) {}

    private final Deque<Pending> pending = new ArrayDeque<>();
    private final IdentityHashMap<Evidence, Long> sizes = new IdentityHashMap<>();

    private final Localization localization;
    private final Budget budget;
    private final InterpolSession solver;
    private final Fragment fragment = new Fragment();
    /** A switch for each class, which turns on the comparisons and the arguments that need it. */
    private final Map<Integer, Term> switches = new LinkedHashMap<>();

    Refinement(Localization localization, Evidence derivation, Budget budget) {
        this.localization = localization;
        this.budget = budget;
        solver = new InterpolSession(budget);
        pending.add(new Pending(derivation, Atom.FALSE));
    }

    private Term switchOf(int flowClass) {
        return switches.computeIfAbsent(flowClass, key -> Var.fresh("kept", Sort.BOOL));
    }

    /** Of clauses whose images are the same, the one with the smallest derivation. */
    private Localization.Use chosen(Evidence given) {
        Evidence evidence = given.opened();
        Localization.Use use = localization.useIn(evidence);
        return use != null
                ? use
                : chosen(Collections.min(((Evidence.Choice) evidence).options(), Comparator.comparingLong(this::size)));
    }

    private long size(Evidence evidence) {
        Long known = sizes.get(evidence);
        if (known != null) return known;
        budget.spend(10);
        Localization.Use use = chosen(evidence);
        long size = use.clause().size();
        for (Evidence premise : use.premises()) size = Math.min(Integer.MAX_VALUE, size + size(premise));
        sizes.put(evidence, size);
        return size;
    }

    /** The derivation with one clause for each step. */
    Evidence settled(Evidence evidence) {
        Localization.Use use = chosen(evidence);
        return use.clause().origin().apply(Lists.map(use.premises(), this::settled));
    }

    private long encode(Pending next) {
        Localization.Use use = chosen(next.evidence());
        Clause clause = use.clause();
        List<Term> conditions = new ArrayList<>();
        Localization.Loosening loosening = localization
        .new Loosening(
                clause,
                (free, missing) -> conditions.add(Logic.implies(
                        Logic.and(Lists.map(missing.stream().boxed().toList(), this::switchOf)),
                        Terms.equal(free, requireNonNull(free.meaning())))));
        List<Term> constraints = Lists.map(clause.constraints(), loosening::of);
        conditions.addAll(constraints);
        Clause loose = clause.mapAtoms(atom ->
                new Atom(atom.predicate(), Lists.tabulate(atom.args().size(), i -> {
                    // A copy does no harm while nothing compares it.
                    if (atom.arg(i) instanceof Var) return atom.arg(i);
                    if (localization.keeps(atom.predicate(), i)) return loosening.of(atom.arg(i));
                    Term free = Var.fresh("any", atom.arg(i).sort());
                    Term own = loosening.of(atom.arg(i));
                    conditions.add(Logic.implies(
                            switchOf(localization.classes.of(atom.predicate(), i)), Terms.equal(free, own)));
                    return free;
                })));
        Clause instance = loose.withConstraints(conditions);
        List<Atom> premises = Lists.map(clause.body(), Atom::generalized);
        solver.add(fragment.instance(
                instance, Lists.map(Lists.append(premises, next.conclusion()), Fragment::args), switches.values()));
        for (int i = 0; i < premises.size(); i++)
            pending.add(new Pending(use.premises().get(i), premises.get(i)));
        return clause.size();
    }

    /** Whether the values that were found are those of a derivation. */
    boolean isExact() {
        return fragment.isExact();
    }

    /** Few classes that leave the derivation no values; nothing if it has some with all. */
    Optional<List<Integer>> obstacle() {
        // The steps near the goal come first, as the reason is mostly there.
        long size = 0;
        do {
            if (pending.isEmpty()) return Optional.empty();
            for (long limit = Math.max(FIRST_SIZE, GROWTH * size); size < limit && !pending.isEmpty(); )
                size += encode(pending.poll());
        } while (solver.isSatisfiable(List.of(), List.copyOf(switches.values())));
        List<Term> core = solver.blamed();
        for (int i = core.size() - 1; i >= 0 && core.size() > 1; i--) {
            if (i < core.size() && !solver.isSatisfiable(List.of(), Lists.splice(core, i, List.of())))
                core = solver.blamed();
        }
        List<Term> blamed = core;
        return Optional.of(Lists.filter(switches.keySet(), flowClass -> blamed.contains(switches.get(flowClass))));
    }
}
