package linearize.prove.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.Mode;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;

/** Finds out, from the clauses alone, which predicates are functions, total ones, or constraints in disguise. */
final class Modes {
    /** The steps for proving one mode. Effort does not scale them. */
    static final long ONE_MODE = 300_000;

    /** Each position of a predicate is tried as its output, so wider ones get no modes. */
    private static final int WIDEST_FUNCTION = 6;

    private final Theory theory;
    private final Budget budget;

    private Modes(Theory theory, Budget budget) {
        this.theory = theory;
        this.budget = budget;
    }

    static void infer(Theory theory, Budget budget) {
        Modes modes = new Modes(theory, budget);
        for (DependencyGraph.Component component : theory.system().graph().components()) {
            List<Predicate> members = component.members();
            if (members.contains(Predicate.FALSE)
                    || Lists.any(members, member -> member.arity() > WIDEST_FUNCTION || member.arity() == 0)
                    || budget.isSpent()
                    || !theory.startsExamining(members)) continue;
            modes.complete(members);
            for (Predicate member : members) modes.functional(member);
            modes.total(members);
        }
    }

    private Map<Predicate, Total> derive(
            List<Predicate> members, ToIntFunction<Predicate> output, Function<Atom, Term> precondition) {
        return Budget.attempt(() -> Totality.prove(theory, members, output, precondition, budget.part(ONE_MODE)))
                .orElse(Map.of());
    }

    private void complete(List<Predicate> members) {
        // Without a constraint that stands for the callees, the summary will not be exact.
        boolean promising = Lists.all(
                theory.system().clausesOf(members),
                clause -> Lists.all(
                        clause.body(),
                        atom -> members.contains(atom.predicate())
                                || theory.constraints().containsKey(atom.predicate())));
        if (promising) theory.constraints().putAll(derive(members, member -> -1, theory::summary));
    }

    private void functional(Predicate predicate) {
        for (int position : Lists.indices(predicate.arity())) {
            Conjecture claim = Functionality.claim(
                    new Mode(predicate, Lists.splice(Lists.indices(predicate.arity()), position, List.of())));
            Clause test = new Clause(Atom.FALSE, claim.atoms(), claim.constraints(), Origin.CONJUNCTION);
            if (theory.search().finds(test, budget.part(InductionStrategy.QUICK_TEST / 2))) continue;
            Functionality.prove(claim, theory, budget)
                    .ifPresent(theorem -> theory.functional(predicate).put(position, theorem));
        }
    }

    /** Functional positions come first. A relation that is none may still have an output for all inputs. */
    private List<Integer> outputs(Predicate predicate) {
        List<Integer> positions = new ArrayList<>(theory.functional(predicate).keySet());
        return positions.isEmpty() && !theory.constraints().containsKey(predicate)
                ? Lists.indices(predicate.arity())
                : positions;
    }

    private void total(List<Predicate> members) {
        for (boolean natural : List.of(false, true)) {
            for (int choice = 0; choice < WIDEST_FUNCTION; choice++) {
                int index = choice;
                if (Lists.any(members, member -> outputs(member).isEmpty())
                        || Lists.all(members, member -> index >= outputs(member).size())) break;
                ToIntFunction<Predicate> output = member ->
                        outputs(member).get(Math.min(index, outputs(member).size() - 1));
                if (natural
                        && Lists.all(
                                members,
                                member -> !Lists.splice(member.sorts(), output.applyAsInt(member), List.of())
                                        .contains(Sort.INT))) continue;
                Map<Predicate, Total> found = derive(
                        members,
                        output,
                        atom -> natural ? domain(atom, output.applyAsInt(atom.predicate())) : Literal.TRUE);
                theory.functions().putAll(found);
                if (!found.isEmpty()) return;
            }
        }
    }

    /** What the summary says of the inputs alone; failing that, that no integer among them is negative. */
    private Term domain(Atom atom, int output) {
        List<Term> integers = Lists.filter(Lists.splice(atom.args(), output, List.of()), Term::isInt);
        List<Term> signs = Lists.map(integers, input -> Arithmetic.compare(Op.GE, input, Literal.of(0)));
        List<Term> implied = Lists.filter(
                signs,
                sign -> Budget.attempt(() -> Decision.refutes(List.of(theory.summary(atom), Logic.not(sign)), budget))
                        .orElse(false));
        return Logic.and(implied.isEmpty() ? signs : implied);
    }
}
