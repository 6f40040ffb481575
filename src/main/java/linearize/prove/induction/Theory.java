package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linearize.analysis.execution.LazyNarrowing;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** What has been proved about the predicates of a system so far. */
final class Theory {
    private final HornSystem system;
    private final Map<Predicate, Lemma> summaries;
    private final LazyNarrowing search;
    private final Library library;
    private final List<Conjecture.Theorem> theorems;

    /** For each conjecture the steps of testing that it survived, or -1. */
    private final Map<List<Term>, Long> tested = new HashMap<>();

    /** {@code known} is an inductive fact about each atom, to be part of its summary. */
    Theory(HornSystem system, Function<Atom, Term> known, Library library, Budget budget) {
        this.system = system;
        this.library = library;
        theorems = Lists.filter(
                library.theorems,
                theorem -> Lists.all(theorem.statement().atoms(), atom -> system.mentions(atom.predicate())));
        summaries = Summaries.of(system, known, budget);
        search = new LazyNarrowing(
                system,
                atom -> Lists.filter(Logic.conjuncts(summary(atom)), fact -> Lists.all(fact.variables(), Term::isInt)));
    }

    HornSystem system() {
        return system;
    }

    LazyNarrowing search() {
        return search;
    }

    boolean isRecursive(Predicate predicate) {
        return system.isRecursive(predicate);
    }

    /** Whether running the clauses for so many steps finds no counterexample. */
    boolean survivesTest(Conjecture conjecture, long steps, Budget budget) {
        List<Term> key = conjecture.key();
        long survived = tested.getOrDefault(key, 0L);
        if (survived < 0 || survived >= steps) return survived > 0;
        boolean refuted = search.finds(
                withInputs(new Clause(Atom.FALSE, conjecture.atoms(), conjecture.constraints(), Origin.CONJUNCTION)),
                budget.part(steps));
        // A test that was cut short says nothing.
        budget.spend(0);
        tested.put(key, refuted ? -1 : steps);
        return !refuted;
    }

    /** The goal with the variables that no function computes as the arguments of its head. */
    Clause withInputs(Clause goal) {
        Set<Var> inputs = new LinkedHashSet<>();
        Set<Var> results = new HashSet<>();
        // A result that the call itself needs, directly or not, is an input; else the first call that gives it computes
        // it.
        List<Atom> waiting = new ArrayList<>(goal.body());
        while (!waiting.isEmpty()) {
            Set<Var> coming = Terms.variables(Lists.flatMap(waiting, this::outputs));
            List<Atom> ready = Lists.filter(
                    waiting,
                    atom -> Lists.all(
                            Terms.variables(inputs(atom)),
                            variable -> !coming.contains(variable)
                                    || results.contains(variable)
                                    || inputs.contains(variable)));
            Atom next = Lists.concat(ready, waiting).get(0);
            waiting.remove(next);
            inputs.addAll(Lists.filter(Terms.variables(inputs(next)), variable -> !results.contains(variable)));
            results.addAll(Terms.variables(outputs(next)));
        }
        return new Clause(
                new Atom(Predicate.FALSE, List.copyOf(inputs)), goal.body(), goal.constraints(), goal.origin());
    }

    private List<Term> outputs(Atom atom) {
        return output(atom.predicate()) < 0 ? List.of() : List.of(atom.arg(output(atom.predicate())));
    }

    Term summary(Atom atom) {
        Lemma lemma = summaryLemma(atom.predicate());
        return Substitution.of(lemma.premises().get(0).args(), atom.args()).apply(lemma.conclusion());
    }

    Lemma summaryLemma(Predicate predicate) {
        return requireNonNull(summaries.get(predicate));
    }

    Inference useSummary(Atom atom, UnaryOperator<Term> spelling) {
        Lemma lemma = summaryLemma(atom.predicate());
        return Proofs.use(lemma, lemma.premises().get(0).args(), Lists.map(atom.args(), spelling));
    }

    /** For each position that the others determine, the theorem that says so. */
    Map<Integer, Conjecture.Theorem> functional(Predicate predicate) {
        return library.functional.computeIfAbsent(predicate, key -> new LinkedHashMap<>());
    }

    /** The predicates that have an output for all inputs that meet a precondition. */
    Map<Predicate, Total> functions() {
        return library.functions;
    }

    /** The predicates that hold exactly where their summaries do. */
    Map<Predicate, Total> constraints() {
        return library.constraints;
    }

    /**
     * The lemma that derives an atom. If all its arguments are known, one that leaves no output to choose is better.
     */
    @Nullable
    Total derivation(Predicate predicate, boolean allKnown) {
        return library.functions.containsKey(predicate) && !(allKnown && library.constraints.containsKey(predicate))
                ? library.functions.get(predicate)
                : library.constraints.get(predicate);
    }

    /** The position of the result, or -1 if the predicate is no function. */
    int output(Predicate predicate) {
        Total total = library.functions.get(predicate);
        return total != null
                ? total.output()
                : functional(predicate).size() == 1
                        ? functional(predicate).keySet().iterator().next()
                        : -1;
    }

    List<Term> inputs(Atom atom) {
        return output(atom.predicate()) < 0
                ? atom.args()
                : Lists.splice(atom.args(), output(atom.predicate()), List.of());
    }

    /**
     * Whether an atom may give way to its summary. A function between datatypes and numbers stays, as lemmas match on
     * it.
     */
    boolean isConstraint(Predicate predicate) {
        int output = output(predicate);
        if (!library.constraints.containsKey(predicate)) return false;
        return output < 0
                || (predicate.sorts().get(output).equals(Sort.INT)
                        ? Lists.all(predicate.sorts(), sort -> !(sort instanceof Datatype))
                        : !(predicate.sorts().get(output) instanceof Datatype sort && sort.isRecursive()));
    }

    List<Conjecture.Theorem> theorems() {
        return theorems;
    }

    void add(Conjecture.Theorem theorem) {
        theorems.add(theorem);
        library.theorems.add(theorem);
    }

    /** True only the first time that the modes of these predicates are asked for. */
    boolean startsExamining(List<Predicate> members) {
        return library.examined.addAll(members);
    }
}
