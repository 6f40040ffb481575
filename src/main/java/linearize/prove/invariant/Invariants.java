package linearize.prove.invariant;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.analysis.invariant.Direction;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.stage.Sizes;
import linearize.support.Lists;
import linearize.system.Hint;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.elimination.Instantiation;
import linearize.transform.tidy.Facts;
import org.jspecify.annotations.Nullable;

/**
 * Inductive invariants of the input's own predicates, such as the hints that have held. Solving starts from the clauses
 * with these conjoined as {@link Facts}, so every prover and solver has them, and the certificate repeats their proof.
 */
public final class Invariants {
    public static final Invariants NONE = new Invariants(List.of(), Set.of());

    private final Map<Predicate, List<Hint>> facts = new LinkedHashMap<>();

    /** The goals that only a solver for quantifiers has refuted from the facts. */
    private final Set<Clause> refuted;

    /** Drops the goals that other hints have proved, which cannot be conjoined; null if there are none. */
    private final @Nullable UnaryOperator<HornSystem> first;

    /** The facts must be inductive together. */
    public Invariants(List<Hint> inductive, Set<Clause> refuted) {
        this(inductive, refuted, null);
    }

    private Invariants(List<Hint> inductive, Set<Clause> refuted, @Nullable UnaryOperator<HornSystem> first) {
        this.first = first;
        for (Hint fact : inductive)
            facts.computeIfAbsent(fact.predicate(), key -> new ArrayList<>()).add(fact);
        this.refuted = refuted;
    }

    public boolean isEmpty() {
        return facts.isEmpty() && first == null;
    }

    public Set<Clause> refuted() {
        return refuted;
    }

    /** The same after a rewrite that only drops goals. */
    public Invariants after(UnaryOperator<HornSystem> rewrite) {
        return new Invariants(facts(), refuted, rewrite);
    }

    public List<Hint> facts() {
        return Lists.flatMap(facts.values(), own -> own);
    }

    public Term at(Atom atom) {
        return Logic.and(Lists.map(
                facts.getOrDefault(atom.predicate(), List.of()),
                fact -> fact.claim().at(atom.args())));
    }

    /** A formula for each predicate of which something is known. */
    public Map<Predicate, Interpretation> definitions() {
        Map<Predicate, Interpretation> definitions = new LinkedHashMap<>();
        for (Predicate predicate : facts.keySet()) definitions.put(predicate, Interpretation.of(predicate, this::at));
        return definitions;
    }

    /** Whether conjoining them would not make a system much harder to read for a solver. */
    public boolean isSmallBeside(HornSystem system) {
        long size = 0;
        for (Hint fact : facts()) size += fact.claim().formula().treeSize();
        return size <= Sizes.LARGEST_SUMMARY + system.size();
    }

    /** These and others. A conjunction of inductive invariants is one. */
    public Invariants and(List<Hint> inductive) {
        Set<List<Object>> seen = new HashSet<>(Lists.map(facts(), Invariants::key));
        return new Invariants(
                Lists.concat(facts(), Lists.filter(inductive, fact -> seen.add(key(fact)))), refuted, first);
    }

    private static List<Object> key(Hint fact) {
        Substitution numbering = Substitution.numbering();
        numbering.apply(fact.claim().parameters());
        return List.of(fact.predicate(), numbering.apply(fact.claim().formula()));
    }

    /** Of a quantified fact a clause gets the instances at its own indices, since Horn solvers give up on more. */
    public HornSystem conjoinTo(HornSystem given) {
        HornSystem system = first == null ? given : first.apply(given);
        if (facts.isEmpty()) return system;
        List<Clause> clauses = Lists.map(
                Lists.filter(system.clauses(), clause -> !refuted.contains(clause)),
                clause -> clause.and(Instantiation.at(
                        Logic.and(Lists.map(clause.body(), this::at)),
                        new LinkedHashSet<>(Instantiation.subscripts(clause.terms())))));
        return Facts.conjoin(system, Direction.FORWARD, this::at, clauses);
    }
}
