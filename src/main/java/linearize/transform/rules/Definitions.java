package linearize.transform.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Define and fold, for a transformation by the {@link Rules}. A key says which bodies share a definition. Whoever
 * unfolds every definition that {@link #next} gives preserves satisfiability.
 */
public final class Definitions<K> {

    /** A definition that is yet to be unfolded. */
    public record Due<K>(K key, Clause definition) {}

    private final Map<K, Clause> byKey = new LinkedHashMap<>();
    private final Deque<Due<K>> due = new ArrayDeque<>();
    private final List<Clause> deadEnds = new ArrayList<>();

    /** The definition of a new predicate as these atoms on any arguments. */
    public static Clause general(List<Atom> body) {
        List<Atom> atoms = Lists.map(body, Atom::generalized);
        return Rules.define(Atoms.nameFor(atoms), Atom.argsOf(atoms), atoms, List.of());
    }

    /** Folds the whole body with a definition that has all its arguments. */
    public Clause fold(Clause clause, K key, Supplier<Clause> definition) {
        return fold(clause, Lists.indices(clause.body().size()), Atom.argsOf(clause.body()), key, definition);
    }

    /** Folds the atoms at some positions with the definition for the key, which is made if there is none. */
    public Clause fold(Clause clause, List<Integer> positions, List<Term> args, K key, Supplier<Clause> definition) {
        Clause known = byKey.get(key);
        if (known == null) {
            known = definition.get();
            byKey.put(key, known);
            due.add(new Due<>(key, known));
        }
        return Rules.fold(clause, positions, new Atom(known.predicate(), args));
    }

    /** The oldest definition that has not been handed out for unfolding; null if there is none. */
    public @Nullable Due<K> next() {
        return due.poll();
    }

    /** The definitions by their keys, the oldest first. */
    public Map<K, Clause> all() {
        return Collections.unmodifiableMap(byKey);
    }

    /** The unfolded clauses that were dropped because their constraints have no solution. A proof must know them. */
    public List<Clause> deadEnds() {
        return deadEnds;
    }

    public Simulation backTranslation() {
        return Simulation.folding(byKey.values(), deadEnds);
    }
}
