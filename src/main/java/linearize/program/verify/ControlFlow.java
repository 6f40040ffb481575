package linearize.program.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.program.syntax.Command;
import linearize.program.syntax.Procedure;
import linearize.program.syntax.Triple;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * The semantics without an interpreter: a predicate for each loop, which relates the state at its head to the results.
 */
final class ControlFlow implements Semantics {
    /** Past so many paths between the heads of loops, each place where paths meet gets a predicate as well. */
    private static final int PATHS = 100;

    private final Triple triple;
    private final List<Clause> clauses = new ArrayList<>();
    private final IdentityHashMap<Procedure, List<Atom>> ends = new IdentityHashMap<>();

    ControlFlow(Triple triple) {
        this.triple = triple;
    }

    @Override
    public List<Clause> clauses() {
        return clauses;
    }

    @Override
    public List<Atom> ends(Procedure program) {
        return ends.computeIfAbsent(program, key -> encode(program, false));
    }

    @Override
    public List<Atom> fails(Procedure program) {
        return encode(program, true);
    }

    private List<Atom> encode(Procedure program, boolean failing) {
        Set<Integer> heads = new HashSet<>();
        findLoops(program.commands(), 0, new HashSet<>(), new HashSet<>(), heads);
        Routes paths = Budget.attempt(() -> new Routes(program, failing, heads, new Budget(PATHS)))
                .orElseGet(() -> {
                    List<Integer> targets = Lists.flatMap(
                            Lists.indices(program.commands().size()),
                            label -> program.commands().get(label).successors(label));
                    heads.addAll(Lists.filter(targets, target -> Collections.frequency(targets, target) > 1));
                    return new Routes(program, failing, heads, new Budget(Long.MAX_VALUE));
                });
        clauses.addAll(paths.found);
        return List.of(paths.entry);
    }

    private static void findLoops(
            List<Command> commands, int label, Set<Integer> open, Set<Integer> seen, Set<Integer> heads) {
        if (open.contains(label)) heads.add(label);
        if (!seen.add(label)) return;
        open.add(label);
        for (int next : commands.get(label).successors(label)) findLoops(commands, next, open, seen, heads);
        open.remove(label);
    }

    /** A clause for each path from the start or a cut to the next cut, or to the end that is wanted. */
    private final class Routes {
        final Procedure program;
        final boolean failing;
        final Set<Integer> cuts;
        final Budget budget;
        final List<Var> variables;
        final List<Term> results;
        final Atom entry;
        final Map<Integer, Predicate> predicates = new HashMap<>();
        final Deque<Integer> todo = new ArrayDeque<>();
        final List<Clause> found = new ArrayList<>();

        Routes(Procedure program, boolean failing, Set<Integer> cuts, Budget budget) {
            this.program = program;
            this.failing = failing;
            this.cuts = cuts;
            this.budget = budget;
            variables = List.copyOf(program.initial().keySet());
            results = failing ? List.of() : List.copyOf(program.results().keySet());
            List<Term> args = Lists.concat(triple.parameters(), results);
            entry = new Atom(
                    new Predicate(
                            (program.name().isEmpty() ? "run" : program.name()) + (failing ? "_fails" : ""),
                            Terms.sorts(args)),
                    args);
            reach(entry, 0, program.initial(), List.of());
            for (Integer cut = todo.poll(); cut != null; cut = todo.poll())
                follow(at(cut, Map.of()), cut, Map.of(), List.of());
        }

        private Atom at(int cut, Map<Var, Term> state) {
            List<Term> args = Lists.concat(Substitution.of(state).apply(variables), results);
            return new Atom(
                    predicates.computeIfAbsent(cut, key -> {
                        todo.add(cut);
                        return new Predicate(
                                entry.predicate().text() + "_at"
                                        + triple.source()
                                                .line(program.commands()
                                                        .get(cut)
                                                        .offset()),
                                Terms.sorts(args));
                    }),
                    args);
        }

        private void emit(Atom head, List<Atom> body, List<Term> path, int label) {
            budget.spend(1);
            found.add(Clause.input(
                    head, body, path, triple.place(program.commands().get(label).offset())));
        }

        private void reach(Atom head, int label, Map<Var, Term> state, List<Term> path) {
            if (path.contains(Literal.FALSE)) return;
            if (cuts.contains(label)) {
                emit(head, List.of(at(label, state)), path, label);
            } else {
                follow(head, label, state, path);
            }
        }

        private void follow(Atom head, int label, Map<Var, Term> state, List<Term> path) {
            Command command = program.commands().get(label);
            Substitution now = Substitution.of(state);
            Function<Term, List<Term>> assuming = condition -> Lists.append(path, now.apply(condition));
            if (command instanceof Command.Assign assign) {
                Map<Var, Term> next = new HashMap<>(state);
                next.put(assign.target(), now.apply(assign.value()));
                reach(head, label + 1, next, path);
            } else if (command instanceof Command.JumpUnless branch) {
                reach(head, label + 1, state, assuming.apply(branch.condition()));
                reach(head, branch.otherwise(), state, assuming.apply(Logic.not(branch.condition())));
            } else if (command instanceof Command.Assertion check) {
                if (failing && !check.fault().isEmpty())
                    emit(head, List.of(), assuming.apply(Logic.not(check.condition())), label);
                reach(head, label + 1, state, assuming.apply(check.condition()));
            } else if (command instanceof Command.Jump jump) {
                reach(head, jump.to(), state, path);
            } else if (!failing) {
                emit(
                        Substitution.of(
                                        results,
                                        now.apply(List.copyOf(program.results().values())))
                                .apply(head),
                        List.of(),
                        path,
                        label);
            }
        }
    }
}
