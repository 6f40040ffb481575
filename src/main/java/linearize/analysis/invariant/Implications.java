package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.arithmetic.Slacks;
import linearize.analysis.arithmetic.SmtSession;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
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
import org.jspecify.annotations.Nullable;

/**
 * The domain of implications between literals, as Kind 2 generates them (Kahsai, Ge and Tinelli, 2011). The literals
 * are a predicate's flags and the comparisons that the clauses make of its arguments. Its invariant is every clause of
 * one or two of them that all its sampled states meet. The solver does the sampling: each counterexample to induction
 * is a new state.
 */
public final class Implications implements AbstractDomain {
    /** The most atoms of a predicate between which implications are sought, and the size of the largest. */
    private static final int MINED_ATOMS = 160;

    private static final int MINED_SIZE = 12;

    /** The same with products. Nothing else would guess such an atom, and it is often the invariant. */
    private static final int MINED_POLYNOMIAL = 100;

    /** After so many questions the solver starts afresh, as it keeps the invariants that it has been told. */
    private static final int QUESTIONS_PER_BASE = 40;

    private static final int GOAL_ROUNDS = 4;

    /** The atoms of one predicate. Literal {@code 2 i} is atom i, and {@code 2 i + 1} its negation. */
    private static final class Graph {
        final Atom sample;
        final List<Term> atoms;

        /** The literals that hold in some state, and for each those that hold whenever it does. */
        final BitSet possible = new BitSet();

        final List<BitSet> implied = new ArrayList<>();
        boolean reached;

        Graph(Atom sample, List<Term> atoms) {
            this.sample = sample;
            this.atoms = atoms;
            for (int i = 0; i < 2 * atoms.size(); i++) implied.add(new BitSet());
        }

        List<Term> atomsAt(Atom atom) {
            return Substitution.of(sample.args(), atom.args()).apply(atoms);
        }

        void add(List<Rational> values) {
            BitSet row = new BitSet();
            for (int i = 0; i < values.size(); i++)
                row.set(2 * i + (values.get(i).isZero() ? 1 : 0));
            row.stream().forEach(literal -> {
                if (possible.get(literal)) implied.get(literal).and(row);
                else implied.get(literal).or(row);
            });
            possible.or(row);
            reached = true;
        }

        /**
         * Equivalent literals are tied to the first of them, and between those only the direct implications are
         * written.
         */
        Term formula(List<Term> values) {
            IntFunction<Term> term =
                    literal -> literal % 2 == 0 ? values.get(literal / 2) : Logic.not(values.get(literal / 2));
            List<Term> clauses = new ArrayList<>(List.of(Literal.of(reached)));
            BitSet leaders = new BitSet();
            for (int atom = 0; atom < 2 * atoms.size() && reached; atom += 2) {
                int own = atom;
                int twin = implied.get(own).stream()
                        .filter(other -> other < own && implied.get(other).get(own))
                        .findFirst()
                        .orElse(-1);
                if (!possible.get(own) || !possible.get(own + 1))
                    clauses.add(term.apply(possible.get(own) ? own : own + 1));
                else if (twin >= 0) clauses.add(Terms.equal(term.apply(own), term.apply(twin)));
                else leaders.set(own, own + 2);
            }
            leaders.stream().forEach(literal -> {
                BitSet direct = strictlyImplied(literal, leaders);
                strictlyImplied(literal, leaders).stream()
                        .forEach(middle -> direct.andNot(strictlyImplied(middle, leaders)));
                direct.stream()
                        .filter(other -> other > literal)
                        .forEach(other -> clauses.add(Logic.implies(term.apply(literal), term.apply(other))));
            });
            return Logic.and(clauses);
        }

        private BitSet strictlyImplied(int literal, BitSet among) {
            BitSet others = (BitSet) implied.get(literal).clone();
            others.and(among);
            others.clear(literal);
            return others;
        }
    }

    private final Map<Predicate, Graph> graphs = new HashMap<>();
    private final SmtSession solver;

    public Implications(HornSystem system, SmtSession solver) {
        this.solver = solver;
        Map<Predicate, Atom> samples = new HashMap<>();
        Map<Predicate, Set<Term>> atoms = new HashMap<>();
        for (Predicate predicate : Lists.append(system.predicates(), Predicate.FALSE)) {
            Atom sample = predicate.freshAtom();
            samples.put(predicate, sample);
            atoms.put(predicate, new LinkedHashSet<>(Lists.filter(sample.args(), Term::isBool)));
        }
        for (Clause goal : system.goals()) collect(goal.terms(), goal.body(), samples, atoms);
        // What a goal asks of one predicate is asked of all that share a clause with it, as of both ends of a summary.
        for (int round = 0; round < Math.min(GOAL_ROUNDS, system.predicates().size()); round++) {
            for (Clause clause : system.clauses()) {
                List<Term> asked = Lists.flatMap(
                        clause.atoms(),
                        atom -> Substitution.of(
                                        requireNonNull(samples.get(atom.predicate()))
                                                .args(),
                                        atom.args())
                                .apply(List.copyOf(requireNonNull(atoms.get(atom.predicate())))));
                collect(asked, clause.atoms(), samples, atoms);
            }
        }
        for (Clause clause : system.clauses()) collect(clause.terms(), clause.atoms(), samples, atoms);
        samples.forEach((predicate, sample) ->
                graphs.put(predicate, new Graph(sample, List.copyOf(requireNonNull(atoms.get(predicate))))));
    }

    /** Adds the comparisons in some terms that can be said of an atom's arguments. */
    private static void collect(
            List<Term> terms, List<Atom> places, Map<Predicate, Atom> samples, Map<Predicate, Set<Term>> atoms) {
        List<Term> comparisons = Lists.filter(
                Terms.outerSubterms(terms),
                term -> term.isBool()
                        && term instanceof App
                        && !term.arg(0).isBool()
                        && term.treeSize() <= (isPolynomial(term) ? MINED_POLYNOMIAL : MINED_SIZE));
        for (Atom atom : places) {
            Set<Term> own = requireNonNull(atoms.get(atom.predicate()));
            Function<Term, @Nullable Term> translation =
                    Template.translation(atom, requireNonNull(samples.get(atom.predicate())));
            for (Term comparison : comparisons) {
                if (own.size() < MINED_ATOMS) own.addAll(atomsOf(translation.apply(comparison)));
            }
        }
    }

    /** An equation between numbers is two bounds, of which often only one holds. */
    private static List<Term> atomsOf(@Nullable Term comparison) {
        if (comparison == null || comparison.isGround()) return List.of();
        List<Term> bounds = comparison.is(Op.EQ)
                        && Sort.isNumeric(comparison.arg(0).sort())
                        && !isPolynomial(comparison)
                ? Lists.map(List.of(Op.LE, Op.GE), op -> Arithmetic.compare(op, comparison.arg(0), comparison.arg(1)))
                : List.of(comparison);
        return Lists.map(bounds, Implications::upToNegation);
    }

    /** One form for an inequality between integers and its negation. */
    private static Term upToNegation(Term comparison) {
        Term slack = Slacks.slack(comparison);
        if (slack == null) return comparison;
        boolean negative = Lists.any(Lists.take(Sum.of(slack).summands().values(), 1), factor -> factor.signum() < 0);
        return Slacks.normal(negative ? Logic.not(comparison) : comparison);
    }

    private static boolean isPolynomial(Term comparison) {
        return comparison.treeSize() <= MINED_POLYNOMIAL && comparison.has(Polynomials::isProduct);
    }

    private Graph graphOf(Atom atom) {
        return requireNonNull(graphs.get(atom.predicate()));
    }

    @Override
    public boolean weaken(Edge edge) {
        List<Atom> places = Lists.append(edge.premises, edge.target);
        boolean weakened = false;
        while (true) {
            List<Term> base = new ArrayList<>(edge.clause.constraints());
            List<List<Term>> names = Lists.map(
                    places,
                    atom -> Lists.map(graphOf(atom).atomsAt(atom), value -> {
                        Term name = Var.fresh("holds", Sort.BOOL);
                        base.add(Terms.equal(name, value));
                        return name;
                    }));
            Term formula = Logic.and(base);
            for (int i = 0; i < QUESTIONS_PER_BASE; i++) {
                List<Term> claims = Lists.tabulate(
                        places.size(), place -> graphOf(places.get(place)).formula(names.get(place)));
                claims.add(Logic.not(claims.remove(claims.size() - 1)));

                if (Logic.and(claims).isFalse()
                        || !solver.isSatisfiable(List.of(formula, Logic.and(claims)), List.of())) return weakened;
                graphOf(edge.target).add(solver.values(names.get(names.size() - 1)));
                weakened = true;
            }
        }
    }

    @Override
    public void giveUp(Predicate predicate) {
        Graph anything = new Graph(predicate.freshAtom(), List.of());
        anything.reached = true;
        graphs.put(predicate, anything);
    }

    @Override
    public Term at(Atom atom) {
        return graphs.containsKey(atom.predicate())
                ? graphOf(atom).formula(graphOf(atom).atomsAt(atom))
                : Literal.TRUE;
    }
}
