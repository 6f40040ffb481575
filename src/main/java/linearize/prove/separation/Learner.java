package linearize.prove.separation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import linearize.analysis.arithmetic.SmtSession;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Reads;
import org.jspecify.annotations.Nullable;

/**
 * Learns a universal invariant by separation (Koenig et al., 2020). It asks for a counterexample to a goal, or to a
 * clause keeping a lemma, and blocks that by the shortest lemma that all sampled states meet. If there is none, the
 * state counts as reachable and the lemma that it breaks is dropped. Only lemmas in an unsatisfiable core become
 * obligations. Lemmas are instantiated lazily, at the clause's own indices, so no question has a quantifier.
 *
 * <p>The samples only guide the search. The result rests on the cores alone, and those make it inductive.
 */
final class Learner {

    private static final long STEPS_OF_INSTANCE = 20;
    private static final int SHORT = 2;
    private static final int LONG = 4;

    /** That a clause keeps a lemma about its head; for a goal, without a lemma, that its body is false. */
    private record Consecution(Clause clause, Knowledge.@Nullable Candidate lemma) {}

    /** A clause as the solver gets it. */
    private final class EncodedClause {
        final List<Premise> body;
        final @Nullable Premise head;
        final Term constraint;
        final List<Quantified> universals;
        final List<Term> places;
        final Set<Premise.Instance> useful = new LinkedHashSet<>();

        EncodedClause(Clause clause) {
            body = Lists.map(clause.body(), Learner.this::premise);
            head = clause.isGoal() ? null : premise(clause.head());
            List<Term> plain = Lists.filter(clause.constraints(), part -> !part.hasQuantifier());
            universals = Preconditions.universalsOf(clause, indices);
            constraint = Reads.resolved(Logic.and(plain), reads);
            places = Lists.concat(
                    subscripts(Lists.prepend(
                            constraint, Lists.map(Atom.argsOf(clause.body()), arg -> Reads.resolved(arg, reads)))),
                    Lists.flatMap(body, Premise::pointers),
                    clause.isGoal() && !clause.isLinear()
                            ? Lists.flatMap(body, premise -> premise.knowledge.language.fixedPlaces())
                            : List.of());
        }
    }

    private final HornSystem system;
    private final Function<Predicate, Knowledge> knowledge;
    private final List<Var> indices;
    private final SmtSession solver;
    private final Budget budget;
    private final Map<Term, Term> reads = new HashMap<>();
    private final Map<Clause, EncodedClause> questions = new HashMap<>();
    private final Map<Consecution, List<Premise.Instance>> cores = new HashMap<>();
    private final Set<Knowledge.Candidate> needed = new LinkedHashSet<>();
    private final List<Consecution> obligations = new ArrayList<>();
    private final BiConsumer<Clause, Term> failures;
    private int patience;

    Learner(
            HornSystem system,
            Function<Predicate, Knowledge> knowledge,
            List<Var> indices,
            SmtSession solver,
            int patience,
            BiConsumer<Clause, Term> failures,
            Budget budget) {
        this.failures = failures;
        this.patience = 2 * patience;
        this.system = system;
        this.knowledge = knowledge;
        this.indices = indices;
        this.solver = solver;
        this.budget = budget;
        for (Clause goal : Lists.filter(system.goals(), goal -> goal.body().size() == 1))
            knowledge.apply(goal.body().get(0).predicate()).assume(goal);
    }

    private Premise premise(Atom atom) {
        return new Premise(knowledge.apply(atom.predicate()), atom, indices, reads);
    }

    int discharged() {
        return cores.size();
    }

    /** Returns whether all goals are proved. */
    boolean run() {
        for (Consecution next = open(); next != null; next = open()) {
            if (!discharge(next) && next.lemma() == null) return false;
        }
        return true;
    }

    /** Follows the cores from the goals. Of the obligations that have none, those of facts are the quickest to fail. */
    private @Nullable Consecution open() {
        needed.clear();
        obligations.clear();
        for (Clause goal : system.goals()) obligations.add(new Consecution(goal, null));
        Consecution open = null;
        for (int i = 0; i < obligations.size(); i++) {
            Consecution obligation = obligations.get(i);
            List<Premise.Instance> core = cores.get(obligation);
            if (core == null || Lists.any(core, instance -> instance.lemma().dropped)) {
                if (open == null || !open.clause().body().isEmpty()) open = obligation;
                continue;
            }
            for (Premise.Instance instance : core) {
                if (!needed.add(instance.lemma())) continue;
                for (Clause clause :
                        system.clausesOf(instance.lemma().owner.language.atom.predicate()))
                    obligations.add(new Consecution(clause, instance.lemma()));
            }
        }
        budget.spend(5L * obligations.size());
        return open;
    }

    private List<Term> subscripts(List<Term> formulas) {
        List<Term> whole =
                Lists.map(Lists.filter(Terms.subterms(formulas), term -> term.is(Op.SELECT)), cell -> cell.arg(1));
        // A lemma may have an index inside a subscript, as in twice k, or a constructor on k.
        List<Term> inner = Lists.flatMap(
                Lists.filter(
                        whole,
                        index -> Terms.isConstructed(index) || index.has(part -> part.is(Op.MUL) || part.is(Op.DIV))),
                Term::variables);
        return Lists.filter(
                Lists.concat(whole, inner),
                index -> index.sort().equals(indices.get(0).sort()));
    }

    private boolean discharge(Consecution obligation) {
        EncodedClause question = questions.computeIfAbsent(obligation.clause(), EncodedClause::new);
        Knowledge.Candidate lemma = obligation.lemma();
        Premise head = question.head;
        List<Term> own = List.copyOf(indices.subList(0, lemma == null ? 0 : lemma.arity));
        Term denial = lemma == null || head == null
                ? Literal.TRUE
                : Logic.not(head.formula(new Premise.Instance(head, lemma, own)));
        List<Term> places =
                List.copyOf(new LinkedHashSet<>(Lists.concat(own, subscripts(List.of(denial)), question.places)));
        List<Term> given = Lists.concat(
                List.of(question.constraint, denial),
                Lists.map(question.universals, binder -> instances(binder, places)));
        List<Term> wanted = Lists.concat(places, Lists.flatMap(question.body, premise -> premise.wanted(places)));
        for (Premise premise : question.body) {
            if (lemma != null && head != null) premise.knowledge.adopt(lemma, premise.imagesOf(head));
        }
        Map<Term, Premise.Instance> active = new LinkedHashMap<>();
        for (Premise.Instance instance : eager(question, places))
            active.putIfAbsent(instance.premise().formula(instance), instance);
        solver.declare(Lists.concat(obligation.clause().variables(), indices));

        while (solver.isSatisfiable(given, List.copyOf(active.keySet()))) {
            Map<Term, Long> values = values(wanted);
            List<Premise.Instance> more = violated(question.body, places, values);
            if (more.isEmpty())
                more = blocking(
                        new Counterexample(question.body, places, values, Terms.subterms(given), lemma == null));
            if (more.isEmpty()) {

                if (head != null) assumeReachable(head, Lists.concat(places, List.copyOf(indices)));
                if (lemma != null) lemma.dropped = true;

                failures.accept(obligation.clause(), denial);
                return false;
            }
            int before = active.size();
            for (Premise.Instance instance : more)
                active.putIfAbsent(instance.premise().formula(instance), instance);
            // Numbers beyond the sampler's range can make a lemma seem to block what it does not.
            if (active.size() == before) throw new Budget.Exhausted();
        }
        List<Premise.Instance> core = Lists.map(solver.blamed(), formula -> requireNonNull(active.get(formula)));
        cores.put(obligation, core);
        question.useful.addAll(core);
        return true;
    }

    private void assumeReachable(Premise head, List<Term> places) {
        Map<Term, Long> values = values(Lists.concat(places, head.wanted(places)));
        head.vectors(places, 2, values).values().forEach(head.knowledge::assumeReachable);
    }

    /** What costs no new obligation is there from the start, which saves most questions. Pairs would be too many. */
    private List<Premise.Instance> eager(EncodedClause question, List<Term> places) {
        List<Premise.Instance> all = Lists.filter(question.useful, instance -> needed.contains(instance.lemma()));
        for (Premise premise : question.body) {
            for (Knowledge.Candidate lemma : Lists.concat(
                    Lists.filter(
                            premise.knowledge.candidates,
                            known -> known.arity < 2 && (needed.contains(known) || known.inherited)),
                    premise.knowledge.goals)) {
                for (List<Term> at : Premise.tuples(places, lemma.arity))
                    all.add(new Premise.Instance(premise, lemma, at));
            }
        }
        budget.spend(STEPS_OF_INSTANCE * all.size());
        return Lists.filter(all, instance -> !instance.lemma().dropped);
    }

    private Term instances(Quantified binder, List<Term> places) {
        return Logic.and(Lists.map(
                Premise.tuples(places, binder.bound().size()),
                tuple -> Reads.resolved(Substitution.of(binder.bound(), tuple).apply(binder.body()), reads)));
    }

    private Map<Term, Long> values(List<Term> terms) {
        Map<Term, Long> values = new HashMap<>();
        Set<Term> open = new LinkedHashSet<>();
        for (Term term : terms) {
            if (term instanceof Literal literal) values.put(term, TermMachine.numberOf(literal.value(), term.sort()));
            else open.add(term);
        }
        Iterator<Rational> found = solver.values(List.copyOf(open)).iterator();
        for (Term term : open) values.put(term, TermMachine.numberOf(found.next(), term.sort()));
        budget.spend(5L * terms.size());
        return values;
    }

    /** The instances that the solution violates, of the lemmas that are needed anyway; failing that, one of another. */
    private List<Premise.Instance> violated(List<Premise> body, List<Term> places, Map<Term, Long> values) {
        List<Premise.Instance> all = new ArrayList<>();
        for (Premise premise : body) {
            Map<Integer, Map<List<Term>, long[]>> vectors = new HashMap<>();
            for (Knowledge.Candidate lemma : premise.knowledge.candidates) {
                vectors.computeIfAbsent(lemma.arity, arity -> premise.vectors(places, arity, values))
                        .forEach((at, vector) -> {
                            budget.spend(1);
                            if (lemma.isViolatedBy(vector)) all.add(new Premise.Instance(premise, lemma, at));
                        });
            }
        }
        List<Premise.Instance> free = Lists.filter(
                all,
                instance -> needed.contains(instance.lemma())
                        || instance.lemma().inherited
                        || instance.lemma().cube.size() <= SHORT);
        return free.isEmpty() ? Lists.take(all, 1) : free;
    }

    /** A new lemma that the solution violates, at the place where it does; none if the samples allow none. */
    private List<Premise.Instance> blocking(Counterexample counterexample) {
        Premise.Instance instance = counterexample.block();
        if (instance == null) return List.of();
        // Most long lemmas are accidents, and each calls for more. Other samples do better than going on.
        int length = instance.lemma().cube.size();

        patience -= length >= LONG ? 2 : length > SHORT && instance.lemma().owner.language.rich ? 1 : 0;
        if (patience < 0) throw new Budget.Exhausted();
        return List.of(instance);
    }

    /**
     * After a failure: keeps of the needed lemmas those without indices that their cores make inductive all the same.
     */
    boolean keepInductive() {
        needed.removeIf(lemma -> lemma.dropped || lemma.arity > 0);
        for (int before = -1; before != needed.size(); ) {
            before = needed.size();
            needed.retainAll(Lists.filter(
                    needed,
                    lemma -> Lists.all(system.clausesOf(lemma.owner.language.atom.predicate()), clause -> {
                        List<Premise.Instance> core = cores.get(new Consecution(clause, lemma));
                        return core != null
                                && !Lists.any(clause.constraints(), Term::hasQuantifier)
                                && Lists.all(core, instance -> needed.contains(instance.lemma()));
                    })));
        }
        return !needed.isEmpty();
    }

    /** After a proof: the lemmas that it needs about an atom, for any values of the indices. */
    Term invariant(Atom atom) {
        List<Knowledge.Candidate> own = Lists.filter(
                needed, lemma -> lemma.owner.language.atom.predicate().equals(atom.predicate()));
        return Logic.and(Lists.map(
                own,
                lemma -> Substitution.of(lemma.owner.language.atom.args(), atom.args())
                        .apply(lemma.formula)));
    }

    /** After a proof: the values of the indices at which it uses the invariant of a body atom. */
    List<Map<Var, Term>> instances(Clause clause, int position) {
        Set<Map<Var, Term>> all = new LinkedHashSet<>();
        for (Consecution obligation :
                Lists.filter(obligations, obligation -> obligation.clause().equals(clause))) {
            for (Premise.Instance instance : requireNonNull(cores.get(obligation))) {
                if (!instance.premise()
                        .equals(requireNonNull(questions.get(clause)).body.get(position))) continue;
                Map<Var, Term> values = new LinkedHashMap<>();
                for (int i = 0; i < indices.size(); i++)
                    values.put(
                            indices.get(i),
                            i < instance.at().size() ? instance.at().get(i) : indices.get(i));
                all.add(values);
            }
        }
        return List.copyOf(all);
    }
}
