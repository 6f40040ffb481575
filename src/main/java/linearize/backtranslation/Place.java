package linearize.backtranslation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.support.Lists;
import linearize.term.Substitution;
import linearize.term.Var;

/** An atom in a proof that is being written, with names for the variables of the clauses it was unfolded with. */
final class Place {
    private final List<Integer> path;
    private final Atom atom;
    private final Map<Clause, Map<Var, Var>> names = new HashMap<>();
    private final Map<Clause, List<Place>> bodies = new HashMap<>();
    private final IdentityHashMap<List<Inference>, Inference.Unfold> unfoldings = new IdentityHashMap<>();
    private final IdentityHashMap<Inference.Unfold, Map<Clause, Inference.Case>> cases = new IdentityHashMap<>();

    Place(List<Integer> path, Atom atom) {
        this.path = path;
        this.atom = atom;
    }

    List<Integer> path() {
        return path;
    }

    Atom atom() {
        return atom;
    }

    /** The unfolding of this atom among the steps, which is added if it is not there. */
    Inference.Unfold unfold(List<Inference> steps) {
        return unfoldings.computeIfAbsent(steps, key -> {
            Inference.Unfold unfold = new Inference.Unfold(path, new ArrayList<>());
            steps.add(unfold);
            return unfold;
        });
    }

    /** The steps for one case of that unfolding. */
    List<Inference> enter(List<Inference> steps, Clause clause, boolean ownNames) {
        Inference.Unfold unfold = unfold(steps);
        if (!names.containsKey(clause)) {
            Map<Var, Var> renaming = new LinkedHashMap<>();
            for (Var variable : clause.variables()) renaming.put(variable, ownNames ? variable : variable.copy());
            names.put(clause, renaming);
            List<Atom> body = Lists.map(clause.body(), Substitution.of(renaming)::apply);
            bodies.put(clause, Lists.tabulate(body.size(), i -> new Place(Lists.append(path, i), body.get(i))));
        }
        return cases.computeIfAbsent(unfold, key -> new HashMap<>())
                .computeIfAbsent(clause, key -> {
                    Inference.Case option = new Inference.Case(clause, names(clause), new ArrayList<>());
                    unfold.cases().add(option);
                    return option;
                })
                .proof();
    }

    Map<Var, Var> names(Clause entered) {
        return requireNonNull(names.get(entered));
    }

    List<Place> body(Clause entered) {
        return requireNonNull(bodies.get(entered));
    }
}
