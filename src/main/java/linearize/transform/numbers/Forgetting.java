package linearize.transform.numbers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.analysis.arithmetic.Constraints;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Approximation;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.system.Shape;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.tidy.Pruning;

/**
 * Keeps of a system only its integers and truth values. Other arguments go, as do the constraints about them, and a
 * number that comes from them may be any. Each derivation stays one, so a model of the result is one of the system.
 */
public final class Forgetting extends Rewrite {
    public Forgetting() {
        super("numbers", 0, Settings.INVARIANTS);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return leavesSmallLoops(part);
    }

    @Override
    public Approximation approximation() {
        return Approximation.OVER;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return apply(part);
    }

    public static HornSystem apply(HornSystem system) {
        Namesakes images = new Namesakes();
        UnaryOperator<Atom> image = atom -> images.of(atom, Lists.filter(atom.args(), arg -> isKept(arg.sort())));
        return Pruning.apply(system.then(
                Lists.map(system.clauses(), clause -> of(clause.mapAtoms(image))), () -> Simulation.mapping(image)));
    }

    /** Whether the system is a small one with arrays, and with loops that would be left without them. */
    public static boolean leavesSmallLoops(HornSystem system) {
        return system.size() <= Sizes.LARGEST_LINEAR_ANALYZED
                && Lists.any(Lists.flatMap(system.predicates(), Predicate::sorts), Sort.Array.class::isInstance)
                && !system.hasRecursiveData()
                && system.graph().hasLoops()
                && system.graph().shape() != Shape.TREE;
    }

    private static boolean isKept(Sort sort) {
        return sort.equals(Sort.INT) || sort.equals(Sort.BOOL);
    }

    private static Clause of(Clause clause) {
        Map<Term, Term> done = new HashMap<>();
        return clause.withConstraints(Lists.filter(
                        clause.constraints(), constraint -> Constraints.areArithmetic(List.of(constraint))))
                .mapTerms(root -> Terms.rewrite(
                        root,
                        term -> Lists.all(Terms.sorts(term.args()), Forgetting::isKept)
                                ? null
                                : Var.standingFor("any", term),
                        done));
    }
}
