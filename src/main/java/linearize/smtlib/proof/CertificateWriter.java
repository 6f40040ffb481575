package linearize.smtlib.proof;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.backtranslation.Derivations;
import linearize.backtranslation.Lifting;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Writes certificates in the format of docs/certificates.md, and the shorter witnesses of {@code --witness}. */
public final class CertificateWriter {

    /** A formula of at most this size stays on the line of its predicate. */
    private static final int SHORT_FORMULA = 8;

    private final Script input;

    /** The lowest version of the format that has what is written. */
    private int format = 1;

    private int lines;
    private final Names names;
    private final StringBuilder out = new StringBuilder();
    private final Map<Clause, Integer> numbers = new HashMap<>();

    private CertificateWriter(Script input) {
        this.input = input;
        names = new Names(input);
        for (Clause clause : input.system().clauses()) numbers.put(clause, numbers.size() + 1);
    }

    public static String write(Script input, Certificate certificate) {
        return write(input, Goal.all(input.system().clauses()), certificate);
    }

    /** For a proof about the script with only some of its goals. */
    public static String write(Script input, List<Goal> goals, Certificate certificate) {
        CertificateWriter writer = new CertificateWriter(input);

        if (certificate instanceof Certificate.Model model) {
            writer.declare(Lists.map(model.interpretations().values(), Interpretation::formula));
            writer.model(model, "");
        }
        if (certificate instanceof Certificate.Derivation derivation) writer.derivation(derivation);
        if (certificate instanceof Certificate.ByLemmas induction)
            new InductionWriter(writer.names, writer.numbers, writer.out).write(induction, writer::declare);
        boolean whole = goals.size() == Goal.all(input.system().clauses()).size();
        String covered = Lists.join(
                " ",
                goals,
                goal -> String.valueOf(writer.numbers.get(goal.clauses().get(0))));
        return "(certificate :format " + (whole ? writer.format : 3) + " :verdict " + certificate.verdict()
                + (whole ? "" : " :goals (" + covered + ")") + ")\n" + writer.out;
    }

    /** Declares the functions that the terms mention and the input lacks. */
    private void declare(List<Term> terms) {
        Set<Symbol> known = new HashSet<>(Lists.append(names.symbols(), Predicate.FALSE));
        TermWriter sorts = new TermWriter(names, out);
        for (Term term : Terms.subterms(terms)) {
            if (!(term instanceof App app) || !known.add(app.symbol())) continue;
            if (app.symbol() instanceof Predicate auxiliary) sorts.declare(auxiliary, auxiliary.sorts(), Sort.BOOL);
            if (!(app.symbol() instanceof Datatype.Size || app.symbol() instanceof Column)) continue;
            out.append(app.symbol() instanceof Column ? "(declare-column " : "(declare-size ")
                    .append(Names.quoted(names.of(app.symbol())))
                    .append(' ');
            sorts.sort(app.arg(0).sort());
            if (app.symbol() instanceof Column column) {
                format = 2;
                out.append(' ').append(Names.quoted(names.of(column.field())));
            }
            out.append(")\n");
        }
    }

    /** A model as solvers print it, or a derivation without its values. Lemmas have no shorter form. */
    public static String witness(Script input, Certificate certificate) {
        return witness(input, Goal.all(input.system().clauses()), certificate);
    }

    public static String witness(Script input, List<Goal> goals, Certificate certificate) {
        CertificateWriter writer = new CertificateWriter(input);
        if (certificate instanceof Certificate.Model model && Lifting.isPlainModel(model)) {
            writer.out.append("(\n");
            writer.model(model, "  ");
        } else if (certificate instanceof Certificate.Derivation derivation) {
            writer.out.append("(derivation\n");
            writer.lines(derivation.lines(), "  ", new TermWriter(writer.names, writer.out), false);
        } else {
            return "; This is no model of the input: it is a proof by lemmas, which linearize --check accepts.\n"
                    + write(input, goals, certificate);
        }
        return writer.out.append(")\n").toString();
    }

    /** Definitions of some predicates, in the form that {@code --hints} reads. */
    public static String definitions(Script input, Map<Predicate, Interpretation> values) {
        CertificateWriter writer = new CertificateWriter(input);
        values.forEach((predicate, value) -> writer.define(predicate, value, "  "));
        return "(\n" + writer.out + ")\n";
    }

    private void model(Certificate.Model model, String indent) {
        for (Predicate predicate : new LinkedHashSet<>(
                Lists.concat(input.declared(), input.system().predicates()))) {
            Interpretation value = model.interpretations().get(predicate);
            define(predicate, value == null ? Interpretation.of(predicate, unused -> Literal.FALSE) : value, indent);
        }
    }

    private void define(Predicate predicate, Interpretation value, String indent) {
        TermWriter terms = new TermWriter(names, out);
        out.append(indent)
                .append("(define-fun ")
                .append(Names.quoted(names.of(predicate)))
                .append(' ');
        terms.binders(value.parameters());
        out.append(value.formula().treeSize() <= SHORT_FORMULA ? " Bool " : " Bool\n  " + indent);
        terms.term(value.formula());
        out.append(")\n");
    }

    private void derivation(Certificate.Derivation derivation) {
        TermWriter terms = new TermWriter(names, out);
        Terms.variables(Lists.flatMap(
                        Derivations.numbered(derivation.lines()),
                        line -> line instanceof Certificate.Repeat repeat
                                ? Lists.prepend(repeat.round(), repeat.state().args())
                                : ((Certificate.Step) line).values().values()))
                .forEach(terms::declare);
        lines(derivation.lines(), "", terms, true);
    }

    private void lines(List<Certificate.Line> all, String indent, TermWriter terms, boolean withValues) {
        for (Certificate.Line line : all) {
            out.append(indent);
            if (line instanceof Certificate.Step step) {
                start("step", step.conclusion(), step.premises(), terms);
                if (!withValues) {
                    out.append(" :clause \"")
                            .append(step.clause().place())
                            .append("\")")
                            .append(
                                    step.clause().name().isEmpty()
                                            ? ""
                                            : " ; "
                                                    + Messages.excerpt(
                                                            step.clause().name()))
                            .append('\n');
                    continue;
                }
                out.append(" :clause ").append(numbers.get(step.clause())).append(" :values ");
                values(quotedNames(step.clause()), step.values(), terms, out);
                out.append(") ; ").append(step.clause().place()).append('\n');
            } else if (line instanceof Certificate.Repeat repeat) {
                format = 2;
                start("repeat", repeat.state(), List.of(repeat.premise()), terms);
                out.append(" :round ").append(terms.name(repeat.round())).append(" :times ");
                terms.term(repeat.times());
                out.append(" :steps (\n");
                lines(repeat.body(), indent + "  ", terms, withValues);
                out.append(indent).append("))\n");
            }
        }
    }

    private void start(String kind, Atom atom, List<Integer> premises, TermWriter terms) {
        out.append('(').append(kind).append(' ').append(++lines).append(' ');
        terms.term(atom.toTerm());
        if (!premises.isEmpty())
            out.append(" :from (")
                    .append(Lists.join(" ", premises, premise -> String.valueOf(premise + 1)))
                    .append(')');
    }

    static Map<Var, String> quotedNames(Clause clause) {
        Map<Var, String> spellings = new LinkedHashMap<>();
        namedVariables(clause).forEach((name, variable) -> spellings.put(variable, Names.quoted(name)));
        return spellings;
    }

    /** Writes {@code ((x 1) (y 2))} for the variables that have both a name and a value. */
    static void values(
            Map<Var, String> variables, Map<Var, ? extends Term> values, TermWriter terms, StringBuilder out) {
        out.append('(');
        String separator = "(";
        for (Var variable : Lists.filter(variables.keySet(), values::containsKey)) {
            out.append(separator).append(variables.get(variable)).append(' ');
            terms.term(requireNonNull(values.get(variable)));
            out.append(')');
            separator = " (";
        }
        out.append(')');
    }

    /** The variables by their names. Where names repeat, the later ones end in {@code !2}, {@code !3} and so on. */
    public static Map<String, Var> namedVariables(Clause clause) {
        Map<String, Var> named = new LinkedHashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Var variable : clause.variables()) {
            String name = variable.name();
            while (named.containsKey(name))
                name = variable.name() + "!" + (counts.merge(variable.name(), 1, Integer::sum) + 1);
            named.put(name, variable);
        }
        return named;
    }
}
