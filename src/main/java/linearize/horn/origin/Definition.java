package linearize.horn.origin;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.horn.Atom;
import linearize.term.Substitution;
import linearize.term.Term;

/**
 * What a new predicate stands for, as {@code --explain} tells it.
 *
 * @param parameters distinct variables; any others in the atoms are existential
 * @param remark how the predicate relates to the atoms; empty if it is their conjunction
 */
public record Definition(List<Term> parameters, List<Atom> atoms, String remark) {
    public Definition(List<Term> parameters, List<Atom> atoms) {
        this(parameters, atoms, "");
    }

    /** The same, with the plain conjunctions among its atoms replaced by what they stand for. */
    public Definition expanded() {
        List<Atom> result = new ArrayList<>();
        Set<String> remarks = new LinkedHashSet<>(List.of(remark));
        for (Atom atom : atoms) {
            Definition inner =
                    atom.predicate().definition().map(Definition::expanded).orElse(null);
            if (inner == null) {
                result.add(atom);
                continue;
            }
            Substitution instance = Substitution.by(variable -> {
                int position = inner.parameters.indexOf(variable);
                return position < 0 ? variable.copy() : atom.arg(position);
            });
            for (Atom part : inner.atoms) result.add(instance.apply(part));
            remarks.add(inner.remark);
        }
        remarks.remove("");
        return new Definition(parameters, result, String.join("; ", remarks));
    }
}
