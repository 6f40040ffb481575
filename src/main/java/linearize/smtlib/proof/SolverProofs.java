package linearize.smtlib.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Certificate;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;

/** Writes a derivation as Z3 and Eldarica print theirs. Its last step derives false. */
public final class SolverProofs {
    private static final String QUERY = "query!0";

    private final List<Certificate.Step> steps;
    private final StringBuilder out = new StringBuilder();
    private final TermWriter terms;

    public SolverProofs(Script input, List<Certificate.Step> steps) {
        this.steps = steps;
        terms = new TermWriter(new Names(input), out);
    }

    /** Z3's reply to {@code get-proof}. */
    public String hyperResolution() {
        out.append("((set-logic HORN)\n(declare-fun " + QUERY + " () Bool)\n");
        Terms.variables(Atom.argsOf(Lists.map(steps, Certificate.Step::conclusion)))
                .forEach(terms::declare);
        out.append("(proof\n");
        Map<Clause, Integer> rules = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            Certificate.Step step = steps.get(i);
            if (rules.putIfAbsent(step.clause(), rules.size()) == null) rule(step.clause(), rules.size() - 1);
            out.append("(let ((@x").append(i).append(" ((_ hyper-res 0 0");
            for (int premise = 1; premise <= step.premises().size(); premise++)
                out.append(" 0 ").append(premise);
            out.append(") (asserted $x").append(rules.get(step.clause())).append(')');
            for (int premise : step.premises()) out.append(" @x").append(premise);
            out.append(' ');
            atom(step.conclusion());
            out.append(")))\n");
        }
        return out.append("(mp @x" + (steps.size() - 1) + " (asserted (=> " + QUERY + " false)) false)")
                .append(")".repeat(steps.size() + rules.size() + 2))
                .append("\n\n")
                .toString();
    }

    private void rule(Clause clause, int number) {
        boolean open = !clause.variables().isEmpty();
        out.append("(let (($x").append(number).append(open ? " (forall " : "");
        if (open) terms.binders(clause.variables());
        out.append(" (=> ");
        terms.term(Logic.and(Lists.concat(Lists.map(clause.body(), Atom::toTerm), clause.constraints())));
        out.append(' ');
        atom(clause.head());
        out.append(open ? "))))\n" : ")))\n");
    }

    private void atom(Atom atom) {
        if (atom.equals(Atom.FALSE)) out.append(QUERY);
        else terms.term(atom.toTerm());
    }

    /** Eldarica's numbered lines, from false downwards: those of {@code -scex}, or else of {@code -cex}. */
    public String numbered(boolean smtLib) {
        List<Node> order = new ArrayList<>();
        visit(steps.size() - 1, new HashMap<>(), order);
        Collections.reverse(order);
        Map<Node, Integer> numbers = new HashMap<>();
        for (Node node : order) numbers.put(node, numbers.size());
        out.append('\n');
        for (Node node : order) {
            Certificate.Step step = steps.get(node.step);
            out.append(numbers.get(node)).append(": ");
            if (step.clause().isGoal()) out.append(smtLib ? "false" : "FALSE");
            else if (smtLib) terms.term(step.conclusion().toTerm());
            else call(step.conclusion().toTerm());
            out.append(node.premises.isEmpty() ? "" : " -> ")
                    .append(Lists.join(", ", node.premises, premise -> String.valueOf(numbers.get(premise))))
                    .append('\n');
        }
        return out.toString();
    }

    /** A line of Eldarica's. Lines are told apart by identity. */
    private static final class Node {
        final int step;
        final List<Node> premises = new ArrayList<>();

        Node(int step) {
            this.step = step;
        }
    }

    /**
     * Lists a step after its premises, the last of them first. Korn reads a program's inputs off that order, so a fact
     * gets a line for each use, even where the same input is read twice.
     */
    private Node visit(int step, Map<Integer, Node> done, List<Node> order) {
        List<Integer> premises = steps.get(step).premises();
        Node node = premises.isEmpty() ? null : done.get(step);
        if (node != null) return node;
        node = new Node(step);
        for (int i = premises.size() - 1; i >= 0; i--) node.premises.add(0, visit(premises.get(i), done, order));
        done.put(step, node);
        order.add(node);
        return node;
    }

    private void call(Term term) {
        if (term instanceof App app) {
            out.append(app.symbol().text());
            for (int i = 0; i < term.args().size(); i++) {
                out.append(i == 0 ? "(" : ", ");
                call(term.arg(i));
            }
            out.append(term.args().isEmpty() ? "" : ")");
        } else if (term instanceof Literal word && word.sort() instanceof Sort.BitVec bits) {
            out.append("mod_cast(0, "
                    + Literal.bits(bits.width(), BigInteger.ONE.negate()).value() + ", " + word.value() + ")");
        } else {
            out.append(term instanceof Literal number && Sort.isNumeric(term.sort()) ? number.value() : term);
        }
    }
}
