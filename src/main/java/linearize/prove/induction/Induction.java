package linearize.prove.induction;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.analysis.execution.Samples;
import linearize.analysis.execution.Search;
import linearize.budget.Budgets;
import linearize.budget.InductionLimits;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.horn.system.WayBack;
import linearize.proof.Lemma;
import linearize.proof.back.Proofs;
import linearize.proof.back.Simulation;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Terms;
import linearize.transform.tidy.Pruning;

/**
 * Settles goals over recursive datatypes. If running the clauses derives false, the system is replaced by that
 * derivation. A goal that is proved by induction holds in the least model, and so in the one that the remaining clauses
 * have if they have any; it is dropped.
 */
public final class Induction {

    private final HornSystem system;
    private final Budget budget;
    private final Theory theory;
    private final Map<Clause, Conjecture.Theorem> proved = new LinkedHashMap<>();

    private Induction(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        theory = new Theory(system, atom -> Literal.TRUE, share(0.15));
    }

    /** Whether a predicate ranges over a recursive datatype, and all values are of kinds that can be enumerated. */
    public static boolean appliesTo(HornSystem system) {
        Set<Sort> sorts = new HashSet<>(Lists.flatMap(system.predicates(), Predicate::sorts));
        return Lists.any(Datatype.within(sorts), Datatype::isRecursive)
                && system.size() <= Budgets.LARGEST_INDUCTIVE
                && Lists.all(
                        new HashSet<>(Terms.sorts(
                                List.copyOf(Terms.subterms(Lists.flatMap(system.clauses(), Clause::terms))))),
                        Samples::covers);
    }

    public static HornSystem apply(HornSystem system, Budget budget) {
        return new Induction(system, budget).settle();
    }

    /** A part of the steps that are left. */
    private Budget share(double part) {
        return budget.part((long) (Math.max(0, budget.left()) * part));
    }

    private List<Clause> openGoals() {
        return Lists.filter(system.goals(), goal -> !proved.containsKey(goal));
    }

    /** Cheap and dear searches alternate, each with a part of the steps that are left. */
    private HornSystem settle() {
        Optional<HornSystem> refuted =
                refute(Math.min(0.05, (double) Budgets.FIRST_TEST / Math.max(1, budget.left())), false);
        if (refuted.isPresent()) return refuted.get();
        Modes.infer(theory, share(0.3));
        refuted = refute(Math.min(0.05, (double) Budgets.FIRST_TEST / Math.max(1, budget.left())), true);
        if (refuted.isPresent()) return refuted.get();
        prove(2, 0.15);
        refuted = refute(0.1, true);
        if (refuted.isPresent()) return refuted.get();
        if (!openGoals().isEmpty()) explore();
        return refute(1, false).orElseGet(this::withoutProvedGoals);
    }

    /** Each goal has its own share, so that a hard one does not hide one that is false. */
    private Optional<HornSystem> refute(double part, boolean sampling) {
        List<Clause> goals = openGoals();
        for (int i = 0; i < goals.size(); i++) {
            Search.Solution solution = theory.search()
                    .solve(
                            sampling ? theory.withInputs(goals.get(i)) : goals.get(i),
                            share(part / (goals.size() - i * part)))
                    .orElse(null);
            if (solution != null)
                return Optional.of(system.then(
                        List.of(new Clause(Atom.FALSE, List.of(), List.of(), premises -> solution.evidence())),
                        () -> WayBack.NONE));
        }
        return Optional.empty();
    }

    private void prove(int levels, double part) {
        List<Clause> goals = openGoals();
        for (Clause goal : goals) {
            InductionSearch prover = new InductionSearch(theory, share(part / Math.sqrt(goals.size())));
            Budget.attempt(() -> prover.goal(new Conjecture(goal.body(), goal.constraints()), levels))
                    .flatMap(found -> found)
                    .ifPresent(theorem -> proved.put(goal, theorem));
        }
    }

    private void explore() {
        Exploration exploration = new Exploration(theory, share(0.35));
        for (int size = 1;
                size <= InductionLimits.LARGEST_EXPLORED && !openGoals().isEmpty();
                size++) {

            List<Conjecture> conjectures = exploration.conjectures(size);
            Budget steps = share(size == InductionLimits.LARGEST_EXPLORED ? 0.4 : 0.2);
            for (int levels = 0; levels <= 2; levels += 2) {
                InductionSearch prover = new InductionSearch(theory, steps);
                int depth = levels;
                conjectures = Lists.filter(
                        conjectures,
                        conjecture -> !Budget.attempt(() -> settles(prover, conjecture, depth, steps))
                                .orElse(true));
            }
            if (size > 1) prove(size + 1, size == InductionLimits.LARGEST_EXPLORED ? 0.7 : 0.45);
        }
    }

    /** True if the conjecture is false, follows from what is known, or has been proved now. */
    private boolean settles(InductionSearch prover, Conjecture conjecture, int levels, Budget steps) {
        steps.spend(0);
        if (!theory.survivesTest(conjecture, Budgets.QUICK_TEST, steps)) return true;
        InductionSearch quick = new InductionSearch(theory, steps.part(Budgets.ONE_INDUCTION / 4));
        return Budget.attempt(() -> quick.goal(conjecture, 0).isPresent()).orElse(false)
                || prover.lemma(conjecture, levels, Budgets.ONE_INDUCTION * (1L + 2L * levels))
                        .isPresent();
    }

    private HornSystem withoutProvedGoals() {
        List<Lemma> lemmas = Lists.map(proved.values(), Conjecture.Theorem::lemma);
        return Pruning.apply(system.then(
                Lists.filter(system.clauses(), clause -> !proved.containsKey(clause)),
                () -> Simulation.same()
                        .withoutModels()
                        .using(lemmas)
                        .provedBy(draft -> proved.forEach((goal, theorem) -> draft.inCase(
                                        draft.claim(Predicate.FALSE), goal)
                                .add(Proofs.use(
                                        theorem.lemma(), theorem.variables(), List.copyOf(theorem.variables())))))));
    }
}
