package linearize.backtranslation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.budget.RewriteLimits;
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
            if (value != null && !Lists.any(Terms.variables(List.of(value)), unknown::contains))
                values.put(variable, value);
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
        List<Map<Var, Term>> guesses = List.of(matched);
        for (Var variable : Lists.filter(rule.variables(), variable -> !matched.containsKey(variable))) {
            List<Term> options = new ArrayList<>();
            for (Map<Var, Var> names : uses) {
                Term option = descent(variable, names);
                if (option != null) options.add(option);
            }
            if (options.isEmpty()
                    || (options.size() > 1 && guesses.size() * options.size() > RewriteLimits.WITNESS_GUESSES))
                continue;
            guesses = Lists.flatMap(
                    guesses,
                    guess -> Lists.map(options, option -> {
                        Map<Var, Term> more = options.size() == 1 ? guess : new LinkedHashMap<>(guess);
                        more.put(variable, option);
                        return more;
                    }));
        }
        return Lists.map(guesses, guess -> completed(rule, guess));
    }

    private static @Nullable Term descent(Var variable, Map<Var, Var> names) {
        if (names.containsKey(variable)) return names.get(variable);
        Term meaning = variable.meaning();
        if (meaning == null) return null;
        Map<Var, Term> images = new HashMap<>();
        for (Var part : Terms.variables(List.of(meaning))) {
            Term image = descent(part, names);
            if (image == null) return null;
            images.put(part, image);
        }
        return Substitution.of(images).apply(meaning);
    }
}
