package linearize.solve.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Answer;
import linearize.budget.WitnessLimits;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.horn.system.HornSystem;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/** Finds values for the variables in evidence for false, which makes it a derivation that can be checked. */
final class Valuation {

    /** A piece of the tree, with unknowns of its own and a switch that says whether it is taken. */
    private sealed interface Piece {
        Term taken();
    }

    /** One use of a clause. */
    private record Occurrence(
            Clause clause, Substitution renaming, Term taken, List<Term> conditions, List<List<Piece>> premises)
            implements Piece {}

    /** A repetition. */
    private record Looping(Atom state, Rounds rounds, Term taken, List<Piece> premise, List<Piece> body)
            implements Piece {}

    /** Where a round takes the state that the last has left. */
    private record Handover(Atom state, Term taken) implements Piece {}

    private final List<Term> constraints = new ArrayList<>();
    private final Set<Var> variables = new LinkedHashSet<>();
    private final Budget size = new Budget(WitnessLimits.LARGEST_QUESTION);

    /** A derivation must hold even if an uninterpreted sort has just one value. */
    private final Map<Sort, Var> onlyValues = new HashMap<>();

    /** The state of each repetition, by the number of the hole that stands for it. */
    private final List<Atom> states = new ArrayList<>();

    private Valuation() {}

    static Check<Certificate> check(HornSystem input, Evidence evidence, Referee referee) {
        Valuation valuation = new Valuation();
        List<Piece> roots = Budget.attempt(() -> valuation.encode(evidence, Atom.FALSE, Literal.TRUE, Rounds.NONE))
                .orElse(null);
        if (roots == null) return new Check.Open<>("its derivation is too large");
        Check<Certificate> check = valuation.solve(input, roots, referee);
        // The strides are a guess, so their failure says nothing against the evidence.
        return check instanceof Check.Refuted && !valuation.states.isEmpty()
                ? new Check.Open<>("no values were found for the rounds of its derivation")
                : check;
    }

    private Check<Certificate> solve(HornSystem input, List<Piece> roots, Referee referee) {
        Answer answer = referee.ask(new Referee.Question(constraints, variables));
        if (answer.kind() == Answer.Satisfiability.UNSATISFIABLE)
            return new Check.Refuted<>("its derivation does not hold for the input's clauses");
        if (answer.kind() == Answer.Satisfiability.UNKNOWN)
            return new Check.Open<>("no values were found for its derivation");
        Substitution values = Substitution.of(answer.values());
        List<Term> conditions = new ArrayList<>();
        Check<Certificate> check = Checks.check(input, derivation(roots, values, values, conditions), referee);
        if (check instanceof Check.Passed) return check;
        // The solver chose values for unspecified terms. A variable that only names such a term may keep it.
        Substitution symbolic = Substitution.of(
                Equations.eliminate(conditions, variables::contains).values());
        Substitution mixed = Substitution.by(variable -> values.apply(symbolic.apply(variable)));
        check = Checks.check(input, derivation(roots, values, mixed, conditions), referee);
        return check instanceof Check.Refuted
                ? new Check.Refuted<>("its derivation holds only for some values of an unspecified term")
                : check;
    }

    private List<Piece> encode(Evidence given, Atom wanted, Term needed, Rounds rounds) {
        Evidence evidence = given.opened();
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
            return List.of(new Handover(states.get(hole.atom()), needed));
        }
        Evidence.ByInput derivation = (Evidence.ByInput) evidence;
        Clause clause = derivation.clause();
        size.spend(clause.size());
        Substitution renaming = unknownsFor(clause, wanted, rounds);
        Clause instance = renaming.apply(clause);
        List<Term> conditions = Lists.concat(same(instance.head(), wanted), instance.constraints());
        demand(needed, conditions, rounds);
        return List.of(new Occurrence(
                clause,
                renaming,
                needed,
                conditions,
                Lists.map(
                        Lists.indices(instance.body().size()),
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
            for (int i = 0; i < head.size(); i++)
                passed.putIfAbsent(head.get(i), wanted.args().get(i));
        }
        Substitution unknowns = Substitution.by(variable ->
                Objects.requireNonNullElseGet(passed.get(variable), () -> rounds.moving(() -> unknown(variable))));
        return Substitution.by(variable -> unknowns.apply(computed.apply(variable)));
    }

    private List<Piece> repeat(Evidence.Repetition loop, Atom wanted, Term needed, Rounds outer) {
        Evidence round = loop.round().apply(new Evidence.Hole(states.size(), 0));
        // One run of a product may stand still while another goes round.
        if (round.opened() instanceof Evidence.Hole) return encode(loop.premise(), wanted, needed, outer);
        Rounds rounds = outer.around(wanted.predicate(), loop.times());
        Atom state = new Atom(
                wanted.predicate(),
                Lists.map(wanted.predicate().sorts(), sort -> rounds.moving(() -> unknown(Var.fresh("x", sort)))));
        states.add(state);
        Function<Term, Atom> at =
                number -> Substitution.of(Map.of(rounds.counter(), number)).apply(state);
        demand(needed, same(at.apply(rounds.limit()), wanted), outer);
        List<Piece> body = encode(round, at.apply(rounds.next()), needed, rounds);
        Atom start = at.apply(new Literal(rounds.counter().sort(), Rational.ZERO));
        return List.of(new Looping(state, rounds, needed, encode(loop.premise(), start, needed, outer), body));
    }

    private static List<Term> same(Atom atom, Atom wanted) {
        return atom.predicate().equals(wanted.predicate())
                ? Terms.equalities(atom.args(), wanted.args())
                : List.of(Literal.FALSE);
    }

    private void demand(Term needed, List<Term> conditions, Rounds rounds) {
        constraints.addAll(rounds.samples(Logic.implies(needed, Logic.and(conditions))));
    }

    private Var unknown(Var variable) {
        if (variable.sort() instanceof Datatype sort && sort.isUninterpreted())
            return onlyValues.computeIfAbsent(sort, key -> Var.fresh("any", sort));
        Var copy = variable.copy();
        variables.add(copy);
        return copy;
    }

    /** The derivation that the switches choose. Its conditions are added to the list. */
    private static Certificate derivation(
            List<Piece> roots, Substitution switches, Substitution values, List<Term> conditions) {
        List<Certificate.Line> lines = new ArrayList<>();
        new Replay(switches, values, conditions).write(roots, lines);
        return new Certificate.Derivation(lines);
    }

    /** Turns pieces into lines. */
    private static final class Replay {
        final Substitution switches;
        final Substitution values;
        final List<Term> conditions;
        final Map<Atom, Integer> repetitions = new HashMap<>();
        int count;

        Replay(Substitution switches, Substitution values, List<Term> conditions) {
            this.switches = switches;
            this.values = values;
            this.conditions = conditions;
        }

        /** Returns the index of the line that concludes the piece. */
        int write(List<Piece> options, List<Certificate.Line> lines) {
            Piece piece = Lists.concat(
                            Lists.filter(
                                    options,
                                    option -> switches.apply(option.taken()).equals(Literal.TRUE)),
                            options)
                    .get(0);
            if (piece instanceof Handover handover) return repetitions.getOrDefault(handover.state(), -1);
            if (piece instanceof Looping loop) {
                int premise = write(loop.premise(), lines);
                int own = count++;
                repetitions.put(loop.state(), own);
                List<Certificate.Line> body = new ArrayList<>();
                write(loop.body(), body);
                lines.add(new Certificate.Repeat(
                        values.apply(loop.state()),
                        loop.rounds().counter(),
                        loop.rounds().limit(),
                        premise,
                        body));
                return own;
            }
            Occurrence use = (Occurrence) piece;
            conditions.addAll(use.conditions());
            List<Integer> premises = Lists.map(use.premises(), premise -> write(premise, lines));
            Map<Var, Term> ground = new LinkedHashMap<>();
            for (Var variable : use.clause().variables())
                ground.put(variable, values.apply(use.renaming().apply(variable)));
            lines.add(new Certificate.Step(
                    Substitution.of(ground).apply(use.clause().head()), use.clause(), ground, premises));
            return count++;
        }
    }
}
