package linearize.smtlib.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.smtlib.read.ClauseReader;
import linearize.smtlib.read.Clausifier;
import linearize.smtlib.read.Declarations;
import linearize.smtlib.read.SortTable;
import linearize.smtlib.syntax.Sexp;
import linearize.support.InputException;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Symbol;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/** How the author has put a script, where its clauses no longer show that. No verdict depends on it. */
public final class Phrasing {
    public static final Phrasing NONE = new Phrasing(null, List.of());

    private final ClauseReader.@Nullable Scope scope;
    private final List<Clause> clauses;
    /** For each goal, and each clause that is true on its face, the formula that it comes from. */
    private final Map<Clause, Sexp> formulas = new HashMap<>();

    private Phrasing(ClauseReader.@Nullable Scope scope, List<Clause> clauses) {
        this.scope = scope;
        this.clauses = new ArrayList<>(clauses);
    }

    static Phrasing of(ClauseReader.Reading reading) {
        Phrasing phrasing = new Phrasing(reading.scope(), reading.clauses());
        for (ClauseReader.Statement statement : reading.statements()) {
            Sexp formula = statement.formula();
            if (formula == null || !List.of("assert", "rule").contains(statement.word())) continue;
            for (int i = statement.start(); i < statement.end(); i++) {
                Clause clause = phrasing.clauses.get(i);
                if (!clause.isGoal()) continue;
                Predicate head = clause.isVacuous() ? head(formula, true, reading.scope()) : null;
                // A rule that is true on its face has lost its head in reading, and must not count as a goal.
                if (head != null)
                    phrasing.clauses.set(
                            i,
                            Clause.input(head.freshAtom(), List.of(), clause.constraints(), clause.place())
                                    .named(clause.name(), clause.assertion()));
                phrasing.formulas.put(phrasing.clauses.get(i), formula);
            }
        }
        return phrasing;
    }

    List<Clause> clauses() {
        return clauses;
    }

    /** The predicate that stands in the formula with this sign, if one does. */
    private static @Nullable Predicate head(Sexp formula, boolean positive, ClauseReader.Scope scope) {
        String word = formula.isList() ? formula.word() : formula.text();
        Predicate predicate = scope.declarations().predicate(word);
        if (predicate != null) return positive ? predicate : null;
        if (!List.of("!", "forall", "exists", "let", "=>", "implies", "not", "and", "or")
                .contains(word)) return null;
        for (int i = List.of("forall", "exists", "let").contains(word) ? 2 : 1;
                i < (word.equals("!") ? 2 : formula.size());
                i++) {
            boolean denied = word.equals("not") || (isImplication(formula) && i < formula.size() - 1);
            Predicate found = head(formula.get(i), positive != denied, scope);
            if (found != null) return found;
        }
        return null;
    }

    private static boolean isImplication(Sexp formula) {
        return formula.startsWith("=>") || formula.startsWith("implies");
    }

    /**
     * For a goal or a clause that is true on its face: the goals that its assertion would be with false for its
     * conclusion. There are none unless it is written as an implication whose conclusion is not false already.
     */
    public synchronized List<Clause> premisesOf(Clause clause) {
        Sexp formula = formulas.get(clause);
        Sexp denial = formula == null ? null : withoutConclusion(formula, false);
        if (scope == null || denial == null) return List.of();
        List<Clause> premises = new ArrayList<>();
        try {
            Term term = scope.terms().assertion(denial);
            if (term.has(part -> part instanceof App app && app.symbol() instanceof Symbol.Function)) return List.of();
            Clausifier.addClauses(scope.syntax(), denial, term, premises);
        } catch (InputException e) {
            // The conclusion has made it a Horn clause, or a later command has changed the meaning of a name.
            return List.of();
        }
        return Lists.all(premises, Clause::isGoal) ? premises : List.of();
    }

    private static @Nullable Sexp withoutConclusion(Sexp formula, boolean implied) {
        int inner = formula.startsWith("!")
                ? 1
                : formula.startsWith("forall") || formula.startsWith("let") || isImplication(formula)
                        ? formula.size() - 1
                        : 0;
        if (inner == 0)
            return implied && !formula.is("false")
                    ? new Sexp(Sexp.Kind.SYMBOL, "false", List.of(), formula.start(), formula.end())
                    : null;
        Sexp part = withoutConclusion(formula.get(inner), implied || isImplication(formula));
        return part == null || formula.startsWith("!")
                ? part
                : new Sexp(
                        formula.kind(),
                        "",
                        Lists.splice(formula.items(), inner, List.of(part)),
                        formula.start(),
                        formula.end());
    }

    /** Lets a text about the script use its macros and its defined sorts. */
    public void lendTo(SortTable sorts, Declarations declarations) {
        if (scope == null) return;
        sorts.inherit(scope.sorts());
        declarations.inherit(scope.declarations());
    }
}
