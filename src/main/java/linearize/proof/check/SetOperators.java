package linearize.proof.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Says the operators on sets with arrays alone, so that they get the care that {@link FiniteSorts} takes. */
final class SetOperators {
    private static final Set<String> NAMES = Set.of("union", "intersection", "setminus", "complement");

    private final Map<Term, Term> done = new HashMap<>();
    private final Map<List<Term>, Term> members = new HashMap<>();

    private SetOperators() {}

    /** An equivalent formula. A set that is left, and that no binder reaches, becomes a variable with a law. */
    static Term sets(Term formula) {
        if (!formula.hasBuiltin()) return formula;
        SetOperators operators = new SetOperators();
        Term open = operators.opened(formula);
        Set<Term> outer = Terms.outerSubterms(List.of(open));
        List<Term> laws = new ArrayList<>();
        Term named = operators.named(open, outer, laws, new HashMap<>());
        return Logic.and(named, Logic.and(laws));
    }

    private static String operator(Term term) {
        return term instanceof App app && app.symbol() instanceof Symbol.Builtin builtin ? builtin.text() : "";
    }

    /** Membership and inclusion become formulas about cells. */
    private Term opened(Term root) {
        return Terms.rewrite(
                root,
                term -> {
                    if (!term.hasBuiltin()) return term;
                    if (term instanceof Quantified binder)
                        return Quantified.of(binder.universal(), binder.bound(), opened(binder.body()));
                    if (term.is(Op.SELECT) && NAMES.contains(operator(term.arg(0))))
                        return member(opened(term.arg(0)), opened(term.arg(1)));
                    if (!operator(term).equals("subset")) return null;
                    Var cell = Var.fresh("i", ((Sort.Array) term.arg(0).sort()).index());
                    return Quantified.of(
                            true,
                            List.of(cell),
                            Logic.implies(member(opened(term.arg(0)), cell), member(opened(term.arg(1)), cell)));
                },
                done);
    }

    private Term member(Term set, Term cell) {
        Term known = members.get(List.of(set, cell));
        if (known != null) return known;
        List<Term> parts =
                NAMES.contains(operator(set)) ? Lists.map(set.args(), part -> member(part, cell)) : List.of();
        Term member =
                switch (operator(set)) {
                    case "union" -> Logic.or(parts);
                    case "intersection" -> Logic.and(parts);
                    case "setminus" -> Logic.and(parts.get(0), Logic.not(parts.get(1)));
                    case "complement" -> Logic.not(parts.get(0));
                    default -> Terms.select(set, cell);
                };
        members.put(List.of(set, cell), member);
        return member;
    }

    private Term named(Term root, Set<Term> outer, List<Term> laws, Map<Term, Term> names) {
        return Terms.rewrite(
                root,
                term -> {
                    if (term instanceof Quantified binder)
                        return Quantified.of(
                                binder.universal(), binder.bound(), named(binder.body(), outer, laws, names));
                    if (!NAMES.contains(operator(term)) || !outer.contains(term)) return null;
                    Var set = Var.standingFor("set", term);
                    Var cell = Var.fresh("i", ((Sort.Array) term.sort()).index());
                    Term law = Terms.equal(Terms.select(set, cell), named(member(term, cell), outer, laws, names));
                    laws.add(Quantified.of(true, List.of(cell), law));
                    return set;
                },
                names);
    }
}
