package linearize.smtlib.proof;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Syntax;
import linearize.smtlib.write.Vocabulary;
import linearize.support.Lists;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;

/** Reads the lemmas of a certificate, with their proofs. */
final class LemmaReader {
    private final Vocabulary vocabulary;
    private final Syntax syntax;
    private final CertificateReader certificate;
    private final Map<String, ReadLemma> byName = new HashMap<>();

    LemmaReader(Vocabulary vocabulary, CertificateReader certificate) {
        this.vocabulary = vocabulary;
        this.syntax = vocabulary.syntax();
        this.certificate = certificate;
    }

    /** All statements come first, as any proof of the group may use them. */
    List<Lemma> group(List<Sexp> commands) {
        List<ReadLemma> scopes = Lists.map(commands, ReadLemma::new);
        for (ReadLemma scope : scopes) scope.lemma.proof().addAll(Lists.map(scope.attributes.list(":by"), scope::step));
        return Lists.map(scopes, scope -> scope.lemma);
    }

    private List<Integer> path(Sexp name) {
        List<String> parts = name.isSymbol() && name.text().startsWith("a")
                ? List.of(name.text().substring(1).split("\\.", -1))
                : List.of("");
        if (!Lists.all(parts, part -> part.matches("[1-9][0-9]{0,8}")))
            throw syntax.error(name, "expected the name of an atom, such as a1.2");
        return Lists.map(parts, part -> Integer.parseInt(part) - 1);
    }

    /** One lemma, with the variables that its statement and its cases have named. */
    private final class ReadLemma {
        final TermReader terms = vocabulary.terms();
        final Map<String, Var> stated = new HashMap<>();
        final Map<String, Var> named;
        final Attributes attributes;
        final Lemma lemma;

        ReadLemma(Sexp command) {
            if (!command.startsWith("lemma")) throw syntax.error(command, "expected (lemma NAME (VARIABLES) ...)");
            attributes = new Attributes(syntax, command, 3, ":premises", ":exists", ":shows", ":decreases", ":by");
            certificate.declare(command.get(2), terms, stated);
            List<Atom> premises = Lists.map(attributes.list(":premises"), premise -> certificate.atom(premise, terms));
            List<Term> measure = Lists.map(attributes.list(":decreases"), term -> terms.read(term, Sort.INT));
            List<Var> existentials = attributes.has(":exists")
                    ? certificate.declare(attributes.get(":exists"), terms, stated)
                    : List.of();
            lemma = new Lemma(
                    syntax.symbol(command.get(1)),
                    premises,
                    existentials,
                    terms.read(attributes.get(":shows"), Sort.BOOL),
                    measure);
            named = new HashMap<>(stated);
            if (byName.put(lemma.name(), this) != null)
                throw syntax.error(command.get(1), "there is a lemma of this name already");
        }

        Inference step(Sexp step) {
            syntax.expectAtLeast(step, 2, "a step of a proof");
            return switch (syntax.symbol(step.get(0))) {
                case "unfold" -> new Inference.Unfold(path(step.get(1)), Lists.map(step.from(2), this::option));
                case "use" -> {
                    syntax.expectSize(step, 4, "(use LEMMA (ATOMS) (VALUES))");
                    ReadLemma used = byName.get(syntax.symbol(step.get(1)));
                    if (used == null)
                        throw syntax.error(step.get(1), "there is no lemma " + syntax.quote(step.get(1)) + " so far");
                    yield new Inference.Use(
                            used.lemma,
                            Lists.map(syntax.list(step.get(2)), LemmaReader.this::path),
                            values(step.get(3), used.stated));
                }
                case "apply" -> {
                    syntax.expectSize(step, 3, "(apply CLAUSE (VALUES))");
                    Clause clause = certificate.clause(step.get(1));
                    yield new Inference.Apply(clause, values(step.get(2), certificate.variablesOf(clause)));
                }
                case "suppose" -> {
                    if (step.size() < 3 || path(step.get(1)).size() != 1)
                        throw syntax.error(step, "expected (suppose NAME ATOM STEPS)");
                    yield new Inference.Suppose(
                            path(step.get(1)).get(0),
                            certificate.atom(step.get(2), terms),
                            Lists.map(step.from(3), this::step));
                }
                case "witness" -> {
                    syntax.expectSize(step, 2, "(witness (VALUES))");
                    yield new Inference.Witness(values(step.get(1), stated));
                }
                default -> throw syntax.error(step, "unknown step " + syntax.quote(step.get(0)));
            };
        }

        private Map<Var, Term> values(Sexp pairs, Map<String, Var> variables) {
            return certificate.values(syntax.list(pairs), variables, terms);
        }

        private Inference.Case option(Sexp option) {
            if (!option.startsWith("case") || option.size() < 3)
                throw syntax.error(option, "expected (case CLAUSE (NAMES) STEPS)");
            Clause clause = certificate.clause(option.get(1));
            Map<Var, Var> names = new LinkedHashMap<>();
            for (Sexp pair : syntax.list(option.get(2))) {
                Var variable = certificate.variable(pair, certificate.variablesOf(clause));
                Var alias = named.computeIfAbsent(syntax.symbol(pair.get(1)), name -> Var.fresh(name, variable.sort()));
                terms.bindForGood(alias.name(), alias);
                names.put(variable, alias);
            }
            return new Inference.Case(clause, names, Lists.map(option.from(3), this::step));
        }
    }
}
