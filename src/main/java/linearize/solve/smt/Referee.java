package linearize.solve.smt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Interpol;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.analysis.arithmetic.Smt;
import linearize.analysis.arithmetic.SmtSession;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Query;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.proof.check.FiniteSorts;
import linearize.proof.check.Laws;
import linearize.proof.check.Panel;
import linearize.proof.check.QueryScript;
import linearize.proof.check.TrustedTheories;
import linearize.smtlib.proof.Reply;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.write.NamePool;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.ScriptWriter;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.support.SolverException;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The SMT solvers behind the checks. All of them must confirm a proof; the first also finds values for the
 * back-translation.
 */
public final class Referee implements SmtBackend, Smt {
    /** The steps of SMTInterpol for a session, where there is no Z3. */
    private static final long SESSION_STEPS = 25_000_000;

    /** Where a solver's arrays cannot be written down, arrays with so many cells of their own are tried in turn. */
    private static final List<Integer> SKETCHED_CELLS = List.of(1, 3, 8, 20);

    private static final int MAX_RETRIES = 4;

    private final List<Solver> solvers;
    private final Processes processes;
    private final List<SmtProcess> members;

    /** Without solvers, SMTInterpol answers. */
    public Referee(List<Solver> solvers, Processes processes) {
        this(solvers, processes, () -> false);
    }

    private Referee(List<Solver> solvers, Processes processes, BooleanSupplier stop) {
        this.solvers = solvers;
        this.processes = processes;
        members = solvers.isEmpty()
                ? List.of(new SmtProcess(null, processes, stop))
                : Lists.map(solvers, solver -> new SmtProcess(solver, processes, stop));
    }

    /** The same, for work that may be told to stop. What is open then is unknown. */
    public Referee until(BooleanSupplier stop) {
        return new Referee(solvers, processes, stop);
    }

    /** Starts the solvers that can wait for their first question. */
    public void prepare() {
        solvers.forEach(processes::prepare);
    }

    @Override
    public List<Verdict> decide(List<Query> queries) {
        return decide(queries, MAX_RETRIES);
    }

    private List<Verdict> decide(List<Query> queries, int retries) {
        List<Verdict> verdicts = List.of();
        for (SmtProcess member : members) {
            Solver helper = member.solver() == null ? null : member.solver().forBitVectors();
            verdicts = helper != null && Lists.any(queries, BitVectorPortfolio::hasBitVectors)
                    ? BitVectorPortfolio.decide(queries, member, helper, retries)
                    : new Panel(member, retries).decide(queries);
            if (!verdicts.equals(Collections.nCopies(queries.size(), Verdict.UNSAT))) return verdicts;
        }
        return SecondOpinion.of(queries, members, retries);
    }

    /** The same for questions that may stay open: none gets a second try, and all end when the work must stop. */
    public SmtBackend hurried(BooleanSupplier stop) {
        return queries -> stop.getAsBoolean() ? List.of() : until(stop).decide(queries, 0);
    }

    /** A check of a proof that would only be nicer than one at hand. No query gets a second try. */
    public Check<Certificate> glance(HornSystem input, Certificate proof) {
        try {
            return Checks.check(input, proof, queries -> decide(queries, 0));
        } catch (SolverException e) {
            return new Check.Open<>(String.valueOf(e.getMessage()));
        }
    }

    /** The first of the solvers that also takes Horn clauses, if any does. */
    public @Nullable Solver hornSolver() {
        return solvers.stream()
                .map(processes::standingIn)
                .filter(Solver::takesClauses)
                .findFirst()
                .orElse(null);
    }

    /** With the first of the solvers that is a Z3, or else with SMTInterpol. */
    @Override
    public SmtSession open(Set<Datatype> datatypes, int millis) {
        List<Solver> z3s = Lists.filter(Lists.map(solvers, processes::standingIn), Solver::isZ3);
        return z3s.isEmpty()
                ? new InterpolSession(Budget.ofSteps(SESSION_STEPS))
                : new Z3Session(
                        z3s.get(0), processes, datatypes, millis, members.get(0).stop());
    }

    /** What a referee offers as a model of an easy system with one goal; it is not checked, and may be empty. */
    public Map<Predicate, Interpretation> interpolate(HornSystem system, Duration limit) {
        Solver solver = hornSolver();
        if (solver == null) return Map.of();
        Names names = new Names(system, List.of(), NamePool.Audience.OWN_SOLVER);
        long deadline = System.nanoTime() + limit.toNanos();
        String script = solver.retry() + "\n" + ScriptWriter.writeOpen(Script.of(system), names) + "(get-model)\n";
        return new Reply(
                        processes
                                .run(solver, List.of(), script, () -> System.nanoTime() - deadline > 0)
                                .output(),
                        names)
                .model();
    }

    @Override
    public Answer ask(Question question) {
        return ask(List.of(question), Panel.THOROUGH_MILLIS).get(0);
    }

    /** Under quantifiers a solver's arrays are functions, which no certificate can hold. Sketches then stand in. */
    public Answer findValues(Question question) {
        Answer answer = ask(question);
        return answer.kind() == Answer.Satisfiability.UNKNOWN ? bySketches(question, SKETCHED_CELLS) : answer;
    }

    @Override
    public Answer findSmallValues(Question question) {
        Answer answer = bySketches(question, SKETCHED_CELLS.subList(0, 2));
        return answer.kind() == Answer.Satisfiability.UNKNOWN ? ask(question) : answer;
    }

    private Answer bySketches(Question question, List<Integer> sizes) {
        for (int cells : Sketch.mayHelp(question) ? sizes : List.<Integer>of()) {
            Sketch sketch = new Sketch(question, cells);
            Answer found = ask(List.of(sketch.question())).get(0);
            if (found.kind() == Answer.Satisfiability.SATISFIABLE) return sketch.filledIn(found);
        }
        return Answer.UNKNOWN;
    }

    public List<Answer> ask(List<Question> questions) {
        return ask(questions, Panel.THOROUGH_MILLIS / 2);
    }

    /** Answers independent questions, with at most one script for all of them. */
    private List<Answer> ask(List<Question> questions, int millis) {
        List<Answer> answers = Lists.map(questions, Referee::evaluate);
        List<Integer> open = Lists.indices(answers, answer -> answer.kind() == Answer.Satisfiability.UNKNOWN);
        if (open.isEmpty()) return answers;
        List<ReducedQuestion> shorter = Lists.map(open, i -> new ReducedQuestion(questions.get(i)));
        List<Question> rest = Lists.map(shorter, shorthand -> shorthand.question);
        BooleanSupplier stop = members.get(0).deadline();
        List<Answer> late = solvers.isEmpty()
                ? Lists.map(rest, question -> Interpol.ask(question, stop))
                : askProcess(rest, millis);
        for (int i = 0; i < late.size(); i++)
            answers.set(open.get(i), shorter.get(i).spelledOut(late.get(i)));
        return answers;
    }

    private static Answer evaluate(Question question) {
        List<Term> conjuncts = Logic.conjuncts(question.constraints());
        if (conjuncts.contains(Literal.FALSE)) return Answer.UNSATISFIABLE;
        return conjuncts.isEmpty() && question.wanted().isEmpty()
                ? new Answer(Answer.Satisfiability.SATISFIABLE, Map.of())
                : Answer.UNKNOWN;
    }

    /** Outside the trusted theories one solver may miss values that another finds. They are checked later. */
    private List<Answer> askProcess(List<Question> questions, int millis) {
        List<Answer> answers = askProcess(members.get(0), questions, millis);
        List<Integer> doubtful = Lists.filter(
                Lists.indices(answers, answer -> answer.kind() != Answer.Satisfiability.SATISFIABLE),
                i -> !TrustedTheories.stranger(Logic.and(questions.get(i).constraints()))
                        .isEmpty());
        if (doubtful.isEmpty()) return answers;
        List<Answer> second = SecondOpinion.ask(
                members.get(0), other -> askProcess(other, Lists.map(doubtful, questions::get), millis));
        for (int i = 0; i < second.size(); i++) {
            if (second.get(i).kind() == Answer.Satisfiability.SATISFIABLE) answers.set(doubtful.get(i), second.get(i));
        }
        return answers;
    }

    private static List<Answer> askProcess(SmtProcess member, List<Question> questions, int millis) {
        List<Term> formulas =
                Lists.map(questions, question -> FiniteSorts.relativize(Laws.added(Logic.and(question.constraints()))));
        QueryScript script = new QueryScript(Lists.concat(formulas, Lists.flatMap(questions, Question::wanted)));
        for (int i = 0; i < questions.size(); i++)
            script.ask(formulas.get(i), questions.get(i).wanted(), millis < Panel.THOROUGH_MILLIS);
        String text = member.run(script.take(), millis);
        Reply reply = new Reply(text, Names.of(script));
        List<Answer> answers = new ArrayList<>();
        // Each question gets a verdict, and if values are wanted, those or an error.
        Deque<Sexp> items =
                new ArrayDeque<>(Lists.filter(reply.items(), item -> !item.is("unsupported") && !item.is("success")));
        for (Question question : questions) {
            Sexp verdict = items.poll();
            Sexp values = question.wanted().isEmpty() ? verdict : items.poll();
            if (verdict == null
                    || verdict.is("timeout")
                    || text.startsWith("canceled\")", verdict.end() - "canceled\")".length())) break;
            if (!(verdict.is("sat") || verdict.is("unsat") || verdict.is("unknown")))
                throw SolverException.of(member.name(), text.substring(verdict.start()));
            if (values == null) break;
            answers.add(
                    verdict.is("sat")
                            ? values(question, values, reply)
                            : verdict.is("unsat") ? Answer.UNSATISFIABLE : Answer.UNKNOWN);
        }
        return answers;
    }

    private static Answer values(Question question, Sexp pairs, Reply reply) {
        if (pairs.size() != question.wanted().size()) return Answer.UNKNOWN;
        Map<Var, Term> values = new HashMap<>();
        for (Var variable : question.wanted()) {
            Sexp pair = pairs.get(values.size());
            Term value = pair.size() == 2 ? reply.term(pair.get(1), variable.sort()) : null;
            if (value == null) return Answer.UNKNOWN;
            values.put(variable, value);
        }
        return new Answer(Answer.Satisfiability.SATISFIABLE, values);
    }
}
