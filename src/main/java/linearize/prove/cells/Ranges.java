package linearize.prove.cells;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.arithmetic.Comparison;
import linearize.analysis.invariant.Template;
import linearize.analysis.invariant.Templates;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the views for arrays. A loop that touches the cell {@code base + i} in its round i suggests looking at the
 * cell {@code base + k}, and apart for k below and above the counter, its first value and its bound.
 */
public final class Ranges {
    /** Invariants over cells: each cell and read is a dimension, each cut splits the views, each index repeats them. */
    static final int CELLS = 10;

    private static final int CUTS = 4;
    static final int CELL_VIEWS = 18;
    static final int READS = 8;
    static final int INDICES = 4;

    /**
     * How much is looked at: the cells that the arguments point to, ranges of cells, or those by a test of their
     * contents too.
     */
    public enum Detail {
        POINTERS,
        RANGES,
        CONTENTS
    }

    private final Var index;
    private final Flows flows;

    /** For each class of arrays, the indices of its cells in terms of the analysis's index. */
    private final Map<Term, Set<Term>> positions = new HashMap<>();

    private final Set<Term> counters = new LinkedHashSet<>();
    private final Set<Term> starts = new LinkedHashSet<>();
    private final Set<Term> limits = new LinkedHashSet<>();
    private final Set<Term> comparisons = new LinkedHashSet<>();
    private final Set<Term> data = new HashSet<>();
    private final Map<Predicate, Set<Term>> reads = new HashMap<>();
    private final Map<Predicate, Set<Term>> flags = new HashMap<>();

    public Ranges(HornSystem paths, Var index) {
        this.index = index;
        flows = new Flows(paths.clauses());
        for (Clause path : paths.clauses()) {
            for (int call : paths.graph().recursivePositions(path)) {
                if (path.body().get(call).predicate().equals(path.predicate()))
                    inspectLoop(path, path.body().get(call));
            }
        }
        for (Clause path : Lists.concat(paths.goals(), paths.clauses())) {
            for (Atom atom : path.atoms()) {
                inspect(path, atom);
                noteComparisons(path, atom);
            }
        }
        for (Clause path : Lists.filter(
                paths.clauses(), path -> paths.graph().recursivePositions(path).isEmpty())) {
            for (Atom atom : path.atoms()) {
                Function<Term, @Nullable Term> translation = translation(atom);
                for (int i : Lists.indices(flows.sample(atom.predicate()).args(), counters::contains)) {
                    Term start = atom.arg(i).isGround() ? atom.arg(i) : translation.apply(atom.arg(i));
                    if (start != null
                            && !start.variables()
                                    .contains(flows.sample(atom.predicate()).arg(i))) starts.add(start);
                }
            }
        }
    }

    private Function<Term, @Nullable Term> translation(Atom atom) {
        return Template.translation(atom, flows.sample(atom.predicate()));
    }

    private static List<Term> accesses(Clause path) {
        return Lists.filter(
                Terms.subterms(path.terms()),
                term -> (term.is(Op.SELECT) || term.is(Op.STORE)) && term.arg(1).isInt());
    }

    /** The class of the array that an access of a clause goes to, or null. */
    private @Nullable Term arrayOf(Term access, Clause path) {
        for (Atom atom : path.atoms()) {
            for (int i = 0; i < atom.args().size(); i++) {
                if (!Collections.disjoint(Flows.sources(atom.arg(i)), Flows.sources(access.arg(0))))
                    return flows.classOf(flows.sample(atom.predicate()).arg(i));
            }
        }
        return null;
    }

    private void inspectLoop(Clause path, Atom call) {
        List<Term> places = flows.sample(call.predicate()).args();
        Set<Term> fixed = new HashSet<>(Lists.map(
                Lists.indices(places.size(), i -> call.arg(i).equals(path.head().arg(i))), places::get));
        for (int i : Lists.indices(places, Term::isInt)) {
            Rational stride = Sum.gap(call.arg(i), path.head().arg(i));
            if (stride == null || stride.isZero()) continue;
            // The round goes from the lower value of the counter to the higher, whichever way the loop is written.
            Function<Term, @Nullable Term> lower = translation(stride.signum() > 0 ? path.head() : call);
            Var counter = (Var) places.get(i);
            java.util.function.Predicate<Term> follows = term -> term.variables()
                            .contains(counter)
                    && Lists.all(term.variables(), variable -> variable.equals(counter) || fixed.contains(variable));
            for (Term access : accesses(path)) {
                Term position = lower.apply(access.arg(1));
                Term array = arrayOf(access, path);
                if (position == null
                        || array == null
                        || !follows.test(position)
                        || !Sum.of(position).summands().containsKey(counter)) continue;
                positions
                        .computeIfAbsent(array, key -> new LinkedHashSet<>())
                        .add(Substitution.of(Map.of(counter, index)).apply(position));
                counters.add(counter);
            }
            for (Term guard : counters.contains(counter) ? path.constraints() : List.<Term>of()) {
                Term test = lower.apply(guard);
                if (test != null && follows.test(test)) addLimit(test, counter);
            }
        }
    }

    /** The value from which on a comparison with the counter changes its truth. */
    private void addLimit(Term test, Var counter) {
        Comparison normal = Comparison.of(test);
        if (normal == null
                || !normal.sum().isInt()
                || !normal.factor(counter).abs().isOne()) return;
        Rational factor = normal.factor(counter);
        boolean inclusive = normal.op() == (factor.isOne() ? Op.GT : Op.GE);
        limits.add(Arithmetic.plus(
                Sum.of(counter).add(factor.negate(), normal.sum()).toTerm(), inclusive ? 1 : 0));
    }

    /** Notes the cells that can be said in the atom's arguments, and the arguments that meet the contents of arrays. */
    private void inspect(Clause path, Atom atom) {
        Function<Term, @Nullable Term> translation = translation(atom);
        List<Term> places = flows.sample(atom.predicate()).args();
        List<Term> meeting = comparisons(path);
        for (Term access : accesses(path)) {
            Term read = access.is(Op.SELECT) ? translation.apply(access) : null;
            if (read != null)
                reads.computeIfAbsent(atom.predicate(), key -> new LinkedHashSet<>())
                        .add(read);
            if (access.is(Op.STORE)) meeting.add(access.arg(2));
        }
        Map<Term, Term> done = new HashMap<>();
        Set<Var> values = Terms.variables(Lists.map(
                meeting,
                term -> Terms.rewrite(term, part -> part.is(Op.SELECT) ? Var.fresh("cell", part.sort()) : null, done)));
        for (int i : Lists.indices(atom.args(), arg -> !arg.isArray())) {
            Term arg = atom.arg(i);
            if (values.contains(arg) || readsArray(arg)) data.add(flows.classOf(places.get(i)));
            if (path.isGoal() && arg.isValue() && !counters.contains(places.get(i)))
                flags.computeIfAbsent(atom.predicate(), key -> new LinkedHashSet<>())
                        .add(Terms.equal(places.get(i), arg));
        }
    }

    private static boolean readsArray(Term term) {
        return term.has(part -> part.is(Op.SELECT));
    }

    private List<Term> moved(Collection<Term> terms, Predicate predicate) {
        List<Term> results = new ArrayList<>();
        for (Term term : terms) {
            Term image = flows.moved(term, predicate, List.of(index));
            if (image != null && !Lists.any(results, other -> Rational.ZERO.equals(Sum.gap(other, image))))
                results.add(image);
        }
        return results;
    }

    private List<Term> cells(Predicate predicate) {
        List<Term> cells = Lists.flatMap(
                flows.sample(predicate).args(),
                place -> Lists.map(
                        moved(positions.getOrDefault(flows.classOf(place), Set.of()), predicate),
                        position -> Terms.select(place, position)));
        return Lists.take(cells, CELLS);
    }

    public Template template(Predicate predicate, Detail detail, Budget budget) {
        boolean ranges = detail != Detail.POINTERS;
        Atom atom = flows.sample(predicate);
        List<Template.View> views = new ArrayList<>(List.of(new Template.View(
                Literal.TRUE,
                Lists.concat(
                        atom.args(),
                        ranges ? List.of() : Lists.take(reads.getOrDefault(predicate, Set.of()), READS)))));
        List<Term> cells = ranges ? cells(predicate) : List.of();
        if (cells.isEmpty()) return new Template(atom, views);
        List<Term> scalars = Lists.filter(atom.args(), place -> data.contains(flows.classOf(place)));
        List<Term> observed = Lists.concat(
                Lists.any(counters, counter -> data.contains(flows.classOf(counter))) ? List.of(index) : List.of(),
                scalars,
                cells);
        List<Term> ends = Lists.concat(
                Lists.take(starts, 1), Lists.concat(Lists.filter(limits, limit -> !limit.isGround()), starts, limits));
        List<Term> cuts = Lists.take(moved(Lists.concat(counters, ends), predicate), CUTS);
        List<Term> tests = Lists.concat(
                Lists.map(cuts, cut -> Arithmetic.compare(Op.LT, index, cut)),
                Lists.take(flags.getOrDefault(predicate, Set.of()), 1));
        if (detail == Detail.CONTENTS) tests.addAll(contentTests(predicate));
        views.addAll(Template.cases(tests, observed, CELL_VIEWS, budget));
        return new Template(atom, views);
    }

    private List<Term> contentTests(Predicate predicate) {
        Set<Term> tests = new LinkedHashSet<>();
        for (Term comparison : comparisons) {
            Term test = flows.moved(comparison, predicate, List.of(index));
            if (test != null && !test.isGround()) tests.add(test);
        }
        return Lists.take(tests, 1);
    }

    /** Notes what the path asks of the cells of an atom, for any index. */
    private void noteComparisons(Clause path, Atom atom) {
        Atom sample = flows.sample(atom.predicate());
        for (Term value : solve(atom, accesses(path))) {
            Function<Term, @Nullable Term> translation = Template.translation(
                    new Atom(atom.predicate(), Lists.prepend(value, atom.args())),
                    new Atom(atom.predicate(), Lists.prepend(index, sample.args())));
            for (Term comparison : comparisons(path)) {
                Term test = translation.apply(comparison);
                if (test != null && test.variables().contains(index)) comparisons.add(test);
            }
        }
    }

    private static List<Term> comparisons(Clause path) {
        return Lists.filter(
                Comparison.within(Lists.concat(path.constraints(), Atom.argsOf(path.atoms()))), Ranges::readsArray);
    }

    public Templates views(Detail detail) {
        return new Templates() {
            @Override
            public Template of(Predicate predicate, Budget budget) {
                return Ranges.this.template(predicate, detail, budget);
            }

            @Override
            public List<Map<Var, Term>> instances(Clause path, Atom atom) {
                return detail == Detail.POINTERS
                        ? List.of()
                        : Lists.map(indices(path, atom), value -> Map.of(index, value));
            }
        };
    }

    public boolean offers(Detail detail) {
        return detail == Detail.POINTERS || !(detail == Detail.RANGES ? positions.isEmpty() : comparisons.isEmpty());
    }

    /** The values of the index for which a cell of the atom is one that the path, or the cells of its head, touch. */
    public List<Term> indices(Clause path, Atom atom) {
        List<Term> touched = Lists.concat(accesses(path), path.isGoal() ? List.of() : cellsAt(path.head(), index));
        List<Term> found = new ArrayList<>(path.isGoal() ? List.of() : List.of(index));
        // In a goal, the cells found for one atom may lead on to those of another.
        for (int round = 0; round < (path.isGoal() && !path.isLinear() ? 2 : 1); round++) {
            for (Atom other : round == 0 ? List.<Atom>of() : path.body())
                touched.addAll(Lists.flatMap(solve(other, touched), value -> cellsAt(other, value)));
            for (Term value : solve(atom, touched)) {
                if (!Lists.any(found, known -> Rational.ZERO.equals(Sum.gap(known, value)))) found.add(value);
            }
        }
        found.remove(index);
        return Lists.take(found, INDICES);
    }

    private List<Term> cellsAt(Atom atom, Term value) {
        Substitution instance = Substitution.of(
                Lists.append(flows.sample(atom.predicate()).args(), index), Lists.append(atom.args(), value));
        return Lists.map(cells(atom.predicate()), cell -> new App(Op.SELECT, instance.apply(cell.args()), cell.sort()));
    }

    private List<Term> solve(Atom atom, List<Term> touched) {
        Var unknown = index.copy();
        Set<Term> values = new LinkedHashSet<>();
        for (Term cell : cellsAt(atom, unknown)) {
            for (Term access : Lists.filter(
                    touched,
                    access -> !Collections.disjoint(Flows.sources(access.arg(0)), Flows.sources(cell.arg(0))))) {
                Sum difference = Sum.difference(cell.arg(1), access.arg(1));
                Rational factor = difference.summands().getOrDefault(unknown, Rational.ONE);
                Sum value = Sum.of(unknown).add(Rational.MINUS_ONE.over(factor), difference.toTerm());
                if (value.constant().isInteger()
                        && Lists.all(value.summands().values(), Rational::isInteger)
                        && !value.summands().containsKey(unknown)) values.add(value.toTerm());
            }
        }
        return List.copyOf(values);
    }
}
