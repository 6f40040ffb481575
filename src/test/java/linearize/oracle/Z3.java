package linearize.oracle;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import linearize.Cli;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Processes;
import linearize.solve.smt.Referee;
import linearize.solve.table.SolverTable;
import linearize.solve.witness.Certification;
import linearize.solve.witness.ForeignProofs;
import linearize.solve.witness.Models;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** The bundled Z3 as a source of models, and as the checker's solver. It has a process, as it may ignore a time-out. */
public final class Z3 {
    public static final Referee BACKEND =
            new Referee(SolverTable.referee(SolverTable.shipped(Cli.HOME, Map.of())), new Processes());

    private Z3() {}

    /** A model of a system with one goal that has been checked against it, if Z3 finds one quickly. */
    public static Optional<Map<Predicate, Interpretation>> model(HornSystem system) {
        return Models.completed(system, BACKEND.interpolate(system, Duration.ofSeconds(1)))
                .filter(model -> !Lists.any(model.values(), Interpretation::isQuantified))
                .filter(model -> Checks.check(system, new Certificate.Model(model), BACKEND) instanceof Check.Passed);
    }

    /** The first certificate of a text. Throws unless it holds for the whole input. */
    public static Certificate checked(String text, Script input) {
        Source proof = new Source("proof", text);
        return ForeignProofs.require(
                proof,
                Checks.check(
                        input.system(), ForeignProofs.read(proof, input).get(0).certificate(), BACKEND));
    }

    /** The checked proof that one run of an engine gives, if any. */
    public static Optional<Certificate> proof(Engine engine, HornSystem system, BooleanSupplier stop) {
        Ruling ruling =
                engine.start(system.traced(), new Context(Settings.DEFAULT)).run(Limit.until(stop));
        return ruling.verdict() != Verdict.UNKNOWN
                        && Certification.of(ruling, system, false, BACKEND) instanceof Check.Passed<Certificate> passed
                ? Optional.of(passed.witness())
                : Optional.empty();
    }
}
