package linearize.prove.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Makes a conjecture of a branch that is stuck. It leaves out atoms and constraints, and puts variables for terms, as
 * long as testing finds no counterexample. Leaving out a call makes its result any value, so what remains says how the
 * atoms that are there differ from those that the hypothesis needs.
 */
final class Generalization {
    /** Fresh starts after a generalization that went too far, and the places of a variable that are told apart. */
    private static final int RETRIES = 3;

    private static final int OCCURRENCES = 6;

    static final int STRATEGIES = 3;

    private final Theory theory;
    private final Budget budget;
    private final Map<Var, Term> meanings = new HashMap<>();
    private final List<Conjecture> accepted = new ArrayList<>();
    private Conjecture current;

    /** The strategies drop the oldest calls first, the newest first, and only what lemmas have made. */
    static Generalization of(Branch branch, int strategy) {
        for (int retries = 0; ; retries++) {
            Generalization general = new Generalization(branch, strategy);
            if (retries == RETRIES || general.passes(general.current)) return general;
            // The theory remembers which step went too far, so the next try does not take it.
            List<Conjecture> steps = general.accepted;
            int last = steps.size() - 1;
            while (last > 0 && !general.passes(steps.get(last - 1))) last--;
        }
    }

    private boolean passes(Conjecture conjecture) {
        return theory.survivesTest(conjecture, InductionStrategy.THOROUGH_TEST, budget);
    }

    private Generalization(Branch branch, int strategy) {
        theory = branch.theory;
        budget = branch.budget;
        List<Branch.Fact> facts = Lists.filter(branch.facts, fact -> !fact.unfolded());
        current =
                withoutIdleCalls(new Conjecture(Lists.map(facts, Branch.Fact::atom), List.copyOf(branch.constraints)));
        Comparator<Branch.Fact> order = Comparator.comparingInt(
                fact -> fact.generation() == 0 ? (fact.path().isEmpty() ? 1 : 0) : 4 - fact.generation());
        facts.sort(strategy == 0 ? order : order.reversed());
        for (Branch.Fact fact : Lists.filter(facts, fact -> strategy < 2 || fact.generation() > 1)) drop(fact.atom());
        for (Term constraint : current.constraints())
            accept(new Conjecture(
                    current.atoms(), Lists.filter(current.constraints(), other -> !other.equals(constraint))));
        if (strategy == 2) return;
        for (Term term : Terms.subterms(Atom.argsOf(current.atoms()))) {
            if (!(term instanceof Var)) abstractOver(term);
        }
        for (Var variable : current.variables()) separate(variable);
        for (Atom atom : current.atoms()) drop(atom);
    }

    Conjecture conjecture() {
        return current;
    }

    /** The values of the conjecture's variables under which the branch is an instance of it. */
    List<Term> values() {
        return Substitution.of(meanings).apply(current.variables());
    }

    private boolean accept(Conjecture candidate) {
        Conjecture lean = withoutIdleCalls(candidate);
        budget.spend(20L * lean.size());
        boolean survives = !lean.atoms().isEmpty() && theory.survivesTest(lean, InductionStrategy.QUICK_TEST, budget);
        if (survives) {
            current = lean;
            accepted.add(lean);
        }
        return survives;
    }

    private void drop(Atom atom) {
        if (!current.atoms().contains(atom)) return;
        List<Atom> rest = Lists.filter(current.atoms(), other -> !other.equals(atom));
        if (accept(new Conjecture(rest, current.constraints()))) return;
        // The result may be any value of the right sign.
        List<Term> signs = Lists.filter(
                Logic.conjuncts(theory.summary(atom)),
                fact -> !Decision.mentionsSize(fact) && !current.constraints().contains(fact));
        if (!signs.isEmpty() && meanings.isEmpty())
            accept(new Conjecture(rest, Lists.concat(current.constraints(), signs)));
    }

    /** A call of a total function says nothing if nothing else mentions its result. */
    private Conjecture withoutIdleCalls(Conjecture conjecture) {
        for (Atom atom : conjecture.atoms()) {
            Total total = theory.functions().get(atom.predicate());
            if (total == null || !total.precondition().isTrue() || !(atom.arg(total.output()) instanceof Var result))
                continue;
            Conjecture rest = new Conjecture(
                    Lists.filter(conjecture.atoms(), other -> !other.equals(atom)), conjecture.constraints());
            if (!rest.variables().contains(result)
                    && !Terms.variables(total.inputs(atom)).contains(result)) return withoutIdleCalls(rest);
        }
        return conjecture;
    }

    private Var nameFor(Term term) {
        Var variable = Var.fresh(Var.nameFor(term), term.sort());
        meanings.put(variable, Substitution.of(meanings).apply(term));
        return variable;
    }

    private void abstractOver(Term term) {
        if (!Terms.subterms(Atom.argsOf(current.atoms())).contains(term)
                || (term.sort() instanceof Datatype sort && !sort.isRecursive())
                || term.isBool()) return;
        Map<Term, Term> done = new HashMap<>(Map.of(term, nameFor(term)));
        UnaryOperator<Term> replace = root -> Terms.rewrite(root, other -> null, done);
        accept(new Conjecture(
                Lists.map(current.atoms(), atom -> new Atom(atom.predicate(), Lists.map(atom.args(), replace))),
                Lists.map(current.constraints(), replace)));
    }

    /** Gives one or two of the places where a variable is an input a variable of their own. */
    private void separate(Var variable) {
        List<int[]> places = new ArrayList<>();
        for (int i = 0; i < current.atoms().size(); i++) {
            Atom atom = current.atoms().get(i);
            for (int j : Lists.indices(atom.args(), arg -> arg.variables().contains(variable))) {
                if (j == theory.output(atom.predicate())) return;
                places.add(new int[] {i, j});
            }
        }
        if (places.size() < 3 || places.size() > OCCURRENCES) return;
        Substitution apart = Substitution.of(Map.of(variable, nameFor(variable)));
        for (int first = 0; first < places.size(); first++) {
            for (int second = first; second < places.size(); second++) {
                List<Atom> atoms = new ArrayList<>(current.atoms());
                for (int[] place : List.of(places.get(first), places.get(second))) {
                    Atom atom = atoms.get(place[0]);
                    atoms.set(
                            place[0],
                            new Atom(
                                    atom.predicate(),
                                    Lists.splice(atom.args(), place[1], List.of(apart.apply(atom.arg(place[1]))))));
                }
                if (accept(new Conjecture(atoms, current.constraints()))) return;
            }
        }
    }
}
