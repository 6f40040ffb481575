package linearize.horn.origin;

import java.math.BigInteger;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Why an atom holds, in terms of the input's clauses. It holds no values; a constraint solver finds those. */
public sealed interface Evidence {
    /** An input clause, applied to evidence for each of its body atoms. */
    record ByInput(Clause clause, List<Evidence> premises) implements Evidence {}

    /** A clause that a stage made, applied to evidence for its body atoms. It is opened only when asked. */
    final class ByStage implements Evidence {
        private final Clause clause;
        private final List<Evidence> premises;
        private @Nullable Evidence opened;

        public ByStage(Clause clause, List<Evidence> premises) {
            this.clause = clause;
            this.premises = premises;
        }

        public Clause clause() {
            return clause;
        }

        public List<Evidence> premises() {
            return premises;
        }

        @Override
        public Evidence opened() {
            if (opened == null)
                opened = clause.asMade().origin().apply(premises).opened();
            return opened;
        }
    }

    /** Stands for one part of the evidence for a body atom, to see where a clause's origin puts it. */
    record Hole(int atom, int part) implements Evidence {}

    /** Stands for evidence of any shape with at most so many parts, to see what a clause's origin puts on top. */
    record Any(int parts) implements Evidence {}

    /** The same evidence, with no {@link ByStage} on top. */
    default Evidence opened() {
        return this;
    }

    /**
     * Evidence whose conclusion is known, as far as the atom's arguments are values. That only spares a solver its
     * search.
     */
    record Known(Atom conclusion, Evidence evidence) implements Evidence {
        @Override
        public Evidence opened() {
            return evidence.opened();
        }

        /** What that says of an atom, if it is of that predicate or of one that it is defined by. */
        public List<Term> valuesOf(Atom wanted) {
            Atom known = conclusion;
            while (!known.predicate().equals(wanted.predicate())) {
                Definition definition = known.predicate().definition().orElse(null);
                if (definition == null
                        || !definition.remark().isEmpty()
                        || definition.atoms().size() != 1
                        || !Lists.all(definition.parameters(), Var.class::isInstance)) return List.of();
                known = Substitution.of(definition.parameters(), known.args())
                        .apply(definition.atoms().get(0));
            }
            List<Integer> positions = Lists.indices(known.args(), Literal.class::isInstance);
            return Terms.equalities(Lists.map(positions, wanted::arg), Lists.map(positions, known::arg));
        }
    }

    /** Several derivations of one predicate, at least one of which fits. */
    record Choice(List<Evidence> options) implements Evidence {}

    /** Evidence for each atom of a conjunction. */
    record Group(List<Evidence> parts) implements Evidence {}

    /** A derivation with a gap, which is what a reversed run builds. */
    record Pending(UnaryOperator<Evidence> completion) implements Evidence {}

    /** What so many rounds make of some evidence. Each round takes evidence for an atom to more for its predicate. */
    record Repetition(Evidence premise, UnaryOperator<Evidence> round, BigInteger times) implements Evidence {

        /** Right where each round keeps the runs of a product apart. Otherwise no values will be found. */
        private List<Evidence> byParts() {
            List<Evidence> starts = parts(premise);
            return Lists.tabulate(
                    starts.size(),
                    i -> new Repetition(
                            starts.get(i),
                            own -> parts(round.apply(new Group(Lists.splice(starts, i, List.of(own)))))
                                    .get(i),
                            times));
        }

        /** The rounds of a reversed run come after the filling, and not before it. */
        private Evidence around(Evidence filling) {
            return complete(
                    premise,
                    new Repetition(filling, inner -> complete(round.apply(new Pending(same -> same)), inner), times));
        }
    }

    /** The parts of evidence for a conjunction. Of a choice between conjunctions, each part is a choice. */
    static List<Evidence> parts(Evidence group) {
        if (group instanceof Any any) return Collections.nCopies(any.parts(), any);
        if (group.opened() instanceof Repetition loop) return loop.byParts();
        if (!(group.opened() instanceof Choice choice)) return ((Group) group.opened()).parts();
        // Nothing is popped from an empty stack, so that cannot be the option that fits.
        List<List<Evidence>> options =
                Lists.filter(Lists.map(choice.options(), Evidence::parts), parts -> !parts.isEmpty());
        return Lists.tabulate(
                options.isEmpty() ? 0 : options.get(0).size(),
                i -> new Choice(Lists.map(options, parts -> parts.get(i))));
    }

    /** Fills the gap of a reversed run. */
    static Evidence complete(Evidence pending, Evidence filling) {
        if (pending instanceof Any) return pending;
        if (pending.opened() instanceof Repetition loop) return loop.around(filling);
        if (pending.opened() instanceof Choice choice)
            return new Choice(Lists.map(choice.options(), option -> complete(option, filling)));
        return ((Pending) pending.opened()).completion().apply(filling);
    }

    /** The evidence with something else wherever it has that very part. */
    static Evidence replace(Evidence whole, Evidence part, Evidence other) {
        IdentityHashMap<Evidence, Evidence> done = new IdentityHashMap<>();
        done.put(part, other);
        return replace(whole, done);
    }

    private static Evidence replace(Evidence given, IdentityHashMap<Evidence, Evidence> done) {
        Evidence evidence = given.opened();
        Evidence result = done.get(evidence);
        if (result != null) return result;
        UnaryOperator<Evidence> inner = own -> replace(own, done);
        result = evidence;
        if (evidence instanceof ByInput step) result = new ByInput(step.clause(), Lists.map(step.premises(), inner));
        if (evidence instanceof Choice choice && !choice.options().isEmpty())
            result = new Choice(Lists.map(choice.options(), inner));
        if (evidence instanceof Repetition loop)
            result = new Repetition(inner.apply(loop.premise()), loop.round(), loop.times());
        done.put(evidence, result);
        return result;
    }

    /** The clause on top of evidence that is one step, by a stage or by the input. */
    static Clause clauseOf(Evidence step) {
        return step instanceof ByStage made ? made.clause() : ((ByInput) step).clause();
    }

    static List<Evidence> premisesOf(Evidence step) {
        return step instanceof ByStage made ? made.premises() : ((ByInput) step).premises();
    }
}
