package linearize.smtlib.write;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Parameters;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/** Says in SMT-LIB what the predicates that the stages introduced stand for. */
public final class Explanation {
    private Explanation() {}

    /** One comment line for each new predicate of the system, under the names it is written with. */
    public static String of(HornSystem system, Names names) {
        StringBuilder out = new StringBuilder();
        Parameters parameters = new Parameters(system.origin());
        for (Predicate predicate : system.predicates()) {
            Definition definition =
                    predicate.definition().map(Definition::expanded).orElse(null);
            if (definition == null) continue;
            if (definition.remark().isEmpty()
                    && definition.atoms().size() == 1
                    && definition.atoms().get(0).args().equals(definition.parameters())
                    && definition.atoms().get(0).predicate().text().equals(names.of(predicate))) continue;
            Substitution named = Substitution.of(
                    definition.atoms().size() == 1
                            ? parameters.renaming(definition.atoms().get(0))
                            : Map.of());
            StringBuilder line = new StringBuilder();
            TermWriter terms = new TermWriter(names, line);
            terms.term(named.apply(new Atom(predicate, definition.parameters()).toTerm()));
            line.append(" :=");
            for (Atom atom : definition.atoms()) {
                // These are the input's predicates, so they go by the input's names.
                line.append(atom.args().isEmpty() ? " " : " (")
                        .append(Names.quoted(atom.predicate().text()));
                for (Term arg : atom.args()) {
                    line.append(' ');
                    terms.term(named.apply(arg));
                }
                if (!atom.args().isEmpty()) line.append(')');
            }
            if (!definition.remark().isEmpty())
                line.append(" [").append(definition.remark()).append(']');
            out.append(comment(line.toString()));
        }
        return out.toString();
    }

    /** The atoms of the input that an atom stands for; itself if it is one, or if that takes more to say. */
    public static List<Atom> meaningOf(Atom atom) {
        Definition definition =
                atom.predicate().definition().map(Definition::expanded).orElse(null);
        if (definition == null
                || !definition.remark().isEmpty()
                || !Lists.all(definition.parameters(), Var.class::isInstance)) return List.of(atom);
        Map<Var, Term> values = new HashMap<>();
        for (int i = 0; i < atom.args().size(); i++)
            values.put((Var) definition.parameters().get(i), atom.arg(i));
        return Lists.map(
                definition.atoms(), Substitution.by(variable -> values.computeIfAbsent(variable, Var::copy))::apply);
    }

    /** One comment line for each lemma: its premises, and what follows. */
    public static String of(List<Lemma> lemmas, Names names) {
        Set<String> lines = new LinkedHashSet<>();
        for (Lemma lemma : Lists.filter(lemmas, lemma -> !lemma.premises().contains(Atom.FALSE))) {
            StringBuilder line = new StringBuilder("lemma ");
            new TermWriter(names, line).term(implication(lemma));
            lines.add(comment(line.toString()));
        }
        return String.join("", lines);
    }

    /** A lemma that denies a conjunction reads better with all but the last part as conditions. */
    private static Term implication(Lemma lemma) {
        List<Term> conditions = Lists.map(lemma.premises(), Atom::toTerm);
        Term claim = Quantified.of(false, lemma.existentials(), lemma.conclusion());
        if (claim.is(Op.NOT) && claim.arg(0).is(Op.AND)) {
            List<Term> parts = claim.arg(0).args();
            conditions.addAll(parts.subList(0, parts.size() - 1));
            claim = Logic.not(parts.get(parts.size() - 1));
        }
        return conditions.isEmpty() ? claim : new App(Op.IMPLIES, List.of(Logic.and(conditions), claim), Sort.BOOL);
    }

    /** The text as comment lines. */
    public static String comment(String text) {
        return "; " + text.replace('\r', '\n').replace("\n", "\n; ") + "\n";
    }
}
