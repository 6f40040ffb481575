package linearize.backtranslation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.horn.Atom;
import linearize.proof.Certificate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** Looks into derivations that repeat their steps. */
public final class Derivations {

    private final Budget room;
    private final List<Certificate.Step> steps = new ArrayList<>();

    /** For each line in scope, the index of the step that stands for it now. */
    private final Map<Integer, Integer> places = new HashMap<>();

    private Derivations(Budget room) {
        this.room = room;
    }

    /** All lines in the order of their numbers. */
    public static List<Certificate.Line> numbered(List<Certificate.Line> lines) {
        return Lists.flatMap(
                lines,
                line -> Lists.prepend(
                        line, line instanceof Certificate.Repeat repeat ? numbered(repeat.body()) : List.of()));
    }

    /** What the lines outside of all repetitions conclude. */
    public static List<Atom> conclusions(Certificate.Derivation derivation) {
        return Lists.map(
                derivation.lines(),
                line -> line instanceof Certificate.Repeat repeat
                        ? repeat.at(repeat.times())
                        : ((Certificate.Step) line).conclusion());
    }

    /** A checked derivation with every round written out; nothing if those would add more than so many steps. */
    public static Optional<List<Certificate.Step>> writtenOut(Certificate.Derivation derivation, long most) {
        Derivations writing =
                new Derivations(new Budget(most + derivation.lines().size()));
        return Budget.attempt(() -> {
            writing.write(derivation.lines(), 0, Map.of());
            return writing.steps;
        });
    }

    /** Returns the index of the step for the last line. */
    private int write(List<Certificate.Line> lines, int firstNumber, Map<Var, Term> rounds) {
        Substitution instance = Substitution.of(rounds);
        int number = firstNumber;
        int last = -1;
        for (Certificate.Line line : lines) {
            if (line instanceof Certificate.Step step) {
                room.spend(1);
                Map<Var, Term> values = new LinkedHashMap<>(step.values());
                values.replaceAll((variable, value) -> instance.apply(value));
                last = steps.size();
                steps.add(new Certificate.Step(
                        instance.apply(step.conclusion()),
                        step.clause(),
                        values,
                        Lists.map(step.premises(), places::get)));
            } else if (line instanceof Certificate.Repeat repeat) {
                last = places.getOrDefault(repeat.premise(), -1);
                Map<Var, Term> inner = new HashMap<>(rounds);
                for (long round = 0; Rational.of(round).compareTo(repeat.times().value()) < 0; round++) {
                    places.put(number, last);
                    inner.put(repeat.round(), new Literal(repeat.round().sort(), Rational.of(round)));
                    last = write(repeat.body(), number + 1, inner);
                }
            }
            places.put(number, last);
            number += numbered(List.of(line)).size();
        }
        return last;
    }
}
