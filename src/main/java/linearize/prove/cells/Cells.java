package linearize.prove.cells;

import java.util.List;
import linearize.analysis.invariant.GuardedInvariants;
import linearize.budget.Budgets;
import linearize.budget.Shares;
import linearize.horn.system.HornSystem;
import linearize.prove.invariant.Summarizing;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Sort;

/**
 * Proves a goal by invariants over the cells that the arguments point to, over ranges of cells, and over all entries of
 * maps. They hold of every derivable atom, so no derivation ends in a goal that they refute.
 */
public enum Cells implements Prover {
    AS_GIVEN,
    /** A product may show what its runs alone did not. */
    LINEARIZED;

    @Override
    public String label() {
        return "ranges";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.RANGES;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        boolean wanted = this == AS_GIVEN
                || (context.has(Context.Mark.LINEARIZED)
                        && !context.has(Context.Mark.STACKED)
                        && !context.has(Context.Mark.CELLS_FAILED));
        return wanted
                && cone.size() <= Budgets.LARGEST_SUMMARIZED
                && Lists.any(
                        cone.predicates(),
                        predicate -> cone.graph().componentOf(predicate).isRecursive()
                                && Lists.any(
                                        predicate.sorts(),
                                        sort -> sort instanceof Sort.Array array
                                                && array.index().equals(Sort.INT)));
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(steps());
        Summarizing summarizing = new Summarizing(cone, budget);
        HornSystem paths = summarizing.paths();
        Ranges ranges = new Ranges(paths, summarizing.indices().get(0));
        CellViews pointers = ranges.views(Ranges.Detail.POINTERS);
        List<CellViews> counted = Lists.map(
                Lists.filter(List.of(Ranges.Detail.RANGES, Ranges.Detail.CONTENTS), ranges::offers), ranges::views);
        List<CellViews> keyed = Lists.map(
                Lists.filter(
                        List.of(
                                new Entries(paths, summarizing.indices(), false),
                                new Entries(paths, summarizing.indices(), true)),
                        Entries::offersAnything),
                CellViews.class::cast);
        for (CellViews views : Lists.concat(
                List.of(pointers),
                Entries.areNested(cone) ? Lists.concat(keyed, counted) : Lists.concat(counted, keyed))) {
            boolean indexed = !views.equals(pointers);
            Budget share = indexed ? budget : budget.share(Shares.GLANCE);
            HornSystem result = Budget.attempt(() -> {
                        GuardedInvariants invariants = summarizing.analyze(
                                predicate -> views.template(predicate, share), views::instances, true, share);
                        return indexed ? summarizing.byLemmas(invariants) : summarizing.byModel(invariants, false);
                    })
                    .orElse(cone);
            if (result.goals().isEmpty()) return Ruling.of(result);
        }
        if (budget.isSpent()) context.mark(Context.Mark.CELLS_FAILED);
        return Ruling.OPEN;
    }
}
