package linearize.prove.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Houdini;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.tidy.Facts;

/**
 * Facts that say which term is the sum of an array's cells. A sum is an atom of an auxiliary predicate, so such atoms
 * are candidates for {@link Houdini}, and lemmas about that predicate show what follows from them.
 */
public abstract class Totals {
    static final Sort MAP = new Sort.Array(Sort.INT, Sort.INT);

    /** The clauses of the auxiliary predicate. */
    abstract List<Clause> definitions();

    /** The candidates for each predicate's atom: sums, and plain formulas that they may need. */
    abstract Function<Atom, List<Term>> guesses(HornSystem system, Budget budget);

    /** What follows for a clause from the sums that its body has. The steps that show it are added to the list. */
    abstract List<Term> consequences(Clause clause, List<Term> sums, List<Inference> steps);

    /** A condition under which a claim follows from some sums. The steps that show it are added to the list. */
    abstract Term condition(Clause clause, Term claim, List<Term> sums, List<Inference> steps, Budget budget);

    /** The system with the consequences of the sums that are inductive. */
    public HornSystem conjoinTo(HornSystem system, Budget budget) {
        Houdini found = Analyzer.run(
                system,
                Direction.FORWARD,
                new Houdini(system, guesses(system, budget), (edge, known, claim) -> {
                    List<Term> sums = Lists.filter(known, Term::hasAtom);
                    List<Inference> unused = new ArrayList<>();
                    List<Term> given = Lists.concat(
                            Lists.filter(known, fact -> !fact.hasAtom()), consequences(edge.clause, sums, unused));
                    Term condition = claim.hasAtom() ? condition(edge.clause, claim, sums, unused, budget) : claim;
                    if (condition.isFalse()) return !Constraints.mayHold(given, budget);
                    return Constraints.refuteByLearning(Lists.append(given, Logic.not(condition)), budget);
                }),
                budget);
        if (!Lists.any(
                system.predicates(),
                predicate -> found.at(predicate.freshAtom()).hasAtom())) return system;
        BiFunction<Clause, Integer, List<Map<Var, Term>>> plainly = (clause, position) -> List.of(Map.of());
        Function<Clause, List<Term>> sums =
                clause -> Lists.filter(Lists.flatMap(clause.body(), found::conjuncts), Term::hasAtom);
        Supplier<Map<Predicate, Lemma>> facts = () -> {
            Map<Predicate, Lemma> lemmas = Proofs.invariants(system, "_sum", Predicate::freshAtom, found::at, plainly);
            for (Inference.Case option : Lists.flatMap(
                    lemmas.values(), lemma -> ((Inference.Unfold) lemma.proof().get(0)).cases())) {
                consequences(option.clause(), sums.apply(option.clause()), option.proof());
                for (Term claim : Lists.filter(found.conjuncts(option.clause().head()), Term::hasAtom))
                    condition(
                            option.clause(),
                            claim,
                            sums.apply(option.clause()),
                            option.proof(),
                            new Budget(Long.MAX_VALUE));
            }
            return lemmas;
        };
        return Facts.instantiate(
                system,
                definitions(),
                facts,
                new Facts.Instantiator() {
                    @Override
                    public List<Term> of(Clause clause) {
                        return Lists.concat(
                                consequences(clause, sums.apply(clause), new ArrayList<>()),
                                Lists.filter(
                                        Lists.flatMap(clause.body(), found::conjuncts), bound -> !bound.hasAtom()));
                    }

                    @Override
                    public List<Inference> steps(Clause clause, Map<Predicate, Lemma> lemmas) {
                        List<Inference> steps = Proofs.onBody(clause, lemmas, plainly);
                        consequences(clause, sums.apply(clause), steps);
                        return steps;
                    }
                },
                null);
    }

    static List<Term> mapsOf(Atom atom) {
        return Lists.filter(atom.args(), arg -> arg.sort().equals(MAP));
    }

    /** The sum after an update. */
    static Term changed(Term entries, Term total, Term at, Term entry) {
        return Sum.difference(total, Terms.select(entries, at))
                .add(Rational.ONE, entry)
                .toTerm();
    }

    static Term atMost(Term left, Term right) {
        return Arithmetic.compare(Op.LE, left, right);
    }
}
