package linearize.lean;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Cuts a large contradiction into small ones, as Lean's own search learns nothing from its failures. An SMT solver says
 * which facts are needed, and a test that many of those make is decided both ways. It only guides: Lean checks each
 * piece.
 */
final class Cuts {
    /** Lean settles a formula with so many undecided comparisons at once. */
    private static final int FEW_TESTS = 18;

    /** So many of the likeliest tests are tried, and so many are decided in all. */
    private static final int CANDIDATES = 3;

    private static final int MOST_DECISIONS = 100;
    private static final long STEPS = 40_000_000;

    /** Tactics that derive false from just these facts. */
    private record Piece(List<Fact> used, String tactics) {
        String text(List<Fact> context) {
            List<Fact> idle = Lists.filter(context, fact -> !used.contains(fact));
            return (idle.isEmpty() ? "" : "clear" + Lists.join("", idle, fact -> " " + fact.name()) + "\n") + tactics;
        }
    }

    /** A hypothesis in Lean's context, and about what it says. */
    record Fact(String name, Term formula) {}

    private final LeanTerms terms;
    private final InterpolSession solver;
    private final List<Term> congruences = new ArrayList<>();
    /** A decision stays even where the solver has not needed it, as it spares Lean a search. */
    private final Set<Term> decided = new HashSet<>();

    private int decisions;

    private Cuts(LeanTerms terms, List<Fact> facts) {
        this.terms = terms;
        solver = new InterpolSession(terms.signature.steps.part(STEPS));
        List<Term> atoms = atomsOf(facts);
        for (int i = 0; i < atoms.size(); i++) {
            Symbol predicate = ((App) atoms.get(i)).symbol();
            for (Term other : Lists.filter(atoms.subList(0, i), own -> own.is(predicate)))
                congruences.add(Logic.implies(
                        Logic.and(Terms.equalities(other.args(), atoms.get(i).args())),
                        Terms.equal(other, atoms.get(i))));
        }
    }

    /** Tactics that derive false from the facts. */
    static String refute(LeanTerms terms, List<Fact> facts, String indent) {
        // Lean's search takes a proposition that is only an argument for a value like any other.
        Set<Term> flags = new LinkedHashSet<>(
                Lists.filter(Lists.flatMap(atomsOf(facts), Term::args), arg -> arg instanceof Var && arg.isBool()));
        return Lists.join(
                        "", Lists.take(flags, FEW_TESTS), flag -> indent + "have := ζdecided " + terms.of(flag) + "\n")
                + search(terms, facts, indent);
    }

    private static List<Term> atomsOf(List<Fact> facts) {
        return Lists.filter(
                Terms.outerSubterms(Lists.map(facts, Fact::formula)),
                term -> term instanceof App app && app.symbol() instanceof Predicate);
    }

    private static String search(LeanTerms terms, List<Fact> facts, String indent) {
        if (terms.signature.steps.isSpent() || testsOf(facts).size() <= FEW_TESTS) return indent + "ζsettle\n";
        return Budget.attempt(() -> new Cuts(terms, facts).piece(facts).text(facts))
                .orElse("ζsettle\n")
                .indent(indent.length());
    }

    /** The same where one more fact denies a conjunction, each part of which is then proved on its own. */
    static String prove(LeanTerms terms, List<Fact> facts, List<Term> parts, String indent) {
        if (parts.size() < 2
                || testsOf(Lists.append(facts, new Fact("", Logic.not(Logic.and(parts)))))
                                .size()
                        <= FEW_TESTS)
            return refute(terms, Lists.append(facts, new Fact("ζno", Logic.not(Logic.and(parts)))), indent);
        return indent + "refine ζno " + ClauseBook.tuple(Collections.nCopies(parts.size(), "?_")) + " <;> clear ζno\n"
                + Lists.join(
                        "",
                        parts,
                        part -> indent + "· refine Classical.byContradiction fun ζno => ?_\n"
                                + refute(terms, Lists.append(facts, new Fact("ζno", Logic.not(part))), indent + "  "));
    }

    /** The operands of a conjunction as Lean has it, or the formula itself. */
    static List<Term> partsOf(Term formula) {
        return formula.is(Op.AND) ? formula.args() : List.of(formula);
    }

    private Piece piece(List<Fact> given) {
        List<Fact> facts = core(given).orElse(null);
        Map<Term, Double> tests = facts == null ? Map.of() : testsOf(facts);
        if (facts == null || tests.size() <= FEW_TESTS || ++decisions > MOST_DECISIONS)
            return new Piece(facts == null ? given : facts, "ζsettle\n");
        List<Term> likeliest = new ArrayList<>(tests.keySet());
        likeliest.sort(Comparator.comparing(tests::get).reversed());
        Map<Term, Double> costs = new LinkedHashMap<>();
        for (Term test : Lists.take(likeliest, CANDIDATES))
            costs.put(test, cost(facts, test) + cost(facts, Logic.not(test)));
        Term test =
                Collections.min(costs.entrySet(), Map.Entry.comparingByValue()).getKey();
        Map<Fact, Piece> sides = new LinkedHashMap<>();
        for (Term outcome : List.of(test, Logic.not(test))) {
            Fact decision = new Fact(terms.locals.own("h"), outcome);
            decided.add(outcome);
            sides.put(decision, piece(Lists.append(facts, decision)));
        }
        List<Fact> used = Lists.filter(
                facts, fact -> Lists.any(sides.values(), side -> side.used().contains(fact)));
        return new Piece(
                used,
                "refine (Classical.em " + terms.of(test) + ").elim ?_ ?_\n"
                        + Lists.join(
                                "",
                                sides.entrySet(),
                                side -> "· intro " + side.getKey().name() + "\n"
                                        + side.getValue()
                                                .text(Lists.append(used, side.getKey()))
                                                .indent(2)));
    }

    /** A guess at the work that is left after a decision. */
    private double cost(List<Fact> facts, Term outcome) {
        decided.add(outcome);
        List<Fact> all = Lists.append(facts, new Fact("", outcome));
        return Math.pow(testsOf(core(all).orElse(all)).size(), 3);
    }

    /**
     * Nothing if the solver does not see the contradiction, as it knows less than Lean of datatypes and quantifiers.
     */
    private Optional<List<Fact>> core(List<Fact> facts) {
        return Budget.attempt(() -> solver.isSatisfiable(congruences, Lists.map(facts, Fact::formula))
                        ? Optional.<List<Term>>empty()
                        : Optional.of(solver.blamed()))
                .flatMap(blamed -> blamed)
                // A fact that is true on its face may be an equation of Lean's, between two ways to write one term.
                .map(blamed -> Lists.filter(
                        facts,
                        fact -> fact.formula().isTrue()
                                || decided.contains(fact.formula())
                                || blamed.contains(fact.formula())));
    }

    /** The comparisons and flags that propagation leaves undecided, each with how much hangs on it. */
    private static Map<Term, Double> testsOf(List<Fact> facts) {
        List<Term> open = Logic.conjuncts(Lists.map(facts, Fact::formula));
        Map<Term, Term> decided = new HashMap<>();
        for (int before = -1; before < decided.size(); ) {
            before = decided.size();
            for (Term literal : Lists.filter(open, formula -> !isConnective(Logic.unsigned(formula))))
                decided.putIfAbsent(Logic.unsigned(literal), Literal.of(!literal.is(Op.NOT)));
            Map<Term, Term> done = new HashMap<>();
            open = Logic.conjuncts(Lists.map(open, formula -> {
                boolean fixed =
                        Logic.unsigned(formula).has(term -> term.is(Op.ITE)) && !isConnective(Logic.unsigned(formula));
                return fixed ? formula : Terms.rewrite(formula, decided::get, done);
            }));
            open = Lists.flatMap(
                    open,
                    formula -> formula.is(Op.NOT) && formula.arg(0).is(Op.OR)
                            ? Lists.map(formula.arg(0).args(), Logic::not)
                            : List.of(formula));
        }
        Map<Term, Double> tests = new LinkedHashMap<>();
        for (Term term : Lists.filter(Terms.outerSubterms(open), own -> isConnective(own) || own.is(Op.ITE))) {
            for (Term part : Lists.map(Lists.filter(term.args(), Term::isBool), Logic::unsigned)) {
                // A test that guards a large alternative removes most.
                if (!isConnective(part) && !decided.containsKey(part) && !(part instanceof Quantified))
                    tests.merge(part, term.is(Op.AND) ? 1 : Math.sqrt(term.treeSize()), Double::sum);
            }
        }
        return tests;
    }

    private static boolean isConnective(Term term) {
        return term.is(Op.AND)
                || term.is(Op.OR)
                || ((term.is(Op.EQ) || term.is(Op.ITE)) && term.arg(1).isBool());
    }
}
