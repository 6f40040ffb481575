package linearize.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import linearize.analysis.arithmetic.Smt;
import linearize.backtranslation.Lifting;
import linearize.filter.Filtered;
import linearize.pipeline.GoalRuling;
import linearize.pipeline.Pipeline;
import linearize.program.verify.Condition;
import linearize.program.verify.Program;
import linearize.proof.SmtBackend;
import linearize.prove.induction.RecursiveHints;
import linearize.prove.invariant.HintValidation;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Explanation;
import linearize.smtlib.write.ScriptWriter;
import linearize.smtlib.write.TransitionSystem;
import linearize.solve.table.Dialect;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/** The plain filter: clauses in, clauses out. */
final class Filtering implements Service {
    /** For the counterexample to a hint. */
    private static final long STEPS_FOR_VALUES = 1_000_000;

    private final Arguments arguments;
    private final Settings settings;
    private final int cores;
    private final Hinting hints;
    private final @Nullable Dialect dialect;

    Filtering(Arguments arguments, Terminal terminal, int cores) {
        this.cores = cores;
        hints = new Hinting(arguments, terminal);
        this.arguments = arguments;
        dialect = arguments.has("for")
                ? new Solvers(arguments, terminal).named(arguments.target()).dialect()
                : null;
        settings = dialect == null ? arguments.settings() : arguments.settingsFor(dialect);
    }

    @Override
    public Job.Answered run(Job job, Supplier<Source> input) {
        return job.inTime(() -> filter(job, job.read(input.get()))).orElseGet(() -> timedOut(job));
    }

    /** Whether a script in the rule dialect stays in it. */
    private boolean keepsRules() {
        return !arguments.has("format") && (dialect == null || dialect.readsRules());
    }

    /** With {@code traced}, the result knows its way back to the input. */
    Filtered transform(Job job, Script input, boolean traced, Pipeline.Observer observer) {
        HintValidation.Result sifted = RecursiveHints.validate(input.system(), hints.of(input), SmtBackend.NONE);
        for (HintValidation.Loss loss : sifted.dropped())
            new Clues(job, input).dropped(loss, Smt.metered(Budget.ofSteps(STEPS_FOR_VALUES)));
        return Filtered.of(input, keepsRules(), (section, share) -> {
            HornSystem system = traced ? section.system().traced() : section.system();
            Pipeline.Result result = stages(sifted.kept().conjoinTo(system), settings.scaled(share), observer);
            if (!sifted.kept().isEmpty() && !result.isSettled()) {
                // A true hint can still be in a prover's way.
                Pipeline.Result plain = stages(system, settings.scaled(share), Pipeline.Observer.NOBODY);
                if (plain.isSettled()) result = plain;
            }
            if (dialect != null) result = dialect.require(result, arguments.target());
            return arguments.format() == Arguments.Format.VMT ? Dialect.VMT.require(result, "VMT") : result;
        });
    }

    private Pipeline.Result stages(HornSystem system, Settings own, Pipeline.Observer observer) {
        return switch (arguments.lastStep()) {
            case PC -> Pipeline.Result.unchanged(system);
            case RI -> Pipeline.withoutInterpreter(system, own, observer);
            case LIN -> Pipeline.run(system, own, cores, observer);
        };
    }

    private Job.Answered filter(Job job, Job.Parsed input) {
        Script script = input.script();
        script.notes().forEach(job::note);
        Program program = input.program();
        if (program != null) noteOpenConditions(job, program);
        Statistics statistics = arguments.has("stats") ? new Statistics(job.start()) : null;
        GoalCount goals = arguments.has("explain") ? new GoalCount(script.system()) : null;
        Pipeline.Observer observer = (stage, result) -> {
            if (statistics != null) statistics.add(stage, result.get());
            if (goals != null && script.queries().size() < 2) goals.add(stage, result.get());
        };
        observer.ran("read", script::system);
        Filtered filtered = transform(job, script, goals != null, observer);
        noteMeaning(job, script, filtered);
        HornSystem output = filtered.output().system();
        String text = arguments.has("dot") ? Dot.draw(script.system(), output, filtered.names()) : write(filtered);
        if (statistics != null) statistics.add("write", output);
        if (statistics != null) job.report().accept(statistics.table());
        if (goals != null)
            job.report()
                    .accept(goals.text(Lists.flatMap(
                                    filtered.sections(),
                                    section -> GoalRuling.of(section.input().system(), section.result())))
                            + Explaining.lemmas(
                                    Lists.flatMap(filtered.sections(), section -> Lifting.lemmasOf(section.system())),
                                    script)
                            + Explanation.of(output, filtered.names()));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("clausesIn", script.system().clauses().size());
        facts.put("clausesOut", output.clauses().size());
        facts.put("linear", output.isLinear());
        facts.put("exact", filtered.isExact());
        return new Job.Answered(text, facts);
    }

    private void noteMeaning(Job job, Script input, Filtered filtered) {
        boolean rules = !filtered.output().queries().isEmpty();
        if (rules) job.note("the output is in the rule dialect, as the input is: sat means that a query is derivable");
        else if (!input.queries().isEmpty())
            job.note("the output has left the rule dialect: "
                    + (arguments.format() == Arguments.Format.VMT ? "its property fails" : "it is unsat")
                    + " if a query is derivable, where z3 says sat of the input");
        if (Lists.any(filtered.sections(), section -> section.result().stacked()))
            job.note("tree recursion is encoded with a stack; a solver that takes "
                    + "nonlinear clauses may do better with --tree=keep");
        if (!filtered.isExact())
            job.note("only derivations up to dimension " + settings.bound() + " are kept: "
                    + (rules ? "sat carries over to the input, unsat" : "unsat carries over to the input, sat")
                    + " does not");
    }

    private void noteOpenConditions(Job job, Program program) {
        for (Condition condition : program.open(program.obligations().get(0))) {
            if (!arguments.assumptions().contains(condition))
                job.note("sat shows the program correct only if this holds too; " + program.describe(condition));
        }
    }

    private String write(Filtered filtered) {
        Script script = filtered.output();
        if (arguments.format() == Arguments.Format.VMT) return new TransitionSystem(script.system()).write();
        if (filtered.isProved() && arguments.lastStep() != Arguments.LastStep.PC) script = script.markedAsProved();
        return ScriptWriter.write(dialect == null ? script : dialect.dress(script), filtered.names());
    }
}
