package linearize.lean;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.backtranslation.Derivations;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;

/** A derivation as a theorem for each step. A repetition is an induction on its round, whatever their number. */
final class DerivationProof {
    private final ClauseBook book;
    private final StringBuilder out;
    private final Map<Clause, String> hypotheses = new LinkedHashMap<>();
    /** What each line concludes now. Its proof has the line's number in its name. */
    private final List<Atom> derived = new ArrayList<>();

    private final Map<Integer, String> movers = new HashMap<>();
    private final LeanTerms glue;

    private DerivationProof(ClauseBook book, StringBuilder out) {
        this.book = book;
        this.out = out;
        glue = new LeanTerms(book.signature, book::parameter);
    }

    /** Writes the theorems, and returns a proof that the clauses are not satisfiable. */
    static String write(ClauseBook book, List<Clause> clauses, Certificate.Derivation derivation, StringBuilder out) {
        DerivationProof proof = new DerivationProof(book, out);
        for (Clause clause : clauses) proof.hypotheses.put(clause, "ζc" + proof.hypotheses.size());
        String steps = proof.lines(derivation.lines(), List.of(), "  ", true);
        return "by\n  rintro " + ClauseBook.witness(clauses, book::parameter, proof.hypotheses::get) + "\n" + steps;
    }

    /** Tactics that end with a name for each line, or with the contradiction. The loops are those around the lines. */
    private String lines(List<Certificate.Line> lines, List<Certificate.Repeat> loops, String indent, boolean toFalse) {
        StringBuilder text = new StringBuilder();
        for (Certificate.Line line : lines) {
            int number = derived.size();
            String proof = line instanceof Certificate.Step step
                    ? step(step, loops)
                    : repeat((Certificate.Repeat) line, loops, indent + "  ");
            if (toFalse && derived.get(number).equals(Atom.FALSE)) return text + indent + "exact " + proof + "\n";
            text.append(indent + "have ζd" + number + " := " + proof + "\n");
        }
        return text.toString();
    }

    /** Writes a theorem over the rounds, and returns its instance in the proof. */
    private String theorem(
            List<Certificate.Repeat> loops, List<Predicate> predicates, Function<LeanTerms, String> rest) {
        LeanTerms terms = new LeanTerms(book.signature, book::parameter);
        String name = book.signature.names.own("step");
        StringBuilder instance =
                new StringBuilder(name + Lists.join("", predicates, predicate -> " " + book.parameter(predicate)));
        StringBuilder head = new StringBuilder("theorem " + name + book.parameters(predicates));
        for (int i = 0; i < loops.size(); i++) {
            Var round = loops.get(i).round();
            head.append(terms.binders(List.of(round)) + " (_ : " + terms.of(Literal.zero(round.sort())) + " ≤ "
                    + terms.of(round) + ") (_ : " + terms.of(round) + " < "
                    + terms.of(loops.get(i).times()) + ")");
            instance.append(" " + glue.bind(round) + " ζlow" + i + " ζhigh" + i);
        }
        String whole = head + rest.apply(terms) + "\n";
        out.append(whole);
        return instance.toString();
    }

    /** An array or a tree that many steps hand on is written once. */
    private void nameValues(Collection<Term> values) {
        for (Term value : Lists.filter(
                values, own -> own.isGround() && own.treeSize() > 1 && !book.signature.values.containsKey(own))) {
            nameValues(value.is(Op.STORE) ? List.of() : value.args());
            String name = book.signature.names.own("value");
            out.append("@[simp] abbrev " + name + " : " + book.signature.sort(value.sort()) + " := " + glue.of(value)
                    + "\n");
            book.signature.values.put(value, name);
        }
    }

    /**
     * From a proof of an atom to one of an atom that has the same values, and is written otherwise at some positions.
     */
    private String transported(String proof, Atom atom, List<Integer> positions, LeanTerms terms) {
        if (positions.isEmpty()) return proof;
        String mover = movers.get(positions.size());
        if (mover == null) {
            mover = book.signature.names.own("move");
            movers.put(positions.size(), mover);
            Function<String, String> each = form -> Lists.join("", Lists.indices(positions.size()), form::formatted);
            out.append("theorem " + mover + each.apply(" {α%d : Type} {a%1$d b%1$d : α%1$d}") + " (C : "
                    + each.apply("α%d → ") + "Prop) (h : C" + each.apply(" a%d") + ")"
                    + each.apply(" (e%d : a%1$d = b%1$d)") + " : C" + each.apply(" b%d")
                    + " := by subst_vars; exact h\n");
        }
        return "(" + mover + " (fun" + Lists.join("", positions, i -> " ζ" + i) + " => "
                + book.parameter(atom.predicate())
                + Lists.join(
                        "",
                        Lists.indices(atom.args().size()),
                        i -> " " + (positions.contains(i) ? "ζ" + i : terms.of(atom.arg(i))))
                + ") " + proof + " (by ζevaluate)".repeat(positions.size()) + ")";
    }

    private String transported(String proof, Atom atom, LeanTerms terms) {
        return transported(proof, atom, Lists.indices(atom.args().size()), terms);
    }

    private static Term plainValue(Term term, Certificate.Step step) {
        return step.values().getOrDefault(term, term);
    }

    private static List<Integer> differing(Atom pattern, Atom known, Certificate.Step step) {
        return Lists.indices(known.args().size(), i -> !isPlainly(pattern.arg(i), known.arg(i), step));
    }

    /** Whether a term of the clause becomes that very term, with nothing to compute. */
    private static boolean isPlainly(Term pattern, Term value, Certificate.Step step) {
        return (pattern instanceof Var || pattern instanceof Literal)
                && plainValue(pattern, step).equals(value);
    }

    private static String evaluation(Term constraint, Certificate.Step step) {
        return constraint.is(Op.EQ)
                        && constraint.arg(1).treeSize() == 1
                        && isPlainly(constraint.arg(0), plainValue(constraint.arg(1), step), step)
                ? " rfl"
                : " (by ζevaluate)";
    }

    private String step(Certificate.Step step, List<Certificate.Repeat> loops) {
        Clause clause = step.clause();
        List<Atom> premises = Lists.map(step.premises(), derived::get);
        nameValues(Lists.concat(step.values().values(), step.conclusion().args()));
        String instance = theorem(
                loops,
                ClauseBook.predicatesOf(List.of(clause)),
                terms -> " (ζc : " + book.about(clause, book::parameter) + ")"
                        + Lists.join(
                                "",
                                Lists.indices(premises.size()),
                                i -> " (ζd" + i + " : " + terms.of(premises.get(i)) + ")")
                        + " : " + terms.of(step.conclusion()) + " :=\n  "
                        + transported(
                                "(ζc"
                                        + terms.arguments(Lists.map(
                                                clause.variables(),
                                                variable -> step.values().getOrDefault(variable, variable)))
                                        + Lists.join(
                                                "",
                                                Lists.indices(premises.size()),
                                                i -> " "
                                                        + transported(
                                                                "ζd" + i,
                                                                premises.get(i),
                                                                differing(
                                                                        clause.body()
                                                                                .get(i),
                                                                        premises.get(i),
                                                                        step),
                                                                terms))
                                        + Lists.join(
                                                "", clause.constraints(), constraint -> evaluation(constraint, step))
                                        + ")",
                                step.conclusion(),
                                differing(clause.head(), step.conclusion(), step),
                                terms));
        derived.add(step.conclusion());
        return instance + " " + hypotheses.get(clause) + Lists.join("", step.premises(), premise -> " ζd" + premise);
    }

    private String moved(int line, Atom wanted, List<Certificate.Repeat> loops, Function<LeanTerms, String> spelled) {
        return "("
                + theorem(
                        loops,
                        List.of(wanted.predicate()),
                        terms -> " (ζd : " + terms.of(derived.get(line)) + ") : " + spelled.apply(terms) + " :=\n  "
                                + transported("ζd", wanted, terms))
                + " ζd" + line + ")";
    }

    /** The state at a round, in just the form that Lean's substitution gives. */
    private static String stateAt(Certificate.Repeat loop, String round, LeanTerms terms) {
        return "(fun" + terms.binders(List.of(loop.round())) + " => " + terms.of(loop.state()) + ") " + round;
    }

    private String repeat(Certificate.Repeat loop, List<Certificate.Repeat> loops, String indent) {
        int own = derived.size();
        Sort sort = loop.round().sort();
        List<Certificate.Repeat> inner = Lists.append(loops, loop);
        String first =
                moved(loop.premise(), loop.state(), loops, terms -> stateAt(loop, terms.of(Literal.zero(sort)), terms));
        derived.add(loop.state());
        int last = own
                + 1
                + Derivations.numbered(loop.body().subList(0, loop.body().size() - 1))
                        .size();
        String body = lines(loop.body(), inner, indent, false);
        String next = moved(
                last,
                loop.state(),
                inner,
                terms -> stateAt(
                        loop,
                        "(" + terms.of(loop.round()) + " + " + terms.of(new Literal(sort, Rational.ONE)) + ")",
                        terms));
        Atom end = loop.at(loop.times());
        String exit = theorem(
                loops,
                List.of(end.predicate()),
                terms -> " (ζd : " + stateAt(loop, terms.of(loop.times()), terms) + ") : " + terms.of(end) + " :=\n  "
                        + transported("ζd", end, terms));
        derived.set(own, end);
        return exit + " <| " + (sort.equals(Sort.INT) ? "ζrounds " : "ζwordRounds ") + "(" + stateAt(loop, "", glue)
                + ") " + glue.of(loop.times())
                + (sort.equals(Sort.INT) ? " (by decide) " : " ") + first + " fun " + glue.bind(loop.round()) + " ζlow"
                + loops.size() + " ζhigh" + loops.size() + " ζd" + own + " => by\n"
                + body + indent + "exact " + next;
    }
}
