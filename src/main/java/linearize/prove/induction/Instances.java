package linearize.prove.induction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Finds instances of a theorem in a branch. Some of its atoms are matched with facts; the others may be calls of total
 * functions, which are then made.
 */
final class Instances {
    /** The instances of one theorem in a round, and how often calls are made from calls that lemmas made. */
    private static final int INSTANCES = 12;

    private static final int GENERATIONS = 2;

    private record PartialInstance(
            Map<Var, Term> values,
            List<Integer> unmatched,
            List<List<Term>> outputs,
            int generation,
            List<Integer> path) {}

    private final Branch branch;
    private final Theory theory;
    private final Conjecture.Theorem theorem;
    private final boolean hypothesis;
    private final boolean mayMake;
    private final List<Atom> atoms;
    private final List<PartialInstance> found = new ArrayList<>();

    private Instances(Branch branch, Conjecture.Theorem theorem, boolean hypothesis, boolean mayMake) {
        this.branch = branch;
        this.theory = branch.theory;
        this.theorem = theorem;
        this.hypothesis = hypothesis;
        this.mayMake = mayMake;
        atoms = new ArrayList<>(theorem.statement().atoms());
        if (hypothesis) atoms.add(0, atoms.remove(theorem.inductive()));
    }

    /**
     * Adds what the instances say, and returns whether that is new. A hypothesis needs a descendant of its own atom.
     */
    static boolean add(Branch branch, Conjecture.Theorem theorem, boolean hypothesis, boolean mayMake) {
        Instances instances = new Instances(branch, theorem, hypothesis, mayMake);
        instances.search(0, new PartialInstance(Map.of(), List.of(), List.of(), 0, List.of()));
        boolean news = false;
        for (PartialInstance match : instances.found) news |= instances.conclude(match);
        return news;
    }

    private void search(int index, PartialInstance partial) {
        if (found.size() >= INSTANCES) return;
        if (index == atoms.size()) {
            if (isWanted(partial)) found.add(partial);
            return;
        }
        Atom pattern = atoms.get(index);
        int output = theory.output(pattern.predicate());
        boolean inductive = hypothesis && index == 0;
        boolean matched = false;
        branch.budget.spend(branch.facts.size());
        for (Branch.Fact fact : branch.facts) {
            if (!fact.atom().predicate().equals(pattern.predicate())
                    || (inductive && fact.path().size() < 2)) continue;
            branch.budget.spend(12);
            Map<Var, Term> values = new HashMap<>(partial.values());
            if (!match(theory.inputs(pattern), theory.inputs(fact.atom()), values)) continue;
            matched = true;
            List<List<Term>> outputs = partial.outputs();
            if (output >= 0)
                outputs = bindOutput(pattern.arg(output), fact.atom().arg(output), values, outputs);
            search(
                    index + 1,
                    new PartialInstance(
                            values,
                            partial.unmatched(),
                            outputs,
                            Math.max(partial.generation(), fact.generation()),
                            inductive ? fact.path() : partial.path()));
        }
        boolean determined = matched && partial.values().keySet().containsAll(Terms.variables(theory.inputs(pattern)));
        if (mayMake && !inductive && !determined && theory.functions().containsKey(pattern.predicate()))
            search(
                    index + 1,
                    new PartialInstance(
                            partial.values(),
                            Lists.append(partial.unmatched(), index),
                            partial.outputs(),
                            partial.generation(),
                            partial.path()));
    }

    /** An output that does not match becomes a condition of the instance. */
    private static List<List<Term>> bindOutput(
            Term pattern, Term value, Map<Var, Term> values, List<List<Term>> conditions) {
        if (pattern instanceof Var variable && values.putIfAbsent(variable, value) == null) return conditions;
        return Lists.append(conditions, List.of(pattern, value));
    }

    private static boolean match(List<Term> patterns, List<Term> terms, Map<Var, Term> values) {
        for (int i = 0; i < patterns.size(); i++) {
            if (!match(patterns.get(i), terms.get(i), values)) return false;
        }
        return true;
    }

    private static boolean match(Term pattern, Term term, Map<Var, Term> values) {
        if (pattern instanceof Var variable) {
            Term known = values.putIfAbsent(variable, term);
            return known == null || Branch.same(known, term);
        }
        if (Terms.isConstructed(pattern))
            return term.is(((App) pattern).symbol()) && match(pattern.args(), term.args(), values);
        List<Var> open = Lists.filter(pattern.variables(), variable -> !values.containsKey(variable));
        if (open.isEmpty()) return Branch.same(Substitution.of(values).apply(pattern), term);
        if (open.size() > 1 || !pattern.isInt() || !open.get(0).isInt()) return false;
        Term rest = Sum.difference(pattern, open.get(0)).toTerm();
        if (rest.variables().contains(open.get(0))) return false;
        values.put(
                open.get(0),
                Sum.difference(term, Substitution.of(values).apply(rest)).toTerm());
        return true;
    }

    /** Calls are made only from a whole side of a lemma, and not many: one matched result that no other atom reads. */
    private boolean isWanted(PartialInstance match) {
        if (match.unmatched().isEmpty()) return true;
        if (match.generation() >= GENERATIONS) return false;
        if (hypothesis) return true;
        return 2 * match.unmatched().size() <= atoms.size() + 1
                && Lists.any(
                        Lists.indices(atoms.size()),
                        root -> Lists.all(atoms, reader -> !feeds(atoms.get(root), reader))
                                && isMatchedBelow(root, match, 0));
    }

    private boolean feeds(Atom producer, Atom reader) {
        int output = theory.output(producer.predicate());
        return output >= 0
                && !producer.equals(reader)
                && producer.arg(output) instanceof Var result
                && Terms.variables(theory.inputs(reader)).contains(result);
    }

    private boolean isMatchedBelow(int index, PartialInstance match, int depth) {
        return !match.unmatched().contains(index)
                && (depth > atoms.size() / 2
                        || Lists.all(
                                Lists.indices(atoms, producer -> feeds(producer, atoms.get(index))),
                                producer -> isMatchedBelow(producer, match, depth + 1)));
    }

    private boolean conclude(PartialInstance match) {
        branch.budget.spend(40L * atoms.size());
        Map<Var, Term> values = new HashMap<>(match.values());
        List<List<Term>> outputs = match.outputs();
        List<Atom> waiting = Lists.map(match.unmatched(), atoms::get);
        List<Atom> made = new ArrayList<>();
        for (boolean defaults = hypothesis; ; ) {
            for (List<Term> output : outputs) {
                Map<Var, Term> more = new HashMap<>(values);
                if (match(output.get(0), output.get(1), more)) values.putAll(more);
            }
            List<Atom> ready =
                    Lists.filter(waiting, atom -> values.keySet().containsAll(Terms.variables(theory.inputs(atom))));
            if (!ready.isEmpty()) {
                waiting.remove(ready.get(0));
                Atom call = call(Substitution.of(values).apply(ready.get(0)), made);
                if (call == null) return false;
                int output = theory.output(call.predicate());
                outputs = bindOutput(ready.get(0).arg(output), call.arg(output), values, outputs);
            } else if (defaults) {
                // What the match leaves open keeps the value that it has in the conjecture itself.
                defaults = false;
                Set<Term> results =
                        new HashSet<>(Lists.map(waiting, atom -> atom.arg(theory.output(atom.predicate()))));
                for (int i : Lists.indices(theorem.variables(), variable -> !results.contains(variable)))
                    values.putIfAbsent(theorem.variables().get(i), branch.originals.get(i));
            } else {
                break;
            }
        }
        if (!waiting.isEmpty() || !values.keySet().containsAll(theorem.variables())) return false;
        Substitution instance = Substitution.of(values);
        Term news = Logic.not(Logic.and(Lists.concat(
                Lists.map(outputs, pair -> Terms.equal(instance.apply(pair.get(0)), pair.get(1))),
                instance.apply(theorem.statement().constraints()))));
        if (Lists.all(
                Logic.conjuncts(news), part -> branch.constraints.contains(part) || branch.settled.contains(part)))
            return false;
        for (Atom call : made) {
            branch.steps.add(
                    requireNonNull(theory.functions().get(call.predicate())).use(call, branch::spell));
            branch.introduce(List.of((Var) call.arg(theory.output(call.predicate()))));
            branch.add(new Branch.Fact(call, List.of(), 0, match.generation() + 1));
        }
        branch.use(theorem, instance.apply(theorem.variables()), match.path());
        branch.constraints.add(news);
        branch.settled.addAll(Logic.conjuncts(news));
        return true;
    }

    /** The call on these inputs that there is already, or else a new one; null if its precondition may fail. */
    private @Nullable Atom call(Atom wanted, List<Atom> made) {
        Total total = requireNonNull(theory.functions().get(wanted.predicate()));
        for (Atom atom : Lists.concat(Lists.map(branch.facts, Branch.Fact::atom), made)) {
            if (atom.predicate().equals(wanted.predicate())
                    && Lists.all(
                            Lists.indices(atom.args().size()),
                            i -> i == total.output() || Branch.same(atom.arg(i), wanted.arg(i)))) return atom;
        }
        Term precondition = total.at(wanted).apply(total.precondition());
        if (!precondition.isTrue()
                && !branch.refutes(Lists.prepend(Logic.not(precondition), Lists.map(made, theory::summary))))
            return null;
        made.add(total.withFreshOutput(wanted));
        return made.get(made.size() - 1);
    }
}
