package linearize.solve.witness;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import linearize.backtranslation.Lifting;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.smtlib.write.CompetitionFormat;
import linearize.solve.smt.Referee;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Inline;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/** Makes a solver's definitions into a model of every predicate, and checks it against the input. */
public final class Models {
    static final String INCOMPLETE = "its model is incomplete";
    private static final String NO_WAY_BACK = "a stage has no way back for models";
    private static final int MAX_NESTING = 12;
    private static final Duration INTERPOLATION_TIME = Duration.ofSeconds(3);

    private Models() {}

    /**
     * Checks a model of a form by bringing it back to the input. {@code whole} says that all of the reply could be
     * read. Unless the proof is {@code shown}, lemmas come before a model that needs quantifiers, as they are checked
     * sooner.
     */
    static Check<Certificate> check(
            SolverInput form, Map<Predicate, Interpretation> given, boolean whole, boolean shown, Referee referee) {
        HornSystem input = form.input();
        HornSystem solved = form.system();
        Map<Predicate, Interpretation> model = completed(solved, given).orElse(null);
        if (model == null) return new Check.Open<>("its model is circular");
        // Over bit-vectors alone a model is nicer to show, but may take far longer to check than one with their values.
        if (shown
                && input.hasBitVectors()
                && check(form, given, whole, false, referee) instanceof Check.Passed<Certificate> quick)
            return preferred(Lifting.of(solved, model, true), quick, input, referee);
        if (!shown && byUnfolding(form, model, referee) instanceof Check.Passed<Certificate> passed) return passed;
        Certificate lifted = Lifting.of(solved, model, shown).orElse(null);
        if (lifted == null) return new Check.Open<>(NO_WAY_BACK);
        if (lifted instanceof Certificate.Model plain
                && withoutQuantifiers(input, plain.interpretations(), referee)
                        instanceof Check.Passed<Certificate> simpler) return simpler;
        Check<Certificate> check = Checks.check(input, lifted, referee);
        Certificate other =
                check instanceof Check.Open ? Lifting.of(solved, model, !shown).orElse(lifted) : lifted;
        if ((other instanceof Certificate.Model) != (lifted instanceof Certificate.Model))
            check = Checks.check(input, other, referee);
        if (!(check instanceof Check.Refuted<Certificate> refuted)) return check;
        Set<Predicate> derivable = Pruning.derivable(solved);
        if (!whole
                || Lists.any(
                        solved.predicates(),
                        predicate -> derivable.contains(predicate) && !given.containsKey(predicate)))
            return new Check.Open<>(given.isEmpty() ? "it gave no model" : INCOMPLETE);
        // The solver is to blame only if its model fails on the clauses that it was given.
        boolean blamed = solved.history().isEmpty()
                || Checks.check(solved, new Certificate.Model(model), referee) instanceof Check.Refuted;
        return blamed
                ? new Check.Refuted<>("its model is wrong: " + refuted.why())
                : new Check.Open<>("its model does not come back to the input: " + refuted.why());
    }

    /** The nicer proof if it is a plain model and quickly confirmed; else the one at hand. */
    static Check<Certificate> preferred(
            Optional<Certificate> nicer, Check<Certificate> atHand, HornSystem input, Referee referee) {
        return nicer.filter(Lifting::isPlainModel)
                .map(model -> referee.glance(input, model))
                .filter(Check.Passed.class::isInstance)
                .orElse(atHand);
    }

    /**
     * A solver defines what it has inlined with quantifiers, on which a check may never end. If those predicates are
     * unfolded here too, the rest of its model is a model of what is left, and the back-translation from there needs
     * none.
     */
    private static Check<Certificate> byUnfolding(
            SolverInput form, Map<Predicate, Interpretation> model, Referee referee) {
        // Joining the goals has a back-translation for models only, so the lemmas start before it.
        Set<Predicate> quantified = quantifiedIn(model);
        quantified.retainAll(new HashSet<>(form.manyGoals().predicates()));
        if (quantified.isEmpty()) return new Check.Open<>("it has no quantifier");
        HornSystem unfolded = Inlining.apply(
                form.manyGoals(), Inlining.Policy.EXPOSE, new Budget(Inline.INLINING), quantified::contains);
        Function<Map<Predicate, Interpretation>, Check<Certificate>> glance =
                candidate -> Lifting.of(unfolded, candidate, false)
                        .map(proof -> referee.glance(form.input(), proof))
                        .orElse(new Check.Open<>(NO_WAY_BACK));
        Map<Predicate, Interpretation> invariants = new LinkedHashMap<>(model);
        for (Predicate predicate : unfolded.predicates())
            invariants.computeIfPresent(predicate, (kept, value) -> withoutClauseBodies(value));
        return !invariants.equals(model) && glance.apply(invariants) instanceof Check.Passed<Certificate> passed
                ? passed
                : glance.apply(model);
    }

    /**
     * For each clause that Z3 has rewritten, it adds the body to the head's invariant, as a disjunct under {@code
     * exists}. Mostly the invariant alone is a model too. That is a guess, which only a check can confirm.
     */
    private static Interpretation withoutClauseBodies(Interpretation value) {
        if (!value.formula().is(Op.OR)) return value;
        List<Term> rest = Lists.filter(
                value.formula().args(), option -> !(option instanceof Quantified binder && !binder.universal()));
        return rest.isEmpty() || rest.size() == value.formula().args().size()
                ? value
                : new Interpretation(value.parameters(), Logic.or(rest));
    }

    private static Set<Predicate> quantifiedIn(Map<Predicate, Interpretation> model) {
        return new HashSet<>(Lists.filter(
                model.keySet(),
                predicate -> requireNonNull(model.get(predicate)).isQuantified()));
    }

    /**
     * An inlined predicate comes back with quantifiers, which are hard to check and to use. With the other predicates
     * fixed, its clauses have no recursion, and interpolation finds a formula without.
     */
    private static Check<Certificate> withoutQuantifiers(
            HornSystem input, Map<Predicate, Interpretation> model, Referee referee) {
        Set<Predicate> open = quantifiedIn(model);
        if (open.isEmpty()) return new Check.Open<>("it has no quantifier");
        Function<Atom, Term> truth = atom -> atom.equals(Atom.FALSE)
                ? Literal.FALSE
                : requireNonNull(model.get(atom.predicate())).at(atom.args());
        List<Clause> clauses = new ArrayList<>();
        for (Clause clause : Lists.filter(
                input.clauses(), clause -> Lists.any(clause.atoms(), atom -> open.contains(atom.predicate())))) {
            List<Term> constraints = Lists.concat(
                    clause.constraints(),
                    Lists.map(Lists.filter(clause.body(), atom -> !open.contains(atom.predicate())), truth));
            boolean goal = !open.contains(clause.predicate());
            if (goal) constraints.add(Logic.not(truth.apply(clause.head())));
            clauses.add(Simplification.apply(new Clause(
                    goal ? Atom.FALSE : clause.head(),
                    Lists.filter(clause.body(), atom -> open.contains(atom.predicate())),
                    constraints,
                    Origin.PASS)));
        }
        HornSystem rest = CompetitionFormat.withOneGoal(Pruning.apply(new HornSystem(clauses).traced()));
        if (rest.graph().hasLoops() && Lists.any(rest.sorts(), Sort.Array.class::isInstance))
            return new Check.Open<>("its quantifiers are in an invariant");
        Map<Predicate, Interpretation> found = completed(
                        rest, rest.clauses().size() == 1 ? Map.of() : referee.interpolate(rest, INTERPOLATION_TIME))
                .orElse(Map.of());
        Map<Predicate, Interpretation> simpler = new LinkedHashMap<>(model);
        if (Lifting.of(rest, found, true).orElseThrow() instanceof Certificate.Model lifted)
            simpler.putAll(lifted.interpretations());
        simpler.keySet().retainAll(model.keySet());
        return Checks.check(input, new Certificate.Model(simpler), referee);
    }

    /**
     * Solvers leave out what does not matter, and define predicates by others. Gives nothing if that goes in a circle.
     */
    public static Optional<Map<Predicate, Interpretation>> completed(
            HornSystem system, Map<Predicate, Interpretation> given) {
        Map<Predicate, Interpretation> model = new LinkedHashMap<>(given);
        Set<Predicate> derivable = Pruning.derivable(system);
        for (Predicate predicate : Lists.filter(system.predicates(), predicate -> !given.containsKey(predicate))) {
            boolean recursive = system.isRecursive(predicate);
            model.put(
                    predicate,
                    Interpretation.of(
                            predicate,
                            atom -> recursive || given.isEmpty()
                                    ? Literal.of(derivable.contains(predicate))
                                    : Lifting.leastValue(atom, system, Atom::toTerm)));
        }
        for (int round = 0; Lists.any(model.values(), value -> value.formula().hasAtom()); round++) {
            if (round > Math.min(MAX_NESTING, Integer.SIZE - Integer.numberOfLeadingZeros(model.size())))
                return Optional.empty();
            model.replaceAll((predicate, value) -> new Interpretation(
                    value.parameters(),
                    Atoms.replaceIn(
                            value.formula(),
                            atom -> model.containsKey(atom.predicate())
                                    ? requireNonNull(model.get(atom.predicate()))
                                            .at(atom.args())
                                    : Literal.FALSE)));
        }
        return Optional.of(model);
    }
}
