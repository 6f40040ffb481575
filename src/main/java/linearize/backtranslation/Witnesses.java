package linearize.backtranslation;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;
import org.jspecify.annotations.Nullable;

/** Finds values for the variables of a new clause, in terms of the old clauses that it was made from. */
final class Witnesses {
    /** The ways of giving values to one new clause that a certificate tries. */
    private static final int WITNESS_GUESSES = 8;

    private Witnesses() {}

    /** The values under which the body atoms and the head of the rule are these atoms, as far as those tell. */
    static Map<Var, Term> matching(Clause rule, List<Atom> atoms) {
        Substitution apart = Substitution.renaming();
        return solve(rule, apart, Terms.equalities(apart.apply(Atom.argsOf(rule.atoms())), Atom.argsOf(atoms)));
    }

    /** The given values, and those that the rule's equations then leave no choice about. */
    static Map<Var, Term> completed(Clause rule, Map<Var, Term> given) {
        if (given.keySet().containsAll(rule.variables())) return given;
        Substitution apart = Substitution.by(variable -> given.getOrDefault(variable, variable.copy()));
        Map<Var, Term> values = solve(rule, apart, apart.apply(rule.constraints()), given);
        values.putAll(given);
        return values;
    }

    private static Map<Var, Term> solve(Clause rule, Substitution apart, List<Term> equations) {
        return solve(rule, apart, equations, Map.of());
    }

    private static Map<Var, Term> solve(Clause rule, Substitution apart, List<Term> equations, Map<Var, Term> given) {
        List<Var> wanted = Lists.filter(rule.variables(), variable -> !given.containsKey(variable));
        Set<Term> unknown = new HashSet<>(apart.apply(wanted));
        Map<Var, Term> solved =
                Equations.eliminate(equations, unknown::contains).values();
        Map<Var, Term> values = new LinkedHashMap<>();
        for (Var variable : wanted) {
            Term value = solved.get(apart.apply(variable));
            if (value != null && !Lists.any(value.variables(), unknown::contains)) values.put(variable, value);
        }
        return values;
    }

    /**
     * Some ways to give all variables values. A variable that the atoms do not give descends from one of an old clause;
     * if that clause was used several times, each use is a guess.
     *
     * @param uses for each use of an old clause, the names of its variables in the proof
     */
    static List<Map<Var, Term>> guesses(Clause rule, List<Atom> atoms, List<Map<Var, Var>> uses) {
        Map<Var, Term> matched = matching(rule, atoms);
        Map<Var, List<Term>> choices = new LinkedHashMap<>();
        long combinations = 1;
        for (Var variable : Lists.filter(rule.variables(), variable -> !matched.containsKey(variable))) {
            List<Term> options = Lists.flatMap(
                    uses,
                    names -> Optional.ofNullable(descent(variable, names))
                            .map(List::of)
                            .orElse(List.of()));
            if (options.size() == 1) matched.put(variable, options.get(0));
            if (options.size() > 1) choices.put(variable, options);
            combinations = Math.min(Integer.MAX_VALUE, combinations * Math.max(1, options.size()));
        }
        List<Map<Var, Term>> guesses = List.of(matched);
        for (Map.Entry<Var, List<Term>> choice : choices.entrySet()) {
            if (guesses.size() * choice.getValue().size() > WITNESS_GUESSES) continue;
            guesses = Lists.flatMap(
                    guesses,
                    guess -> Lists.map(choice.getValue(), option -> {
                        Map<Var, Term> more = new LinkedHashMap<>(guess);
                        more.put(choice.getKey(), option);
                        return more;
                    }));
        }
        if (combinations > WITNESS_GUESSES) guesses = Lists.concat(alongBranches(matched, choices), guesses);
        return Lists.map(guesses, guess -> completed(rule, guess));
    }

    /** Where branches were merged, the first uses of all clauses belong together, then the second, and so on. */
    private static List<Map<Var, Term>> alongBranches(Map<Var, Term> known, Map<Var, List<Term>> choices) {
        int branches = Collections.max(Lists.map(choices.values(), List::size));
        return Lists.tabulate(Math.min(branches, WITNESS_GUESSES), branch -> {
            Map<Var, Term> guess = new LinkedHashMap<>(known);
            choices.forEach(
                    (variable, options) -> guess.put(variable, options.get(branch * options.size() / branches)));
            return guess;
        });
    }

    private static @Nullable Term descent(Var variable, Map<Var, Var> names) {
        if (names.containsKey(variable)) return names.get(variable);
        Term meaning = variable.meaning();
        if (meaning == null) return null;
        Map<Var, Term> images = new HashMap<>();
        for (Var part : meaning.variables()) {
            Term image = descent(part, names);
            if (image == null) return null;
            images.put(part, image);
        }
        return Substitution.of(images).apply(meaning);
    }
}
