package linearize.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Term;
import linearize.term.Var;

/** Names the arguments of each predicate as the clauses do. */
public final class Parameters {
    private final Map<Predicate, List<Atom>> uses = new HashMap<>();
    private final Map<Predicate, List<Var>> named = new HashMap<>();

    /** A head often has the names of the next state, and two calls in one body have names that tell them apart. */
    public Parameters(HornSystem system) {
        List<Atom> alone = new ArrayList<>();
        for (Clause clause : system.clauses()) {
            for (List<Atom> calls :
                    Lists.groupBy(clause.body(), Atom::predicate).values()) {
                if (calls.size() == 1) alone.addAll(calls);
            }
        }
        for (Atom atom : Lists.concat(
                alone, Lists.flatMap(system.clauses(), Clause::body), Lists.map(system.clauses(), Clause::head)))
            uses.computeIfAbsent(atom.predicate(), key -> new ArrayList<>()).add(atom);
    }

    /** Variables for the arguments, with different names. */
    public List<Var> of(Predicate predicate) {
        return named.computeIfAbsent(predicate, key -> {
            List<Atom> atoms = new ArrayList<>(uses.getOrDefault(predicate, List.of()));
            atoms.sort((left, right) -> variables(right) - variables(left));
            Set<String> taken = new HashSet<>();
            return Lists.tabulate(predicate.arity(), i -> {
                List<Term> args = Lists.map(atoms, atom -> atom.arg(i));
                List<String> names =
                        Lists.map(Lists.concat(Lists.filter(args, Var.class::isInstance), args), Var::nameFor);
                String name = Lists.append(Lists.filter(names, other -> !taken.contains(other)), "x" + (i + 1))
                        .get(0);
                taken.add(name);
                return Var.fresh(name, predicate.sorts().get(i));
            });
        });
    }

    private static int variables(Atom atom) {
        return new HashSet<>(Lists.filter(atom.args(), Var.class::isInstance)).size();
    }

    /** Gives the variables among an atom's arguments those names. */
    public Map<Var, Term> renaming(Atom atom) {
        Map<Var, Term> names = new HashMap<>();
        for (int i = 0; i < atom.args().size() && uses.containsKey(atom.predicate()); i++) {
            if (atom.arg(i) instanceof Var variable)
                names.putIfAbsent(variable, of(atom.predicate()).get(i));
        }
        return names;
    }

    /** The same definitions over those variables. */
    public Map<Predicate, Interpretation> in(Map<Predicate, Interpretation> definitions) {
        Map<Predicate, Interpretation> renamed = new LinkedHashMap<>(definitions);
        renamed.replaceAll(
                (predicate, value) -> new Interpretation(of(predicate), value.at(List.copyOf(of(predicate)))));
        return renamed;
    }
}
