package linearize.solve.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.backtranslation.Lifting;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.prove.values.ValueAnalysis;
import linearize.solve.smt.Referee;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Ruling;
import linearize.stage.Search;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * Runs a {@link ValueAnalysis} of the input for a time, has the referee find values for its paths, and checks the
 * result.
 */
public final class ValueSearch implements Search {
    /** After so many paths that the referee has ruled out, the analysis is taken to lack what the clauses are about. */
    private static final int MOST_SPURIOUS = 5;

    /** Execution gets twice the steps that refinement has lost by its restarts, beyond these. */
    private static final long HEAD_START = 1_000_000;

    private final HornSystem input;
    private final Referee referee;
    private final Exploring refining;
    private final Exploring executing;

    /** An analysis, and how many of its paths the referee has ruled out. */
    private static final class Exploring {
        final ValueAnalysis analysis;
        int spurious;

        Exploring(HornSystem input, boolean executing) {
            analysis = new ValueAnalysis(input.traced(), executing, Budget.ofSteps(Long.MAX_VALUE));
        }

        boolean isOver() {
            return analysis.isOver() || spurious > MOST_SPURIOUS;
        }
    }

    /** It finds control flow, and so goes with that stage. */
    public static Engine engine(Referee referee) {
        return new Engine(Settings.VALUES, 0, "control") {
            @Override
            public boolean appliesTo(HornSystem clauses, Context context) {
                return clauses.graph().hasLoops();
            }

            @Override
            public Search start(HornSystem clauses, Context context) {
                return new ValueSearch(clauses.origin(), referee);
            }
        };
    }

    private ValueSearch(HornSystem input, Referee referee) {
        this.referee = referee;
        this.input = input;
        refining = new Exploring(input, false);
        executing = new Exploring(input, true);
    }

    @Override
    public Ruling run(Limit limit) {
        Optional<Certificate> answer = Optional.empty();
        while (answer.isEmpty() && !isOver() && !limit.isReached()) answer = advance(next());
        return Ruling.checked(answer);
    }

    /** Where refinement is slow, nearly all arguments matter, as in a heap of a few cells. Execution then joins in. */
    private Exploring next() {
        return !executing.isOver() && executing.analysis.spent() < 2 * (refining.analysis.wasted() - HEAD_START)
                ? executing
                : refining;
    }

    private Optional<Certificate> advance(Exploring search) {
        List<ValueAnalysis.Step> path = search.analysis.advance().orElse(null);
        if (path != null) {
            if (derivation(path) instanceof Check.Passed<Certificate> passed) return Optional.of(passed.witness());
            search.spurious++;
            search.analysis.reject();
        }
        return search.analysis
                .proof()
                .flatMap(proved -> Lifting.of(proved, Map.of(), false))
                .filter(proof -> Checks.check(input, proof, referee) instanceof Check.Passed);
    }

    @Override
    public boolean isOver() {
        return refining.isOver();
    }

    /** Each new start has learned of an argument that matters. */
    @Override
    public long progress() {
        return refining.analysis.wasted();
    }

    /** The branches are chosen already, so the question is a conjunction, however large the clauses are. */
    private Check<Certificate> derivation(List<ValueAnalysis.Step> path) {
        List<Term> constraints = new ArrayList<>();
        List<Substitution> renamings = Lists.map(path, step -> Substitution.renaming());

        for (int i = 0; i < path.size(); i++) {
            Clause clause = path.get(i).clause();
            constraints.addAll(renamings.get(i).apply(path.get(i).formulas()));
            constraints.addAll(Terms.equalities(
                    renamings.get(i).apply(Atom.argsOf(clause.body())),
                    Lists.flatMap(
                            path.get(i).premises(),
                            premise -> renamings
                                    .get(premise)
                                    .apply(path.get(premise).clause().head().args()))));
        }
        Equations.Solved solved = Equations.eliminate(constraints, variable -> true);
        Substitution computed = Substitution.of(solved.values());
        List<List<Term>> unknowns = Lists.tabulate(
                path.size(),
                i -> computed.apply(
                        renamings.get(i).apply(List.copyOf(path.get(i).clause().variables()))));
        Answer answer = referee.findValues(
                new Smt.Question(solved.rest(), Terms.variables(Lists.flatMap(unknowns, own -> own))));
        if (answer.kind() != Answer.Satisfiability.SATISFIABLE) return new Check.Open<>("the path has no values");
        Substitution found = Substitution.of(answer.values());
        return Checks.check(
                input,
                new Certificate.Derivation(Lists.tabulate(path.size(), i -> {
                    Clause clause = path.get(i).clause();
                    Map<Var, Term> values = new LinkedHashMap<>();
                    for (Var variable : clause.variables())
                        values.put(variable, found.apply(unknowns.get(i).get(values.size())));
                    return new Certificate.Step(
                            Substitution.of(values).apply(clause.head()),
                            clause,
                            values,
                            path.get(i).premises());
                })),
                referee);
    }
}
