package linearize.solve.witness;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Interpol;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.proof.Decider;
import linearize.proof.Query;
import linearize.proof.Verdict;
import linearize.smtlib.proof.Reply;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.QueryWriter;
import linearize.smtlib.write.ScriptWriter;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Answers plain satisfiability questions for the checks: by Z3 in a process, or without one by SMTInterpol. */
public final class Referee implements Decider {
    private static final int QUICK_MILLIS = 1_500;
    private static final int THOROUGH_MILLIS = 10_000;
    private static final int QUERIES_PER_SCRIPT = 200;
    private static final int MAX_RETRIES = 4;

    /** Constraints, and the variables whose values are wanted. */
    record Question(List<Term> constraints, Collection<Var> wanted) {}

    private final @Nullable Solver solver;
    private final Processes processes;

    public Referee(@Nullable Solver solver, Processes processes) {
        this.solver = solver;
        this.processes = processes;
    }

    @Override
    public List<Verdict> decide(List<Query> queries) {
        return decide(queries, MAX_RETRIES);
    }

    /** Stops at the first query that fails. So many hard ones get a second try, with more time. */
    List<Verdict> decide(List<Query> queries, int mostRetries) {
        List<Verdict> verdicts = new ArrayList<>();
        int retries = 0;
        while (verdicts.size() < queries.size()) {
            List<Query> next =
                    queries.subList(verdicts.size(), Math.min(queries.size(), verdicts.size() + QUERIES_PER_SCRIPT));
            List<Question> questions = Lists.map(next, query -> new Question(List.of(query.formula()), List.of()));
            List<Answer> answers = ask(questions, QUICK_MILLIS);
            boolean refuted = Lists.any(answers, answer -> answer.kind() == Answer.Kind.SATISFIABLE);
            for (int i = 0; i < answers.size(); i++) {
                Answer answer = answers.get(i);
                if (answer.kind() == Answer.Kind.UNKNOWN && !refuted && retries++ < mostRetries)
                    answer = ask(questions.get(i));
                verdicts.add(
                        switch (answer.kind()) {
                            case SATISFIABLE -> Verdict.SAT;
                            case UNSATISFIABLE -> Verdict.UNSAT;
                            case UNKNOWN -> Verdict.UNKNOWN;
                        });
                if (answer.kind() == Answer.Kind.SATISFIABLE || (answer.kind() == Answer.Kind.UNKNOWN && !refuted))
                    return verdicts;
            }
        }
        return verdicts;
    }

    /** What Z3 offers as a model of an easy system with one goal; it is not checked, and may be empty. */
    public Map<Predicate, Interpretation> interpolate(HornSystem system, Duration limit) {
        if (solver == null) return Map.of();
        Names names = new Names(system);
        long deadline = System.nanoTime() + limit.toNanos();
        String script = solver.retry() + "\n" + ScriptWriter.writeOpen(Script.of(system), names) + "(get-model)\n";
        return new Reply(
                        processes
                                .run(solver, List.of(), script, () -> System.nanoTime() - deadline > 0)
                                .output(),
                        names)
                .model();
    }

    Answer ask(Question question) {
        return ask(List.of(question), THOROUGH_MILLIS).get(0);
    }

    List<Answer> ask(List<Question> questions) {
        return ask(questions, THOROUGH_MILLIS / 2);
    }

    /** Answers independent questions, with at most one script for all of them. */
    private List<Answer> ask(List<Question> questions, int millis) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(2L * THOROUGH_MILLIS);
        BooleanSupplier stop = () -> processes.isClosed() || System.nanoTime() - deadline > 0;
        List<Answer> answers = Lists.map(questions, Referee::evaluate);
        List<Integer> open = Lists.indices(answers, answer -> answer.kind() == Answer.Kind.UNKNOWN);
        if (open.isEmpty()) return answers;
        List<Question> rest = Lists.map(open, questions::get);
        List<Answer> late = solver != null
                ? askProcess(solver, rest, millis, stop)
                : Lists.map(rest, question -> askLibrary(question, stop));
        for (int i = 0; i < late.size(); i++) answers.set(open.get(i), late.get(i));
        return answers;
    }

    private static Answer evaluate(Question question) {
        List<Term> conjuncts = Logic.conjuncts(question.constraints());
        if (conjuncts.contains(Literal.FALSE)) return Answer.UNSATISFIABLE;
        return conjuncts.isEmpty() && question.wanted().isEmpty()
                ? new Answer(Answer.Kind.SATISFIABLE, Map.of())
                : Answer.UNKNOWN;
    }

    private static Answer askLibrary(Question question, BooleanSupplier stop) {
        if (stop.getAsBoolean()) return Answer.UNKNOWN;
        if (Interpol.understands(Lists.concat(question.constraints(), question.wanted())))
            return Interpol.solve(question.constraints(), question.wanted(), stop);
        if (!question.wanted().isEmpty()) return Answer.UNKNOWN;
        QueryWriter script = new QueryWriter(question.constraints());
        script.ask(Logic.and(question.constraints()), List.of(), false);
        return new Answer(Interpol.decide(script.text(), stop), Map.of());
    }

    private List<Answer> askProcess(Solver process, List<Question> questions, int millis, BooleanSupplier stop) {
        QueryWriter script = new QueryWriter(
                Lists.flatMap(questions, question -> Lists.concat(question.constraints(), question.wanted())));
        // Without a scope, Z3 takes more care with its one question.
        for (Question question : questions)
            script.ask(Logic.and(question.constraints()), question.wanted(), millis < THOROUGH_MILLIS);
        String options = "(set-option :produce-models true)\n(set-option :timeout " + millis + ")\n";
        Reply reply = new Reply(
                processes.run(process, List.of(), options + script.text(), stop).output(), script.names());
        List<Answer> answers = new ArrayList<>();
        // Each question gets a verdict, and if values are wanted, those or an error. After anything else, the rest
        // cannot be matched up.
        Deque<Sexp> items = new ArrayDeque<>(reply.items());
        for (Question question : questions) {
            Sexp verdict = items.poll();
            Sexp values = question.wanted().isEmpty() ? verdict : items.poll();
            if (verdict == null
                    || values == null
                    || !(verdict.is("sat") || verdict.is("unsat") || verdict.is("unknown"))) break;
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
        return new Answer(Answer.Kind.SATISFIABLE, values);
    }
}
