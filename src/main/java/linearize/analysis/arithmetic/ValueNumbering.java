package linearize.analysis.arithmetic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;

/** Finds the terms of an {@link Abstraction} that are equal because they apply one function to equal arguments. */
final class ValueNumbering {
    /** A product is taken apart into its factors only so many times, as sharing would make that exponential. */
    private static final int FLATTENED_PRODUCT = 100;

    /** A function with the numbers of its arguments: in order, or counted if neither order nor nesting matters. */
    private record Application(Symbol symbol, Sort sort, Object arguments) {}

    private static final Set<Symbol> UNORDERED = Set.of(Op.MUL, Op.BVADD, Op.BVMUL, Op.BVAND, Op.BVOR, Op.BVXOR);

    private final Abstraction abstraction;
    private final UnaryOperator<Linear> reduce;
    private final Map<Term, Object> unread = new HashMap<>();
    private final Map<Application, Integer> names = new HashMap<>();

    private ValueNumbering(Abstraction abstraction, UnaryOperator<Linear> reduce) {
        this.abstraction = abstraction;
        this.reduce = reduce;
    }

    /** Reports expressions that are zero. Each must be taken into {@code reduce} at once, as later ones build on it. */
    static void findEquations(Abstraction abstraction, UnaryOperator<Linear> reduce, Consumer<Linear> equation) {
        ValueNumbering numbering = new ValueNumbering(abstraction, reduce);
        Map<Application, Linear> results = new HashMap<>();
        for (Term term : abstraction.opaque().size() < 2 ? List.<Term>of() : abstraction.opaque()) {
            Linear value = requireNonNull(abstraction.known(term));
            Linear earlier = results.putIfAbsent(numbering.application((App) term), value);
            if (earlier != null) equation.accept(value.minus(earlier));
        }
    }

    private Application application(App term) {
        if (!UNORDERED.contains(term.symbol()))
            return new Application(
                    term.symbol(),
                    term.sort(),
                    Lists.concat(Terms.sorts(term.args()), Lists.map(term.args(), this::number)));
        Map<Object, Integer> factors = new HashMap<>();
        Deque<Term> todo = new ArrayDeque<>(term.args());
        for (int opened = 0; !todo.isEmpty(); ) {
            Term factor = todo.pop();
            if (factor.is(term.symbol())
                    && !(factor.is(Op.MUL) && factor.arg(0).isValue())
                    && opened++ < FLATTENED_PRODUCT) {
                todo.addAll(factor.args());
            } else {
                factors.merge(number(factor), 1, Integer::sum);
            }
        }
        return new Application(term.symbol(), term.sort(), factors);
    }

    private Object number(Term term) {
        Linear value = abstraction.known(term);
        if (value != null) return reduce.apply(value);
        if (!(term instanceof App app)) return term;
        Object number = unread.get(term);
        if (number == null) {
            number = names.computeIfAbsent(application(app), key -> names.size());
            unread.put(term, number);
        }
        return number;
    }
}
