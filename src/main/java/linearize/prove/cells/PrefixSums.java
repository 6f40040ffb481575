package linearize.prove.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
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

/** The arguments that are the sum of an array's cells below another argument, from cell zero on. */
public final class PrefixSums extends Totals {
    private final Var array = Var.fresh("a", MAP);
    private final Var end = Var.fresh("n", Sort.INT);
    private final Var sum = Var.fresh("s", Sort.INT);
    private final Var other = Var.fresh("t", Sort.INT);
    private final Var index = Var.fresh("j", Sort.INT);
    private final Var value = Var.fresh("v", Sort.INT);
    private final Predicate predicate = new Predicate("prefix_sum", List.of(MAP, Sort.INT, Sort.INT));
    private final Substitution apart = Substitution.renaming();
    private final Clause empty =
            apart.apply(new Clause(of(array, Literal.of(0), Literal.of(0)), List.of(), List.of(), Origin.PASS));
    private final Clause extend = apart.apply(
            new Clause(extended(of(array, end, sum)), List.of(of(array, end, sum)), List.of(), Origin.PASS));
    private final Lemma natural = new Lemma("prefix_length", List.of(of(array, end, sum)), atMost(Literal.of(0), end));
    private final Lemma unique =
            new Lemma("prefix_unique", List.of(of(array, end, sum), of(array, end, other)), Terms.equal(sum, other));
    private final Lemma update = new Lemma(
            "prefix_update",
            List.of(of(array, end, sum)),
            updated(of(array, end, sum), index, value).toTerm());

    public PrefixSums() {
        Inference isNatural = Proofs.use(natural, List.of(0, 0), List.of(), List.of());
        natural.proof().add(new Inference.Unfold(List.of(0), List.of(Proofs.inPlace(extend, List.of(isNatural)))));
        unique.proof()
                .addAll(List.of(
                        new Inference.Unfold(
                                List.of(0),
                                List.of(new Inference.Case(
                                        extend,
                                        Map.of(),
                                        List.of(
                                                isNatural,
                                                new Inference.Unfold(
                                                        List.of(1),
                                                        List.of(new Inference.Case(
                                                                extend,
                                                                Map.of(),
                                                                List.of(new Inference.Use(
                                                                        unique,
                                                                        List.of(List.of(0, 0), List.of(1, 0)),
                                                                        Map.of()))))))))),
                        new Inference.Unfold(
                                List.of(1),
                                List.of(new Inference.Case(
                                        extend,
                                        Map.of(),
                                        List.of(Proofs.use(natural, List.of(1, 0), List.of(), List.of())))))));
        Atom shorter = updated(extend.body().get(0), index, value);
        update.proof()
                .add(new Inference.Unfold(
                        List.of(0),
                        List.of(
                                Proofs.inPlace(empty, List.of(start(Terms.store(array, index, value)))),
                                Proofs.inPlace(
                                        extend,
                                        List.of(
                                                isNatural,
                                                Proofs.use(
                                                        update,
                                                        List.of(0, 0),
                                                        List.of(index, value),
                                                        List.of(index, value)),
                                                step(shorter))))));
    }

    /** Whether some clause adds a cell to a number. */
    public static boolean mayOccurIn(HornSystem system) {
        return Lists.any(
                Atom.argsOf(Lists.flatMap(system.clauses(), Clause::atoms)),
                arg -> arg.is(Op.ADD) && Lists.any(arg.args(), summand -> summand.is(Op.SELECT)));
    }

    private Atom of(Term cells, Term length, Term total) {
        return new Atom(predicate, List.of(cells, length, total));
    }

    private Atom extended(Atom prefix) {
        List<Term> args = prefix.args();
        return of(
                args.get(0),
                Arithmetic.plus(args.get(1), 1),
                Sum.of(args.get(2))
                        .add(Rational.ONE, Terms.select(args.get(0), args.get(1)))
                        .toTerm());
    }

    private Atom updated(Atom prefix, Term at, Term cell) {
        List<Term> args = prefix.args();
        Term inside = Logic.and(atMost(Literal.of(0), at), Arithmetic.compare(Op.LT, at, args.get(1)));
        return of(
                Terms.store(args.get(0), at, cell),
                args.get(1),
                Logic.ite(inside, changed(args.get(0), args.get(2), at, cell), args.get(2)));
    }

    private Inference start(Term cells) {
        return Proofs.apply(empty, Substitution.of(apart.apply(List.of(array)), List.of(cells)));
    }

    private Inference step(Atom prefix) {
        return Proofs.apply(extend, Substitution.of(extend.body().get(0).args(), prefix.args()));
    }

    @Override
    List<Clause> definitions() {
        return List.of(empty, extend);
    }

    @Override
    Function<Atom, List<Term>> guesses(HornSystem system, Budget budget) {
        return atom -> {
            List<Term> numbers = Lists.take(Lists.filter(atom.args(), Term::isInt), Ranges.READS);
            return Lists.flatMap(
                    mapsOf(atom),
                    map -> Lists.flatMap(
                            numbers,
                            length -> Lists.map(
                                    Lists.filter(numbers, total -> !total.equals(length)),
                                    total -> of(map, length, total).toTerm())));
        };
    }

    /** Two sums of the same cells are equal. */
    @Override
    List<Term> consequences(Clause clause, List<Term> sums, List<Inference> steps) {
        List<Term> equal = new ArrayList<>();
        for (int i = 0; i < sums.size(); i++) {
            Term first = sums.get(i);
            for (Term second :
                    Lists.filter(sums.subList(0, i), earlier -> earlier.arg(0).equals(first.arg(0)))) {
                equal.add(Logic.implies(
                        Terms.equal(first.arg(1), second.arg(1)), Terms.equal(first.arg(2), second.arg(2))));
                steps.add(
                        Proofs.use(unique, List.of(array, end, sum, other), Lists.append(first.args(), second.arg(2))));
            }
        }
        return equal;
    }

    /** The claim is an empty prefix, or a known one after the clause's stores, perhaps with one more cell. */
    @Override
    Term condition(Clause clause, Term claim, List<Term> sums, List<Inference> steps, Budget budget) {
        List<Atom> known = prefixesOf(claim.arg(0), sums, steps, budget);
        steps.addAll(Lists.prepend(start(claim.arg(0)), Lists.map(known, this::step)));
        List<Atom> options = Lists.concat(
                List.of(of(claim.arg(0), Literal.of(0), Literal.of(0))), known, Lists.map(known, this::extended));
        return Logic.or(Lists.map(options, option -> Logic.and(Terms.equalities(option.args(), claim.args()))));
    }

    private List<Atom> prefixesOf(Term cells, List<Term> sums, List<Inference> steps, Budget budget) {
        budget.spend(1L + sums.size());
        if (!cells.is(Op.STORE))
            return Lists.map(
                    Lists.filter(sums, known -> known.arg(0).equals(cells)),
                    known -> new Atom(predicate, known.args()));
        return Lists.map(prefixesOf(cells.arg(0), sums, steps, budget), prefix -> {
            steps.add(Proofs.use(
                    update,
                    List.of(array, end, sum, index, value),
                    Lists.concat(prefix.args(), cells.args().subList(1, 3))));
            return updated(prefix, cells.arg(1), cells.arg(2));
        });
    }
}
