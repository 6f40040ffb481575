package linearize.system;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/** A set of clauses, in order. It is satisfiable if {@code false} has no derivation. */
public final class HornSystem {
    private final List<Clause> clauses;
    private final Map<Predicate, List<Clause>> byHead = new LinkedHashMap<>();
    private @Nullable DependencyGraph graph;
    private @Nullable Set<Sort> sorts;
    private @Nullable Boolean integers;
    private @Nullable Boolean builtins;
    private long size;
    private boolean traced;
    private @Nullable Link link;

    /** One stage in the history of a traced system. */
    public record Link(HornSystem before, HornSystem after, Supplier<BackTranslation> backTranslation) {}

    public HornSystem(List<Clause> clauses) {
        this.clauses = List.copyOf(clauses);
        for (Clause clause : clauses) {
            for (Atom atom : clause.body()) byHead.computeIfAbsent(atom.predicate(), key -> new ArrayList<>());
            byHead.computeIfAbsent(clause.predicate(), key -> new ArrayList<>()).add(clause);
        }
    }

    /** The same clauses as the start of a history. The systems that stages make from it remember how. */
    public HornSystem traced() {
        return start(clauses, true);
    }

    /** Some of the clauses, as the start of a history of their own. */
    public HornSystem part(List<Clause> some) {
        return start(some, traced);
    }

    private static HornSystem start(List<Clause> clauses, boolean traced) {
        HornSystem system = new HornSystem(clauses);
        system.traced = traced;
        return system;
    }

    /** The result of a stage. The back-translation is asked for only if this system is traced and a proof is wanted. */
    public HornSystem then(List<Clause> next, Supplier<BackTranslation> backTranslation) {
        if (next.equals(clauses)) return this;
        HornSystem result = start(traced ? Lists.map(next, Clause::marked) : next, traced);
        if (traced) result.link = new Link(this, result, backTranslation);
        return result;
    }

    /** This system with a part, which shares no predicate with the rest, replaced by what stages made of it. */
    public HornSystem graft(HornSystem part, HornSystem result) {
        Set<Clause> replaced = new HashSet<>(part.clauses);
        List<Clause> rest = Lists.filter(clauses, clause -> !replaced.contains(clause));
        if (!traced) return new HornSystem(Lists.concat(rest, result.clauses));
        HornSystem whole = this;
        for (Link step : result.history())
            whole = whole.then(Lists.concat(rest, step.after().clauses), step.backTranslation());
        return whole;
    }

    /** The result of stages that have worked on {@link #part}s. Its clauses stay the ones that those have made. */
    public HornSystem joining(List<Clause> next, Supplier<BackTranslation> backTranslation) {
        HornSystem result = start(next, traced);
        if (traced) result.link = new Link(this, result, backTranslation);
        return result;
    }

    /** The clauses with which its history starts. */
    public HornSystem origin() {
        HornSystem first = this;
        while (first.link != null) first = first.link.before();
        return first;
    }

    /** The stages that led here, the first first. */
    public List<Link> history() {
        List<Link> links = new ArrayList<>();
        for (Link step = link; step != null; step = step.before().link) links.add(step);
        Collections.reverse(links);
        return links;
    }

    public boolean mentions(Predicate predicate) {
        return byHead.containsKey(predicate);
    }

    public List<Clause> clauses() {
        return clauses;
    }

    public List<Clause> clausesOf(Predicate predicate) {
        return Collections.unmodifiableList(byHead.getOrDefault(predicate, List.of()));
    }

    public List<Clause> clausesOf(Collection<Predicate> predicates) {
        List<Clause> found = new ArrayList<>();
        for (Predicate predicate : predicates) found.addAll(clausesOf(predicate));
        return found;
    }

    /** For each predicate that is called, the clauses that call it, in their order. */
    public Map<Predicate, Set<Clause>> callers() {
        Map<Predicate, Set<Clause>> callers = new HashMap<>();
        for (Clause clause : clauses) {
            for (Atom atom : clause.body())
                callers.computeIfAbsent(atom.predicate(), key -> new LinkedHashSet<>())
                        .add(clause);
        }
        return callers;
    }

    public List<Clause> goals() {
        return clausesOf(Predicate.FALSE);
    }

    /** The predicates that occur, without {@code false}. */
    public List<Predicate> predicates() {
        return Lists.filter(byHead.keySet(), predicate -> !predicate.equals(Predicate.FALSE));
    }

    /** Whether some predicate ranges over lists, trees or the like. */
    public boolean hasRecursiveData() {
        return Lists.any(
                Datatype.within(new HashSet<>(Lists.flatMap(predicates(), Predicate::sorts))), Datatype::isRecursive);
    }

    /** Whether some variable is an integer, or has one inside. Numerals alone may stand for reals. */
    public boolean hasIntegers() {
        if (integers == null) {
            integers = Lists.any(predicates(), predicate -> predicate.sorts().contains(Sort.INT))
                    || Lists.reachable(Terms.sorts(Lists.flatMap(clauses, Clause::variables)), Sort::partsOf)
                            .contains(Sort.INT);
        }
        return integers;
    }

    /** Whether an operator occurs that only solvers interpret. */
    public boolean hasBuiltins() {
        if (builtins == null)
            builtins = Lists.any(clauses, clause -> Lists.any(clause.terms(), term -> term.hasBuiltin()));
        return builtins;
    }

    public boolean hasBitVectors() {
        return Lists.any(sorts(), sort -> sort instanceof Sort.BitVec);
    }

    /** Whether some term multiplies two unknowns. */
    public boolean hasProducts() {
        return Lists.any(subterms(), term -> term.is(Op.MUL) && !term.arg(0).isValue());
    }

    public Set<Term> subterms() {
        return Terms.subterms(Lists.flatMap(clauses, Clause::terms));
    }

    /** The sorts of all terms, and of their parts. */
    public Set<Sort> sorts() {
        if (sorts == null) {
            Set<Sort> own = new LinkedHashSet<>();
            for (Term term : Terms.subterms(Lists.flatMap(clauses, Clause::terms))) own.add(term.sort());
            sorts = Lists.reachable(own, Sort::partsOf);
        }
        return sorts;
    }

    public boolean isLinear() {
        return Lists.all(clauses, Clause::isLinear);
    }

    /** Whether the goals are about a single run with a loop, and the system is no larger than this. */
    public boolean isSmallLoop(long largest) {
        return isLinear() && size() <= largest && graph().leadsToRecursion(Predicate.FALSE);
    }

    public long size() {
        if (size == 0) {
            long total = 0;
            for (Clause clause : clauses) total += clause.size();
            size = total;
        }
        return size;
    }

    public DependencyGraph graph() {
        if (graph == null) graph = new DependencyGraph(this);
        return graph;
    }

    /** The predicates that the bodies of these clauses depend on, directly or not. */
    public Set<Predicate> reachableFrom(List<Clause> roots) {
        return Lists.reachable(Clause.callees(roots), caller -> Clause.callees(clausesOf(caller)));
    }

    /** The datatypes that the clauses mention, with those their fields need. */
    public Set<Datatype> datatypes() {
        return Datatype.of(Lists.flatMap(clauses, clause -> Terms.subterms(clause.terms())));
    }

    @Override
    public String toString() {
        return Lists.join("\n", clauses, Clause::toString);
    }

    public boolean isRecursive(Predicate predicate) {
        return graph().componentOf(predicate).isRecursive();
    }

    /** Whether it has a product, or a turn of a loop adds a variable or runs another loop. */
    public boolean mayOutgrowCounters() {
        return hasProducts()
                || Lists.any(
                        clauses,
                        clause -> !graph().recursivePositions(clause).isEmpty()
                                && (!clause.isLinear()
                                        || Lists.any(
                                                Atom.argsOf(clause.atoms()),
                                                arg -> arg.is(Op.ADD)
                                                        && Sum.of(arg)
                                                                        .summands()
                                                                        .size()
                                                                > 1)));
    }
}
