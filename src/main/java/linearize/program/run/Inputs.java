package linearize.program.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Clause;
import linearize.program.syntax.Command;
import linearize.program.syntax.Procedure;
import linearize.program.syntax.Triple;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Term;
import linearize.term.Terms;

/** The inputs on which a triple is tried: small numbers, numbers near its constants, and some large ones. */
public final class Inputs {
    /** The number of small inputs that are tried. */
    private static final int SMALL_INPUTS = 400;

    /** The constants near which larger inputs are tried. Each gives three numbers for every parameter. */
    private static final int CONSTANTS = 12;

    private Inputs() {}

    private static List<Term> near(List<Term> terms) {
        Set<Term> numbers = new LinkedHashSet<>();
        for (Term term : Terms.subterms(terms)) {
            if (term instanceof Literal && term.isInt())
                numbers.addAll(List.of(term, Arithmetic.plus(term, 1), Arithmetic.plus(term, -1)));
        }
        return List.copyOf(numbers);
    }

    private static List<Term> specified(Triple triple) {
        return Lists.concat(
                Lists.flatMap(Lists.prepend(triple.precondition(), triple.spec().clauses()), Clause::terms),
                Lists.map(triple.promises(), Triple.Promise::condition));
    }

    /** The simplest first. */
    static List<List<Term>> small(Triple triple) {
        Set<Term> numbers = new LinkedHashSet<>(Lists.map(List.of(0, 1, 2, -1, 3), Literal::of));
        numbers.addAll(near(specified(triple)));
        for (long small = 4; small <= 30; small++) numbers.addAll(List.of(Literal.of(small), Literal.of(-small / 2)));
        List<Term> ordered = List.copyOf(numbers);
        List<List<Term>> tuples = new ArrayList<>();
        for (int total = 0; total < ordered.size(); total++)
            extend(triple.parameters().size(), List.of(), total, ordered, tuples);
        return tuples;
    }

    /** Adds the tuples with this prefix whose remaining ranks add up to the total. */
    private static void extend(int length, List<Term> prefix, int total, List<Term> numbers, List<List<Term>> tuples) {
        int missing = length - prefix.size();
        if (missing == 0 && total == 0) tuples.add(prefix);
        for (int rank = missing == 1 ? total : 0; missing > 0 && rank <= total && tuples.size() < SMALL_INPUTS; rank++)
            extend(length, Lists.append(prefix, numbers.get(rank)), total - rank, numbers, tuples);
    }

    /** One parameter at a time, or all, near a constant of the specification or the programs, or large. */
    public static List<List<Term>> large(Triple triple) {
        List<Term> tests = Lists.flatMap(
                Lists.flatMap(triple.programs(), Procedure::commands),
                command -> command instanceof Command.JumpUnless branch
                        ? List.of(branch.condition())
                        : command instanceof Command.Assertion check ? List.of(check.condition()) : List.of());
        List<Term> numbers = new ArrayList<>(new LinkedHashSet<>(Lists.concat(
                Lists.take(near(Lists.concat(tests, specified(triple))), 3 * CONSTANTS),
                Lists.map(List.of(50, 130, 300, 1_100), Literal::of))));
        numbers.sort(Comparator.comparing(number -> ((Literal) number).value().abs()));
        int length = triple.parameters().size();
        Set<List<Term>> tuples = new LinkedHashSet<>();
        for (Term number : numbers) {
            for (Term other : List.of(Literal.of(1), Literal.of(3), number)) {
                for (int i = 0; i < length; i++)
                    tuples.add(Lists.splice(Collections.nCopies(length, other), i, List.of(number)));
            }
        }
        return List.copyOf(tuples);
    }
}
