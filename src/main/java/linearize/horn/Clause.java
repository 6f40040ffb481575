package linearize.horn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Logic;
import linearize.term.Substitutable;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** {@code head :- constraints, body}, for all values of its variables, with the back-translation to the input. */
public final class Clause implements Substitutable<Clause> {
    private final Atom head;
    private final List<Atom> body;
    private final List<Term> constraints;
    private final Origin origin;
    private final String place;
    private boolean definesFunction;
    private String name = "";
    private int assertion;
    private @Nullable Clause asMade;
    private int size;

    public Clause(Atom head, List<Atom> body, List<Term> constraints, Origin origin) {
        this(head, body, constraints, origin, "");
    }

    private Clause(Atom head, List<Atom> body, List<Term> constraints, @Nullable Origin origin, String place) {
        this.head = head;
        this.body = List.copyOf(body);
        this.constraints = Logic.conjuncts(constraints);
        this.origin = origin != null ? origin : premises -> new Evidence.ByInput(this, List.copyOf(premises));
        this.place = place;
    }

    /** A clause of the input; {@code place} tells its author which one. */
    public static Clause input(Atom head, List<Atom> body, List<Term> constraints, String place) {
        return new Clause(head, body, constraints, null, place);
    }

    /** This clause of the input as a branch of a recursive function, which is exact only if the function ends. */
    public Clause asBranchOfFunction() {
        Clause branch = input(head, body, constraints, place);
        branch.definesFunction = true;
        return branch;
    }

    /** This clause of the input under the name that its author gave it, as one of an assertion's. */
    public Clause named(String given, int ofAssertion) {
        Clause named = input(head, body, constraints, place);
        named.name = given;
        named.assertion = ofAssertion;
        return named;
    }

    /** A number that it shares with the other clauses of its assertion; zero if there are none. */
    public int assertion() {
        return assertion;
    }

    /** Its {@code :named}, or else its place. */
    public String label() {
        return name.isEmpty() ? place : name;
    }

    /** What follows "the clause" in a message, such as "'up' at line 5". */
    public String citation() {
        return (name.isEmpty() ? "" : Messages.excerpt(name) + " ") + "at " + place;
    }

    /** Empty if it has none. */
    public String name() {
        return name;
    }

    public boolean isBranchOfFunction() {
        return definesFunction;
    }

    /** This clause as a member of a traced system: the origins of later clauses show that they use it. */
    public Clause marked() {
        if (asMade != null || !place.isEmpty()) return this;
        Clause[] self = new Clause[1];
        self[0] = new Clause(head, body, constraints, premises -> new Evidence.ByStage(self[0], List.copyOf(premises)));
        self[0].asMade = this;
        return self[0];
    }

    /** The clause that its stage made, whose origin is in terms of the system before that stage. */
    public Clause asMade() {
        return asMade == null ? this : asMade;
    }

    public Atom head() {
        return head;
    }

    public Predicate predicate() {
        return head.predicate();
    }

    public List<Atom> body() {
        return body;
    }

    /** The conjuncts of the constraint. */
    public List<Term> constraints() {
        return constraints;
    }

    public Origin origin() {
        return origin;
    }

    public String place() {
        return place;
    }

    public boolean isGoal() {
        return head.predicate().equals(Predicate.FALSE);
    }

    public boolean isLinear() {
        return body.size() <= 1;
    }

    /** Whether the constraint is {@code false} on its face. */
    public boolean isVacuous() {
        return constraints.size() == 1 && constraints.get(0).isFalse();
    }

    /** This clause with more constraints. */
    public Clause and(List<Term> more) {
        return more.isEmpty() ? this : new Clause(head, body, Lists.concat(constraints, more), origin);
    }

    /** This clause with every atom replaced, the head too. */
    public Clause mapAtoms(UnaryOperator<Atom> replacement) {
        Atom newHead = replacement.apply(head);
        List<Atom> newBody = Lists.map(body, replacement);
        return newHead.equals(head) && newBody.equals(body) ? this : new Clause(newHead, newBody, constraints, origin);
    }

    /** This clause with every argument and every constraint replaced by a term of its sort. */
    public Clause mapTerms(UnaryOperator<Term> replacement) {
        UnaryOperator<Atom> inAtom = atom -> new Atom(atom.predicate(), Lists.map(atom.args(), replacement));
        return new Clause(inAtom.apply(head), Lists.map(body, inAtom), Lists.map(constraints, replacement), origin);
    }

    @Override
    public Clause under(Substitution substitution) {
        return new Clause(
                head.under(substitution),
                Lists.map(body, atom -> atom.under(substitution)),
                substitution.apply(constraints),
                origin);
    }

    /** The predicates of the body atoms of all the clauses. */
    public static List<Predicate> callees(List<Clause> clauses) {
        List<Predicate> callees = new ArrayList<>();
        for (Clause clause : clauses) {
            for (Atom atom : clause.body) callees.add(atom.predicate());
        }
        return callees;
    }

    /** The clauses for each predicate that has any, in their order. */
    public static Map<Predicate, List<Clause>> byHead(List<Clause> clauses) {
        Map<Predicate, List<Clause>> byHead = new HashMap<>();
        for (Clause clause : clauses)
            byHead.computeIfAbsent(clause.predicate(), key -> new ArrayList<>()).add(clause);
        return byHead;
    }

    /** The body atoms, then the head. */
    public List<Atom> atoms() {
        return Lists.append(body, head);
    }

    /** The arguments of the head and of the body, then the constraints. */
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>(head.args());
        for (Atom atom : body) terms.addAll(atom.args());
        terms.addAll(constraints);
        return terms;
    }

    public Set<Var> variables() {
        return Terms.variables(terms());
    }

    /** The number of argument places, counting a shared subterm once: about the length of the clause in print. */
    public int size() {
        if (size == 0) {
            List<Term> roots = terms();
            int places = 1 + body.size() + roots.size();
            for (Term term : Terms.subterms(Lists.filter(roots, root -> root.treeSize() > 1)))
                places += term.args().size();
            size = places;
        }
        return size;
    }

    @Override
    public String toString() {
        return head + " :- " + constraints + ", " + body;
    }

    public Clause withConstraints(List<Term> others) {
        return new Clause(head, body, others, origin);
    }
}
