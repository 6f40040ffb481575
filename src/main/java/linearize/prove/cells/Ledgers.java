package linearize.prove.cells;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Invariants;
import linearize.budget.AnalysisLimits;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.horn.system.HornSystem;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.proof.back.Proofs;
import linearize.proof.back.Simulation;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import org.jspecify.annotations.Nullable;

/**
 * Finds the maps whose entries are never negative and add up to a term over the other arguments. It guesses that term
 * by giving each map a ghost argument for its sum, and keeps the guesses that are inductive.
 */
final class Ledgers {

    /** A map among the arguments of a predicate, and its sum, on the variables of the predicate's sample. */
    private record Account(Term map, Term total) {}

    /** What a clause knows of its maps, and has to show of a new one, with the steps that tell the checker. */
    private final class Bookkeeping {
        final Map<Term, Term> totals = new HashMap<>();
        final List<Term> known = new ArrayList<>();
        final List<Inference> steps = new ArrayList<>();

        Bookkeeping(Clause clause) {
            List<Term> keys = keys(clause);
            for (Account account : Lists.flatMap(clause.body(), Ledgers.this::accountsAt)) {
                totals.put(account.map(), account.total());
                for (int i = 0; i < keys.size(); i++) {
                    for (Term second : keys.subList(0, Math.max(1, i))) {
                        known.add(Summation.bounds(account.map(), account.total(), keys.get(i), second));
                        steps.add(summation.useBounds(account.map(), account.total(), keys.get(i), second));
                    }
                }
            }
        }

        /** That no entry which is written is negative. */
        Term soundness(Term map) {
            budget.spend(1);
            if (totals.containsKey(map) || map.equals(Summation.zeros())) return Literal.TRUE;
            if (map.is(Op.ITE)) return Logic.ite(map.arg(0), soundness(map.arg(1)), soundness(map.arg(2)));
            steps.add(summation.useUpdate(map.arg(0), requireNonNull(sum(map.arg(0), totals)), map.arg(1), map.arg(2)));
            return Logic.and(soundness(map.arg(0)), Arithmetic.compare(Op.GE, map.arg(2), Literal.of(0)));
        }

        boolean keeps(Clause clause, Account account) {
            Term sum = sum(account.map(), totals);
            return sum != null
                    && Constraints.imply(
                            Lists.concat(clause.constraints(), known),
                            Logic.and(soundness(account.map()), Terms.equal(sum, account.total())),
                            budget);
        }
    }

    private final HornSystem system;
    private final Budget budget;
    private final Summation summation = new Summation();
    private final Map<Predicate, Atom> samples = new HashMap<>();
    private final Map<Predicate, List<Account>> accounts = new HashMap<>();

    Ledgers(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        for (Predicate predicate : system.predicates()) samples.put(predicate, predicate.freshAtom());
        guess();
        Fixpoint.sweep(Lists.filter(system.clauses(), clause -> !clause.isGoal()), this::dropBroken);
    }

    boolean isEmpty() {
        return Lists.all(accounts.values(), List::isEmpty);
    }

    private static List<Term> mapsOf(Atom atom) {
        return Lists.filter(atom.args(), arg -> arg.sort().equals(Summation.MAP));
    }

    /** The keys that a clause touches, and one in any case. */
    private static List<Term> keys(Clause clause) {
        Set<Term> keys = new LinkedHashSet<>();
        for (Term term : Terms.outerSubterms(clause.terms())) {
            if ((term.is(Op.SELECT) || term.is(Op.STORE)) && term.arg(0).sort().equals(Summation.MAP))
                keys.add(term.arg(1));
        }
        return keys.isEmpty() ? List.of(Literal.of(0)) : Lists.take(List.copyOf(keys), AnalysisLimits.INDICES);
    }

    /** The sum of a map that is made by updates from those whose sums are known; else null. */
    private @Nullable Term sum(Term map, Map<Term, Term> totals) {
        budget.spend(1);
        if (totals.containsKey(map) || map.equals(Summation.zeros())) return totals.getOrDefault(map, Literal.of(0));
        Term first = map.is(Op.STORE) || map.is(Op.ITE) ? sum(map.arg(map.is(Op.ITE) ? 1 : 0), totals) : null;
        if (first == null) return null;
        if (map.is(Op.STORE)) return Summation.changed(map.arg(0), first, map.arg(1), map.arg(2));
        Term second = sum(map.arg(2), totals);
        return second == null ? null : Logic.ite(map.arg(0), first, second);
    }

    private void guess() {
        Map<Predicate, Predicate> ghosts = new HashMap<>();
        BiFunction<Atom, List<Term>, Atom> haunted = (atom, sums) -> {
            List<Term> args =
                    Lists.concat(Lists.filter(atom.args(), arg -> arg.sort().equals(Sort.INT)), sums);
            return new Atom(
                    ghosts.computeIfAbsent(atom.predicate(), key -> new Predicate(key.text(), Terms.sorts(args))),
                    args);
        };
        List<Clause> clauses = Lists.map(Lists.filter(system.clauses(), clause -> !clause.isGoal()), clause -> {
            Map<Term, Term> totals = new HashMap<>();
            List<Atom> body = Lists.map(
                    clause.body(),
                    atom -> haunted.apply(
                            atom,
                            Lists.map(
                                    mapsOf(atom),
                                    map -> totals.computeIfAbsent(map, key -> Var.fresh("sum", Sort.INT)))));
            List<Term> sums = Lists.map(
                    mapsOf(clause.head()),
                    map -> Objects.requireNonNullElse(sum(map, totals), Var.fresh("any", Sort.INT)));
            return new Clause(haunted.apply(clause.head(), sums), body, clause.constraints(), Origin.PASS);
        });
        Invariants invariants = Invariants.ofAnswers(new HornSystem(clauses), budget);
        ghosts.forEach((predicate, ghost) -> {
            Atom sample = requireNonNull(samples.get(predicate));
            List<Term> maps = mapsOf(sample);
            List<Term> sums = Var.fresh("sum", Collections.nCopies(maps.size(), Sort.INT));
            Map<Var, Term> solved = Equations.eliminate(
                            invariants
                                    .of(ghost)
                                    .equalities(haunted.apply(sample, sums).args()),
                            sums::contains)
                    .values();
            accounts.put(
                    predicate,
                    Lists.filter(
                            Lists.map(
                                    Lists.indices(maps.size()),
                                    i -> new Account(maps.get(i), solved.getOrDefault(sums.get(i), sums.get(i)))),
                            account -> Collections.disjoint(Terms.variables(List.of(account.total())), sums)));
        });
    }

    private List<Account> accountsAt(Atom atom) {
        return Lists.map(accounts.getOrDefault(atom.predicate(), List.of()), account -> {
            Substitution instance = Substitution.of(
                    requireNonNull(samples.get(atom.predicate())).args(), atom.args());
            return new Account(instance.apply(account.map()), instance.apply(account.total()));
        });
    }

    private boolean dropBroken(Clause clause) {
        List<Account> own = accounts.getOrDefault(clause.predicate(), List.of());
        List<Account> instances = accountsAt(clause.head());
        List<Integer> kept = Lists.indices(instances, account -> new Bookkeeping(clause).keeps(clause, account));
        accounts.put(clause.predicate(), Lists.map(kept, own::get));
        return kept.size() < own.size();
    }

    /** The system with the bounds on the entries that each clause touches. They hold in the least model. */
    HornSystem withBounds() {
        HornSystem defined = system.then(
                Lists.concat(system.clauses(), summation.rules()),
                () -> Simulation.same().provedBy(draft -> {}));
        Map<Clause, Clause> bounded = new LinkedHashMap<>();
        for (Clause clause : system.clauses()) bounded.put(clause, clause.and(new Bookkeeping(clause).known));
        return defined.then(List.copyOf(bounded.values()), () -> {
            BiFunction<Clause, Integer, List<Map<Var, Term>>> plainly = (clause, position) -> List.of(Map.of());
            Map<Predicate, Lemma> lemmas = Proofs.invariants(
                    system,
                    "_sum",
                    predicate -> requireNonNull(samples.get(predicate)),
                    atom -> Logic.and(Lists.map(
                            accountsAt(atom),
                            account ->
                                    summation.of(account.map(), account.total()).toTerm())),
                    plainly);
            lemmas.values()
                    .forEach(lemma -> ((Inference.Unfold) lemma.proof().get(0))
                            .cases()
                            .forEach(option -> option.proof().addAll(steps(option.clause()))));
            return Simulation.same()
                    .withoutModels()
                    .using(List.copyOf(lemmas.values()))
                    .provedBy(draft -> bounded.forEach((clause, image) -> {
                        List<Inference> steps = draft.inCase(draft.claim(clause.predicate()), clause);
                        steps.addAll(
                                Lists.concat(Proofs.onBody(clause, lemmas, plainly), new Bookkeeping(clause).steps));
                        steps.add(Proofs.apply(image));
                    }));
        });
    }

    private List<Inference> steps(Clause clause) {
        Bookkeeping books = new Bookkeeping(clause);
        for (Account account : accountsAt(clause.head())) books.soundness(account.map());
        return Lists.concat(books.steps, List.of(summation.useEmpty()));
    }
}
