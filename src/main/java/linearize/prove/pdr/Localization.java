package linearize.prove.pdr;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.App;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Clauses that keep their truth values and only some {@link FlowClasses}. The other arguments go, and a comparison that
 * needs another class may have either outcome. Each instance of a clause is then one of its image, so a model of the
 * images is one of the clauses.
 */
final class Localization {
    /** One step of a derivation of the images. */
    record Use(Clause clause, List<Evidence> premises) {}

    final FlowClasses classes;
    final BitSet kept = new BitSet();

    private final HornSystem system;
    private final Map<Evidence, Use> uses = Collections.synchronizedMap(new IdentityHashMap<>());

    Localization(HornSystem system) {
        this.system = system;
        classes = new FlowClasses(system);
    }

    boolean keeps(Predicate predicate, int position) {
        return predicate.sorts().get(position).equals(Sort.BOOL) || kept.get(classes.of(predicate, position));
    }

    HornSystem clauses() {
        Namesakes namesakes = new Namesakes();
        UnaryOperator<Atom> narrowed = atom -> namesakes.of(
                atom, Lists.map(Lists.indices(atom.args().size(), i -> keeps(atom.predicate(), i)), atom::arg));
        return system.then(
                Lists.map(system.clauses(), clause -> {
                    Clause loose =
                            clause.mapAtoms(narrowed).mapTerms(new Loosening(clause, (variable, missing) -> {})::of);
                    return new Clause(loose.head(), loose.body(), loose.constraints(), premises -> {
                        // No later stage opens a choice, so the step can be found again.
                        Evidence step =
                                new Evidence.Choice(List.of(clause.origin().apply(premises)));
                        uses.put(step, new Use(clause, premises));
                        return step;
                    });
                }),
                () -> Simulation.mapping(narrowed));
    }

    /** Null for a choice between clauses whose images are the same. */
    @Nullable
    Use useIn(Evidence opened) {
        return uses.get(opened);
    }

    /**
     * Puts a variable in place of each comparison and each argument of a clause that needs a class which is not kept.
     */
    final class Loosening {
        private final Clause clause;
        private final BiConsumer<Var, BitSet> listener;
        private final Map<Term, Term> done = new HashMap<>();
        private final Map<Term, BitSet> needs = new HashMap<>();

        /** The listener hears each new variable, whose meaning is the term that it stands for, with those classes. */
        Loosening(Clause clause, BiConsumer<Var, BitSet> listener) {
            this.clause = clause;
            this.listener = listener;
        }

        /**
         * The classes that a term needs and that are not kept. Its formulas are loosened on their own, and need none.
         */
        private BitSet missing(Term term) {
            BitSet all = needs.get(term);
            if (all != null) return all;
            all = new BitSet();
            if (term instanceof Var variable && !term.isBool() && !kept.get(classes.of(clause, variable)))
                all.set(classes.of(clause, variable));
            for (Term part : term instanceof Quantified ? term.variables() : term.args()) {
                if (!part.isBool()) all.or(missing(part));
            }
            needs.put(term, all);
            return all;
        }

        Term of(Term term) {
            Term result = done.get(term);
            if (result != null) return result;
            result =
                    term instanceof App app && !term.isGround() && missing(term).isEmpty()
                            ? Terms.apply(app.symbol(), Lists.map(term.args(), this::of), term.sort())
                            : term;
            if (!missing(term).isEmpty()) {
                Var free = Var.standingFor("any", term);
                listener.accept(free, missing(term));
                result = free;
            }
            done.put(term, result);
            return result;
        }
    }
}
