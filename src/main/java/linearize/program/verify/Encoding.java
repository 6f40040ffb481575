package linearize.program.verify;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.program.run.Domain;
import linearize.program.syntax.Procedure;
import linearize.program.syntax.Triple;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Builds the goals for a triple, over some semantics of its programs. */
final class Encoding {
    private final Triple triple;
    private final Semantics semantics;
    private final Clause precondition;
    private final List<Clause> clauses = new ArrayList<>();
    private final Map<Condition, List<Clause>> claims = new EnumMap<>(Condition.class);
    private final Set<Predicate> runs = new HashSet<>();

    Encoding(Triple triple, Semantics semantics) {
        this.triple = triple;
        this.semantics = semantics;
        precondition = triple.precondition();
    }

    Obligation obligation(Obligation.Method method) {
        for (Procedure program : Lists.filter(triple.programs(), Procedure::canFail))
            goal(semantics.fails(program), Literal.TRUE, precondition.place());
        for (Triple.Promise promise : triple.promises())
            goal(results(), Logic.not(promise.condition()), triple.place(promise.offset()));
        for (Atom call : triple.calls()) {
            Atom specified = new Atom(call.predicate(), Lists.append(Triple.inputsOf(call), Var.fresh("Z", Sort.INT)));
            claims.merge(
                    Condition.TOTAL,
                    List.of(Clause.input(
                            specified, precondition.body(), precondition.constraints(), precondition.place())),
                    Lists::concat);
            if (method == Obligation.Method.DIRECT)
                goal(
                        Lists.append(results(), specified),
                        Logic.not(Terms.equal(Triple.resultOf(call), Triple.resultOf(specified))),
                        triple.place(triple.ensuresOffset()));
        }
        if (method == Obligation.Method.RECURRENCE) recurrence(triple.calls().get(0));
        return new Obligation(
                method,
                new HornSystem(Lists.concat(semantics.clauses(), triple.spec().clauses(), clauses)),
                claims,
                runs);
    }

    private List<Atom> results() {
        return Lists.flatMap(triple.programs(), semantics::ends);
    }

    private void goal(List<Atom> atoms, Term violation, String place) {
        runs.add(atoms.get(0).predicate());
        clauses.add(Clause.input(
                Atom.FALSE,
                Lists.concat(precondition.body(), atoms),
                Lists.append(precondition.constraints(), violation),
                place));
    }

    /**
     * The paper's clause R for r_prog, and points (1) to (3) of Theorem 1: its result is neither above nor below what a
     * clause demands.
     */
    private void recurrence(Atom call) {
        Domain domain = new Domain(triple);
        Predicate computed =
                new Predicate("r_" + call.predicate().text(), call.predicate().sorts());
        Atom run = new Atom(computed, call.args());
        runs.add(computed);
        clauses.add(Clause.input(run, results(), domain.constraints(), precondition.place()));
        claims.put(
                Condition.TERMINATING,
                List.of(Clause.input(run, List.of(), domain.constraints(), precondition.place())));
        clauses.addAll(Lists.filter(domain.goals(), goal -> !goal.isVacuous()));
        for (Clause clause : triple.spec().clausesOf(call.predicate())) {
            Var actual = Var.fresh("Z", Sort.INT);
            List<Atom> body = Lists.prepend(
                    new Atom(computed, Lists.append(Triple.inputsOf(clause.head()), actual)),
                    Lists.map(
                            clause.body(),
                            atom -> atom.predicate().equals(call.predicate())
                                    ? new Atom(computed, atom.args())
                                    : atom));
            for (Op op : List.of(Op.GT, Op.LT))
                clauses.add(Clause.input(
                        Atom.FALSE,
                        body,
                        Lists.append(
                                clause.constraints(), Arithmetic.compare(op, Triple.resultOf(clause.head()), actual)),
                        clause.place()));
        }
    }
}
