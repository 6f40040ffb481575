package linearize.solve.witness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.proof.Certificate;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** Turns pieces into the lines of a derivation. An atom that is needed twice is derived once. */
final class Replay {
    private final Substitution switches;
    private final Substitution values;
    private final List<Term> conditions;
    private final List<Certificate.Line> outermost = new ArrayList<>();
    private final Map<Atom, Integer> repetitions = new HashMap<>();
    private final Map<Atom, Integer> derived = new HashMap<>();
    private int count;

    private Replay(Substitution switches, Substitution values, List<Term> conditions) {
        this.switches = switches;
        this.values = values;
        this.conditions = conditions;
    }

    /** The derivation that the switches choose. Its conditions are added to the list. */
    static Certificate derivation(
            List<Piece> roots, Substitution switches, Substitution values, List<Term> conditions) {
        Replay replay = new Replay(switches, values, conditions);
        replay.write(roots, replay.outermost, false);
        return new Certificate.Derivation(replay.outermost);
    }

    /** Returns the index of the line that concludes the piece. */
    private int write(List<Piece> options, List<Certificate.Line> lines, boolean inRound) {
        Piece piece = Lists.concat(
                        Lists.filter(
                                options,
                                option -> switches.apply(option.taken()).isTrue()),
                        options)
                .get(0);
        if (piece instanceof Piece.Reference reference) return write(reference.options(), lines, inRound);
        if (piece instanceof Piece.Handover handover) return repetitions.getOrDefault(handover.state(), -1);
        if (piece instanceof Piece.Looping loop) {
            int premise = write(loop.premise(), lines, inRound);
            int own = count++;
            repetitions.put(loop.state(), own);
            List<Certificate.Line> body = new ArrayList<>();
            write(loop.body(), body, true);
            lines.add(new Certificate.Repeat(
                    values.apply(loop.state()),
                    loop.rounds().counter(),
                    (Literal) switches.apply(loop.rounds().limit()),
                    premise,
                    body));
            return own;
        }
        Piece.Occurrence use = (Piece.Occurrence) piece;
        Map<Var, Term> ground = new LinkedHashMap<>();
        for (Var variable : use.clause().variables())
            ground.put(variable, values.apply(use.renaming().apply(variable)));
        Atom conclusion = Substitution.of(ground).apply(use.clause().head());
        conditions.addAll(use.conditions());
        if (!inRound && derived.containsKey(conclusion)) return derived.get(conclusion);
        List<Integer> premises = Lists.map(use.premises(), premise -> write(premise, lines, inRound));
        lines.add(new Certificate.Step(conclusion, use.clause(), ground, premises));
        if (!inRound) derived.putIfAbsent(conclusion, count);
        return count++;
    }
}
