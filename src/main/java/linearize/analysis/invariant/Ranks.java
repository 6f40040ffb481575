package linearize.analysis.invariant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Comparison;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** The integers worth trying as measures that fall in recursive calls. */
public final class Ranks {
    /** Scalings are made of pairs of inputs. */
    private static final int MEASURED_INPUTS = 8;

    private Ranks() {}

    /**
     * For the first so many arguments of mutually recursive predicates: their total size, the slack of each guard, each
     * of them, their sums and differences, and which predicate it is. Each call is a clause with that call as its body.
     */
    public static List<Function<Atom, Term>> forCalls(List<Predicate> members, List<Clause> calls, int count) {
        List<Term> inputs = Var.fresh("x", Collections.nCopies(count, Sort.INT));
        Set<Term> forms = new LinkedHashSet<>(Lists.flatMap(calls, call -> slacks(call, inputs)));
        forms.addAll(inputs);
        List<Term> paired = Lists.take(inputs, MEASURED_INPUTS);
        for (int i = 0; i < count; i++) {
            for (Term other : Lists.take(paired, i)) forms.add(total(List.of(inputs.get(i), other)));
        }
        for (Term input : paired) {
            for (Term other : Lists.append(paired, Literal.of(0)))
                forms.add(Sum.difference(other, input).toTerm());
        }
        Function<Atom, List<Term>> numbers = atom -> Lists.map(atom.args().subList(0, count), Ranks::number);
        List<Function<Atom, Term>> measures = new ArrayList<>();
        measures.add(atom -> total(Lists.map(
                Lists.filter(
                        atom.args().subList(0, Math.max(count, atom.args().size() - 1)),
                        arg -> arg.sort() instanceof Datatype),
                Ranks::number)));
        for (Term form : forms)
            measures.add(atom -> Substitution.of(inputs, numbers.apply(atom)).apply(form));
        for (Predicate member : members.size() == 1 ? List.<Predicate>of() : members) {
            measures.add(atom -> Literal.of(atom.predicate().equals(member) ? 1 : 0));
            measures.add(atom -> Literal.of(atom.predicate().equals(member) ? 0 : 1));
        }
        return measures;
    }

    /** A few whole measures for one member, for a search in which each try is a proof of its own. */
    public static List<List<Term>> plainest(List<Term> inputs, List<Predicate> members, Predicate member) {
        List<Term> sizes = Lists.flatMap(
                inputs,
                input -> input.sort() instanceof Datatype sort
                                && sort.fieldSorts().contains(sort)
                        ? List.of(sort.size().of(input))
                        : List.of());
        int place = members.indexOf(member);
        if (members.size() > 1)
            return Lists.map(List.of(place, members.size() - place), rank -> List.of(total(sizes), Literal.of(rank)));
        List<Term> single = Lists.concat(sizes, Lists.filter(inputs, Term::isInt));
        List<List<Term>> measures = Lists.map(single, List::of);
        if (sizes.size() > 1) measures.add(List.of(total(sizes)));
        if (single.size() == 2) measures.addAll(List.of(single, List.of(single.get(1), single.get(0))));
        return measures;
    }

    /**
     * The difference between the sides of each comparison in a call's guard, both ways, as far as the inputs say it.
     */
    private static List<Term> slacks(Clause call, List<Term> inputs) {
        List<Term> args = Lists.map(call.head().args().subList(0, inputs.size()), Ranks::number);
        Function<Term, @Nullable Term> translation =
                Template.translation(new Atom(call.predicate(), args), new Atom(call.predicate(), inputs));
        List<Term> slacks = new ArrayList<>();
        for (Term test : Comparison.within(call.constraints())) {
            Term slack = translation.apply(Arithmetic.minus(test.arg(0), test.arg(1)));
            if (slack != null)
                slacks.addAll(
                        List.of(slack, Sum.difference(Literal.of(0), slack).toTerm()));
        }
        return slacks;
    }

    /** An integer itself, or the number of all constructors in a value. */
    private static Term number(Term value) {
        if (value.sort() instanceof Datatype sort && !sort.isUninterpreted())
            return new Datatype.Size(sort, true).of(value);
        return value.isInt() ? value : Literal.of(0);
    }

    private static Term total(List<Term> numbers) {
        return numbers.isEmpty() ? Literal.of(0) : Terms.apply(Op.ADD, numbers, Sort.INT);
    }
}
