package linearize.transform.numbers;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Simplification;

/**
 * Reals that move by fixed steps are integers in disguise. If every real of a clause comes from its body, and none is
 * multiplied by a fraction, then all derivable reals are multiples of the constants' common unit. So the derivations
 * are those of the clauses over those multiples.
 */
public final class FixedSteps extends Rewrite {
    public FixedSteps() {
        super("reals", 0, Settings.INVARIANTS);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.size() <= Sizes.LARGEST_LINEAR_ANALYZED
                && Numerators.canWrite(part)
                && Lists.all(part.clauses(), FixedSteps::staysOnGrid);
    }

    private static boolean staysOnGrid(Clause clause) {
        Set<Term> given = new HashSet<>();
        for (Term arg : Lists.filter(Atom.argsOf(clause.body()), Term::isReal)) {
            Map<Term, Rational> summands = Sum.of(arg).summands();
            if (summands.size() == 1
                    && summands.values().iterator().next().abs().isOne()) given.addAll(summands.keySet());
        }
        return Lists.all(
                Terms.subterms(clause.terms()),
                term -> !term.isReal()
                        || (term instanceof Var
                                ? given.contains(term)
                                : !term.is(Op.MUL)
                                        || ((Literal) term.arg(0)).value().isInteger()));
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Rational unit = Rational.ONE;
        for (Term term : part.subterms()) {
            if (term instanceof Literal literal) unit = unit.gcd(literal.value());
        }
        Rational scale = Rational.ONE.over(unit);
        Namesakes image = new Namesakes();
        UnaryOperator<Term> scaled = real -> new Sum(Sort.REAL).add(scale, real).toTerm();
        Function<Atom, List<Term>> numerators = atom ->
                Lists.map(atom.args(), arg -> arg.isReal() ? Arithmetic.integer(Op.TO_INT, scaled.apply(arg)) : arg);
        Function<Atom, Term> onGrid = atom -> Logic.and(Lists.map(
                Lists.filter(atom.args(), Term::isReal),
                arg -> Terms.apply(Op.IS_INT, List.of(scaled.apply(arg)), Sort.BOOL)));
        return Simplification.apply(part.then(
                Lists.map(part.clauses(), clause -> new Numerators(Literal.of(scale)).of(clause, image, List.of())),
                () -> Simulation.by(atom -> Logic.and(
                                onGrid.apply(atom),
                                image.of(atom, numerators.apply(atom)).toTerm()))
                        .withArguments((predicate, atoms) -> numerators.apply(atoms.get(0)))));
    }
}
