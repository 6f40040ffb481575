package linearize.solve.smt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import linearize.term.elimination.Reads;

/** A question in which each array is a few stores into a constant one, so that only indices and elements are sought. */
final class Sketch {
    private final Smt.Question given;
    private final List<Term> constraints;
    private final Substitution meaning;

    Sketch(Smt.Question given, int cells) {
        this.given = given;
        Substitution shapes = Substitution.by(Datatype::withShape);
        // An array that an equation makes of another may need more cells than that has.
        Equations.Solved solved = Equations.eliminate(shapes.apply(given.constraints()), Term::isArray);
        Substitution computed = Substitution.of(solved.values());
        Substitution sketches =
                Substitution.by(variable -> variable.isArray() ? unknown(variable.sort(), cells) : variable);
        constraints = sketches.apply(solved.rest());
        meaning = Substitution.by(variable -> sketches.apply(computed.apply(shapes.apply(variable))));
    }

    static boolean mayHelp(Smt.Question question) {
        Set<Term> terms = Terms.subterms(question.constraints());
        return Lists.any(terms, Quantified.class::isInstance) && Lists.any(terms, Term::isArray);
    }

    private static Term unknown(Sort sort, int cells) {
        if (!(sort instanceof Sort.Array array)) return Var.fresh("cell", sort);
        // Rows of rows multiply, so the inner ones get fewer.
        int inner = (int) Math.ceil(Math.sqrt(cells));
        Term sketch = new App(Op.CONST_ARRAY, List.of(unknown(array.element(), 0)), sort);
        for (int i = 0; i < cells; i++)
            sketch = new App(
                    Op.STORE, List.of(sketch, unknown(array.index(), 0), unknown(array.element(), inner)), sort);
        return sketch;
    }

    /** Each read becomes a choice by its index, which leaves the quantifiers nothing but arithmetic. */
    Smt.Question question() {
        Map<Term, Term> done = new HashMap<>();
        return new Smt.Question(
                Lists.map(constraints, constraint -> Reads.resolved(constraint, done)),
                Terms.variables(meaning.apply(List.copyOf(given.wanted()))));
    }

    /** The answer to the given question. */
    Answer filledIn(Answer answer) {
        return ReducedQuestion.spelledOut(answer, given, meaning);
    }
}
