package linearize.proof.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Certificate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** The rules for derivations. */
final class DerivationChecker {

    private final Set<Clause> input;
    private final Budget budget;
    private final BiConsumer<String, Term> refute;
    private final Evaluation evaluation = new Evaluation();

    /** The conclusion of each line so far; null once the line is out of scope. */
    private final List<@Nullable Atom> derived = new ArrayList<>();

    DerivationChecker(List<Clause> input, Budget budget, BiConsumer<String, Term> refute) {
        this.input = new HashSet<>(input);
        this.budget = budget;
        this.refute = refute;
    }

    /** Some line concludes false. */
    void derivation(List<Certificate.Line> lines) {
        lines(lines, Literal.TRUE);
        if (!derived.contains(Atom.FALSE)) throw new Rejection("the derivation", "it does not derive false");
    }

    /** Returns the index of the last line. The range is that of the rounds around the lines. */
    private int lines(List<Certificate.Line> lines, Term range) {
        int last = -1;
        for (Certificate.Line line : lines) {
            last = derived.size();
            if (line instanceof Certificate.Step step) step("step " + (last + 1), step, range);
            if (line instanceof Certificate.Repeat repeat) repeat("step " + (last + 1), repeat, range);
        }
        return last;
    }

    private void demand(String name, Term range, List<Term> demands) {
        refute.accept(name, evaluation.of(Logic.and(range, Logic.not(Logic.and(demands)))));
    }

    private List<Term> concludes(String name, int index, Atom wanted) {
        Atom atom = index >= 0 && index < derived.size() ? derived.get(index) : null;
        if (atom == null || !atom.predicate().equals(wanted.predicate()))
            throw new Rejection(name, "step " + (index + 1) + " is no earlier step for " + wanted.predicate());
        return Terms.equalities(wanted.args(), atom.args());
    }

    /** A step meets its clause's constraints, and its body atoms are the conclusions of earlier lines. */
    private void step(String name, Certificate.Step step, Term range) {
        if (!input.contains(step.clause())) throw new Rejection(name, "its clause is not in the input");
        Rejection.requireFitting(name, step.values());
        budget.spend(step.clause().size());
        Clause instance = Substitution.of(step.values()).apply(step.clause());
        if (step.premises().size() != instance.body().size())
            throw new Rejection(name, "its clause has " + instance.body().size() + " premises");
        if (!step.conclusion().predicate().equals(instance.predicate()))
            throw new Rejection(name, "its clause is one for " + instance.predicate());
        List<Term> demands = Lists.concat(
                instance.constraints(),
                Terms.equalities(step.conclusion().args(), instance.head().args()));
        for (int i = 0; i < instance.body().size(); i++)
            demands.addAll(
                    concludes(name, step.premises().get(i), instance.body().get(i)));
        demand(name, range, demands);
        derived.add(step.conclusion());
    }

    /** Induction on the round, which is an integer or an unsigned bit-vector. */
    private void repeat(String name, Certificate.Repeat repeat, Term range) {
        Var round = repeat.round();
        Sort sort = round.sort();
        boolean word = sort instanceof Sort.BitVec;
        if (!(word || sort.equals(Sort.INT))
                || !repeat.times().sort().equals(sort)
                || repeat.times().value().signum() < 0) throw new Rejection(name, "it has no number of rounds");
        budget.spend(derived.size());
        List<Term> known = Lists.prepend(range, Atom.argsOf(Lists.filter(derived, Objects::nonNull)));
        if (Terms.variables(known).contains(round)) throw new Rejection(name, "its round is no new variable");
        Term zero = Literal.zero(sort);
        demand(name, range, concludes(name, repeat.premise(), repeat.at(zero)));
        int own = derived.size();
        derived.add(repeat.state());
        Term inner = Logic.and(
                range,
                Terms.apply(word ? Op.BVULE : Op.LE, List.of(zero, round), Sort.BOOL),
                Terms.apply(word ? Op.BVULT : Op.LT, List.of(round, repeat.times()), Sort.BOOL));
        Term next = Terms.apply(word ? Op.BVADD : Op.ADD, List.of(round, new Literal(sort, Rational.ONE)), sort);
        demand(name, inner, concludes(name, lines(repeat.body(), inner), repeat.at(next)));
        Collections.fill(derived.subList(own, derived.size()), null);
        derived.set(own, repeat.at(repeat.times()));
    }
}
