package linearize.solve.smt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Answer;
import linearize.analysis.arithmetic.Smt;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * A question with the same solutions, about the fields of its records and about only one of several equal variables.
 * Z3 tells all the arrays in records apart, which takes it seconds, and then prints megabytes for each copy.
 */
final class ReducedQuestion {
    final Smt.Question question;
    private final Smt.Question given;
    private final Substitution meaning;

    ReducedQuestion(Smt.Question given) {
        this.given = given;
        Substitution shapes = Substitution.by(Datatype::withShape);
        Substitution copies = Substitution.of(Equations.eliminate(
                        Lists.filter(Logic.conjuncts(shapes.apply(given.constraints())), ReducedQuestion::isCopy),
                        variable -> true)
                .values());
        meaning = Substitution.by(variable -> copies.apply(shapes.apply(variable)));
        question = new Smt.Question(
                meaning.apply(given.constraints()), Terms.variables(meaning.apply(List.copyOf(given.wanted()))));
    }

    private static boolean isCopy(Term constraint) {
        return constraint.is(Op.EQ) && Lists.all(constraint.args(), Var.class::isInstance);
    }

    /** The answer to the given question. */
    Answer spelledOut(Answer answer) {
        return spelledOut(answer, given, meaning);
    }

    static Answer spelledOut(Answer answer, Smt.Question given, Substitution meaning) {
        if (answer.kind() != Answer.Satisfiability.SATISFIABLE) return answer;
        Substitution found = Substitution.of(answer.values());
        Map<Var, Term> values = new HashMap<>();
        for (Var variable : given.wanted()) values.put(variable, found.apply(meaning.apply(variable)));
        return new Answer(answer.kind(), values);
    }
}
