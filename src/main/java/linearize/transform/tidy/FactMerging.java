package linearize.transform.tidy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Origin;
import linearize.support.Lists;
import linearize.term.Term;
import linearize.term.Var;
import linearize.term.elimination.Disjunctions;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;

/** Joins the facts of one predicate into a single fact with a disjunction, which has the same ground instances. */
final class FactMerging {
    private FactMerging() {}

    static Clause merge(List<Clause> facts) {
        Atom first = facts.get(0).head();
        // Positions on which all facts agree, with each other or with a constant, need no equation in any disjunct.
        Map<List<Term>, Term> byColumn = new HashMap<>();
        List<Term> args = new ArrayList<>();
        for (int position : Lists.indices(first.args().size())) {
            List<Term> column = Lists.map(facts, fact -> fact.head().args().get(position));
            Term sample = column.get(0);
            boolean constant = sample.isGround() && Lists.all(column, sample::equals);
            args.add(byColumn.computeIfAbsent(
                    column, key -> constant ? sample : Var.fresh(Var.nameFor(sample), sample.sort())));
        }
        Atom head = new Atom(first.predicate(), args);
        Clause call = new Clause(head, List.of(head), List.of(), Origin.PASS);
        List<List<Term>> cases =
                Lists.map(facts, fact -> Rules.resolve(call, 0, fact).constraints());

        return Simplification.apply(new Clause(head, List.of(), Disjunctions.factored(cases), Origin.anyOf(facts)));
    }
}
