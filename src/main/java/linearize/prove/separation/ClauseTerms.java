package linearize.prove.separation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Comparison;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.invariant.Template;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Sizes;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * What the clauses compute and compare, said in each predicate's arguments, with k and l in place of the variables
 * that index cells. A term is also handed on to the neighbours of its predicate, those of the goals first.
 */
final class ClauseTerms {
    private static final int LARGEST = 24;
    /** The terms that a predicate gets of each of the two sorts, and from the failures of one try. */
    private static final int MOST = 40;

    private static final int FROM_FAILURES = 6;

    /** A value, or with {@code compared} the difference between the sides of a comparison. */
    record Seed(Term term, boolean compared) {
        /** Whether it compares linear arithmetic on arguments and on the cells at one index. */
        boolean isPlain(Var second) {
            return compared
                    && !term.has(part -> part.is(Op.ITE)
                            || part.equals(second)
                            || part.sort() instanceof Datatype
                            || Polynomials.isProduct(part));
        }
    }

    private final List<Var> indices;
    private boolean ofGoals = true;
    private final boolean beyondComparisons;
    private final Map<Predicate, Atom> atoms = new HashMap<>();
    private final Map<Predicate, Set<Seed>> found = new HashMap<>();
    private final Map<Predicate, List<Seed>> asked = new HashMap<>();
    private final Map<Predicate, Set<Seed>> missed = new HashMap<>();
    private final Map<List<Object>, Integer> counts = new HashMap<>();

    ClauseTerms(HornSystem system, List<Var> indices) {
        this.indices = indices;
        for (Clause goal : system.goals()) add(goal, goal.body(), seeds(goal.terms()));
        beyondComparisons = Lists.any(Lists.flatMap(found.values(), own -> own), ClauseTerms::isBeyondComparisons)
                || Lists.any(
                        system.subterms(),
                        term -> term.is(Op.STORE) && term.arg(1).is(Op.MOD));
        List<Predicate> order = new ArrayList<>(
                Lists.reachable(Clause.callees(system.goals()), callee -> Clause.callees(system.clausesOf(callee))));
        order.sort(Comparator.comparingInt(
                predicate -> -system.graph().componentOf(predicate).index()));
        handBack(system, order);
        ofGoals = false;
        found.forEach((predicate, own) -> asked.put(predicate, List.copyOf(own)));
        for (Clause clause : Lists.filter(system.clauses(), clause -> !clause.isGoal()))
            add(clause, clause.atoms(), seeds(clause.terms()));
        if (system.size() > Sizes.LARGEST_SUMMARIZED) return;
        for (int i = order.size() - 1; i >= 0; i--) {
            for (Clause clause : system.clausesOf(order.get(i))) {
                for (Atom atom : clause.body()) handOn(clause, atom, List.of(clause.head()));
            }
        }
        handBack(system, order);
    }

    private void handBack(HornSystem system, List<Predicate> order) {
        Set<Predicate> done = new HashSet<>();
        for (Predicate predicate : order) {
            done.add(predicate);
            for (Clause clause : system.clausesOf(predicate))
                handOn(clause, clause.head(), Lists.filter(clause.body(), atom -> !done.contains(atom.predicate())));
        }
    }

    /** Round a loop the terms would only shift. */
    private void handOn(Clause clause, Atom from, List<Atom> to) {
        Substitution instance = Substitution.of(atom(from.predicate()).args(), unwritten(from));
        List<Atom> others = Lists.filter(to, atom -> !atom.predicate().equals(from.predicate()));
        if (!others.isEmpty())
            add(
                    clause,
                    others,
                    Lists.map(
                            found.getOrDefault(from.predicate(), Set.of()),
                            seed -> new Seed(instance.apply(seed.term()), seed.compared())));
    }

    /** The predicate on the variables that its terms mention. */
    Atom atom(Predicate predicate) {

        return atoms.computeIfAbsent(predicate, Predicate::freshAtom);
    }

    List<Seed> of(Predicate predicate) {
        return List.copyOf(found.getOrDefault(predicate, Set.of()));
    }

    /** Whether some goal asks about more than how arguments and the cells at one place compare. */
    boolean areBeyondComparisons() {
        return beyondComparisons;
    }

    private static boolean isBeyondComparisons(Seed seed) {
        return (seed.compared() && Sum.of(seed.term()).summands().size() > 2)
                || seed.term()
                        .has(part -> part.is(Op.MOD)
                                || part.is(Op.DIV)
                                || part.is(Op.ITE)
                                || Polynomials.isProduct(part)
                                || Terms.isConstructed(part));
    }

    /** Those that come from a goal. */
    List<Seed> askedOf(Predicate predicate) {
        return asked.getOrDefault(predicate, List.of());
    }

    /** The terms of the formulas that the last try could not rule out. */
    List<Seed> takeMissed(Predicate predicate) {
        return Lists.take(Objects.requireNonNullElse(missed.remove(predicate), Set.<Seed>of()), FROM_FAILURES);
    }

    /** Notes a formula over a clause's variables, which no lemma about its body could rule out. */
    void miss(Clause clause, Term formula) {
        for (Atom atom : clause.body()) {
            for (Seed seed : Lists.filter(seeds(List.of(formula)), Seed::compared))
                missed.computeIfAbsent(atom.predicate(), key -> new LinkedHashSet<>())
                        .addAll(Lists.filter(
                                generalized(seed, atom, Set.of()),
                                own -> !of(atom.predicate()).contains(own)));
        }
    }

    private void add(Clause clause, List<Atom> instances, List<Seed> seeds) {
        Set<Var> subscripts = subscriptsIn(clause.terms());
        for (Atom instance : instances) {
            for (Seed seed : Lists.flatMap(seeds, own -> generalized(own, instance, subscripts))) {
                if (seed.term().has(this::isCellInPassing)
                        && !(ofGoals && clause.isGoal())
                        && !seed.isPlain(indices.get(1))) continue;
                List<Object> sort = List.of(instance.predicate(), seed.isPlain(indices.get(1)));
                if (counts.getOrDefault(sort, 0) < MOST
                        && found.computeIfAbsent(instance.predicate(), key -> new LinkedHashSet<>())
                                .add(seed)) counts.merge(sort, 1, Integer::sum);
            }
        }
    }

    /** What one step reads at a computed place is seldom what a lemma speaks of. */
    private boolean isCellInPassing(Term term) {
        return term.is(Op.SELECT)
                && !term.arg(1).is(Op.SELECT)
                && term.arg(1) instanceof App
                && !indices.containsAll(term.arg(1).variables());
    }

    private Set<Var> subscriptsIn(List<Term> terms) {
        List<Term> cells = Lists.filter(Terms.subterms(terms), term -> term.is(Op.SELECT) || term.is(Op.STORE));
        return new LinkedHashSet<>(Lists.filter(
                Terms.variables(Lists.map(cells, cell -> cell.arg(1))),
                variable -> variable.sort().equals(indices.get(0).sort())));
    }

    /**
     * The ways to say a term about an atom: with an index for one of its subscripts, for those that are left, or as it
     * is.
     */
    private List<Seed> generalized(Seed seed, Atom instance, Set<Var> subscripts) {
        Term term = stored(seed.term(), instance);
        if (term.treeSize() > LARGEST || term.has(part -> part.is(Op.STORE) || part instanceof Quantified))
            return List.of();
        List<List<Var>> options = new ArrayList<>();
        if (Collections.disjoint(term.variables(), indices)) {
            for (Var subscript : term.has(part -> part.is(Op.DIV) || part.is(Op.MOD))
                            && subscriptsIn(List.of(term)).size() > 1
                    ? Set.<Var>of()
                    : subscriptsIn(List.of(term))) options.add(List.of(subscript));
            Set<Var> given = Terms.variables(unwritten(instance));
            List<Var> locals = Lists.filter(term.variables(), variable -> !given.contains(variable));
            if (locals.size() <= indices.size() && subscripts.containsAll(locals)) options.add(locals);
        }
        options.add(List.of());
        Predicate predicate = instance.predicate();
        List<Seed> images = new ArrayList<>();
        for (List<Var> replaced : new LinkedHashSet<>(options)) {
            Function<Term, @Nullable Term> translation = Template.translation(
                    new Atom(
                            predicate,
                            Lists.concat(
                                    replaced, indices.subList(replaced.size(), indices.size()), unwritten(instance))),
                    new Atom(predicate, Lists.concat(indices, atom(predicate).args())));
            // A value that is an argument itself says more in terms of the others.
            List<Term> parts = Lists.map(seed.compared() ? List.of(term) : term.args(), translation);
            if (parts.isEmpty() || parts.contains(null)) continue;
            Term image = seed.compared() ? parts.get(0) : Terms.apply(((App) term).symbol(), parts, term.sort());
            if (!image.isGround()) images.add(new Seed(image, seed.compared()));
        }
        return images;
    }

    /** A variable that the atom has only as the value of a cell goes by that cell. */
    private static Term stored(Term term, Atom instance) {
        Map<Var, Term> cells = new HashMap<>();
        for (Term array : Lists.filter(instance.args(), arg -> arg.is(Op.STORE))) {
            if (array.arg(2) instanceof Var value
                    && !Terms.variables(unwritten(instance)).contains(value))
                cells.put(value, Terms.select(unwritten(array), array.arg(1)));
        }
        return cells.isEmpty() ? term : Substitution.of(cells).apply(term);
    }

    static List<Term> unwritten(Atom atom) {
        return Lists.map(atom.args(), ClauseTerms::unwritten);
    }

    /** The array under any stores. */
    private static Term unwritten(Term array) {
        return array.is(Op.STORE) ? unwritten(array.arg(0)) : array;
    }

    private List<Seed> seeds(List<Term> terms) {
        Set<Term> all = Terms.subterms(terms);
        // A linear term counts only as a whole, where it is compared or indexes a cell.
        Set<Term> whole = new HashSet<>(Lists.flatMap(
                Lists.filter(all, term -> Comparison.is(term) || term.is(Op.SELECT) || term.is(Op.STORE)), Term::args));
        return Lists.flatMap(all, term -> {
            List<Seed> seeds = new ArrayList<>();
            Term value = term.is(Op.STORE) ? Terms.select(unwritten(term), term.arg(1)) : term;
            if (term.is(Op.STORE) && Sort.isNumeric(value.sort()))
                seeds.add(new Seed(Arithmetic.minus(value, term.arg(2)), true));
            if (Comparison.is(term)) seeds.add(new Seed(Arithmetic.minus(term.arg(0), term.arg(1)), true));
            if (!(value instanceof App)
                    || value.isArray()
                    || (value.isBool() && !value.is(Op.SELECT))
                    || value.sort() instanceof Datatype) return seeds;
            if (whole.contains(value)
                    || !(value.is(Op.ADD) || (value.is(Op.MUL) && value.arg(0).isValue())))
                seeds.add(new Seed(value, false));
            // The cells of a ring go by the numbers that have not wrapped around.
            if (value.is(Op.SELECT) && value.arg(1).is(Op.MOD) && indices.get(0).isInt())
                seeds.add(new Seed(
                        Terms.select(
                                value.arg(0),
                                Arithmetic.integer(
                                        Op.MOD, indices.get(0), value.arg(1).arg(1))),
                        false));
            return seeds;
        });
    }
}
