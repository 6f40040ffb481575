package linearize.smtlib.proof;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import linearize.backtranslation.Lemmas;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Certificate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.smtlib.write.NamePool;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Writes the auxiliary rules and the lemmas of a certificate. */
final class InductionWriter {
    private final Names names;
    private final Map<Clause, Integer> numbers;
    private final StringBuilder out;
    private final Map<Clause, Map<Var, String>> clauseVariables = new HashMap<>();
    private final Map<Lemma, WrittenLemma> scopes = new HashMap<>();
    private final NamePool lemmaNames = NamePool.ofFunctions(NamePool.Audience.USER);

    InductionWriter(Names names, Map<Clause, Integer> numbers, StringBuilder out) {
        this.names = names;
        this.numbers = numbers;
        this.out = out;
    }

    void write(Certificate.ByLemmas proof, Consumer<List<Term>> declare) {
        List<Lemma> lemmas = Lists.flatMap(proof.groups(), group -> group);
        List<Term> terms = Lists.flatMap(
                lemmas,
                lemma -> Lists.concat(
                        statement(lemma), Lists.flatMap(Lemmas.steps(lemma.proof()), InductionWriter::terms)));
        for (Clause rule : proof.rules()) terms.addAll(Lists.map(rule.atoms(), Atom::toTerm));
        for (Clause rule : proof.rules()) terms.addAll(rule.constraints());
        declare.accept(terms);
        proof.rules().forEach(this::rule);
        for (Lemma lemma : lemmas) scopes.put(lemma, new WrittenLemma(lemma));
        for (List<Lemma> group : proof.groups()) {
            out.append("(group");
            for (Lemma lemma : group) scopeOf(lemma).write();
            out.append(")\n");
        }
    }

    private static List<Term> statement(Lemma lemma) {
        return Lists.concat(Lists.map(lemma.premises(), Atom::toTerm), lemma.measure(), List.of(lemma.conclusion()));
    }

    private static Collection<Term> terms(Inference step) {
        if (step instanceof Inference.Use use) return use.values().values();
        if (step instanceof Inference.Apply apply) return apply.values().values();
        if (step instanceof Inference.Witness witness) return witness.values().values();
        return step instanceof Inference.Suppose suppose
                ? List.of(suppose.atom().toTerm())
                : List.of();
    }

    private void rule(Clause rule) {
        TermWriter terms = new TermWriter(names, out);
        numbers.put(rule, numbers.size() + 1);
        clauseVariables.put(rule, spellings(rule.variables(), terms));
        out.append("(rule ").append(numbers.size()).append(' ');
        terms.binders(rule.variables());
        out.append(' ');
        terms.term(rule.head().toTerm());
        out.append("\n  :premises ");
        terms.list(Lists.map(rule.body(), Atom::toTerm));
        out.append(" :where ");
        terms.term(Logic.and(rule.constraints()));
        out.append(")\n");
    }

    private static Map<Var, String> spellings(Collection<Var> variables, TermWriter terms) {
        Map<Var, String> spellings = new LinkedHashMap<>();
        for (Var variable : variables) spellings.put(variable, terms.name(variable));
        return spellings;
    }

    private WrittenLemma scopeOf(Lemma lemma) {
        return requireNonNull(scopes.get(lemma));
    }

    private static String path(List<Integer> indices) {
        return "a" + Lists.join(".", indices, index -> String.valueOf(index + 1));
    }

    /** One lemma, with the names of its variables. */
    private final class WrittenLemma {
        final Lemma lemma;
        final String name;
        final TermWriter terms = new TermWriter(names, out);
        final Map<Var, String> variables;
        final Set<Var> header;
        final Set<Var> mentioned = new HashSet<>();

        WrittenLemma(Lemma lemma) {
            this.lemma = lemma;
            name = Names.quoted(lemmaNames.take(lemma.name()));
            header = new LinkedHashSet<>(lemma.universals());
            variables = spellings(Lists.concat(header, lemma.existentials()), terms);
            declareUnnamed(lemma.proof(), new HashSet<>(variables.keySet()));
        }

        /**
         * A variable that the proof uses before a case has named it is arbitrary, and is declared with the universal
         * ones.
         */
        private void declareUnnamed(List<Inference> steps, Set<Var> named) {
            for (Inference step : steps) {
                for (Var variable : Terms.variables(terms(step))) {
                    mentioned.add(variable);
                    if (named.add(variable)) header.add(variable);
                }
                if (step instanceof Inference.Suppose suppose) declareUnnamed(suppose.proof(), named);
                for (Inference.Case option :
                        step instanceof Inference.Unfold unfold ? unfold.cases() : List.<Inference.Case>of()) {
                    named.addAll(option.names().values());
                    declareUnnamed(option.proof(), named);
                }
            }
        }

        void write() {
            out.append("\n  (lemma ").append(name).append(' ');
            terms.binders(header);
            out.append("\n    :premises ");
            terms.list(Lists.map(lemma.premises(), Atom::toTerm));
            if (!lemma.existentials().isEmpty()) {
                out.append("\n    :exists ");
                terms.binders(lemma.existentials());
            }
            out.append("\n    :shows ");
            terms.term(lemma.conclusion());
            if (!lemma.measure().isEmpty()) {
                out.append("\n    :decreases ");
                terms.list(lemma.measure());
            }
            out.append("\n    :by (");
            steps(lemma.proof(), "\n      ");
            out.append("))");
        }

        private void steps(List<Inference> steps, String indent) {
            for (Inference step : steps) {
                out.append(indent);
                if (step instanceof Inference.Unfold unfold) {
                    out.append("(unfold ").append(path(unfold.atom()));
                    for (Inference.Case option : unfold.cases()) option(option, indent + "  ");
                } else if (step instanceof Inference.Use use) {
                    out.append("(use ")
                            .append(scopeOf(use.lemma()).name)
                            .append(" (")
                            .append(Lists.join(" ", use.atoms(), InductionWriter::path))
                            .append(") ");
                    CertificateWriter.values(scopeOf(use.lemma()).variables, use.values(), terms, out);
                } else if (step instanceof Inference.Apply apply) {
                    clause("apply", apply.clause(), apply.values());
                } else if (step instanceof Inference.Suppose suppose) {
                    out.append("(suppose ")
                            .append(path(List.of(suppose.number())))
                            .append(' ');
                    terms.term(suppose.atom().toTerm());
                    steps(suppose.proof(), indent + "  ");
                } else {
                    out.append("(witness ");
                    CertificateWriter.values(variables, ((Inference.Witness) step).values(), terms, out);
                }
                out.append(')');
            }
        }

        private void option(Inference.Case option, String indent) {
            Map<Var, Var> needed = new HashMap<>(option.names());
            needed.values().retainAll(mentioned);
            if (needed.isEmpty() && option.proof().isEmpty()) return;
            out.append(indent);
            clause("case", option.clause(), needed);
            steps(option.proof(), indent + "  ");
            out.append(')');
        }

        private void clause(String keyword, Clause clause, Map<Var, ? extends Term> values) {
            out.append('(')
                    .append(keyword)
                    .append(' ')
                    .append(numbers.get(clause))
                    .append(' ');
            CertificateWriter.values(
                    clauseVariables.computeIfAbsent(clause, CertificateWriter::quotedNames), values, terms, out);
        }
    }
}
