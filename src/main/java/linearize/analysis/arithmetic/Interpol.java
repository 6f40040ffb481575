package linearize.analysis.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.ApplicationTerm;
import de.uni_freiburg.informatik.ultimate.logic.ConstantTerm;
import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.SMTLIBException;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.smtinterpol.option.OptionMap;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.ParseEnvironment;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.io.StringReader;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Asks SMTInterpol about linear arithmetic and arrays. Any other subterm becomes an unknown of its own, so a refutation
 * always holds; a solution is reported only if there was no such subterm. The library loads on first use.
 */
public final class Interpol {
    static final int STEPS_PER_POLL = 100;
    static final int STEPS_PER_START = 20_000;

    final Script solver;
    private final Map<Term, de.uni_freiburg.informatik.ultimate.logic.Term> translated = new HashMap<>();
    private final Map<Sort, String> opaqueSorts = new HashMap<>();

    /** The work is stopped once it has spent the budget. Each poll of the library counts as so many steps. */
    Interpol(Budget budget, LongSupplier stepsPerPoll, List<String> options) {
        this(
                budget::spend,
                () -> {
                    budget.charge(stepsPerPoll.getAsLong());
                    return budget.isSpent();
                },
                options);
    }

    private Interpol(LongConsumer spend, BooleanSupplier stop, List<String> options) {
        InterpolMeter meter = new InterpolMeter(spend);
        solver = meter.watching(new SMTInterpol(meter, stop::getAsBoolean));
        for (String option : options) solver.setOption(option, true);
        solver.setLogic(Logics.QF_AUFLIRA);
    }

    /** The library's polls count as steps, so time plays no part. */
    static Answer ask(Smt.Question question, Budget budget) {
        budget.charge(STEPS_PER_START);
        return new Interpol(budget, () -> STEPS_PER_POLL, optionsFor(question)).check(question);
    }

    public static Answer ask(Smt.Question question, BooleanSupplier stop) {
        return stop.getAsBoolean() || !understands(question)
                ? Answer.UNKNOWN
                : new Interpol(until(stop), stop, optionsFor(question)).check(question);
    }

    private static List<String> optionsFor(Smt.Question question) {
        return question.wanted().isEmpty() ? List.of() : List.of(":produce-models");
    }

    /**
     * What the library prints for a script, up to the first command that it does not take. Bit-vectors are kept from
     * it, since it gets some wrong, such as a rotation by more than the width.
     */
    public static String run(String script, BooleanSupplier stop) {
        InterpolMeter meter = new InterpolMeter(until(stop));
        OptionMap options = new OptionMap(meter, true);
        StringBuilder responses = new StringBuilder();
        ParseEnvironment parser =
                new ParseEnvironment(meter.watching(new SMTInterpol(stop::getAsBoolean, options)), options) {
                    @Override
                    public void printSuccess() {}

                    @Override
                    public void printError(String message) {
                        throw new UnsupportedOperationException(message);
                    }

                    @Override
                    public void printResponse(Object response) {
                        responses.append(response).append('\n');
                    }
                };
        try {
            parser.parseStream(new StringReader("(set-logic AUFDTNIRA)\n" + script), "query");
        } catch (SMTLIBException | UnsupportedOperationException | Budget.Exhausted e) {
            responses.append("timeout\n");
        }
        return responses.toString();
    }

    private static LongConsumer until(BooleanSupplier stop) {
        return steps -> {
            if (stop.getAsBoolean()) throw new Budget.Exhausted();
        };
    }

    private static boolean understands(Smt.Question question) {
        return Lists.all(
                Terms.subterms(Lists.concat(question.constraints(), question.wanted())),
                term -> term.sort() instanceof Sort.Basic && !isOpaque(term));
    }

    private Answer check(Smt.Question question) {
        Collection<Var> wanted = question.wanted();
        try {
            wanted.forEach(this::translate);
            for (Term constraint : question.constraints()) solver.assertTerm(translate(constraint));
            Script.LBool result = solver.checkSat();
            if (result != Script.LBool.SAT) return result == Script.LBool.UNSAT ? Answer.UNSATISFIABLE : Answer.UNKNOWN;
            if (!understands(question)) return Answer.UNKNOWN;
            Map<Var, Term> values = new LinkedHashMap<>();
            if (!wanted.isEmpty()) {
                var model = solver.getModel();
                for (Var variable : wanted)
                    values.put(variable, literal(model.evaluate(translate(variable)), variable.sort()));
            }
            return new Answer(Answer.Satisfiability.SATISFIABLE, values);
        } catch (SMTLIBException | UnsupportedOperationException | Budget.Exhausted e) {
            return Answer.UNKNOWN;
        }
    }

    static Literal literal(de.uni_freiburg.informatik.ultimate.logic.Term value, Sort sort) {
        if (value instanceof ApplicationTerm truth && sort.equals(Sort.BOOL))
            return Literal.of(truth.getFunction().getName().equals("true"));
        if (value instanceof ConstantTerm constant
                && constant.getValue() instanceof de.uni_freiburg.informatik.ultimate.logic.Rational number) {
            return new Literal(sort, Rational.of(number.numerator(), number.denominator()));
        }
        throw new UnsupportedOperationException("not a literal: " + value);
    }

    static boolean isOpaque(Term term) {
        if (term instanceof Var) return false;
        if (term instanceof Literal) return !(term.sort() instanceof Sort.Basic);
        return !(term instanceof App app
                && app.symbol() instanceof Op op
                && switch (op) {
                    case NOT,
                            AND,
                            OR,
                            EQ,
                            DISTINCT,
                            ITE,
                            ADD,
                            ABS,
                            LE,
                            LT,
                            GE,
                            GT,
                            TO_REAL,
                            TO_INT,
                            IS_INT,
                            SELECT,
                            STORE -> true;
                    case MUL -> term.args().size() == 2 && term.arg(0) instanceof Literal;
                    case DIV, MOD ->
                        term.arg(1) instanceof Literal divisor
                                && !divisor.value().isZero();
                    default -> false;
                });
    }

    de.uni_freiburg.informatik.ultimate.logic.Term translate(Term term) {
        var result = translated.get(term);
        if (result != null) return result;
        if (term instanceof Var || isOpaque(term)) {
            String name = "v" + translated.size();
            solver.declareFun(name, Script.EMPTY_SORT_ARRAY, translate(term.sort()));
            result = solver.term(name);
        } else if (term instanceof Literal literal) {
            result = term.isBool()
                    ? solver.term(literal.toString())
                    : de.uni_freiburg.informatik.ultimate.logic.Rational.valueOf(
                                    literal.value().numerator(), literal.value().denominator())
                            .toTerm(translate(term.sort()));
        } else {
            result = solver.term(
                    ((App) term).symbol().text(),
                    Lists.map(term.args(), this::translate).toArray(Script.EMPTY_TERM_ARRAY));
        }
        translated.put(term, result);
        return result;
    }

    private de.uni_freiburg.informatik.ultimate.logic.Sort translate(Sort sort) {
        if (sort instanceof Sort.Basic) return solver.sort(sort.toString());
        // An index sort that is opaque may be finite, which the library's theory of arrays would not know.
        if (sort instanceof Sort.Array array && Sort.isNumeric(array.index()))
            return solver.sort("Array", translate(array.index()), translate(array.element()));
        return solver.sort(opaqueSorts.computeIfAbsent(sort, key -> {
            String name = "S" + opaqueSorts.size();
            solver.declareSort(name, 0);
            return name;
        }));
    }
}
