package linearize.trace;

import java.util.List;
import linearize.proof.check.Evaluation;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Term;
import linearize.term.Terms;

/** A part of a value: the fields and the indices that lead to it. Each is a selector or a term. */
record Access(List<Object> steps) {
    static final Access WHOLE = new Access(List.of());

    boolean isWhole() {
        return steps.isEmpty();
    }

    Access rest() {
        return new Access(steps.subList(1, steps.size()));
    }

    /** This path below a field or an index. */
    Access under(Object step) {
        return new Access(Lists.prepend(step, steps));
    }

    /** That part of a term. */
    Term of(Term whole) {
        Term part = whole;
        for (Object step : steps)
            part = step instanceof Datatype.Selector field ? field.of(part) : Terms.select(part, (Term) step);
        return new Evaluation().of(part);
    }
}
