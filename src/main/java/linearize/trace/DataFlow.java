package linearize.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.backtranslation.Derivations;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Certificate;
import linearize.proof.check.Evaluation;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a derivation as assignments and tests on one set of variables. Variables that only copy each other
 * become one, also where a procedure's summary gets them from its caller. Of a constraint only the literals count that
 * the step's values make true.
 */
final class DataFlow {
    /** One step: a variable for each argument of its conclusion, and the variables that its premises give it. */
    record Step(
            Certificate.Line line,
            Atom conclusion,
            List<Integer> premises,
            List<Term> results,
            Set<Term> given,
            Set<Term> own,
            List<Term> tests) {}

    record Assignment(int step, Term term) {}

    final List<Step> steps = new ArrayList<>();
    final Map<Term, Assignment> assignments = new HashMap<>();

    private final List<Certificate.Line> lines;
    private final Map<Var, Term> values = new HashMap<>();
    private final Substitution valuation = Substitution.by(variable -> values.getOrDefault(variable, variable));
    private final Evaluation evaluation = new Evaluation();
    private final Map<Term, Term> originals = new HashMap<>();

    DataFlow(Certificate.Derivation derivation) {
        lines = Derivations.numbered(derivation.lines());
        int root = Lists.indices(
                        lines,
                        line -> line instanceof Certificate.Step step
                                && step.clause().isGoal()
                                && derivation.lines().contains(line))
                .stream()
                .findFirst()
                .orElse(0);
        // A step that is used twice would merge the variables of both uses, so it is repeated if that costs little.
        add(root, treeSize(root, new HashMap<>()) <= 2L * lines.size() ? null : new HashMap<>());
        for (Term literal : Lists.flatMap(steps, Step::tests)) {
            if (literal.is(Op.EQ)
                    && literal.arg(0) instanceof Var left
                    && literal.arg(1) instanceof Var right
                    && !original(left).equals(original(right))) originals.put(original(left), original(right));
        }
        Substitution merged = Substitution.by(this::original);
        steps.replaceAll(step -> new Step(
                step.line,
                step.conclusion,
                step.premises,
                merged.apply(step.results),
                new HashSet<>(merged.apply(List.copyOf(step.given))),
                step.own,
                new ArrayList<>(merged.apply(step.tests))));
        for (int i = 0; i < steps.size(); i++) {
            int step = i;
            steps.get(i).tests.removeIf(test -> test.isGround() || assigns(step, test, 0) || assigns(step, test, 1));
        }
    }

    private List<Integer> premisesOf(int line) {
        return lines.get(line) instanceof Certificate.Repeat loop
                ? List.of(loop.premise())
                : ((Certificate.Step) lines.get(line)).premises();
    }

    private long treeSize(int line, Map<Integer, Long> known) {
        Long size = known.get(line);
        if (size != null) return size;
        long sum = 1;
        for (int premise : premisesOf(line)) sum = Math.min(Integer.MAX_VALUE, sum + treeSize(premise, known));
        known.put(line, sum);
        return sum;
    }

    /** Returns the index of the step for a line. Without a map of those that are there, each use gets its own. */
    private int add(int line, @Nullable Map<Integer, Integer> added) {
        Integer known = added == null ? null : added.get(line);
        if (known != null) return known;
        List<Integer> premises = Lists.map(premisesOf(line), premise -> add(premise, added));
        steps.add(
                lines.get(line) instanceof Certificate.Repeat loop
                        ? loop(loop, premises.get(0))
                        : single((Certificate.Step) lines.get(line), premises));
        if (added != null) added.put(line, steps.size() - 1);
        return steps.size() - 1;
    }

    /** The variable that stands for this one and all its copies. */
    Term original(Var variable) {
        Term root = variable;
        while (originals.containsKey(root)) root = originals.get(root);
        if (!root.equals(variable)) originals.put(variable, root);
        return root;
    }

    Term valueOf(Term term) {
        return evaluation.of(valuation.apply(term));
    }

    private Term variable(Var like, Term value) {
        Var copy = like.copy();
        values.put(copy, value);
        return copy;
    }

    private List<Term> results(Atom conclusion) {
        return Lists.map(conclusion.args(), value -> variable(Var.fresh("result", value.sort()), value));
    }

    /** An equation that nothing folds. */
    private static Term link(Term left, Term right) {
        return new App(Op.EQ, List.of(left, right), Sort.BOOL);
    }

    private Step single(Certificate.Step step, List<Integer> premises) {
        Substitution renaming =
                Substitution.by(variable -> variable(variable, step.values().getOrDefault(variable, variable)));
        Clause clause = renaming.apply(step.clause());
        List<Term> results = results(step.conclusion());
        List<Term> given = Lists.flatMap(premises, premise -> steps.get(premise).results);
        List<Term> passed = Atom.argsOf(clause.body());
        Set<Term> literals = new LinkedHashSet<>();
        for (Term constraint : clause.constraints()) addLiterals(constraint, true, literals, new HashSet<>());
        for (int i = 0; i < given.size(); i++) literals.add(link(passed.get(i), given.get(i)));
        for (int i = 0; i < results.size(); i++)
            literals.add(link(results.get(i), clause.head().arg(i)));
        return new Step(
                step,
                step.conclusion(),
                premises,
                results,
                new HashSet<>(given),
                new LinkedHashSet<>(clause.variables()),
                List.copyOf(literals));
    }

    /** What a loop changes is taken to depend on its own earlier value alone. */
    private Step loop(Certificate.Repeat loop, int premise) {
        Atom end = loop.at(loop.times());
        List<Term> before = steps.get(premise).results;
        List<Term> results = results(end);
        List<Term> equations = Lists.tabulate(
                results.size(),
                i -> link(
                        results.get(i),
                        valueOf(before.get(i)).equals(valueOf(results.get(i)))
                                ? before.get(i)
                                : new App(
                                        new Symbol.Indexed("repeated", List.of()),
                                        List.of(before.get(i)),
                                        before.get(i).sort())));
        return new Step(loop, end, List.of(premise), results, new HashSet<>(before), Set.of(), equations);
    }

    private void addLiterals(Term formula, boolean truth, Set<Term> literals, Set<Term> seen) {
        if (!seen.add(formula)) return;
        if (formula.is(Op.NOT)) {
            addLiterals(formula.arg(0), !truth, literals, seen);
        } else if (formula.is(Op.AND) || formula.is(Op.OR)) {
            for (Term part : deciding(formula)) addLiterals(part, truth, literals, seen);
        } else if (formula.is(Op.ITE) && valueOf(formula.arg(0)) instanceof Literal test) {
            addLiterals(formula.arg(0), test.isTrue(), literals, seen);
            addLiterals(formula.arg(test.isTrue() ? 1 : 2), truth, literals, seen);
        } else {
            literals.add(truth ? formula : Logic.not(formula));
        }
    }

    /** The operand that decides a junction, or all of them. */
    List<Term> deciding(Term junction) {
        List<Term> enough = Lists.filter(junction.args(), part -> valueOf(part).equals(Literal.of(junction.is(Op.OR))));
        return enough.isEmpty() ? junction.args() : Lists.take(enough, 1);
    }

    /** An equation is an assignment if no premise gives the variable, and nothing has assigned it. */
    private boolean assigns(int step, Term equation, int side) {
        if (!equation.is(Op.EQ)
                || !(equation.arg(side) instanceof Var target)
                || steps.get(step).given.contains(target)
                || assignments.containsKey(target)) return false;
        assignments.put(target, new Assignment(step, equation.arg(1 - side)));
        return true;
    }
}
