package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import linearize.analysis.invariant.Ranks;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import org.jspecify.annotations.Nullable;

/**
 * Proves that the predicates of a component have an output for all inputs, by induction on a measure of those. Each
 * clause applies under a condition, which says that its patterns fit and that its calls return; the conditions must
 * cover the precondition.
 */
final class Totality {
    private final Theory theory;
    private final Map<Predicate, Total> own;
    private final Total total;
    private final Budget budget;
    private final Map<List<Term>, Atom> calls = new HashMap<>();
    private final List<Term> known = new ArrayList<>();

    private Totality(Theory theory, Map<Predicate, Total> own, Total total, Budget budget) {
        this.theory = theory;
        this.own = own;
        this.total = total;
        this.budget = budget;
    }

    /**
     * The proved lemmas for these outputs and preconditions, under the first measure that works; empty if none does.
     */
    static Map<Predicate, Total> prove(
            Theory theory,
            List<Predicate> members,
            ToIntFunction<Predicate> output,
            Function<Atom, Term> precondition,
            Budget budget) {
        for (int choice = 0; ; choice++) {
            Map<Predicate, Total> own = new LinkedHashMap<>();
            for (Predicate member : members) {
                Atom atom = member.freshAtom();
                int position = output.applyAsInt(member);
                List<List<Term>> measures = !theory.isRecursive(member)
                        ? List.of(List.of())
                        : Ranks.plainest(
                                position < 0 ? atom.args() : Lists.splice(atom.args(), position, List.of()),
                                members,
                                member);
                if (choice >= measures.size()) return Map.of();
                own.put(member, Total.of(atom, position, precondition.apply(atom), measures.get(choice)));
            }
            if (holds(theory, own, budget)) return own;
        }
    }

    /** Whether the claims about a component hold. Their proofs are filled in on the way. */
    static boolean holds(Theory theory, Map<Predicate, Total> own, Budget budget) {
        return Lists.all(own.values(), total -> new Totality(theory, own, total, budget).covers());
    }

    private boolean covers() {
        known.add(total.precondition());
        for (Clause clause : theory.system().clausesOf(total.atom().predicate())) {
            Term condition = condition(clause);
            known.add(Logic.not(condition));
        }
        return Decision.refutes(known, budget);
    }

    /** When the clause derives the atom. The steps that show it are added to the proof. */
    private Term condition(Clause clause) {
        budget.spend(60L * clause.size());
        Substitution renaming = Substitution.renaming();
        Clause renamed = renaming.apply(clause);
        Set<Var> unknown = renamed.variables();
        List<Term> conditions = Lists.concat(
                Terms.equalities(total.inputs(renamed.head()), total.inputs(total.atom())), renamed.constraints());
        List<Atom> waiting = new ArrayList<>(renamed.body());
        while (true) {
            Equations.Solved solved = Equations.eliminate(conditions, unknown::contains);
            Term quotient = byDivision(solved.rest(), unknown);
            if (quotient != null && !conditions.contains(quotient)) {
                conditions.add(quotient);
                continue;
            }
            Substitution values = Substitution.of(solved.values());
            if (waiting.isEmpty()) {
                if (Lists.any(Terms.variables(solved.rest()), unknown::contains)) return Literal.FALSE;
                Map<Var, Term> instance = new LinkedHashMap<>();
                for (Var variable : clause.variables()) instance.put(variable, values.apply(renaming.apply(variable)));
                total.lemma().proof().add(new Inference.Apply(clause, instance));
                for (Var result : total.lemma().existentials())
                    total.lemma()
                            .proof()
                            .add(new Inference.Witness(
                                    Map.of(result, values.apply(renamed.head().arg(total.output())))));
                return Logic.and(solved.rest());
            }
            if (!callOne(waiting, values, unknown, conditions)) return Literal.FALSE;
        }
    }

    /** For a pattern such as {@code 2 * n + 1}, the only value of its variable that could fit; else null. */
    private static @Nullable Term byDivision(List<Term> conditions, Set<Var> unknown) {
        for (Term equation : Lists.filter(
                conditions, condition -> condition.is(Op.EQ) && condition.arg(0).isInt())) {
            List<Var> open = Lists.filter(equation.variables(), unknown::contains);
            Sum difference = Sum.difference(equation.arg(0), equation.arg(1));
            Rational factor = open.size() == 1 ? difference.summands().get(open.get(0)) : null;
            if (factor == null) continue;
            Term rest = new Sum(Sort.INT)
                    .add(
                            Rational.of(-factor.signum()),
                            difference.add(factor.negate(), open.get(0)).toTerm())
                    .toTerm();
            return Terms.equal(open.get(0), Arithmetic.integer(Op.DIV, rest, Literal.of(factor.abs())));
        }
        return null;
    }

    /** Makes the first call whose inputs are known. */
    private boolean callOne(List<Atom> waiting, Substitution values, Set<Var> unknown, List<Term> conditions) {
        for (Atom atom : waiting) {
            Atom instance = values.apply(atom);
            Total callee = own.containsKey(atom.predicate())
                    ? own.get(atom.predicate())
                    : theory.derivation(
                            atom.predicate(), !Lists.any(Terms.variables(instance.args()), unknown::contains));
            if (callee == null || Lists.any(Terms.variables(callee.inputs(instance)), unknown::contains)) continue;
            Term returns = callee.at(instance).apply(callee.precondition());
            if (own.containsKey(atom.predicate()))
                returns = Logic.and(
                        returns,
                        Lemma.falls(
                                total.lemma().measure(),
                                callee.at(instance).apply(callee.lemma().measure())));
            List<Term> key = Lists.prepend(callee.atom().toTerm(), callee.inputs(instance));
            if (!calls.containsKey(key)) {
                Atom call = callee.withFreshOutput(instance);
                calls.put(key, call);
                total.lemma()
                        .proof()
                        .addAll(List.of(callee.use(call, same -> same), theory.useSummary(call, same -> same)));
                if (callee.output() >= 0) known.add(Logic.implies(returns, theory.summary(call)));
            }
            conditions.add(returns);
            if (callee.output() >= 0)
                conditions.add(Terms.equal(
                        atom.arg(callee.output()),
                        requireNonNull(calls.get(key)).arg(callee.output())));
            waiting.remove(atom);
            return true;
        }
        return false;
    }
}
