package linearize.prove.evaluation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.proof.check.Evaluation;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import org.jspecify.annotations.Nullable;

/**
 * Runs clauses on values, with a table of calls and their answers (Tamaki and Sato, 1986). Each call is run once, and
 * whoever makes it hears each answer once. If that ends, the tables are complete: a call has no answers but those in
 * its table. An answer that is no tuple of values ends the run as if its steps were spent.
 */
final class Tabling {
    private static final int STEPS_PER_SIZE = 12;

    /** A call, with its known arguments as values and the others as numbered variables. */
    private static final class Table {
        final Map<List<Term>, Evidence> answers = new LinkedHashMap<>();
        final List<Suspension> callers = new ArrayList<>();
    }

    /** What is left of a clause that runs for a table, and the position of the atom for which it waits. */
    private record Suspension(Table table, Clause rest, int position) {}

    private final HornSystem system;
    private final Set<Predicate> generators;
    private final Budget budget;
    private final Map<Predicate, Map<List<Term>, Table>> tables = new HashMap<>();
    private final Deque<Runnable> agenda = new ArrayDeque<>();

    private int entries;

    /** @param generators the predicates that are run from their facts upwards, whatever the caller knows */
    Tabling(HornSystem system, Set<Predicate> generators, Budget budget) {
        this.system = system;
        this.generators = generators;
        this.budget = budget;
    }

    /** A derivation of false, or null if the run ends without one. */
    @Nullable
    Evidence run() {
        Table goal = call(Atom.FALSE);
        while (goal.answers.isEmpty() && !agenda.isEmpty()) agenda.poll().run();
        return goal.answers.get(List.<Term>of());
    }

    /** The number of calls and answers, for each of which the model has a case. */
    int entries() {
        return entries;
    }

    /** That the atom is an answer to each call that it fits. */
    Term model(Atom atom) {
        List<Term> conjuncts = new ArrayList<>();
        tables.getOrDefault(atom.predicate(), Map.of()).forEach((pattern, table) -> {
            List<Integer> open = Lists.indices(pattern, arg -> !arg.isValue());
            Term answered = Logic.or(Lists.map(table.answers.keySet(), answer -> agree(atom.args(), answer, open)));
            conjuncts.add(Logic.implies(agree(atom.args(), pattern, Lists.indices(pattern, Term::isValue)), answered));
        });
        return Logic.and(conjuncts);
    }

    private static Term agree(List<Term> left, List<Term> right, List<Integer> positions) {
        return Logic.and(Lists.map(positions, i -> Terms.equal(left.get(i), right.get(i))));
    }

    private Table call(Atom atom) {
        List<Term> pattern = Lists.tabulate(
                atom.args().size(),
                i -> atom.arg(i).isValue() && !generators.contains(atom.predicate())
                        ? atom.arg(i)
                        : Var.numbered(i, "x", atom.arg(i).sort()));
        return tables.computeIfAbsent(atom.predicate(), key -> new LinkedHashMap<>())
                .computeIfAbsent(pattern, key -> {
                    Table table = new Table();
                    entries++;
                    Atom general = Substitution.renaming().apply(new Atom(atom.predicate(), pattern));
                    Clause query = new Clause(general, List.of(general), List.of(), Origin.PASS);
                    for (Clause clause : system.clausesOf(atom.predicate()))
                        agenda.add(() -> advance(table, Rules.resolve(query, 0, clause)));
                    return table;
                });
    }

    private void advance(Table table, Clause given) {
        budget.spend((long) STEPS_PER_SIZE * given.size());
        Clause clause = evaluated(given);
        if (clause.isVacuous()) return;
        if (clause.body().isEmpty()) {
            answer(table, clause);
            return;
        }
        List<Integer> ready = Lists.indices(clause.body(), atom -> generators.contains(atom.predicate()));
        int position = ready.isEmpty() ? bestKnown(clause.body()) : ready.get(0);
        Atom atom = clause.body().get(position);

        Suspension caller = new Suspension(table, clause, position);
        Table callee = call(atom);
        callee.callers.add(caller);
        callee.answers.forEach((answer, evidence) -> resume(caller, answer, evidence));
    }

    private static int bestKnown(List<Atom> body) {
        List<Integer> unknowns = Lists.map(
                body,
                atom -> Lists.any(atom.args(), Term::isValue) || atom.args().isEmpty()
                        ? Lists.filter(atom.args(), arg -> !arg.isValue()).size()
                        : Integer.MAX_VALUE);
        return unknowns.indexOf(Collections.min(unknowns));
    }

    private static Clause evaluated(Clause given) {
        Clause clause = Simplification.solveEquations(given);
        Clause folded = clause.mapTerms(new Evaluation()::of);
        return folded.terms().equals(clause.terms()) ? clause : evaluated(folded);
    }

    private void answer(Table table, Clause fact) {
        List<Term> answer = fact.head().args();
        if (!fact.constraints().isEmpty() || !Lists.all(answer, Term::isValue)) {

            throw new Budget.Exhausted();
        }
        if (table.answers.containsKey(answer)) return;
        Evidence evidence = fact.origin().apply(List.of());
        table.answers.put(answer, evidence);
        entries++;
        for (Suspension caller : table.callers) resume(caller, answer, evidence);
    }

    private void resume(Suspension caller, List<Term> answer, Evidence evidence) {
        Atom atom = caller.rest().body().get(caller.position());
        budget.spend(1);
        for (int i = 0; i < answer.size(); i++) {
            if (atom.arg(i).isValue() && !atom.arg(i).equals(answer.get(i))) return;
        }
        Clause fact = new Clause(new Atom(atom.predicate(), answer), List.of(), List.of(), premises -> evidence);
        agenda.add(() -> advance(caller.table(), Rules.resolve(caller.rest(), caller.position(), fact)));
    }
}
