package linearize.prove.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Edge;
import linearize.analysis.invariant.Houdini;
import linearize.analysis.invariant.Polyhedra;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Query;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.Hint;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.elimination.Instantiation;
import linearize.term.elimination.Reads;
import org.jspecify.annotations.Nullable;

/** Finds the hints that are inductive, by {@link Houdini}. Whatever cannot be shown is dropped. */
public final class HintValidation {
    /** The steps for testing one hint on one clause, and all of a user's hints. */
    private static final long ONE_HINT = 2_000_000;

    public static final long STEPS = 400_000_000;

    /**
     * A hint that was dropped.
     *
     * @param clause the one that does not keep it; null if the steps ran out first
     * @param broken whether that clause is known to break it, and the test has not just failed
     * @param violation that the clause leads from the hints that were left to a state against this one
     */
    public record Loss(Hint hint, @Nullable Clause clause, boolean broken, Term violation) {}

    /** The hints that are inductive together, and the others. */
    public record Result(Invariants kept, List<Loss> dropped) {}

    private final HornSystem system;
    private final SmtBackend solver;
    private final Budget budget;

    /** Houdini gets each hint as an atom of its own, so that quantified ones can be told apart. */
    private final Map<Symbol, Hint> hints = new LinkedHashMap<>();

    private final Map<Hint, Loss> losses = new HashMap<>();

    private final BiFunction<Clause, List<Term>, List<Term>> expansion;

    private HintValidation(
            HornSystem system,
            List<Hint> candidates,
            BiFunction<Clause, List<Term>, List<Term>> expansion,
            SmtBackend solver,
            Budget budget) {
        this.expansion = expansion;
        this.system = system;
        this.solver = solver;
        this.budget = budget;
        for (Hint hint : candidates)
            hints.put(new Predicate("hint", hint.predicate().sorts()), hint);
    }

    /**
     * A hint may be inductive only beside a bound that its author took for granted. So if any is dropped, all get a
     * second try together with the polyhedra.
     *
     * @param solver gets the questions that the simplex and SMTInterpol leave
     */
    public static Result of(HornSystem system, List<Hint> hints, SmtBackend solver, long steps) {
        return of(system, hints, (clause, formulas) -> formulas, solver, steps);
    }

    /**
     * The same where the formulas about a clause are to be replaced by others that follow from them and from its body.
     */
    public static Result of(
            HornSystem system,
            List<Hint> hints,
            BiFunction<Clause, List<Term>, List<Term>> expansion,
            SmtBackend solver,
            long steps) {
        if (hints.isEmpty()) return new Result(Invariants.NONE, List.of());
        Result alone = new HintValidation(system, hints, expansion, solver, Budget.ofSteps(steps)).run();
        if (!Lists.any(alone.dropped(), loss -> !loss.hint().place().isEmpty())) return alone;
        Result helped = new HintValidation(
                        system, Lists.concat(hints, polyhedra(system)), expansion, solver, Budget.ofSteps(steps))
                .run();
        List<Loss> left =
                Lists.filter(helped.dropped(), loss -> !loss.hint().place().isEmpty());
        // A counterexample that meets the polyhedra is the more telling one.
        return left.size() > alone.dropped().size()
                ? alone
                : new Result((left.size() < alone.dropped().size() ? helped : alone).kept(), left);
    }

    /** The linear invariants of the clauses as they are, within their own theories. */
    public static List<Hint> polyhedra(HornSystem system) {
        if (!system.hasIntegers() || system.size() > Sizes.LARGEST_ANALYZED) return List.of();
        Polyhedra found = Polyhedra.of(system, Direction.FORWARD, Budget.ofSteps(Polyhedra.STEPS));
        return Lists.flatMap(
                system.predicates(), predicate -> Hint.of(predicate, Interpretation.of(predicate, found::at), ""));
    }

    private Result run() {
        Map<Predicate, List<Symbol>> byPredicate = new HashMap<>();
        hints.forEach((name, hint) -> byPredicate
                .computeIfAbsent(hint.predicate(), key -> new ArrayList<>())
                .add(name));
        Houdini houdini = Analyzer.run(
                system,
                Direction.FORWARD,
                new Houdini(
                        system,
                        atom -> Lists.map(
                                byPredicate.getOrDefault(atom.predicate(), List.of()),
                                name -> new App(name, atom.args(), Sort.BOOL)),
                        this::follows),
                budget);
        List<Hint> kept = Lists.map(
                Lists.flatMap(system.predicates(), predicate -> houdini.conjuncts(predicate.freshAtom())),
                this::hintOf);
        Invariants facts = new Invariants(kept, Set.of());
        boolean quantified = Lists.any(
                kept,
                hint -> hint.claim().isQuantified() || hint.claim().formula().has(Hint::isCall));
        List<Clause> refuted = Lists.filter(
                system.goals(),
                goal -> quantified
                        && !budget.isSpent()
                        && decide(expansion.apply(
                                        goal, Lists.concat(goal.constraints(), Lists.map(goal.body(), facts::at))))
                                == Verdict.UNSAT);
        Set<Hint> left = new HashSet<>(kept);
        return new Result(
                new Invariants(kept, new HashSet<>(refuted)),
                Lists.map(
                        Lists.filter(hints.values(), hint -> !left.contains(hint) && system.mentions(hint.predicate())),
                        hint -> losses.getOrDefault(hint, new Loss(hint, null, false, Literal.FALSE))));
    }

    private Hint hintOf(Term candidate) {
        return requireNonNull(hints.get(((App) candidate).symbol()));
    }

    private boolean follows(Edge edge, List<Term> known, Term claim) {
        if (known.contains(claim)) return true;
        List<Term> violation = Lists.map(
                Lists.append(known, Logic.not(claim)),
                part -> Atoms.replaceIn(
                        part, atom -> hintOf(atom.toTerm()).claim().at(atom.args())));
        Verdict verdict = decide(expansion.apply(edge.clause, violation));
        budget.spend(1);
        if (verdict != Verdict.UNSAT)
            losses.put(
                    hintOf(claim), new Loss(hintOf(claim), edge.clause, verdict == Verdict.SAT, Logic.and(violation)));
        return verdict == Verdict.UNSAT;
    }

    private Verdict decide(List<Term> formulas) {
        Term whole = Logic.and(formulas);
        Term opened = Instantiation.skolemized(whole);
        Set<Term> places = new LinkedHashSet<>(Instantiation.subscripts(List.of(opened)));
        places.addAll(Lists.filter(opened.variables(), variable -> variable.meaning() != null));
        List<Term> ground = List.of(Reads.resolved(Logic.and(Instantiation.at(opened, places)), new HashMap<>()));
        Budget own = budget.part(ONE_HINT);
        if (Budget.attempt(() -> Constraints.refute(ground, own)).orElse(false)) return Verdict.UNSAT;
        if (Constraints.areArithmetic(formulas)
                && Budget.attempt(() ->
                                Optional.ofNullable(Constraints.solution(formulas, Terms.variables(formulas), own)))
                        .flatMap(found -> found)
                        .isPresent()) return Verdict.SAT;
        List<Verdict> verdicts = solver.decide(List.of(new Query("a hint", whole)));
        return verdicts.isEmpty() ? Verdict.UNKNOWN : verdicts.get(0);
    }
}
