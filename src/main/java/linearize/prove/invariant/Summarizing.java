package linearize.prove.invariant;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Polyhedra;
import linearize.analysis.invariant.Templates;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.prove.cells.Entries;
import linearize.prove.cells.Ranges;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import linearize.transform.rules.Splits;
import linearize.transform.tidy.Facts;

/**
 * Runs {@link Polyhedra} with templates on each path through the clauses, and keeps what they show as {@link Facts}.
 */
public final class Summarizing {
    private final HornSystem system;
    private final Budget budget;
    private final List<Var> indices = List.of(Var.fresh("k", Sort.INT), Var.fresh("l", Sort.INT));
    private final Map<Clause, List<Clause>> paths = new LinkedHashMap<>();
    private final HornSystem allPaths;

    private Summarizing(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        for (DependencyGraph.Component component : system.graph().components()) {
            for (Clause clause : system.clausesOf(component.members()))
                paths.put(clause, Splits.intoPaths(clause, budget));
        }
        List<Clause> all = Lists.flatMap(paths.values(), same -> same);
        // The comparisons of the goals come first among the bounds that are tried.
        allPaths = new HornSystem(
                Lists.concat(Lists.filter(all, Clause::isGoal), Lists.filter(all, path -> !path.isGoal())));
    }

    private Polyhedra cases() {
        return Analyzer.run(allPaths, Direction.FORWARD, new Polyhedra(allPaths, new Cases(allPaths), budget), budget);
    }

    /** Summaries with a case for each outcome of some tests. */
    public static Function<Atom, Term> summaries(HornSystem system, Budget budget) {
        Summarizing summarizing = new Summarizing(system, budget);
        return summarizing.invariant(summarizing.cases());
    }

    /** Drops the goals that such summaries refute, and conjoins those of the atoms that a stack would save. */
    public static HornSystem byCases(HornSystem system, Budget budget) {
        Summarizing summarizing = new Summarizing(system, budget);
        Polyhedra summaries = summarizing.cases();
        Function<Atom, Term> summary = summarizing.invariant(summaries);
        return Facts.conjoin(
                system,
                Direction.FORWARD,
                summary,
                Lists.map(
                        Lists.filter(system.clauses(), clause -> !summarizing.isRefutedGoal(clause, summaries)),
                        clause -> {
                            List<Integer> calls = system.graph().recursivePositions(clause);
                            return calls.size() > 1
                                    ? clause.and(small(Lists.map(
                                            calls,
                                            i -> summary.apply(clause.body().get(i)))))
                                    : clause;
                        }));
    }

    /** By the cells that the arguments point to, then by ranges of cells and by all entries of maps. */
    static HornSystem byCells(HornSystem cone, Budget budget) {
        Summarizing summarizing = new Summarizing(cone, budget);
        HornSystem paths = summarizing.allPaths;
        Ranges ranges = new Ranges(paths, summarizing.indices.get(0));
        Polyhedra pointers = summarizing.forProof(ranges.views(Ranges.Detail.POINTERS), budget.share(Budget.GLANCE));
        if (isProof(pointers))
            return Facts.conjoin(cone, Direction.FORWARD, summarizing.invariant(pointers), List.of());
        List<Templates> counted = Lists.map(
                Lists.filter(List.of(Ranges.Detail.RANGES, Ranges.Detail.CONTENTS), ranges::offers), ranges::views);
        List<Entries> keyed = Lists.filter(
                List.of(new Entries(paths, summarizing.indices, false), new Entries(paths, summarizing.indices, true)),
                Entries::offersAnything);
        HornSystem known = cone;
        for (Templates templates :
                Entries.areNested(cone) ? Lists.concat(keyed, counted) : Lists.concat(counted, keyed)) {
            Polyhedra cells = summarizing.forProof(templates, budget);
            if (isProof(cells) || known.equals(cone)) known = summarizing.instantiate(cells, templates);
            if (isProof(cells)) break;
        }
        return known;
    }

    private Polyhedra forProof(Templates templates, Budget steps) {
        return Analyzer.runForProof(allPaths, new Polyhedra(allPaths, templates, steps), steps);
    }

    private static boolean isProof(Polyhedra invariants) {
        return invariants.at(Atom.FALSE).isFalse();
    }

    private boolean isRefutedGoal(Clause clause, Polyhedra invariants) {
        return clause.isGoal()
                && (isProof(invariants)
                        || Budget.attempt(() -> Lists.all(pathsOf(clause), invariants::refutes))
                                .orElse(false));
    }

    private List<Clause> pathsOf(Clause clause) {
        return requireNonNull(paths.get(clause));
    }

    /** A predicate that no path mentions has no derivation. */
    private Function<Atom, Term> invariant(Polyhedra invariants) {
        return atom -> allPaths.mentions(atom.predicate()) ? invariants.at(atom) : Literal.FALSE;
    }

    private static List<Term> small(List<Term> formulas) {
        return Lists.filter(formulas, formula -> formula.treeSize() <= Sizes.LARGEST_SUMMARY);
    }

    /** The invariants are universal in the indices, so they are lemmas, and each clause says where it needs them. */
    private HornSystem instantiate(Polyhedra cells, Templates templates) {
        Function<Atom, Term> invariant = invariant(cells);
        BiFunction<Clause, Integer, List<Map<Var, Term>>> needed = (clause, position) -> {
            Set<Map<Var, Term>> values = new LinkedHashSet<>(List.of(Map.of()));
            for (Clause path : pathsOf(clause))
                values.addAll(templates.instances(path, path.body().get(position)));
            return Lists.map(values, given -> {
                Map<Var, Term> all = new LinkedHashMap<>();
                for (Var index : indices) all.put(index, given.getOrDefault(index, index));
                return all;
            });
        };
        if (isProof(cells)) return Facts.refuteGoals(system, indices, invariant, needed);
        return Facts.instantiateUniversal(system, indices, invariant, needed, clause -> {
            List<Term> all = Lists.flatMap(
                    Lists.indices(clause.body().size()),
                    i -> Lists.map(
                            needed.apply(clause, i),
                            values -> Substitution.of(values)
                                    .apply(invariant.apply(clause.body().get(i)))));
            return Lists.filter(small(all), formula -> Collections.disjoint(formula.variables(), indices));
        });
    }
}
