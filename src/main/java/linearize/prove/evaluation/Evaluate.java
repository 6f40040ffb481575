package linearize.prove.evaluation;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Settles a goal whose recursion is on known arguments, by running it. A refutation is a derivation. Complete tables
 * are a model: a clause whose head fits a call was run for that call, on all answers to the calls that it then made.
 */
public final class Evaluate extends Prover {
    /** The most calls and answers that are listed in a model. Checking it takes quadratic time. */
    private static final int TABLED_IN_MODEL = 600;

    /** Running recursion on known arguments, and a single run, which acceleration and solvers follow further. */
    private static final long STEPS = 4_000_000;

    private static final long LINEAR_EVALUATION = 100_000;

    /** The largest system that is run. */
    private static final long LARGEST_EVALUATED = 3_000;

    public Evaluate() {
        super("evaluate", STEPS);
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.size() <= LARGEST_EVALUATED
                && cone.graph().hasLoops()
                && !Lists.any(cone.sorts(), sort -> sort instanceof Sort.Array);
    }

    /** Front ends often pass the arguments of calls in predicates of their own, which end only if run upwards. */
    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(cone.isLinear() ? LINEAR_EVALUATION : steps());
        Set<Predicate> generators = generators(cone);
        for (Set<Predicate> upwards : new LinkedHashSet<>(List.of(generators, Set.<Predicate>of()))) {
            Tabling tabling = new Tabling(cone, upwards, upwards.isEmpty() ? budget : budget.share(Budget.MOST));
            Optional<Ruling> ruling = Budget.attempt(() -> ruling(tabling, cone));
            if (ruling.isPresent()) return ruling.get();
        }
        return Ruling.open();
    }

    private static Ruling ruling(Tabling tabling, HornSystem cone) {
        Evidence violation = tabling.run();
        if (violation != null) return new Ruling.Refutation(violation);
        return tabling.entries() > TABLED_IN_MODEL
                ? Ruling.open()
                : Ruling.of(cone.then(List.of(), () -> Simulation.by(tabling::model)));
    }

    /** The predicates whose clauses compute their heads from the answers of other such predicates. */
    private static Set<Predicate> generators(HornSystem cone) {
        Set<Predicate> generators = new HashSet<>(cone.predicates());
        Fixpoint.sweep(
                cone.clauses(),
                clause -> generators.contains(clause.predicate())
                        && !computesHead(clause, generators)
                        && generators.remove(clause.predicate()));
        return generators;
    }

    private static boolean computesHead(Clause clause, Set<Predicate> generators) {
        List<Atom> sources = Lists.filter(
                clause.body(), atom -> generators.contains(atom.predicate()) || Lists.any(atom.args(), Term::isValue));
        Set<Var> known = Terms.variables(Atom.argsOf(sources));
        return known.containsAll(Terms.variables(clause.head().args()));
    }
}
