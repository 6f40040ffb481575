package linearize.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import linearize.horn.Predicate;
import linearize.input.Scripts;
import linearize.oracle.RandomArrays;
import linearize.oracle.RandomFrontEnds;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.Transformations;
import org.junit.jupiter.api.Test;

/** What one stage achieves on its own, beyond keeping the answer. */
class SingleStageTest {
    @Test
    void signalsThatAStepOnlyRestatesAreDropped() {
        for (StagesTest.Known problem : StagesTest.executed(RandomFrontEnds::withSignals))
            assertEquals(
                    List.of(3),
                    Lists.map(
                            Transformations.alone("arguments", problem.system(), Settings.DEFAULT)
                                    .predicates(),
                            Predicate::arity));
    }

    @Test
    void aBugAfterManyCellsIsFoundWithUniformArrays() {
        for (StagesTest.Known problem : Lists.concat(
                StagesTest.executed(RandomArrays::longCopy), StagesTest.executed(RandomArrays::overwrittenCopy)))
            assertEquals(
                    problem.isFalse(),
                    new Pipeline.Result(
                                    Transformations.alone("uniform", problem.system(), Settings.DEFAULT), true, false)
                            .isRefuted());
    }

    @Test
    void aLoopOverAllBitsOfAWordIsUnrolled() {
        HornSystem system = Scripts.read(new Source("bits", """
                        (declare-rel at (Int Int))(declare-var i Int)(declare-var s Int)
                        (rule (=> (<= 0 s 1073741823) (at 0 s)))
                        (rule (=> (and (at i s) (< i 30)) (at (+ i 1) (div s 2))))
                        (query (and (at i s) (>= i 30) (> s 0)))
                        """)).system();
        assertEquals(
                List.of(),
                Transformations.alone("unroll", system, Settings.DEFAULT).goals());
    }
}
