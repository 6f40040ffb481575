package linearize.analysis.execution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * A clause compiled for {@link LazyNarrowing}. The arguments of its atoms are patterns; all else is in its constraints.
 */
final class Routine {
    /** A term whose variables are slots. */
    static final class Code {
        final Sort sort;
        final int slot;
        final @Nullable Long number;
        final @Nullable Symbol symbol;
        final Code[] args;

        Code(Sort sort, int slot, @Nullable Long number, @Nullable Symbol symbol, Code... args) {
            this.sort = sort;
            this.slot = slot;
            this.number = number;
            this.symbol = symbol;
            this.args = args;
        }
    }

    final Clause clause;
    final Map<Var, Integer> slots = new LinkedHashMap<>();
    final Code[] head;
    final List<Code[]> body;
    final List<Code> constraints = new ArrayList<>();

    /** Whether it calls its own component, and the positions whose known values then bound the recursion. */
    final boolean recursive;

    final List<Integer> drivers;

    Routine(Clause clause, List<Term> guards, List<Integer> recursiveCalls) {
        this.clause = clause;
        head = patterns(clause.head());
        body = Lists.map(clause.body(), this::patterns);
        for (Term constraint : Logic.conjuncts(Lists.concat(clause.constraints(), guards)))
            constraints.add(compile(constraint));
        recursive = !recursiveCalls.isEmpty();
        List<Term> args = clause.head().args();
        List<Atom> calls = Lists.map(recursiveCalls, clause.body()::get);
        drivers = Lists.indices(
                args.size(),
                i -> args.get(i).isInt()
                        ? Lists.any(
                                calls,
                                call -> call.predicate().equals(clause.predicate())
                                        && Sum.difference(args.get(i), call.arg(i))
                                                .summands()
                                                .isEmpty()
                                        && !args.get(i).equals(call.arg(i)))
                        : Terms.isConstructed(args.get(i))
                                && !args.get(i).isGround()
                                && ((Datatype) args.get(i).sort())
                                                .constructors()
                                                .size()
                                        > 1);
    }

    private Code[] patterns(Atom atom) {
        return Lists.map(atom.args(), this::pattern).toArray(new Code[0]);
    }

    private Code pattern(Term term) {
        if (Terms.isConstructed(term))
            return new Code(
                    term.sort(),
                    -1,
                    null,
                    ((App) term).symbol(),
                    Lists.map(term.args(), this::pattern).toArray(new Code[0]));
        if (term instanceof Var || term instanceof Literal) return compile(term);
        Code name = compile(Var.fresh("value", term.sort()));
        constraints.add(new Code(Sort.BOOL, -1, null, Op.EQ, name, compile(term)));
        return name;
    }

    /** What cannot be evaluated gets neither slot, number nor symbol, and never has a value. */
    private Code compile(Term term) {
        if (term instanceof Var variable)
            return new Code(term.sort(), slots.computeIfAbsent(variable, key -> slots.size()), null, null);
        if (term instanceof Literal literal
                && literal.value().isInteger()
                && literal.value().numerator().bitLength() < Integer.SIZE)
            return new Code(term.sort(), -1, literal.value().numerator().longValue(), null);
        if (!(term instanceof App app) || term.treeSize() > 5_000) return new Code(term.sort(), -1, null, null);
        return new Code(
                term.sort(),
                -1,
                null,
                app.symbol(),
                Lists.map(app.args(), this::compile).toArray(new Code[0]));
    }
}
