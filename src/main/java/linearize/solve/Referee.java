package linearize.solve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Interpol;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Origin;
import linearize.horn.Predicate;
import linearize.smtlib.Names;
import linearize.smtlib.Reply;
import linearize.smtlib.ScriptWriter;
import linearize.smtlib.Sexp;
import linearize.smtlib.TermWriter;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Answers plain satisfiability questions for the checks: by SMTInterpol where it can, and else by an SMT solver's
 * process.
 */
final class Referee {
    private static final int MILLIS_PER_QUESTION = 5_000;

    /** Constraints, and the variables whose values are wanted. */
    record Question(List<Term> constraints, Collection<Var> wanted) {}

    private final @Nullable Solver solver;
    private final Processes processes;

    Referee(@Nullable Solver solver, Processes processes) {
        this.solver = solver;
        this.processes = processes;
    }

    Answer ask(Question question) {
        return ask(List.of(question)).get(0);
    }

    /** Answers independent questions, with at most one process for all of them. */
    List<Answer> ask(List<Question> questions) {
        List<Answer> answers = new ArrayList<>();
        long deadline = System.nanoTime()
                + TimeUnit.MILLISECONDS.toNanos(solver == null ? 10L * MILLIS_PER_QUESTION : MILLIS_PER_QUESTION / 3);
        BooleanSupplier stop = () -> processes.isClosed() || System.nanoTime() - deadline > 0;
        for (Question question : questions) {
            List<Term> conjuncts = Logic.conjuncts(question.constraints());
            if (conjuncts.contains(Literal.FALSE)) {
                answers.add(Answer.UNSATISFIABLE);
            } else if (conjuncts.isEmpty() && question.wanted().isEmpty()) {
                answers.add(new Answer(Answer.Kind.SATISFIABLE, Map.of()));
            } else {
                boolean understood =
                        !stop.getAsBoolean() && Interpol.understands(Lists.concat(conjuncts, question.wanted()));
                answers.add(understood ? Interpol.solve(conjuncts, question.wanted(), stop) : Answer.UNKNOWN);
            }
        }
        List<Integer> open = Lists.indices(answers, answer -> answer.kind() == Answer.Kind.UNKNOWN);
        if (solver != null && !open.isEmpty()) {
            List<Answer> late = askProcess(solver, Lists.map(open, questions::get));
            for (int i = 0; i < late.size(); i++) answers.set(open.get(i), late.get(i));
        }
        return answers;
    }

    private List<Answer> askProcess(Solver process, List<Question> questions) {
        List<Clause> mentions = Lists.map(
                questions,
                question -> new Clause(
                        Atom.FALSE,
                        List.of(new Atom(Predicate.FALSE, List.copyOf(question.wanted()))),
                        question.constraints(),
                        Origin.PASS));
        Names names = new Names(new HornSystem(mentions));
        StringBuilder script = new StringBuilder(
                "(set-option :produce-models true)\n(set-option :timeout " + MILLIS_PER_QUESTION + ")\n");
        script.append(ScriptWriter.datatypes(names));
        for (Question question : questions) write(question, new TermWriter(names, script), script);
        Reply reply = new Reply(
                processes
                        .run(process, List.of(), script.toString(), () -> false)
                        .output(),
                names);
        List<Answer> answers = new ArrayList<>();
        // Each question gets a verdict and then values or an error. Anything else, and the rest cannot be matched up.
        for (int i = 0; i < questions.size() && 2 * i + 1 < reply.items().size(); i++) {
            Sexp verdict = reply.items().get(2 * i);
            if (verdict.is("sat")) {
                answers.add(values(questions.get(i), reply.items().get(2 * i + 1), reply));
            } else if (verdict.is("unsat") || verdict.is("unknown")) {
                answers.add(verdict.is("unsat") ? Answer.UNSATISFIABLE : Answer.UNKNOWN);
            } else {
                break;
            }
        }
        return answers;
    }

    private static void write(Question question, TermWriter terms, StringBuilder script) {
        script.append("(push 1)\n");
        for (Var variable : Terms.variables(Lists.concat(question.constraints(), question.wanted()))) {
            script.append("(declare-const ").append(terms.name(variable)).append(' ');
            terms.sort(variable.sort());
            script.append(")\n");
        }
        script.append("(assert ");
        terms.term(Logic.and(question.constraints()));
        script.append(")\n(check-sat)\n(get-value (true ")
                .append(String.join(" ", Lists.map(question.wanted(), terms::name)))
                .append("))\n(pop 1)\n");
    }

    private static Answer values(Question question, Sexp pairs, Reply reply) {
        if (pairs.size() != question.wanted().size() + 1) return Answer.UNKNOWN;
        Map<Var, Term> values = new HashMap<>();
        for (Var variable : question.wanted()) {
            Sexp pair = pairs.get(values.size() + 1);
            Term value = pair.size() == 2 ? reply.term(pair.get(1), variable.sort()) : null;
            if (value == null) return Answer.UNKNOWN;
            values.put(variable, value);
        }
        return new Answer(Answer.Kind.SATISFIABLE, values);
    }
}
