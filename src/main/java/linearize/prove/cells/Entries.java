package linearize.prove.cells;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.analysis.invariant.Template;
import linearize.analysis.invariant.Templates;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the views for maps and grids: every entry under one key or two, with no counter needed. It looks at the keys
 * that the goal asks about, apart by how they compare with those that loops write, or by a test of the contents.
 */
public final class Entries implements Templates {
    /** The tests of an entry's contents by which its views are told apart. Each doubles them. */
    private static final int CONTENT_TESTS = 2;

    private final List<Var> keys;
    private final boolean byContents;
    private final Flows flows;
    private final Set<Term> range = new LinkedHashSet<>();
    private final Set<Term> cuts = new LinkedHashSet<>();
    private final Set<Term> tests = new LinkedHashSet<>();

    public Entries(HornSystem paths, List<Var> keys, boolean byContents) {
        this.keys = keys;
        this.byContents = byContents;
        flows = new Flows(paths.clauses());
        for (Clause path : Lists.concat(paths.goals(), paths.clauses())) {
            for (Atom atom : path.body()) inspect(path, atom);
        }
    }

    /** Whether some predicate has an array of arrays. */
    public static boolean areNested(HornSystem system) {
        return Lists.any(Lists.flatMap(system.predicates(), Predicate::sorts), sort -> depth(sort) == 2);
    }

    public boolean offersAnything() {
        return !byContents || !tests.isEmpty();
    }

    private static int depth(Sort sort) {
        return sort instanceof Sort.Array array && array.index().equals(Sort.INT) ? 1 + depth(array.element()) : 0;
    }

    /** The keys of each entry that the terms read or write. */
    private static Set<List<Term>> accesses(List<Term> terms, boolean writes) {
        Set<List<Term>> found = new LinkedHashSet<>();
        for (Term term : Terms.outerSubterms(terms)) {
            if (!term.is(writes ? Op.STORE : Op.SELECT) || depth(term.arg(0).sort()) == 0) continue;
            if (writes && depth(term.sort()) == 2 && term.arg(2).is(Op.STORE))
                found.add(List.of(term.arg(1), term.arg(2).arg(1)));
            if (depth(term.arg(0).sort()) > 1) continue;
            boolean nested =
                    term.arg(0).is(Op.SELECT) && depth(term.arg(0).arg(0).sort()) == 2;
            found.add(nested ? List.of(term.arg(0).arg(1), term.arg(1)) : List.of(term.arg(1)));
        }
        return found;
    }

    private void inspect(Clause path, Atom atom) {
        Atom sample = flows.sample(atom.predicate());
        Function<Term, @Nullable Term> plain = Template.translation(atom, sample);
        for (List<Term> written : accesses(path.terms(), true)) {
            for (int i = 0; i < written.size(); i++) {
                Term key = plain.apply(written.get(i));
                if (key != null && !key.isGround())
                    cuts.addAll(List.of(
                            Arithmetic.compare(Op.LT, keys.get(i), key), Arithmetic.compare(Op.LE, keys.get(i), key)));
            }
        }
        for (List<Term> read : accesses(path.terms(), false)) {
            Function<Term, @Nullable Term> keyed = Template.translation(
                    new Atom(atom.predicate(), Lists.concat(read, atom.args())),
                    new Atom(atom.predicate(), Lists.concat(keys.subList(0, read.size()), sample.args())));
            for (Term constraint : path.constraints()) {
                Term test = keyed.apply(constraint);
                if (test == null || Collections.disjoint(test.variables(), keys)) continue;
                boolean reads = !accesses(List.of(test), false).isEmpty();
                if (reads) tests.add(Logic.unsigned(test));
                if (!reads && path.isGoal()) range.add(test);
            }
        }
    }

    private List<Term> moved(Collection<Term> terms, Predicate predicate) {
        Set<Term> images = new LinkedHashSet<>();
        for (Term term : terms) {
            Term image = flows.moved(term, predicate, keys);
            if (image != null && !image.isGround()) images.add(image);
        }
        return List.copyOf(images);
    }

    @Override
    public Template of(Predicate predicate, Budget budget) {
        Atom atom = flows.sample(predicate);
        List<Term> cells = new ArrayList<>();
        for (Term array : Lists.filter(atom.args(), arg -> depth(arg.sort()) == 1 || depth(arg.sort()) == 2)) {
            Term cell = array;
            for (Var key : keys.subList(0, depth(array.sort()))) cell = Terms.select(cell, key);
            cells.add(cell);
        }
        List<Template.View> views = new ArrayList<>(List.of(new Template.View(Literal.TRUE, atom.args())));
        if (cells.isEmpty()) return new Template(atom, views);
        List<Term> observed = Lists.concat(
                Lists.filter(keys, Terms.variables(cells)::contains),
                Lists.take(Lists.filter(atom.args(), Term::isInt), Ranges.READS),
                Lists.take(cells, Ranges.CELLS));
        List<Term> splits = Lists.concat(
                byContents ? Lists.take(moved(tests, predicate), CONTENT_TESTS) : List.of(), moved(cuts, predicate));
        Term asked = Logic.and(moved(range, predicate));
        for (Template.View view : Template.cases(splits, observed, Ranges.CELL_VIEWS, budget))
            views.add(new Template.View(Logic.and(asked, view.guard()), observed));
        return new Template(atom, views);
    }

    @Override
    public List<Map<Var, Term>> instances(Clause path, Atom atom) {
        return Lists.map(
                Lists.take(
                        Lists.filter(
                                accesses(path.terms(), false),
                                read -> !Lists.all(read, Term::isValue) || path.isGoal()),
                        Ranges.INDICES),
                read -> {
                    Map<Var, Term> values = new LinkedHashMap<>();
                    for (int i = 0; i < read.size(); i++) values.put(keys.get(i), read.get(i));
                    return values;
                });
    }
}
