package linearize.prove.invariant;

import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.SmtSession;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Implications;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.transform.tidy.Facts;
import linearize.transform.tidy.Strengthening;

/** Conjoins the {@link Implications} that are inductive as {@link Facts}, for k-induction and the solvers' PDR. */
public final class Mining extends Prover {
    public Mining() {
        super(Settings.MINING, 0, Settings.INVARIANTS);
    }

    @Override
    public boolean appliesTo(HornSystem system, Context context) {
        return system.graph().hasLoops() && !system.hasRecursiveData();
    }

    /** It asks too many questions for a limit of steps. */
    @Override
    public Ruling prove(HornSystem system, Context context) {
        Budget budget = Budget.ofSteps(Long.MAX_VALUE);
        try (SmtSession solver = context.smt(system, budget)) {
            Implications found = Analyzer.run(system, Direction.FORWARD, new Implications(system, solver), budget);
            boolean proved = found.at(Atom.FALSE).isFalse();
            List<Clause> clauses = proved
                    ? List.of()
                    : Lists.map(
                            system.clauses(),
                            clause -> clause.and(Lists.filter(
                                    Logic.conjuncts(Lists.map(clause.body(), found::at)), Mining::isNews)));
            return clauses.equals(system.clauses())
                    ? Ruling.open()
                    : Ruling.withFacts(Facts.conjoin(system, Direction.FORWARD, found::at, clauses));
        }
    }

    /** Many implications hold by arithmetic alone, and would only slow a solver. */
    private static boolean isNews(Term lemma) {
        return !Budget.attempt(
                        () -> Constraints.imply(List.of(), lemma, new Budget(Strengthening.REDUNDANCY_OF_CLAUSE)))
                .orElse(false);
    }
}
