package linearize.prove.loops;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import linearize.horn.origin.Evidence;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Substitutable;
import linearize.term.Substitution;
import linearize.term.Term;

/** A piece of a run. */
sealed interface Move extends Substitutable<Move> {
    /** A longer counterexample says how often it repeats its steps. */
    int WRITTEN_OUT_STEPS = 1000;

    /** One step, with terms for the transition's locals. */
    record Take(Transition transition, List<Term> locals) implements Move {

        @Override
        public Move under(Substitution substitution) {
            return new Take(transition, substitution.apply(locals));
        }
    }

    /** Some moves, at least once. */
    record Cycle(List<Move> round, Term times) implements Move {
        @Override
        public Move under(Substitution substitution) {
            return new Cycle(Lists.map(round, substitution::apply), substitution.apply(times));
        }
    }

    /** The evidence after some moves whose counts are values. A run that is short enough to read is written out. */
    static Evidence evidence(List<Move> moves) {
        return after(List.of(), moves, length(moves).compareTo(Rational.of(WRITTEN_OUT_STEPS)) <= 0)
                .get(0);
    }

    private static Rational length(List<Move> moves) {
        Rational steps = Rational.ZERO;
        for (Move move : moves)
            steps = steps.plus(
                    move instanceof Cycle cycle
                            ? length(cycle.round()).times(((Literal) cycle.times()).value())
                            : Rational.ONE);
        return steps;
    }

    private static List<Evidence> after(List<Evidence> start, List<Move> moves, boolean writtenOut) {
        List<Evidence> last = start;
        for (Move move : moves) {
            if (move instanceof Take take)
                last = List.of(take.transition().clause().origin().apply(last));
            if (!(move instanceof Cycle cycle)) continue;
            BigInteger times = ((Literal) cycle.times()).value().numerator();
            UnaryOperator<Evidence> round = premise ->
                    after(List.of(premise), cycle.round(), writtenOut).get(0);
            if (writtenOut || times.equals(BigInteger.ONE)) {
                for (int i = 0; i < times.intValue(); i++) last = List.of(round.apply(last.get(0)));
            } else {
                last = List.of(new Evidence.Repetition(last.get(0), round, times));
            }
        }
        return last;
    }
}
