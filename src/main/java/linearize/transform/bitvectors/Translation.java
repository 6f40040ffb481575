package linearize.transform.bitvectors;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import linearize.backtranslation.Lifting;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Lemma;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.BackTranslation;
import linearize.system.Embedding;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/**
 * A system over bit-vectors, written over the integers. Each bit-vector becomes its value, signed or unsigned, and each
 * operator its effect on values. That maps derivations to derivations. Conversely every variable is held in the range
 * of its bit-vectors, by a constraint or by the atom that it comes from, so each derivation is the image of one over
 * bit-vectors. Where a term is taken for any value, only the first holds.
 */
public final class Translation {
    /** The steps for ruling out the wrap-arounds of a whole system. */
    public static final long STEPS = 3_000_000;

    private final HornSystem words;
    private final Purpose purpose;
    private final Readings readings;
    private final Namesakes images = new Namesakes();
    private final Set<String> approximations = new LinkedHashSet<>();
    private final HornSystem integers;

    /** What the translation is for. */
    public enum Purpose {
        /** No bit-vector is left. Bitwise operations on wide ones are exact, at the price of a case for each bit. */
        OUTPUT,
        /** Arrays become arrays of integers. No term says what becomes of one, so only models come back. */
        MODELS,
        /** Arrays stay as they are, and are read and written through conversions. So lemmas come back too. */
        LEMMAS;

        Sort of(Sort sort) {
            if (sort instanceof Sort.Array array && this != LEMMAS)
                return new Sort.Array(of(array.index()), of(array.element()));
            return sort instanceof Sort.BitVec ? Sort.INT : sort;
        }

        boolean changes(Term term) {
            return !of(term.sort()).equals(term.sort());
        }
    }

    public Translation(HornSystem words, Purpose purpose, Budget budget) {
        this.words = words;
        this.purpose = purpose;
        readings = new Readings(words);
        Map<Sort, Term> constants = new HashMap<>();
        List<Clause> clauses = Lists.map(
                words.clauses(),
                clause -> of(
                        Simplification.solveEquations(clause),
                        new IntegerTerms(readings, purpose, constants, approximations::add),
                        budget));
        integers = Pruning.apply(words.then(clauses, Narrowing::new));
    }

    /** What keeps the bit-vectors of a system from being translated, if anything does. */
    public static Optional<String> obstacle(HornSystem system) {
        if (system.hasBuiltins()) return Optional.of("operators on strings, sets or floats");
        if (Lists.any(
                system.datatypes(),
                datatype ->
                        Lists.any(Lists.reachable(List.of(datatype), Sort::partsOf), Sort.BitVec.class::isInstance)))
            return Optional.of("words inside datatypes that stay");
        Set<Term> bound = Terms.subterms(Lists.filter(system.subterms(), Quantified.class::isInstance));
        return Lists.any(bound, Purpose.OUTPUT::changes) ? Optional.of("words under a quantifier") : Optional.empty();
    }

    /** Constraints that the simplex can read, and that have a solution if those of the clause have one. */
    public static List<Term> ofConstraints(Clause clause, Budget budget) {
        HornSystem alone =
                new HornSystem(List.of(new Clause(Atom.FALSE, List.of(), clause.constraints(), clause.origin())));
        if (!alone.hasBitVectors() || obstacle(alone).isPresent()) return clause.constraints();
        List<Clause> goals =
                new Translation(alone, Purpose.LEMMAS, budget).integers().goals();
        return goals.isEmpty() ? List.of(Literal.FALSE) : goals.get(0).constraints();
    }

    public HornSystem integers() {
        return integers;
    }

    /** What was taken for any value. Unless there is nothing, a derivation over the integers shows nothing. */
    public Set<String> approximations() {
        return approximations;
    }

    /** Whether some array has become one of integers. */
    static boolean hasArrays(HornSystem words, Purpose purpose) {
        return Lists.any(words.subterms(), term -> isChangedArray(term, purpose));
    }

    private static boolean isChangedArray(Term term, Purpose purpose) {
        return term.isArray() && purpose.changes(term);
    }

    private Atom of(Atom atom, BiFunction<Term, Boolean, Term> value) {
        return images.of(
                atom,
                Lists.tabulate(
                        atom.args().size(), i -> value.apply(atom.arg(i), readings.isSigned(atom.predicate(), i))));
    }

    private Clause of(Clause clause, IntegerTerms terms, Budget budget) {
        if (comparesArrays(clause)) approximations.add("arrays of words that must differ");
        Clause plain = new Clause(
                of(clause.head(), terms::of),
                Lists.map(clause.body(), atom -> of(atom, terms::of)),
                Lists.map(clause.constraints(), constraint -> terms.of(constraint, false)),
                clause.origin());
        Clause lean = Wraps.without(plain, Lists.flatMap(terms.ranges().values(), range -> range), budget);
        // A variable that a body atom gives is in range already. Only goals and wrap-arounds need to be told.
        List<Term> arguments = Atom.argsOf(clause.body());
        Set<Term> given = new HashSet<>(Lists.map(
                Lists.indices(arguments, arg -> arg instanceof Var && !clause.isGoal()),
                Atom.argsOf(plain.body())::get));
        given.removeAll(Terms.variables(Wraps.in(lean)));
        return lean.and(Lists.flatMap(
                Lists.filter(terms.ranges().entrySet(), range -> !given.contains(range.getKey())),
                range -> range.getValue()));
    }

    /** Arrays of integers can differ where the arrays of bit-vectors that they stand for do not. */
    private boolean comparesArrays(Clause clause) {
        Set<Term> asserted = Lists.reachable(
                clause.constraints(), term -> term.is(Op.AND) || term.is(Op.OR) ? term.args() : List.of());
        List<Term> operands = Lists.flatMap(
                asserted,
                term -> term.is(Op.EQ) ? term.args() : term.is(Op.AND) || term.is(Op.OR) ? List.of() : List.of(term));
        return Terms.have(
                        Lists.concat(operands, Atom.argsOf(clause.atoms())),
                        term -> (term.is(Op.EQ) || term.is(Op.DISTINCT)) && isChangedArray(term.arg(0), purpose))
                || Terms.have(clause.terms(), term -> term.is(Op.SELECT) && isChangedArray(term.arg(1), purpose));
    }

    /** What a formula about the atom's image says of the atom. */
    Term overBitVectors(Atom atom, boolean extending, Function<Atom, Term> formula) {
        WidthExtension extension = new WidthExtension(readings, purpose, extending);
        return extension.of(formula.apply(of(atom, extension::standIn)));
    }

    /** The back-translation. A model is written over bit-vectors; lemmas speak of the bit-vectors' values. */
    private final class Narrowing implements BackTranslation {
        @Override
        public boolean keepsModels() {
            return true;
        }

        @Override
        public Map<Predicate, Interpretation> model(
                HornSystem.Link link, Map<Predicate, Interpretation> model, Quantifiers quantifiers) {
            Map<Predicate, Interpretation> earlier = new LinkedHashMap<>();
            for (Predicate predicate : words.predicates())
                earlier.put(
                        predicate,
                        Interpretation.of(
                                predicate,
                                atom -> overBitVectors(
                                        atom,
                                        quantifiers != Quantifiers.NOWHERE,
                                        image -> Lifting.truth(image, model))));
            return earlier;
        }

        @Override
        public @Nullable Lemma lemma(
                HornSystem.Link link,
                Embedding before,
                @Nullable Embedding after,
                Map<Predicate, Interpretation> model) {
            return hasArrays(words, purpose)
                    ? null
                    : Simulation.mapping(atom ->
                                    of(atom, (arg, signed) -> arg.isBitVector() ? BitVectors.number(arg, signed) : arg))
                            .lemma(link, before, after, model);
        }
    }
}
