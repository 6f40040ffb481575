package linearize.ri;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;

/**
 * The core of RI: runs the clauses on what is known statically, with a table of calls and answers. Each pair of a call
 * pattern and an answer pattern becomes a predicate over the unknown parts; for an interpreter that is one predicate
 * for each control state. Tabling the answers treats small-step, big-step and forward interpreters alike.
 *
 * <p>Each new clause is an instance of an old one with renamed atoms, so no derivation is new. And by induction each
 * derivable instance of a call is derivable under one of its answers, because every clause is tried with every answer.
 */
public final class Specialization {
    /** A call pattern with its answers so far, and the clauses that wait for more. */
    private static final class Tabled {
        final Map<Atom, Atom> answers = new LinkedHashMap<>();
        final List<Waiting> waiting = new ArrayList<>();
    }

    /** A clause on its way to an answer of a call; some body atoms are specialized already. */
    private record Chore(Clause clause, Tabled call) {}

    private record Waiting(Chore task, int position) {}

    private final HornSystem system;
    private final Set<Predicate> open;
    private final Patterns patterns;
    private final CallOrder order;
    private final Budget budget;
    private final Map<Atom, Tabled> calls = new LinkedHashMap<>();
    private final Deque<Chore> tasks = new ArrayDeque<>();
    private final List<Clause> output = new ArrayList<>();

    private Specialization(HornSystem system, Set<Predicate> open, Patterns patterns, Budget budget) {
        this.system = system;
        this.open = open;
        this.patterns = patterns;
        this.budget = budget;
        this.order = new CallOrder(system, budget);
    }

    /** Specializes the open predicates; the others stay as they are. Gives nothing if the steps run out. */
    public static Optional<HornSystem> apply(HornSystem system, Set<Predicate> open, Budget budget, long stepsPerTry) {
        Patterns patterns = new Patterns(system, budget);
        while (!budget.isSpent()) {
            int before = patterns.dynamicSlots();
            Optional<HornSystem> result =
                    Budget.attempt(() -> new Specialization(system, open, patterns, budget.part(stepsPerTry)).run());
            if (patterns.dynamicSlots() == before && (result.isPresent() || !patterns.generalize())) return result;
        }
        return Optional.empty();
    }

    private HornSystem run() {
        int before = patterns.dynamicSlots();
        callOf(Atom.FALSE);
        while (!tasks.isEmpty()) {
            advance(tasks.poll());
            // The table so far is too specific; starting over is cheaper than finishing it.
            if (patterns.dynamicSlots() > before) throw new Budget.Exhausted();
        }
        output.addAll(Lists.filter(system.clauses(), clause -> !clause.isGoal() && !open.contains(clause.predicate())));
        return Pruning.apply(system.then(output, this::simulation));
    }

    /** An atom that fits a call fits one of its answers, and then the predicate for that answer holds. */
    private Simulation simulation() {
        Map<Predicate, List<Atom>> callsOf = new HashMap<>();
        Map<Predicate, Atom> patternOf = new HashMap<>();
        calls.forEach((pattern, call) -> {
            callsOf.computeIfAbsent(pattern.predicate(), key -> new ArrayList<>())
                    .add(pattern);
            call.answers.forEach((answer, specialized) -> patternOf.put(specialized.predicate(), answer));
        });
        BiFunction<Atom, Atom, Term> answered = (atom, pattern) -> Logic.or(Lists.map(
                requireNonNull(calls.get(pattern)).answers.entrySet(),
                answer -> Logic.and(
                        Patterns.fits(atom, answer.getKey()),
                        new Atom(answer.getValue().predicate(), Patterns.leaves(atom, answer.getKey())).toTerm())));
        return Simulation.by(atom -> !open.contains(atom.predicate())
                        ? atom.toTerm()
                        : Logic.and(Lists.map(
                                callsOf.getOrDefault(atom.predicate(), List.of()),
                                pattern -> Logic.implies(Patterns.fits(atom, pattern), answered.apply(atom, pattern)))))
                .withArguments((predicate, atoms) -> patternOf.containsKey(predicate)
                        ? Patterns.leaves(atoms.get(0), requireNonNull(patternOf.get(predicate)))
                        : atoms.get(0).args());
    }

    private Tabled callOf(Atom pattern) {
        Tabled call = calls.get(pattern);
        if (call == null) {
            call = new Tabled();
            calls.put(pattern, call);
            List<Term> args = Substitution.renaming().apply(pattern.args());
            for (Clause clause : system.clausesOf(pattern.predicate())) {
                budget.spend(1);
                List<Term> equations = Terms.equalities(args, clause.head().args());
                if (!equations.contains(Literal.FALSE)) tasks.add(new Chore(clause.and(equations), call));
            }
        }
        return call;
    }

    private void advance(Chore task) {
        Clause clause = Simplification.apply(task.clause());
        budget.spend(20L + clause.size());
        if (clause.isVacuous()) return;
        List<Clause> cases = CaseSplit.of(clause);
        if (cases != null) {
            for (Clause option : cases) tasks.add(new Chore(option, task.call()));
            return;
        }
        List<Integer> unsolved = Lists.indices(clause.body(), atom -> open.contains(atom.predicate()));
        if (unsolved.isEmpty()) {
            answer(clause, task.call());
            return;
        }
        Waiting waiting =
                new Waiting(new Chore(clause, task.call()), order.choose(clause.predicate(), clause.body(), unsolved));
        Tabled callee =
                callOf(patterns.of(clause.body().get(waiting.position()), false).pattern());
        callee.waiting.add(waiting);
        callee.answers.forEach((pattern, specialized) -> resume(waiting, pattern, specialized));
    }

    private void answer(Clause clause, Tabled call) {
        if (clause.isGoal()) {
            output.add(clause);
            return;
        }
        Patterns.Match match = patterns.of(clause.head(), true);
        Atom specialized = call.answers.get(match.pattern());
        if (specialized == null) {
            List<Term> parameters = List.copyOf(Terms.variables(match.pattern().args()));
            specialized = new Atom(
                    new Predicate(clause.predicate().text(), new Definition(parameters, List.of(match.pattern()))),
                    parameters);
            call.answers.put(match.pattern(), specialized);
            for (Waiting waiting : call.waiting) resume(waiting, match.pattern(), specialized);
        }
        output.add(new Clause(
                new Atom(specialized.predicate(), match.leaves()),
                clause.body(),
                clause.constraints(),
                clause.origin()));
    }

    private void resume(Waiting waiting, Atom pattern, Atom specialized) {
        budget.spend(10);
        Clause clause = waiting.task().clause();
        Substitution renaming = Substitution.renaming();
        List<Term> equations = Terms.equalities(
                renaming.apply(pattern.args()),
                clause.body().get(waiting.position()).args());
        List<Atom> body = Lists.splice(clause.body(), waiting.position(), List.of(renaming.apply(specialized)));
        tasks.add(new Chore(
                new Clause(clause.head(), body, Lists.concat(clause.constraints(), equations), clause.origin()),
                waiting.task().call()));
    }
}
