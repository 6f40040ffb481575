package linearize.prove.induction;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * What is known in one branch of a proof: atoms and constraints, with the equations among them solved. Everything added
 * comes with the steps that make it a fact for the checker.
 */
final class Branch {
    /**
     * An atom that holds.
     *
     * @param path its name if it descends from the atom of the induction, and else empty
     * @param age how many unfoldings lie between it and an atom that was given or made
     * @param generation how many uses of lemmas it took to make it
     * @param stuck whether it is known that it cannot be evaluated as it stands
     */
    record Fact(Atom atom, List<Integer> path, int age, int generation, boolean unfolded, boolean stuck) {
        Fact(Atom atom, List<Integer> path, int age, int generation) {
            this(atom, path, age, generation, false, false);
        }

        Fact with(Atom other) {
            return other.equals(atom) ? this : new Fact(other, path, age, generation, unfolded, false);
        }

        Fact marked(boolean isUnfolded) {
            return new Fact(atom, path, age, generation, isUnfolded, true);
        }
    }

    final Theory theory;
    final Budget budget;
    final List<Fact> facts = new ArrayList<>();
    List<Term> constraints = new ArrayList<>();

    /** The summaries of the atoms. They serve arithmetic, and are no part of what a lemma would have to say. */
    List<Term> measures = new ArrayList<>();

    /** Disjunctions that have been split or resolved, so that they are not derived again. */
    List<Term> settled = new ArrayList<>();

    /** What has become of the variables of the conjecture. */
    List<Term> originals = List.of();

    List<Inference> steps;
    boolean closed;

    /** For each variable that stands for a field, the selector that the checker knows it by. All branches share it. */
    private final Map<Var, Term> fields;

    private final int[] supposed;

    Branch(Theory theory, List<Inference> steps, Budget budget) {
        this(theory, steps, budget, new HashMap<>(), new int[1]);
    }

    private Branch(Theory theory, List<Inference> steps, Budget budget, Map<Var, Term> fields, int[] supposed) {
        this.theory = theory;
        this.steps = steps;
        this.budget = budget;
        this.fields = fields;
        this.supposed = supposed;
    }

    Branch copy(List<Inference> ownSteps) {
        Branch copy = new Branch(theory, ownSteps, budget, fields, supposed);
        copy.facts.addAll(facts);
        copy.constraints.addAll(constraints);
        copy.measures.addAll(measures);
        copy.settled.addAll(settled);
        copy.originals = originals;
        copy.closed = closed;
        return copy;
    }

    /** The term as the checker knows it. */
    Term spell(Term term) {
        return fields.isEmpty() ? term : Substitution.of(fields).apply(term);
    }

    void use(Conjecture.Theorem theorem, List<Term> values, List<Integer> path) {
        Inference.Use use = Proofs.use(theorem.lemma(), theorem.variables(), Lists.map(values, this::spell));
        steps.add(path.isEmpty() ? use : new Inference.Use(use.lemma(), List.of(path), use.values()));
    }

    void add(Fact fact) {
        Atom atom = fact.atom();
        Term summary = theory.summary(atom);
        if (!summary.isTrue()) steps.add(theory.useSummary(atom, this::spell));
        boolean constraint = theory.isConstraint(atom.predicate());
        boolean relation = theory.output(atom.predicate()) < 0;
        for (Term part : Logic.conjuncts(summary))
            (constraint || (relation && !Decision.mentionsSize(part)) ? constraints : measures).add(part);
        if (!constraint) facts.add(fact);
    }

    /** Gives each record among the variables its shape. */
    void introduce(Collection<Var> variables) {
        for (Var variable : variables) {
            if (variable.sort() instanceof Datatype sort && sort.isRecord())
                constraints.add(Terms.equal(
                        variable, shape(variable, sort.constructors().get(0))));
        }
    }

    private Term shape(Var variable, Datatype.Constructor constructor) {
        List<Var> parts = Lists.map(constructor.selectors(), field -> Var.fresh(field.text(), field.sort()));
        for (Datatype.Selector field : constructor.selectors())
            fields.put(parts.get(field.index()), field.of(spell(variable)));
        introduce(parts);
        return constructor.of(List.copyOf(parts));
    }

    /** Starts the unfolding of a fact in these steps, and returns the list for its cases. */
    List<Inference.Case> unfold(Fact fact, List<Inference> target) {
        List<Inference.Case> cases = new ArrayList<>();
        if (!fact.path().isEmpty()) {
            target.add(new Inference.Unfold(fact.path(), cases));
            return cases;
        }
        Atom atom = new Atom(fact.atom().predicate(), Lists.map(fact.atom().args(), this::spell));
        target.add(
                new Inference.Suppose(++supposed[0], atom, List.of(new Inference.Unfold(List.of(supposed[0]), cases))));
        return cases;
    }

    /**
     * Takes the clause as the last in the derivation of a fact. With {@code nested}, later steps go inside that case.
     */
    void enter(int index, Clause clause, List<Inference.Case> cases, boolean nested) {
        Fact fact = facts.get(index);
        facts.set(index, fact.marked(true));
        Inference.Case option = Proofs.renamed(clause);
        cases.add(option);
        if (nested || !fact.path().isEmpty()) steps = option.proof();
        Clause renamed = Substitution.of(option.names()).apply(clause);
        budget.spend(12L * clause.size());
        constraints.addAll(Terms.equalities(renamed.head().args(), fact.atom().args()));
        constraints.addAll(renamed.constraints());
        introduce(option.names().values());
        for (int i = 0; i < renamed.body().size(); i++)
            add(new Fact(
                    renamed.body().get(i),
                    fact.path().isEmpty() ? List.of() : Lists.append(fact.path(), i),
                    fact.age() + 1,
                    fact.generation()));
    }

    /** Solves equations and joins the calls of a function on the same inputs, until nothing changes. */
    void normalize() {
        while (!closed) {
            List<Term> parts = Logic.conjuncts(constraints);
            // Sharpening may add constraints of its own.
            constraints = new ArrayList<>();
            for (Term part : parts) constraints.add(sharpened(part));
            closed = constraints.contains(Literal.FALSE) || measures.contains(Literal.FALSE);
            Equations equations = new Equations(variable -> true);
            List<Term> rest = Lists.filter(
                    constraints,
                    constraint ->
                            (constraint.is(Op.EQ) && constraint.arg(0).isInt() && Decision.mentionsSize(constraint))
                                    || !equations.solve(constraint));
            budget.spend(10L * parts.size());
            if (!equations.isEmpty()) {
                constraints = rest;
                substitute(equations.substitution());
            } else if (!joinCalls()) {
                return;
            }
        }
    }

    /** An equation in place of a test or of a disequality between truth values, and false for a cyclic one. */
    private Term sharpened(Term constraint) {
        if (constraint instanceof App app
                && app.symbol() instanceof Datatype.Tester tester
                && app.arg(0) instanceof Var subject) return Terms.equal(subject, shape(subject, tester.constructor()));
        Term core = Logic.unsigned(constraint);
        if (!core.is(Op.EQ) || !(core.arg(0).sort() instanceof Datatype sort)) return constraint;
        if (isInside(core.arg(0), core.arg(1)) || isInside(core.arg(1), core.arg(0)))
            return Literal.of(constraint.is(Op.NOT));
        if (!constraint.is(Op.NOT)
                || !core.arg(1).isValue()
                || !core.arg(1).args().isEmpty()
                || !sort.isEnumeration()
                || sort.constructors().size() != 2) return constraint;
        return Terms.equal(
                core.arg(0),
                sort.constructors()
                        .get(core.arg(1).is(sort.constructors().get(0)) ? 1 : 0)
                        .of(List.of()));
    }

    private static boolean isInside(Term part, Term whole) {
        return Terms.isConstructed(whole)
                && !whole.isGround()
                && Lists.any(whole.args(), field -> field.equals(part) || isInside(part, field));
    }

    private void substitute(Substitution solution) {
        budget.spend(30L * facts.size() + 25L * (constraints.size() + measures.size() + settled.size()));
        facts.replaceAll(fact -> fact.with(solution.apply(fact.atom())));
        constraints = new ArrayList<>(solution.apply(constraints));
        measures = new ArrayList<>(Logic.conjuncts(solution.apply(measures)));
        settled = Lists.filter(solution.apply(settled), formula -> !formula.isGround());
        originals = solution.apply(originals);
    }

    static boolean same(Term left, Term right) {
        return left.equals(right)
                || (!(left instanceof Var && right instanceof Var)
                        && (left.isInt()
                                ? Sum.difference(left, right).toTerm().equals(Literal.of(0))
                                : left instanceof App app
                                        && right.is(app.symbol())
                                        && Terms.isConstructed(left)
                                        && Lists.all(
                                                Lists.indices(left.args().size()),
                                                i -> same(left.arg(i), right.arg(i)))));
    }

    /** Drops repeated atoms. Returns whether a function gave a new equation. */
    private boolean joinCalls() {
        boolean joined = false;
        for (int i = facts.size() - 1; i > 0; i--) {
            budget.spend(i);
            for (int j = 0; j < i; j++) {
                Fact old = facts.get(j);
                Fact young = facts.get(i);
                if (!old.atom().predicate().equals(young.atom().predicate())) continue;
                List<Integer> apart = Lists.indices(
                        old.atom().args().size(),
                        k -> !same(old.atom().arg(k), young.atom().arg(k)));
                Conjecture.Theorem functional = apart.size() == 1
                        ? theory.functional(old.atom().predicate()).get(apart.get(0))
                        : null;
                // The atom of the induction stays apart from a descendant that repeats it.
                if (old.path().size() == 1 && young.path().size() > 1) continue;
                if (functional != null) {
                    Term other = young.atom().arg(apart.get(0));
                    use(functional, Lists.append(old.atom().args(), other), List.of());
                    constraints.add(Terms.equal(other, old.atom().arg(apart.get(0))));
                    joined = true;
                } else if (!apart.isEmpty()) {
                    continue;
                }
                // The one that descends from the atom of the induction can do more.
                boolean better = young.path().size() > old.path().size();
                facts.set(
                        j,
                        new Fact(
                                old.atom(),
                                better ? young.path() : old.path(),
                                old.age(),
                                Math.min(old.generation(), young.generation()),
                                better ? young.unfolded() : old.unfolded() || young.unfolded(),
                                false));
                facts.remove(i);
                break;
            }
        }
        return joined;
    }

    /** Whether the formulas contradict what is known. */
    boolean refutes(List<Term> formulas) {
        List<Term> all = Logic.conjuncts(Lists.concat(formulas, constraints, measures));
        budget.spend(20L * all.size());
        return all.contains(Literal.FALSE) || !Constraints.mayHold(Decision.inIntegers(all, new ArrayList<>()), budget);
    }
}
