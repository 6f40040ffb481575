package linearize.prove.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import linearize.analysis.execution.Samples;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Origin;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Enumerates small terms over the total functions, and conjectures that two are equal if they agree on sample values.
 * Larger terms are built only from those that equal no smaller one.
 */
final class Exploration {
    /** Exploration: the values that tell terms apart, the terms kept, and the largest result worth computing. */
    private static final int SAMPLES = 14;

    private static final int EXPLORED_TERMS = 2_500;
    private static final int LARGEST_VALUE = 120;

    /** A term as the calls that compute it, with its value for each sample. */
    private record Expression(Term result, List<Atom> calls, List<Var> variables, int size, List<Term> values) {}

    private final Theory theory;
    private final Budget budget;
    private final List<Total> functions;
    private final Map<Sort, List<Var>> variables = new LinkedHashMap<>();
    private final List<Expression> terms = new ArrayList<>();
    private final Map<List<Term>, Expression> byValues = new HashMap<>();
    private final Map<Atom, Optional<Term>> results = new HashMap<>();

    Exploration(Theory theory, Budget budget) {
        this.theory = theory;
        this.budget = budget;
        functions = Lists.filter(
                theory.functions().values(),
                total -> theory.system().mentions(total.atom().predicate())
                        && theory.isRecursive(total.atom().predicate())
                        && !theory.isConstraint(total.atom().predicate())
                        && theory.functional(total.atom().predicate()).containsKey(total.output()));
        Random random = new Random(1);
        for (Sort sort : new LinkedHashSet<>(
                Lists.flatMap(functions, total -> total.atom().predicate().sorts()))) {
            boolean closed = Lists.any(
                    functions,
                    total -> total.atom().arg(total.output()).sort().equals(sort)
                            && Collections.frequency(Terms.sorts(total.inputs(total.atom())), sort) > 1);
            variables.put(sort, Lists.tabulate(closed ? 3 : 2, i -> Var.fresh("xyz".substring(i, i + 1), sort)));
            for (Var variable : variables.get(sort))
                register(new Expression(
                        variable,
                        List.of(),
                        List.of(variable),
                        0,
                        Lists.tabulate(SAMPLES, i -> Samples.random(sort, random.nextInt(4), random))));
            List<Term> constants = sort instanceof Datatype datatype
                    ? Lists.map(
                            Lists.filter(
                                    datatype.constructors(),
                                    constructor -> constructor.selectors().isEmpty()),
                            constructor -> constructor.of(List.of()))
                    : sort.equals(Sort.BOOL) ? List.of(Literal.TRUE, Literal.FALSE) : List.of(Literal.of(0));
            for (Term constant : constants)
                register(new Expression(constant, List.of(), List.of(), 0, Collections.nCopies(SAMPLES, constant)));
        }
    }

    private @Nullable Expression register(Expression candidate) {
        Expression known = byValues.putIfAbsent(candidate.values(), candidate);
        if (known == null) terms.add(candidate);
        return known;
    }

    /** The conjectures whose larger side has so many calls, the most general first. Sizes are asked for in order. */
    List<Conjecture> conjectures(int size) {
        List<Conjecture> found = new ArrayList<>();
        List<Expression> smaller = List.copyOf(terms);
        Budget.attempt(() -> {
            for (Total function : functions) combine(function, List.of(), size - 1, smaller, found);
            return true;
        });
        found.sort(Comparator.<Conjecture>comparingInt(
                        conjecture -> conjecture.atoms().size())
                .thenComparingInt(conjecture -> -conjecture.variables().size()));
        return found;
    }

    private void combine(
            Total function, List<Expression> chosen, int left, List<Expression> smaller, List<Conjecture> found) {
        List<Term> inputs = function.inputs(function.atom());
        if (terms.size() > EXPLORED_TERMS) return;
        if (chosen.size() == inputs.size()) {
            if (left == 0) apply(function, chosen, found);
            return;
        }
        budget.spend(smaller.size());
        for (Expression argument : smaller) {
            if (argument.size() <= left
                    && argument.result().sort().equals(inputs.get(chosen.size()).sort()))
                combine(function, Lists.append(chosen, argument), left - argument.size(), smaller, found);
        }
    }

    private void apply(Total function, List<Expression> arguments, List<Conjecture> found) {
        List<Var> used = Lists.flatMap(arguments, Expression::variables);
        int size = 1;
        for (Expression argument : arguments) size += argument.size();
        // The largest terms are never arguments, so they may be passed over more freely.
        boolean constant = Lists.any(arguments, argument -> argument.variables().isEmpty());
        if (used.isEmpty() || (size > 1 && constant) || used.size() - new HashSet<>(used).size() > (size > 1 ? 1 : 0))
            return;
        List<Term> values = new ArrayList<>();
        for (int i = 0; i < SAMPLES; i++) {
            int sample = i;
            Term value = evaluate(
                            call(
                                    function,
                                    Lists.map(
                                            arguments,
                                            argument -> argument.values().get(sample)),
                                    function.atom().arg(function.output())),
                            function.output())
                    .orElse(null);
            if (value == null) return;
            values.add(value);
        }
        Var result = Var.fresh("r", values.get(0).sort());
        List<Atom> calls = Lists.append(
                Lists.flatMap(arguments, Expression::calls),
                call(function, Lists.map(arguments, Expression::result), result));
        Expression equal = register(new Expression(result, calls, used, size, values));
        if (equal != null && (isInOrder(used) || isInOrder(equal.variables())))
            found.add(new Conjecture(
                    List.copyOf(new LinkedHashSet<>(Lists.concat(calls, equal.calls()))),
                    List.of(Logic.not(Terms.equal(result, equal.result())))));
    }

    /** Whether the variables of each sort appear first to last, so that of several variants only one is conjectured. */
    private boolean isInOrder(List<Var> used) {
        return Lists.all(variables.values(), own -> {
            List<Var> seen = Lists.filter(new LinkedHashSet<>(used), own::contains);
            return seen.equals(own.subList(0, seen.size()));
        });
    }

    private static Atom call(Total function, List<Term> inputs, Term output) {
        List<Term> args = new ArrayList<>(inputs);
        args.add(function.output(), output);
        return new Atom(function.atom().predicate(), args);
    }

    private Optional<Term> evaluate(Atom call, int output) {
        budget.spend(15);
        return results.computeIfAbsent(call, key -> {
            budget.spend(150);
            Clause query = new Clause(
                    new Atom(call.predicate(), List.of(call.arg(output))), List.of(call), List.of(), Origin.PASS);
            return theory.search()
                    .evaluate(query, budget.part(InductionStrategy.QUICK_TEST))
                    .map(values -> values.get(0))
                    .filter(value -> value.treeSize() <= LARGEST_VALUE);
        });
    }
}
