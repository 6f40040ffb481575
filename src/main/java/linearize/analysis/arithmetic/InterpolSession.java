package linearize.analysis.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.Annotation;
import de.uni_freiburg.informatik.ultimate.logic.Model;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Many questions to SMTInterpol about the same formulas, each under some assumptions. All terms must be ones that it
 * {@link #reads}. Where the library gives up or fails, that counts as running out of steps.
 */
public final class InterpolSession implements SmtSession {
    private static final int STEPS_PER_QUESTION = 400;
    private static final int STEPS_PER_TERM = 60;
    /** A question goes over all that has been added. */
    private static final int STEPS_BY_SIZE = 5;

    private final Budget budget;
    private final Interpol library;

    private List<Term> blamable = List.of();
    private boolean asked;

    private @Nullable Model model;
    private long size;
    private long cells;

    public InterpolSession(Budget budget) {
        this.budget = budget;
        budget.spend(Interpol.STEPS_PER_START / 4);
        library = new Interpol(budget, this::stepsPerPoll, List.of(":produce-models", ":produce-unsat-cores"));
    }

    /** At each poll the library may go over all its terms about arrays, but over few of the others. */
    private long stepsPerPoll() {
        return Interpol.STEPS_PER_POLL / 4 + Math.min(size / 2, (long) Math.sqrt((double) size) / 2 + cells / 4);
    }

    public static boolean reads(Sort sort) {
        return sort instanceof Sort.Array array
                ? array.index().equals(Sort.INT) && reads(array.element())
                : sort instanceof Sort.Basic;
    }

    /** Whether the library knows the term's own operator and the sorts of its arguments. */
    public static boolean reads(Term term) {
        return !Interpol.isOpaque(term) && Lists.all(Terms.sorts(term.args()), InterpolSession::reads);
    }

    private static <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw new Budget.Exhausted();
        }
    }

    @Override
    public void declare(List<Term> variables) {
        forgetQuestion();
        variables.forEach(library::translate);
    }

    public void add(Term formula) {
        forgetQuestion();
        Set<Term> parts = formula.subterms();
        int terms = parts.size();
        cells += Lists.filter(parts, term -> term.isArray() || term.is(Op.SELECT))
                .size();
        size += terms;
        budget.spend((long) STEPS_PER_TERM * terms);
        guarded(() -> library.solver.assertTerm(library.translate(formula)));
    }

    private void forgetQuestion() {
        if (asked)
            guarded(() -> {
                library.solver.pop(1);
                return true;
            });
        asked = false;
        model = null;
    }

    @Override
    public boolean isSatisfiable(List<Term> given, List<Term> suspects) {
        forgetQuestion();
        List<Term> all = Lists.concat(given, suspects);
        budget.spend(STEPS_PER_QUESTION
                + STEPS_BY_SIZE * size
                + (long) STEPS_PER_TERM * Terms.subterms(all).size());
        var assumptions = Lists.map(all, library::translate);
        blamable = suspects;
        // The library's own check under assumptions keeps some conflicts for good.
        Script.LBool result = guarded(() -> {
            library.solver.push(1);
            asked = true;
            for (int i = 0; i < all.size(); i++) {
                Annotation name = new Annotation(":named", "s" + (i - given.size()));
                library.solver.assertTerm(
                        i < given.size() ? assumptions.get(i) : library.solver.annotate(assumptions.get(i), name));
            }
            return library.solver.checkSat();
        });
        if (result == Script.LBool.UNKNOWN) throw new Budget.Exhausted();
        return result == Script.LBool.SAT;
    }

    @Override
    public List<Term> blamed() {
        List<String> core = Lists.map(List.of(guarded(library.solver::getUnsatCore)), Object::toString);
        return Lists.map(Lists.indices(blamable.size(), i -> core.contains("s" + i)), blamable::get);
    }

    @Override
    public List<Rational> values(List<Term> terms) {
        return Lists.map(terms, term -> value(term).value());
    }

    /** After a solution was found, and until the next question: the values of numbers and truth values in it. */
    public Literal value(Term term) {
        if (model == null) {
            budget.spend(2 * size);
            model = guarded(library.solver::getModel);
        }
        Model found = model;
        budget.spend(STEPS_PER_TERM);
        return guarded(() -> Interpol.literal(found.evaluate(library.translate(term)), term.sort()));
    }
}
