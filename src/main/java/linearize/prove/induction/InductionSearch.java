package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Proves conjectures by induction on the derivation of one atom. Each case is evaluated, and closed by arithmetic, by
 * the hypothesis and by earlier theorems; where it is stuck, by a split, or by a more general conjecture that is proved
 * first.
 */
final class InductionSearch {
    /** The steps of one induction without new lemmas. Effort does not scale them. */
    static final long ONE_INDUCTION = 500_000;

    /** How much a lemma may exceed the one that it serves in size. */
    private static final int LEMMA_GROWTH = 12;

    /** A branch with more atoms or rounds of instances than this seldom closes; and the atoms tried for a split. */
    private static final int FACTS = 50;

    private static final int ROUNDS = 5;
    private static final int SPLIT_CANDIDATES = 3;

    private final Theory theory;
    private final Budget budget;
    private final Map<List<Term>, Conjecture.Theorem> proved;

    /** For each conjecture that failed or is being tried, how many levels of new lemmas were allowed. */
    private final Map<List<Term>, Integer> tried;

    InductionSearch(Theory theory, Budget budget) {
        this(theory, budget, new HashMap<>(), new HashMap<>());
    }

    private InductionSearch(
            Theory theory, Budget budget, Map<List<Term>, Conjecture.Theorem> proved, Map<List<Term>, Integer> tried) {
        this.theory = theory;
        this.budget = budget;
        this.proved = proved;
        this.tried = tried;
    }

    /**
     * How hard to try in a branch.
     *
     * @param hypothesis the theorem being proved
     * @param levels how deeply new lemmas may be nested
     */
    private record Leeway(Conjecture.Theorem hypothesis, int splits, int levels) {}

    /** Proves a goal as it stands. Any induction is in the lemmas that it finds. */
    Optional<Conjecture.Theorem> goal(Conjecture conjecture, int levels) {
        return attempt(conjecture, -1, levels == 0 ? 0 : 1, levels);
    }

    Optional<Conjecture.Theorem> functionality(Conjecture claim) {
        return attempt(claim, -1, 0, 0).or(() -> attempt(claim, 0, 2, 0));
    }

    /** Proves a conjecture by induction within so many steps, and adds it to the theory. */
    Optional<Conjecture.Theorem> lemma(Conjecture conjecture, int levels, long steps) {
        List<Term> key = conjecture.key();
        if (proved.containsKey(key)) return Optional.of(proved.get(key));
        if (tried.getOrDefault(key, -1) >= levels) return Optional.empty();
        tried.put(key, levels);

        Budget own = budget.part(steps);
        List<Integer> order = inductionOrder(conjecture);
        // First without new lemmas and with one split, then with all that is allowed.
        for (int splits = 1; splits <= 2; splits++) {
            for (int inductive : order) {
                int pass = splits == 1 ? 0 : levels;
                int guesses = splits;
                InductionSearch part = new InductionSearch(
                        theory,
                        own.part(pass == 0 ? ONE_INDUCTION * splits / 2 : (long) (own.left() * Budget.MOST)),
                        proved,
                        tried);
                Conjecture.Theorem theorem = Budget.attempt(() -> part.attempt(conjecture, inductive, guesses, pass))
                        .flatMap(found -> found)
                        .orElse(null);
                if (theorem == null) continue;
                proved.put(key, theorem);

                theory.add(theorem);
                return Optional.of(theorem);
            }
        }
        return Optional.empty();
    }

    /** Atoms whose inputs are plain variables come first: their recursion is what the others wait for. */
    private List<Integer> inductionOrder(Conjecture conjecture) {
        List<Atom> atoms = conjecture.atoms();
        Set<Term> results = new HashSet<>();
        for (Atom atom : atoms) {
            if (theory.output(atom.predicate()) >= 0) results.add(atom.arg(theory.output(atom.predicate())));
        }
        List<Integer> order = Lists.indices(atoms, atom -> theory.isRecursive(atom.predicate()));
        Function<Atom, List<Term>> matched = atom -> Lists.map(
                Lists.indices(
                        atom.args().size(),
                        i -> i != theory.output(atom.predicate())
                                && Lists.any(
                                        theory.system().clausesOf(atom.predicate()),
                                        clause -> !(clause.head().arg(i) instanceof Var))),
                atom.args()::get);
        order.sort(Comparator.<Integer>comparingInt(i -> Lists.filter(
                                matched.apply(atoms.get(i)),
                                input -> results.contains(input) || !(input instanceof Var))
                        .size())
                .thenComparingInt(i ->
                        -theory.system().clausesOf(atoms.get(i).predicate()).size())
                .thenComparingInt(i -> -theory.system()
                        .graph()
                        .componentOf(atoms.get(i).predicate())
                        .loopDepth()));
        return order.subList(0, Math.min(order.size(), 4));
    }

    private Optional<Conjecture.Theorem> attempt(Conjecture conjecture, int inductive, int splits, int levels) {
        Conjecture.Theorem theorem = conjecture.asTheorem(inductive);
        Branch branch = new Branch(theory, theorem.lemma().proof(), budget);
        branch.originals = List.copyOf(theorem.variables());
        branch.constraints.addAll(conjecture.constraints());
        branch.introduce(theorem.variables());
        if (inductive >= 0) branch.facts.add(new Branch.Fact(conjecture.atoms().get(inductive), List.of(0), 0, 0));
        for (int i : Lists.indices(conjecture.atoms().size(), i -> i != inductive))
            branch.add(new Branch.Fact(conjecture.atoms().get(i), List.of(), 0, 0));
        Leeway effort = new Leeway(theorem, splits, levels);
        boolean closed = inductive < 0
                ? close(branch, effort)
                : split(
                        branch,
                        0,
                        Unfolding.candidates(branch, branch.facts.get(0).atom()),
                        effort);
        return closed ? Optional.of(theorem) : Optional.empty();
    }

    /** Closes each case of a fact. The branch itself is left as it is unless all close. */
    private boolean split(Branch branch, int index, List<Clause> clauses, Leeway effort) {
        List<Inference> steps = new ArrayList<>();
        List<Inference.Case> cases = branch.unfold(branch.facts.get(index), steps);
        for (Clause clause : clauses) {
            Branch option = branch.copy(steps);
            option.enter(index, clause, cases, true);
            if (!close(option, effort)) return false;
        }
        Unfolding.dismissOthers(branch, branch.facts.get(index), clauses, cases);
        branch.steps.addAll(steps);
        return true;
    }

    private boolean close(Branch branch, Leeway effort) {
        for (int round = 0; ; round++) {
            Integer choice = evaluate(branch);
            if (branch.closed || branch.refutes(List.of())) return true;
            if (branch.facts.size() > 2 * FACTS) return false;
            boolean open = round < ROUNDS && branch.facts.size() <= FACTS;
            if (open && instantiate(branch, effort, false)) continue;
            if (choice != null)
                return split(branch, choice, requireNonNull(Unfolding.of(branch, branch.facts.get(choice))), effort);
            if (round < 2 * ROUNDS && resolveDisjunctions(branch)) continue;
            if (!open || !instantiate(branch, effort, true)) return unstick(branch, effort);
        }
    }

    /** Unfolds what has at most one case. Returns a fact that could be evaluated by several, or null. */
    private @Nullable Integer evaluate(Branch branch) {
        branch.normalize();
        Integer choice = null;
        for (int i = 0; i < branch.facts.size() && !branch.closed && branch.facts.size() <= 2 * FACTS; i++) {
            Branch.Fact fact = branch.facts.get(i);
            if (fact.unfolded() || fact.stuck()) continue;
            List<Clause> clauses = Unfolding.of(branch, fact);
            if (clauses == null) {
                branch.facts.set(i, fact.marked(false));
                continue;
            }
            if (clauses.size() > 1) {
                choice = choice == null ? i : choice;
                continue;
            }
            List<Inference.Case> cases = branch.unfold(fact, branch.steps);
            Unfolding.dismissOthers(branch, fact, clauses, cases);
            if (clauses.isEmpty()) {
                branch.closed = true;
            } else {
                branch.enter(i, clauses.get(0), cases, false);
            }
            branch.normalize();
            choice = null;
            i = -1;
        }
        return choice;
    }

    /** The hypothesis comes first, as the calls that it makes are the ones most needed. */
    private boolean instantiate(Branch branch, Leeway effort, boolean mayMake) {
        boolean news =
                effort.hypothesis().inductive() >= 0 && Instances.add(branch, effort.hypothesis(), true, mayMake);
        if (news) return true;
        for (Conjecture.Theorem theorem : theory.theorems())
            news |= branch.facts.size() <= FACTS && Instances.add(branch, theorem, false, mayMake);
        return news;
    }

    private static List<Term> options(Term constraint) {
        if (constraint.is(Op.OR)) return constraint.args();
        return constraint.is(Op.NOT) && constraint.arg(0).is(Op.AND)
                ? Lists.map(constraint.arg(0).args(), Logic::not)
                : List.of();
    }

    /** Disjunctions that could give an equation which arithmetic would not. */
    private static List<Term> disjunctions(Branch branch) {
        return Lists.filter(branch.constraints, constraint -> Lists.any(options(constraint), InductionSearch::binds));
    }

    private static boolean binds(Term option) {
        Term core = Logic.unsigned(option);
        if (core instanceof Var || option.is(Op.EQ))
            return !option.is(Op.EQ) || !option.arg(0).isInt();
        if (core.is(Op.EQ)) return core.arg(0).sort() instanceof Datatype sort && sort.isEnumeration();
        return (core.is(Op.AND) || core.is(Op.OR))
                && Lists.any(core.args(), part -> binds(option.is(Op.NOT) ? Logic.not(part) : part));
    }

    private static boolean resolveDisjunctions(Branch branch) {
        for (Term disjunction : disjunctions(branch)) {
            List<Term> possible = Lists.filter(options(disjunction), option -> !branch.refutes(List.of(option)));
            if (possible.size() > 1) continue;
            branch.constraints.remove(disjunction);
            branch.constraints.add(Logic.or(possible));
            return true;
        }
        return false;
    }

    private boolean unstick(Branch branch, Leeway effort) {
        List<Term> disjunctions = disjunctions(branch);
        if (!disjunctions.isEmpty()) {
            branch.constraints.remove(disjunctions.get(0));
            List<Term> options = options(disjunctions.get(0));
            for (int i = 0; i < options.size(); i++) {
                Branch option = branch.copy(new ArrayList<>());
                List<Inference> steps = option.steps;
                option.constraints.addAll(Lists.append(Lists.map(options.subList(0, i), Logic::not), options.get(i)));
                if (!close(option, effort)) return false;
                branch.steps.addAll(steps);
            }
            return true;
        }
        if (effort.levels() == 0) return guess(branch, effort);
        Leeway plain = new Leeway(effort.hypothesis(), Math.min(1, effort.splits()), 0);
        return guess(branch, plain)
                || generalize(branch, effort)
                || guess(branch, new Leeway(effort.hypothesis(), effort.splits() > 1 ? 2 : 0, 0))
                || guess(branch, new Leeway(effort.hypothesis(), Math.min(1, effort.splits()), effort.levels()));
    }

    /** Splits on an atom that waits for the shape of a variable. */
    private boolean guess(Branch branch, Leeway effort) {
        if (effort.splits() == 0) return false;
        List<Integer> open = Lists.indices(branch.facts, fact -> !fact.unfolded());
        Map<Integer, Integer> costs = new HashMap<>();
        for (int i : open) {
            Branch.Fact fact = branch.facts.get(i);
            boolean started = Lists.any(
                    fact.atom().args(),
                    arg -> Terms.isConstructed(arg) && !arg.args().isEmpty());
            boolean single = Unfolding.candidates(branch, fact.atom()).size() == 1;
            costs.put(i, (single ? 0 : 4) + (started ? 0 : 4) + (fact.path().isEmpty() ? 1 : 0) + fact.generation());
        }
        open.sort(Comparator.comparing(costs::get));
        Leeway less = new Leeway(effort.hypothesis(), effort.splits() - 1, effort.levels());
        for (int index : open.subList(0, Math.min(open.size(), effort.levels() > 0 ? 1 : SPLIT_CANDIDATES))) {
            if (split(
                    branch,
                    index,
                    Unfolding.candidates(branch, branch.facts.get(index).atom()),
                    less)) return true;
        }
        return false;
    }

    private boolean generalize(Branch branch, Leeway effort) {
        boolean top = effort.hypothesis().inductive() < 0;
        Set<List<Term>> seen = new HashSet<>();
        for (int strategy = 0; strategy < Generalization.STRATEGIES; strategy++) {
            Generalization general = Generalization.of(branch, top && strategy < 2 ? 1 - strategy : strategy);
            Conjecture conjecture = general.conjecture();
            if (!seen.add(conjecture.key())
                    || (!top
                            && conjecture.size()
                                    > effort.hypothesis().statement().size() + LEMMA_GROWTH)) continue;
            Conjecture.Theorem theorem = lemma(conjecture, effort.levels() - 1, (long) (budget.left() * Budget.MOST))
                    .orElse(null);
            if (theorem == null) continue;
            branch.use(theorem, general.values(), List.of());
            return true;
        }
        return false;
    }
}
