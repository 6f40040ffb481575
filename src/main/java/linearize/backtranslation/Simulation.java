package linearize.backtranslation;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Lemma;
import linearize.system.Atoms;
import linearize.system.BackTranslation;
import linearize.system.Embedding;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * How the result of a stage simulates what the stage was given: what each old atom implies about the new predicates.
 * Read with a model for those, the same formulas are a model of the old clauses, unless the stage relates several
 * atoms.
 */
public final class Simulation implements BackTranslation {
    /** Writes the parts of a proof that the origins of the new clauses do not show. */
    public interface Author {
        void write(Draft draft);
    }

    /** How much of the old system is left in the new one. */
    private enum Keeps {
        CLAUSES,
        MODELS,
        THE_ANSWER
    }

    Function<Atom, Term> formula = Atom::toTerm;
    BiFunction<Predicate, List<Atom>, List<Term>> arguments = (predicate, atoms) -> Atom.argsOf(atoms);
    Set<Predicate> inlined = Set.of();
    final Map<Predicate, Clause> definitions = new LinkedHashMap<>();
    List<Clause> deadEnds = List.of();
    List<Lemma> lemmas = List.of();
    private Keeps keeps = Keeps.MODELS;

    @Nullable
    Author script;

    private @Nullable Simulation quantified;

    private Simulation() {}

    /** The predicates stay, and a model of the new clauses is one of the old. */
    public static Simulation same() {
        return new Simulation();
    }

    /** Each old atom implies this formula over the new predicates. */
    public static Simulation by(Function<Atom, Term> formula) {
        Simulation simulation = new Simulation();
        simulation.formula = formula;
        return simulation;
    }

    /** Each old atom has become this new one. */
    public static Simulation mapping(UnaryOperator<Atom> image) {
        return by(atom -> image.apply(atom).toTerm())
                .withArguments((predicate, atoms) -> image.apply(atoms.get(0)).args());
    }

    /** Some predicates are unfolded wherever they occur. None of them calls another. */
    public static Simulation inlining(Set<Predicate> inlined) {
        Simulation simulation = new Simulation();
        simulation.inlined = inlined;
        return simulation;
    }

    /**
     * The new clauses come from unfolding and folding.
     *
     * @param definitions the clauses that define the new predicates
     * @param deadEnds unfolded clauses that were dropped because their constraints have no solution
     */
    public static Simulation folding(Collection<Clause> definitions, List<Clause> deadEnds) {
        Simulation simulation = new Simulation().withoutModels();
        for (Clause definition : definitions) simulation.definitions.put(definition.predicate(), definition);
        simulation.deadEnds = deadEnds;
        return simulation;
    }

    /** The arguments of a new predicate where it stands for these old atoms. By default they are all of theirs. */
    public Simulation withArguments(BiFunction<Predicate, List<Atom>, List<Term>> function) {
        arguments = function;
        return this;
    }

    /** Proved lemmas about the old predicates that the stage has used. */
    public Simulation using(List<Lemma> proved) {
        lemmas = proved;
        return this;
    }

    /** Each new clause is equivalent to the old one that it comes from, and has no other variables. */
    public Simulation rewording() {
        keeps = Keeps.CLAUSES;
        return this;
    }

    public Simulation withoutModels() {
        keeps = Keeps.THE_ANSWER;
        return this;
    }

    /** For a stage whose lemmas are about one atom each: what each old atom implies, said with quantifiers. */
    public Simulation orQuantified(Function<Atom, Term> universal) {
        quantified = by(universal);
        return this;
    }

    public Simulation provedBy(Author author) {
        script = author;
        return this;
    }

    @Override
    public boolean keepsModels() {
        return keeps != Keeps.THE_ANSWER;
    }

    @Override
    public boolean onlyRewords() {
        return keeps == Keeps.CLAUSES;
    }

    @Override
    public List<Lemma> lemmas() {
        return lemmas;
    }

    @Override
    public @Nullable Map<Predicate, Interpretation> model(
            HornSystem.Link link, Map<Predicate, Interpretation> model, Quantifiers quantifiers) {
        if (!keepsModels())
            return quantified == null || quantifiers != Quantifiers.ANYWHERE
                    ? null
                    : quantified.model(link, model, quantifiers);
        Function<Atom, Term> truth = atom -> Lifting.truth(atom, model);
        Map<Predicate, Interpretation> earlier = new LinkedHashMap<>();
        for (Predicate predicate : link.before().predicates()) {
            Interpretation value = Interpretation.of(
                    predicate,
                    atom -> inlined.contains(predicate)
                            ? Lifting.leastValue(atom, link.before(), truth)
                            : Atoms.replaceIn(formula.apply(atom), truth));
            if (quantifiers == Quantifiers.NOWHERE && inlined.contains(predicate) && value.isQuantified()) return null;
            earlier.put(predicate, value);
        }
        return earlier;
    }

    @Override
    public Lemma lemma(
            HornSystem.Link link, Embedding before, @Nullable Embedding after, Map<Predicate, Interpretation> model) {
        Function<Atom, Term> truth = atom -> after == null
                ? Lifting.truth(atom, model)
                : link.after().mentions(atom.predicate()) || atom.equals(Atom.FALSE)
                        ? after.of(atom).toTerm()
                        : Literal.FALSE;
        return new Restatement(before, truth, after, lemmas).of(StageProof.of(link, this, after != null));
    }
}
