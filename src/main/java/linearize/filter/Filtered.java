package linearize.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.horn.Predicate;
import linearize.pipeline.Pipeline;
import linearize.smtlib.script.RuleQuery;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.CompetitionFormat;
import linearize.smtlib.write.Names;
import linearize.stage.Context;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Sort;

/**
 * The filter's output for a script. A script in the rule dialect gets a section for each query, with predicates of its
 * own, so that z3 gives one word for each as it does on the input. Any other has one section.
 *
 * @param output what is written
 */
public record Filtered(Script output, List<Section> sections, Names names) {
    /**
     * The clauses for one question.
     *
     * @param input the script with only its goals
     * @param system the result with one goal
     */
    public record Section(Script input, List<Goal> goals, Pipeline.Result result, HornSystem system) {}

    /** Runs the stages. */
    public interface Transformation {
        /** The share is that of the usual steps. */
        Pipeline.Result apply(Script input, double share);
    }

    /** Without {@code keepsRules}, all queries become one problem in the logic HORN. */
    public static Filtered of(Script input, boolean keepsRules, Transformation stages) {
        if (input.queries().isEmpty() || !keepsRules) {
            Script joined = input.joined();
            Pipeline.Result result = stages.apply(joined, 1);
            HornSystem system = CompetitionFormat.withOneGoal(result.system());
            return of(input.with(system), List.of(new Section(joined, input.goals(), result, system)));
        }
        List<List<Goal>> questions = input.questions();
        double share = Math.max(Settings.LOW_EFFORT, Math.min(1, Context.POOL / questions.size()));
        List<Section> sections = new ArrayList<>();
        List<RuleQuery> queries = new ArrayList<>();
        List<Clause> clauses = new ArrayList<>();
        Set<Predicate> taken = new HashSet<>();
        for (int i = 0; i < questions.size(); i++) {
            RuleQuery query = input.queries().get(i);
            if (!query.isCheckSat()) {
                Script own = input.only(questions.get(i));
                Pipeline.Result result = apart(stages.apply(own, share), taken);
                HornSystem system = CompetitionFormat.withQuery(result.system());
                sections.add(new Section(own, questions.get(i), result, system));
                clauses.addAll(system.clauses());
            }
            queries.add(query.isCheckSat() ? query : query.at(clauses.size() - 1, clauses.size()));
        }
        return of(withEngine(input).with(new HornSystem(clauses), queries), sections);
    }

    /**
     * Z3 takes its Datalog engine for rules over small sorts, which the output may have where the input has not. That
     * engine lists every tuple, and gives no certificate.
     */
    private static Script withEngine(Script input) {
        boolean datalog = Lists.all(
                        input.system().sorts(), sort -> sort.equals(Sort.BOOL) || sort instanceof Sort.BitVec)
                && Lists.all(input.queries(), query -> query.attributes().isEmpty());
        return datalog || Lists.any(input.options(), option -> option.contains(":fp.engine"))
                ? input
                : input.forSolver(List.of("(set-option :fp.engine spacer)"), input.prefixedTesters());
    }

    private static Filtered of(Script output, List<Section> sections) {
        boolean exact = Lists.all(sections, section -> section.result().exact());
        return new Filtered(exact ? output : output.withoutStatus(), sections, new Names(output.system()));
    }

    /** The result with copies of the predicates that are taken. Renaming keeps every derivation. */
    private static Pipeline.Result apart(Pipeline.Result result, Set<Predicate> taken) {
        HornSystem system = result.system();
        Map<Predicate, Predicate> copies = new HashMap<>();
        for (Predicate predicate : Lists.filter(system.predicates(), own -> !taken.add(own)))
            copies.put(predicate, new Predicate(predicate.text(), predicate.sorts()));
        UnaryOperator<Atom> image = atom ->
                copies.containsKey(atom.predicate()) ? new Atom(copies.get(atom.predicate()), atom.args()) : atom;
        return new Pipeline.Result(
                system.then(
                        Lists.map(system.clauses(), clause -> clause.mapAtoms(image)), () -> Simulation.mapping(image)),
                result.exact(),
                result.stacked());
    }

    /** False if derivations were cut off. */
    public boolean isExact() {
        return Lists.all(sections, section -> section.result().exact());
    }

    public boolean isProved() {
        return Lists.all(sections, section -> section.result().isProved());
    }
}
