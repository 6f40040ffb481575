package linearize.ri;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.tidy.ArgumentRemoval;
import linearize.transform.tidy.Inlining;

/**
 * RI: specializes a system to the data it carries, unfolds what is left of the interpreter's helpers, and turns its
 * memory into variables. Each step preserves satisfiability. The result is kept only if the data is gone from it.
 */
public final class InterpreterRemoval {
    /** One try of RI, and what each constant of the interpreted program adds to it. */
    private static final long SPECIALIZATION = 150_000;

    private static final long SPECIALIZATION_PER_CONSTANT = 6_000;

    /** What unfolding the rest of the interpreter may add to the size. */
    private static final long INLINING_AFTER_RI = 100_000;

    /** RI: its fresh starts, the fewest facts that are a table, and the size up to which a term is no environment. */
    private static final int SPECIALIZATION_TRIES = 4;

    private static final int SMALLEST_TABLE = 3;
    private static final int SMALL_PATTERN = 16;

    private InterpreterRemoval() {}

    public static HornSystem apply(HornSystem system, Context context) {
        Set<Datatype> datatypes = system.datatypes();
        Set<Predicate> tables =
                new HashSet<>(Lists.filter(system.predicates(), predicate -> isTable(system.clausesOf(predicate))));
        if (tables.isEmpty()
                && Lists.all(datatypes, datatype -> datatype.constructors().size() == 1)) return system;
        // A longer program earns more steps; a system that merely computes with datatypes gives up soon.
        Set<Term> terms = system.subterms();
        long data = Lists.filter(terms, term -> term.isValue() && term.treeSize() > 1)
                .size();
        data += system.clausesOf(tables).size() + largestPattern(system);
        long steps = SPECIALIZATION + SPECIALIZATION_PER_CONSTANT * data * (1 + data / 100);
        return Specialization.apply(
                        system, dataDependent(system, tables), context.budget(SPECIALIZATION_TRIES * steps), steps)
                .map(specialized -> tidy(specialized, context.settings()))
                .filter(result -> datatypes.isEmpty() || isImprovement(datatypes, result.datatypes()))
                .filter(result -> !isBloated(system, result))
                .orElse(system);
    }

    /** The size of the largest constructor term that is no value, such as an environment, if it is large at all. */
    private static int largestPattern(HornSystem system) {
        int largest = 0;
        for (Term arg : Atom.argsOf(Lists.flatMap(system.clauses(), Clause::body))) {
            if (Terms.isConstructed(arg) && !arg.isValue() && arg.treeSize() > SMALL_PATTERN)
                largest = Math.max(largest, arg.subterms().size());
        }
        return largest;
    }

    /** A datatype with alternatives is gone, or all are. Records that merely fall apart gain nothing. */
    private static boolean isImprovement(Set<Datatype> before, Set<Datatype> after) {
        return after.isEmpty()
                || Lists.any(before, datatype -> datatype.constructors().size() > 1 && !after.contains(datatype));
    }

    /** Where recursive data is left, the copies of what works on it make the system larger and no simpler. */
    private static boolean isBloated(HornSystem before, HornSystem after) {
        return after.size() > Sizes.LARGEST_IDLE_PRODUCT + Sizes.IDLE_GROWTH * before.size()
                && Lists.any(after.datatypes(), Datatype::isRecursive);
    }

    private static boolean isTable(List<Clause> clauses) {
        return clauses.size() >= SMALLEST_TABLE
                && Lists.all(
                        clauses,
                        clause -> clause.body().isEmpty()
                                && clause.head().args().size() > 1
                                && Lists.filter(clause.head().args(), Term::isValue)
                                                .size()
                                        > 1);
    }

    /** All predicates but the loops that touch neither datatypes nor tables, and what those loops call. */
    private static Set<Predicate> dataDependent(HornSystem system, Set<Predicate> tables) {
        Set<Predicate> touching = new HashSet<>(tables);
        List<Clause> plainLoops = new ArrayList<>();
        for (DependencyGraph.Component component : system.graph().components()) {
            List<Clause> clauses = system.clausesOf(component.members());
            boolean touches = Lists.any(
                    clauses,
                    clause -> Lists.any(clause.body(), atom -> touching.contains(atom.predicate()))
                            || Terms.have(clause.terms(), term -> term.sort() instanceof Datatype || term.isArray()));
            if (touches) {
                touching.addAll(component.members());
            } else if (component.isRecursive()) {
                plainLoops.addAll(clauses);
            }
        }
        Set<Predicate> open = new HashSet<>(system.predicates());
        open.removeAll(system.reachableFrom(plainLoops));
        return open;
    }

    private static HornSystem tidy(HornSystem specialized, Settings settings) {
        HornSystem inlined = Inlining.shrink(Inlining.apply(
                Inlining.shrink(specialized),
                Inlining.Policy.FACTS,
                settings.room(INLINING_AFTER_RI + Sizes.GROWTH * specialized.size())));
        return ArgumentRemoval.apply(ArrayCells.apply(ArgumentRemoval.apply(inlined)));
    }
}
