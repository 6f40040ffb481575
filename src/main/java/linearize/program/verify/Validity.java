package linearize.program.verify;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.backtranslation.Proofs;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.input.Checks;
import linearize.program.syntax.Triple;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.proof.SmtBackend;
import linearize.smtlib.proof.CertificateReader;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Rational;
import linearize.term.Term;
import linearize.term.Var;

/** Checks that a program is valid: the clauses of an obligation have a proof, whose lemmas also show its claims. */
public final class Validity {
    private Validity() {}

    /** The finding, if the checker accepts the proof and the conditions that are not assumed. */
    public static Check<Finding> check(
            Obligation obligation,
            Certificate.ByLemmas proof,
            List<Condition> assumed,
            String source,
            SmtBackend backend) {
        List<Lemma> lemmas = Lists.flatMap(proof.groups(), group -> group);
        List<Lemma> claims = Lists.flatMap(
                Lists.filter(obligation.claims().keySet(), condition -> !assumed.contains(condition)),
                condition -> Lists.map(
                        requireNonNull(obligation.claims().get(condition)),
                        claim -> statement(condition, claim, lemmas)));
        Certificate whole =
                new Certificate.ByLemmas(proof.rules(), Lists.concat(proof.groups(), Lists.map(claims, List::of)));
        List<String> names = Lists.map(assumed, Condition::toString);
        String header =
                "(valid :format 1 :method " + obligation.method() + " :assuming (" + String.join(" ", names) + "))\n";
        return Checks.check(obligation.clauses(), whole, backend)
                .then(passed -> new Check.Passed<>(new Finding(
                        "valid\n" + (names.isEmpty() ? "" : "assuming: " + String.join(", ", names) + "\n"),
                        header + CertificateWriter.write(Script.of(obligation.clauses()), proof),
                        source)));
    }

    /** The claim as a lemma, whose proof uses each of the given ones that is about its premises or its head. */
    private static Lemma statement(Condition condition, Clause claim, List<Lemma> lemmas) {
        Var result = (Var) Triple.resultOf(claim.head());
        Lemma statement = new Lemma(
                condition.toString(),
                claim.body(),
                List.of(result),
                Logic.implies(Logic.and(claim.constraints()), claim.head().toTerm()),
                List.of());
        for (Lemma lemma : lemmas) {
            for (int i : Lists.indices(
                    claim.body(),
                    atom -> Lists.map(lemma.premises(), Atom::predicate).equals(List.of(atom.predicate()))))
                statement.proof().add(new Inference.Use(lemma, List.of(List.of(i)), Map.of()));
            for (Term atom : Lists.filter(
                    lemma.conclusion().subterms(),
                    term -> term.is(claim.predicate())
                            && lemma.premises().isEmpty()
                            && Lists.all(term.args(), Var.class::isInstance))) {
                Var obtained = result.copy();
                statement
                        .proof()
                        .add(Proofs.use(lemma, atom.args(), Lists.append(Triple.inputsOf(claim.head()), obtained)));
                statement.proof().add(new Inference.Witness(Map.of(result, obtained)));
            }
        }
        return statement;
    }

    /** Checks the certificate of a {@link Finding}. */
    public static Check<Finding> check(Program program, Source text, Set<Condition> granted, SmtBackend backend) {
        Sexp header = new SexpReader(text).next();
        boolean versioned = header != null
                && header.size() >= 5
                && header.get(1).text().equals(":format")
                && header.get(2).text().equals("1");
        if (header != null && versioned && header.startsWith("invalid")) {
            List<Term> inputs = Lists.map(
                    header.get(4).items(),
                    input -> input.text().matches("-?[0-9]{1,999}")
                            ? Literal.of(Rational.of(new BigInteger(input.text())))
                            : Literal.FALSE);
            return program.confirm(List.of(inputs))
                    .<Check<Finding>>map(fault -> new Check.Passed<>(Finding.invalid(fault)))
                    .orElse(new Check.Refuted<>("running the program on its inputs shows no fault"));
        }
        if (header == null || !versioned || !header.startsWith("valid") || header.size() != 7)
            throw text.error(0, "expected the certificate of a program, in format 1");
        List<Condition> assumed = Lists.filter(
                List.of(Condition.values()),
                condition -> Lists.any(header.get(6).items(), word -> word.is(condition.toString())));
        for (Condition condition : assumed) {
            if (!granted.contains(condition))
                return new Check.Refuted<>(
                        "it assumes " + condition + ", which only --assume=" + condition + " can grant");
        }
        for (Obligation obligation : Lists.filter(
                program.obligations(),
                obligation -> header.get(4).is(obligation.method().toString()))) {
            // Blanks take the place of the header, so that errors keep their lines.
            Source rest = new Source(
                    text.name(),
                    text.text().substring(0, header.end()).replaceAll("[^\r\n]", " ")
                            + text.text().substring(header.end()));
            if (CertificateReader.read(rest, Script.of(obligation.clauses())).orElse(null)
                    instanceof Certificate.ByLemmas proof) return check(obligation, proof, assumed, "proof", backend);
        }
        return new Check.Refuted<>("it has no lemmas for a method that fits the program");
    }
}
