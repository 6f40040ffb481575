package linearize.solve.witness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.solve.smt.Referee;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import linearize.term.elimination.Reads;

/** Finds values for the variables in evidence for false, which makes it a derivation that can be checked. */
public final class Concretization {
    /** The size of the clauses in one question to a solver. It would not finish on more. */
    static final long LARGEST_QUESTION = 3_000_000;

    /** A derivation that is larger as a tree is first taken as a graph, in which repeated calls are made once. */
    private static final long LARGEST_TREE = 20_000;

    /** How evidence becomes a question. Only the last is sure to have a solution, but it may be exponentially large. */
    private enum Formulation {
        /** Each use of some evidence has values of its own, and repetitions move by strides. */
        TREE(false, 1),
        /** Evidence that is used twice has the same values both times. */
        GRAPH(true, 1),
        /** The same with arrays that are constant but for cell 0, and stay so while a loop writes what they hold. */
        UNIFORM(true, 1),
        /** Every round of a repetition has values of its own. */
        WRITTEN_OUT(false, 1),
        /** As a tree, but strides may grow, and a repetition may have fewer rounds than it says. */
        QUADRATIC(false, 2);

        final boolean shares;
        /** That of the polynomials by which values move from round to round. */
        final int degree;

        Formulation(boolean shares, int degree) {
            this.shares = shares;
            this.degree = degree;
        }
    }

    /** Evidence that has been encoded, with what it concludes if it is taken. */
    private record Shared(Atom conclusion, Term taken, List<Piece> pieces) {}

    private static final Check<Certificate> TOO_LARGE = new Check.Open<>("its derivation is too large");

    private final Formulation encoding;
    private final IdentityHashMap<Evidence, Shared> shared = new IdentityHashMap<>();

    private final List<Term> constraints = new ArrayList<>();
    private final Set<Var> variables = new LinkedHashSet<>();
    private final Budget size;

    /** A derivation must hold even if an uninterpreted sort has just one value. */
    private final Map<Sort, Var> onlyValues = new HashMap<>();

    /** The state of each repetition, by the number of the hole that stands for it. */
    private final List<Atom> states = new ArrayList<>();

    private Concretization(Formulation encoding, long largest) {
        this.encoding = encoding;
        size = new Budget(largest);
    }

    static Check<Certificate> check(HornSystem input, Evidence evidence, Referee referee) {
        Concretization tree = new Concretization(Formulation.TREE, LARGEST_TREE);
        Optional<List<Piece>> roots = tree.encoded(evidence);
        if (!tree.states.isEmpty()
                && Lists.any(input.sorts(), Sort.Array.class::isInstance)
                && new Concretization(Formulation.UNIFORM, LARGEST_QUESTION).attempt(input, evidence, referee)
                        instanceof Check.Passed<Certificate> passed) return passed;
        Check<Certificate> check = roots.isEmpty() ? TOO_LARGE : tree.solve(input, roots.get(), referee);
        if (tree.size.isSpent()) {
            check = new Concretization(Formulation.GRAPH, LARGEST_QUESTION).attempt(input, evidence, referee);
            if (check instanceof Check.Passed) return check;
            tree = new Concretization(Formulation.TREE, LARGEST_QUESTION);
            check = tree.attempt(input, evidence, referee);
        }
        if (check instanceof Check.Passed || tree.states.isEmpty()) return check;

        // The strides are a guess, so their failure says nothing against the evidence.
        check = new Concretization(Formulation.WRITTEN_OUT, LARGEST_QUESTION).attempt(input, evidence, referee);
        return check instanceof Check.Passed
                ? check
                : new Check.Open<>("no values were found for the rounds of its derivation");
    }

    /** One try at evidence that is only a guess, and whose repetitions give an upper bound for their rounds. */
    public static Check<Certificate> checkGuess(HornSystem input, Evidence evidence, Referee referee) {
        return new Concretization(Formulation.QUADRATIC, LARGEST_TREE).attempt(input, evidence, referee);
    }

    private Check<Certificate> attempt(HornSystem input, Evidence evidence, Referee referee) {
        return encoded(evidence).map(roots -> solve(input, roots, referee)).orElse(TOO_LARGE);
    }

    private Optional<List<Piece>> encoded(Evidence evidence) {
        return Budget.attempt(() -> encode(evidence, Atom.FALSE, Literal.TRUE, Rounds.none(encoding.degree)));
    }

    private Check<Certificate> solve(HornSystem input, List<Piece> roots, Referee referee) {

        Map<Term, Term> equations = new HashMap<>();
        Map<Term, Term> reads = new HashMap<>();
        Answer answer = referee.findValues(new Smt.Question(
                encoding == Formulation.UNIFORM
                        ? Lists.map(constraints, part -> Reads.resolved(Reads.cellwise(part, equations), reads))
                        : constraints,
                variables));

        if (answer.kind() == Answer.Satisfiability.UNSATISFIABLE)
            return new Check.Refuted<>("its derivation does not hold for the input's clauses");
        if (answer.kind() == Answer.Satisfiability.UNKNOWN)
            return new Check.Open<>("no values were found for its derivation");
        Substitution values = Substitution.of(answer.values());
        List<Term> conditions = new ArrayList<>();
        Check<Certificate> check = Checks.check(input, Replay.derivation(roots, values, values, conditions), referee);
        if (check instanceof Check.Passed) return check;
        // The solver chose values for unspecified terms. A variable that only names such a term may keep it.
        Substitution symbolic = Substitution.of(
                Equations.eliminate(conditions, variables::contains).values());
        Substitution mixed = Substitution.by(variable -> values.apply(symbolic.apply(variable)));
        check = Checks.check(input, Replay.derivation(roots, values, mixed, conditions), referee);
        return check instanceof Check.Refuted
                ? new Check.Refuted<>("its derivation holds only for some values of an unspecified term")
                : check;
    }

    private List<Piece> encode(Evidence given, Atom wanted, Term needed, Rounds rounds) {
        if (given instanceof Evidence.Known state) demand(needed, state.valuesOf(wanted), rounds);
        Evidence evidence = given.opened();
        if (!encoding.shares || !rounds.counters().isEmpty()) return encodeAnew(evidence, wanted, needed, rounds);
        Shared known = shared.get(evidence);
        if (known == null) {
            boolean surely = needed.isTrue();
            Atom conclusion = surely
                    ? wanted
                    : new Atom(
                            wanted.predicate(), Lists.map(wanted.generalized().args(), arg -> unknown((Var) arg)));
            Term taken = surely ? needed : unknown(Var.fresh("taken", Sort.BOOL));
            known = new Shared(conclusion, taken, encodeAnew(evidence, conclusion, taken, rounds));
            shared.put(evidence, known);
        }
        demand(needed, Lists.append(same(known.conclusion(), wanted), known.taken()), rounds);
        return List.of(new Piece.Reference(needed, known.pieces()));
    }

    private List<Piece> encodeAnew(Evidence evidence, Atom wanted, Term needed, Rounds rounds) {
        if (evidence instanceof Evidence.Choice choice) {
            List<Term> switches =
                    Var.fresh("taken", Collections.nCopies(choice.options().size(), Sort.BOOL));
            variables.addAll(Terms.variables(switches));
            constraints.add(Logic.implies(needed, Logic.or(switches)));
            return Lists.flatMap(
                    Lists.indices(switches.size()),
                    i -> encode(choice.options().get(i), wanted, switches.get(i), rounds));
        }
        if (evidence instanceof Evidence.Repetition loop) return repeat(loop, wanted, needed, rounds);
        if (evidence instanceof Evidence.Hole hole) {
            demand(needed, same(states.get(hole.atom()), wanted), rounds);
            return List.of(new Piece.Handover(states.get(hole.atom()), needed));
        }
        Evidence.ByInput derivation = (Evidence.ByInput) evidence;
        Clause clause = derivation.clause();
        size.spend(clause.size());
        Substitution renaming = unknownsFor(clause, wanted, rounds);
        Clause instance = renaming.apply(clause);
        List<Term> conditions = Lists.concat(same(instance.head(), wanted), instance.constraints());
        demand(needed, conditions, rounds);
        return List.of(new Piece.Occurrence(
                clause,
                renaming,
                needed,
                conditions,
                Lists.tabulate(
                        instance.body().size(),
                        i -> encode(
                                derivation.premises().get(i), instance.body().get(i), needed, rounds))));
    }

    /**
     * Terms for the variables of one use of a clause. Those that only copy another get no unknown of their own, since a
     * solver spends most of its time on finding and printing values.
     */
    private Substitution unknownsFor(Clause clause, Atom wanted, Rounds rounds) {
        Map<Var, Term> solved = new HashMap<>(
                Equations.eliminate(clause.constraints(), variable -> true).values());
        // In a repetition, what a clause computes need not move by a stride, as a quotient does not.
        if (rounds.counters().isEmpty()) solved.values().removeIf(value -> !(value instanceof Var || value.isValue()));
        Substitution computed = Substitution.of(solved);
        Map<Term, Term> passed = new HashMap<>();
        if (clause.predicate().equals(wanted.predicate())) {
            List<Term> head = computed.apply(clause.head().args());
            for (int i = 0; i < head.size(); i++) passed.putIfAbsent(head.get(i), wanted.arg(i));
        }
        Substitution unknowns = Substitution.by(variable ->
                Objects.requireNonNullElseGet(passed.get(variable), () -> rounds.moving(() -> unknown(variable))));
        return Substitution.by(variable -> unknowns.apply(computed.apply(variable)));
    }

    private List<Piece> repeat(Evidence.Repetition loop, Atom wanted, Term needed, Rounds outer) {
        if (encoding == Formulation.WRITTEN_OUT) return encode(writtenOut(loop), wanted, needed, outer);
        Evidence round = loop.round().apply(new Evidence.Hole(states.size(), 0));
        // One run of a product may stand still while another goes round.
        if (round.opened() instanceof Evidence.Hole) return encode(loop.premise(), wanted, needed, outer);
        Rounds rounds = roundsOf(loop, wanted, outer);
        Atom state = new Atom(
                wanted.predicate(),
                Lists.map(wanted.predicate().sorts(), sort -> rounds.moving(() -> unknown(Var.fresh("x", sort)))));
        states.add(state);
        Function<Term, Atom> at =
                number -> Substitution.of(Map.of(rounds.counter(), number)).apply(state);
        demand(needed, same(at.apply(rounds.limit()), wanted), outer);
        List<Piece> body = encode(round, at.apply(rounds.next()), needed, rounds);
        Atom start = at.apply(Literal.zero(rounds.counter().sort()));
        return List.of(new Piece.Looping(state, rounds, needed, encode(loop.premise(), start, needed, outer), body));
    }

    private Rounds roundsOf(Evidence.Repetition loop, Atom wanted, Rounds outer) {
        Rounds all = outer.around(wanted.predicate(), loop.times());
        if (encoding != Formulation.QUADRATIC) return all;
        Rounds some = outer.around(unknown(all.counter()));
        constraints.add(some.isWithin(all.limit()));
        return some;
    }

    private Evidence writtenOut(Evidence.Repetition loop) {
        size.spend(loop.times().min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue());
        Evidence last = loop.premise();
        for (int round = 0; round < loop.times().intValue(); round++)
            last = loop.round().apply(last);
        return last;
    }

    private static List<Term> same(Atom atom, Atom wanted) {
        return atom.predicate().equals(wanted.predicate())
                ? Terms.equalities(atom.args(), wanted.args())
                : List.of(Literal.FALSE);
    }

    private void demand(Term needed, List<Term> conditions, Rounds rounds) {
        constraints.addAll(rounds.samples(Logic.implies(needed, Logic.and(conditions))));
    }

    private Term unknown(Var variable) {
        if (encoding == Formulation.UNIFORM && variable.sort() instanceof Sort.Array array) {
            Term uniform = Terms.apply(Op.CONST_ARRAY, List.of(unknown(Var.fresh("cell", array.element()))), array);
            return array.index().equals(Sort.INT) && array.element() instanceof Sort.Basic
                    ? Terms.store(uniform, Literal.of(0), unknown(Var.fresh("first", array.element())))
                    : uniform;
        }
        if (variable.sort() instanceof Datatype sort && sort.isUninterpreted() && !sort.isBuiltin())
            return onlyValues.computeIfAbsent(sort, key -> Var.fresh("any", sort));
        Var copy = variable.copy();
        variables.add(copy);
        return copy;
    }
}
