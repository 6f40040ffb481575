package linearize.transform.undo;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Puts its {@link Leaves} in the place of each value. That is a bijection between values and well-formed leaves under
 * which every operator does the same, so each clause keeps its instances.
 */
final class Flattening {

    private final Leaves leaves;
    private final Map<Term, List<Term>> translated = new HashMap<>();
    private final Map<Predicate, Predicate> predicates = new HashMap<>();

    private Flattening(Leaves leaves) {
        this.leaves = leaves;
    }

    static HornSystem apply(HornSystem system, Leaves leaves) {
        Flattening flattening = new Flattening(leaves);
        return system.then(
                Lists.map(system.clauses(), flattening::translate), () -> Simulation.mapping(flattening::readOff));
    }

    private Atom readOff(Atom atom) {
        Predicate flat = predicates.get(atom.predicate());
        return flat == null ? atom : new Atom(flat, Lists.flatMap(atom.args(), leaves::readOff));
    }

    private Clause translate(Clause clause) {
        List<Term> constraints = Lists.flatMap(clause.constraints(), this::of);
        constraints.add(wellFormed(clause.variables()));
        return new Clause(
                translate(clause.head()), Lists.map(clause.body(), this::translate), constraints, clause.origin());
    }

    private Term wellFormed(Collection<Var> variables) {
        return Logic.and(Lists.map(variables, variable -> leaves.wellFormed(variable.sort(), of(variable))));
    }

    private Atom translate(Atom atom) {
        Predicate predicate = !Lists.any(atom.predicate().sorts(), leaves::fallsApart)
                ? atom.predicate()
                : predicates.computeIfAbsent(atom.predicate(), old -> {
                    Atom sample = atom.generalized();
                    return new Predicate(
                            old.text(),
                            new Definition(
                                    Lists.flatMap(sample.args(), this::of),
                                    List.of(sample),
                                    "each record as its fields"));
                });
        return new Atom(predicate, Lists.flatMap(atom.args(), this::of));
    }

    private List<Term> of(Term term) {
        List<Term> result = translated.get(term);
        if (result == null) {
            result = compute(term);
            translated.put(term, result);
        }
        return result;
    }

    private Term packed(Term term) {
        return leaves.pack(term.sort(), of(term));
    }

    private List<Term> compute(Term term) {
        if (term instanceof Var variable && leaves.fallsApart(term.sort()))
            return Lists.map(leaves.readOff(term), leaf -> Var.standingFor(name(leaf, variable), leaf));
        if (term instanceof Quantified binder) {
            Term formed = wellFormed(binder.bound());
            Term body = binder.universal()
                    ? Logic.implies(formed, packed(binder.body()))
                    : Logic.and(formed, packed(binder.body()));
            return List.of(Quantified.of(
                    binder.universal(), Lists.map(Lists.flatMap(binder.bound(), this::of), Var.class::cast), body));
        }
        if (!(term instanceof App app)) return List.of(term);
        List<Term> own = leaves.fallsApart(term.sort()) ? building(app) : null;
        if (own == null && !app.args().isEmpty() && leaves.fallsApart(app.arg(0).sort())) own = reading(app);
        return own != null
                ? own
                : leaves.readOff(Terms.apply(app.symbol(), Lists.map(app.args(), this::packed), term.sort()));
    }

    private static String name(Term leaf, Var whole) {
        for (Term part : leaf.subterms()) {
            if (part instanceof App app && app.symbol() instanceof Datatype.Selector field && !leaf.is(Op.ITE))
                return field.text();
            if (part instanceof App app && app.symbol() instanceof Column column)
                return column.field().text();
        }
        return whole.name();
    }

    private @Nullable List<Term> building(App app) {
        if (app.symbol() instanceof Datatype.Constructor constructor)
            return leaves.build(constructor, Lists.map(app.args(), this::of));
        if (app.is(Op.ITE)) return Leaves.choose(packed(app.arg(0)), of(app.arg(1)), of(app.arg(2)));
        List<Sort> sorts = leaves.of(app.sort());
        if (app.is(Op.CONST_ARRAY))
            return Lists.tabulate(
                    sorts.size(),
                    i -> Terms.apply(Op.CONST_ARRAY, List.of(of(app.arg(0)).get(i)), sorts.get(i)));
        if (!app.is(Op.STORE)) return null;
        return Lists.tabulate(
                sorts.size(),
                i -> Terms.store(
                        of(app.arg(0)).get(i),
                        packed(app.arg(1)),
                        of(app.arg(2)).get(i)));
    }

    private @Nullable List<Term> reading(App app) {
        List<Term> subject = of(app.arg(0));
        if (app.symbol() instanceof Datatype.Selector field) return leaves.select(field, subject);
        if (app.symbol() instanceof Datatype.Tester tester) return List.of(leaves.test(tester.constructor(), subject));
        if (app.is(Op.SELECT)) return Lists.map(subject, column -> Terms.select(column, packed(app.arg(1))));
        if (!app.is(Op.EQ) && !app.is(Op.DISTINCT)) return null;
        List<Term> pairs = new ArrayList<>();
        for (int i = 0; i < app.args().size(); i++) {
            for (Term other : app.args().subList(0, i)) {
                Term same = Logic.and(Terms.equalities(of(other), of(app.arg(i))));
                pairs.add(app.is(Op.EQ) ? same : Logic.not(same));
            }
        }
        return List.of(Logic.and(pairs));
    }
}
