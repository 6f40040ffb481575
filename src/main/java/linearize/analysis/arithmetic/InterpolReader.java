package linearize.analysis.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.AnnotatedTerm;
import de.uni_freiburg.informatik.ultimate.logic.ApplicationTerm;
import de.uni_freiburg.informatik.ultimate.logic.ConstantTerm;
import de.uni_freiburg.informatik.ultimate.logic.FormulaUnLet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/** Reads SMTInterpol's formulas back as terms. */
final class InterpolReader {
    private final Map<de.uni_freiburg.informatik.ultimate.logic.Term, Term> known;

    private InterpolReader(Map<de.uni_freiburg.informatik.ultimate.logic.Term, Term> known) {
        this.known = known;
    }

    /** The formula, given what its constants stand for; true if it has a part that no term can say. */
    static Term formula(
            de.uni_freiburg.informatik.ultimate.logic.Term formula,
            Map<de.uni_freiburg.informatik.ultimate.logic.Term, Term> known) {
        Term result = new InterpolReader(known).read(new FormulaUnLet().unlet(formula));
        return result == null ? Literal.TRUE : result;
    }

    private @Nullable Term read(de.uni_freiburg.informatik.ultimate.logic.Term term) {
        Term result = known.get(term);
        if (result != null) return result;
        if (term instanceof AnnotatedTerm annotated) return read(annotated.getSubterm());
        if (term instanceof ConstantTerm constant) {
            var number =
                    de.uni_freiburg.informatik.ultimate.smtinterpol.convert.SMTAffineTerm.convertConstant(constant);
            return new Literal(
                    term.getSort().getName().equals("Int") ? Sort.INT : Sort.REAL,
                    Rational.of(number.numerator(), number.denominator()));
        }
        result = term instanceof ApplicationTerm application ? apply(application) : null;
        if (result != null) known.put(term, result);
        return result;
    }

    private @Nullable Term apply(ApplicationTerm term) {
        String name = term.getFunction().getName();
        if (name.equals("true") || name.equals("false")) return Literal.of(name.equals("true"));
        Op op = Op.named(name);
        List<Term> args = new ArrayList<>();
        for (var parameter : term.getParameters()) {
            Term arg = read(parameter);
            if (arg == null) return null;
            args.add(arg);
        }
        if (op == null || args.isEmpty()) return null;
        Sort sort =
                switch (term.getSort().getName()) {
                    case "Bool" -> Sort.BOOL;
                    case "Int" -> Sort.INT;
                    case "Real" -> Sort.REAL;
                    default -> args.get(op == Op.ITE ? 1 : 0).sort();
                };
        return Terms.apply(op, args, sort);
    }
}
