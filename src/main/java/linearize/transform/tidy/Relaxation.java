package linearize.transform.tidy;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.stage.Approximation;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Terms;
import linearize.term.Var;

/** Drops atoms from bodies. That only adds derivations, so a model of the result is one of the system. */
public final class Relaxation extends Rewrite {
    /** As a stage it keeps the main atoms, of a tree that only its side conditions make one. */
    public Relaxation() {
        super("detach", 0, Settings.INVARIANTS);
    }

    /** It pays only for polynomial invariants, which are for single runs. */
    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE
                && part.size() <= Sizes.LARGEST_LINEAR_ANALYZED
                && part.hasProducts()
                && Lists.all(part.clauses(), clause -> mainAtoms(clause).size() <= 1);
    }

    @Override
    public Approximation approximation() {
        return Approximation.OVER;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return keeping(part, Relaxation::mainAtoms);
    }

    /** The function gives the positions of the atoms that a clause keeps. A derivation of the result means nothing. */
    public static HornSystem keeping(HornSystem system, Function<Clause, List<Integer>> positions) {
        return Pruning.apply(system.then(
                Lists.map(system.clauses(), clause -> {
                    List<Integer> kept = positions.apply(clause);
                    if (kept.size() == clause.body().size()) return clause;
                    return new Clause(
                            clause.head(),
                            Lists.map(kept, clause.body()::get),
                            clause.constraints(),
                            premises -> clause.origin()
                                    .apply(Lists.tabulate(
                                            clause.body().size(),
                                            i -> kept.contains(i)
                                                    ? premises.get(kept.indexOf(i))
                                                    : new Evidence.Any(clause.size()))));
                }),
                Simulation::same));
    }

    /**
     * The positions of the atoms that carry the state: the widest of those that a chain of shared variables ties to the
     * head. The others mostly say that some call has returned, as the summary of an assertion does.
     */
    public static List<Integer> mainAtoms(Clause clause) {
        List<Integer> all = Lists.indices(clause.body().size());
        if (clause.isLinear()) return all;
        List<Set<Var>> links = Lists.concat(
                Lists.map(clause.body(), atom -> Terms.variables(atom.args())),
                Lists.map(clause.constraints(), constraint -> constraint.variables()));
        Set<Var> tied = new HashSet<>(Terms.variables(clause.head().args()));
        Fixpoint.sweep(links, link -> !Collections.disjoint(link, tied) && tied.addAll(link));
        List<Integer> linked = Lists.filter(all, i -> !Collections.disjoint(links.get(i), tied));
        List<Integer> options = linked.isEmpty() ? all : linked;
        int widest = Collections.max(
                Lists.map(options, i -> clause.body().get(i).args().size()));
        return Lists.filter(options, i -> clause.body().get(i).args().size() == widest);
    }
}
