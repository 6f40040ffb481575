package linearize.system;

import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.elimination.Instantiation;

/**
 * One conjunct of a candidate invariant, which is worth nothing until it is shown to be inductive.
 *
 * @param place where its author wrote it; empty if linearize has guessed it
 */
public record Hint(Predicate predicate, Interpretation claim, String place) {
    /**
     * A recursive function that a hint calls, by its graph. It knows the branches of all functions that hints may call.
     */
    public static final class Call implements Symbol.Function {
        public final Predicate graph;
        public final List<Clause> branches;

        public Call(Predicate graph, List<Clause> branches) {
            this.graph = graph;
            this.branches = branches;
        }

        @Override
        public String text() {
            return graph.text().replaceFirst("_graph$", "");
        }
    }

    public static boolean isCall(Term term) {
        return term instanceof App app && app.symbol() instanceof Call;
    }

    /** A hint for each conjunct of a definition. */
    public static List<Hint> of(Predicate predicate, Interpretation value, String place) {
        return Lists.map(
                Instantiation.conjuncts(value.formula()),
                part -> new Hint(predicate, new Interpretation(value.parameters(), part), place));
    }

    public static List<Hint> of(Map<Predicate, Interpretation> model) {
        return Lists.flatMap(model.entrySet(), entry -> of(entry.getKey(), entry.getValue(), ""));
    }
}
