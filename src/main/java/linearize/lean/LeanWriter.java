package linearize.lean;

import java.util.ArrayList;
import java.util.List;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.system.HornSystem;

/**
 * Writes checked answers as one file for Lean 4. The statement comes first, and rests on nothing after it. No part of
 * this package is trusted by the checker, and Lean trusts only the statement.
 */
public final class LeanWriter {
    private static final String OPTIONS = """
            set_option autoImplicit false
            set_option inductive.autoPromoteIndices false
            set_option linter.all false
            set_option linter.unusedVariables false
            set_option linter.unusedSectionVars false
            set_option maxHeartbeats 0
            set_option maxRecDepth 1000000
            open Classical
            namespace Horn
            noncomputable section

            """;

    /** A proof about the script with only these goals. */
    public record Answer(List<Goal> goals, Certificate certificate) {}

    private LeanWriter() {}

    /** Throws a {@link LimitException} for a theory that it does not take. */
    public static String write(HornSystem input, List<Answer> answers) {
        Signature signature = new Signature();
        signature.reserve(input.predicates(), input.datatypes());
        ClauseBook book = new ClauseBook(signature);
        StringBuilder statement = new StringBuilder();
        int number = 0;
        for (Clause clause : input.clauses())
            statement.append(
                    comment("The clause " + clause.citation() + ".") + book.define(clause, "clause" + ++number));
        StringBuilder proof = new StringBuilder();
        List<String> claims = new ArrayList<>();
        List<String> theorems = new ArrayList<>();
        for (Answer answer : answers) {
            List<Clause> clauses = Goal.only(answer.goals(), input.clauses());
            Certificate certificate = answer.certificate();
            String claim = (certificate.verdict() == Verdict.SAT ? "(" : "(¬ ") + book.satisfiable(clauses) + ")";
            claims.add(comment(meaning(answer, clauses.size() == input.clauses().size()))
                            .indent(2) + "  " + claim);
            String term = certificate instanceof Certificate.Model model
                    ? ModelProof.write(book, clauses, model, proof)
                    : certificate instanceof Certificate.Derivation derivation
                            ? DerivationProof.write(book, clauses, derivation, proof)
                            : LemmaGroups.write(book, clauses, (Certificate.ByLemmas) certificate, proof);
            theorems.add(signature.names.own("answer"));
            proof.append("theorem " + theorems.get(theorems.size() - 1) + " : " + claim + " := " + term.stripTrailing()
                    + "\n");
        }
        Preamble definitions = new Preamble(signature);
        String parameters = definitions.parameters();
        return (signature.hasBitVectors ? "import Std.Tactic.BVDecide\n" : "") + OPTIONS + definitions.text()
                + statement
                + "\n" + (parameters.isEmpty() ? "" : "end\nnoncomputable section\n") + "def statement : Prop :="
                + (parameters.isEmpty() ? "" : " ∀" + parameters + ",") + "\n" + String.join(" ∧\n", claims)
                + "\n\n-- The statement ends here. Lean's kernel checks all that follows.\n\n"
                + (parameters.isEmpty() ? "" : "variable" + parameters + "\n")
                + new Toolkit(signature).text() + proof
                + "end\n\ntheorem proof : statement := "
                + (parameters.isEmpty()
                        ? ""
                        : "by intro" + " _".repeat(parameters.split("\\[", -1).length - 1) + "; exact ")
                + ClauseBook.tuple(theorems)
                + "\n\nend Horn\n#print axioms Horn.proof\n";
    }

    private static String meaning(Answer answer, boolean whole) {
        boolean sat = answer.certificate().verdict() == Verdict.SAT;
        return (sat ? "sat: there are predicates that satisfy " : "unsat: no predicates satisfy ")
                + (whole
                        ? "all clauses."
                        : "the rules and the goals "
                                + Lists.join(
                                        ", ",
                                        answer.goals(),
                                        goal -> goal.shown().citation()) + ".");
    }

    private static String comment(String text) {
        return "-- " + Messages.visible(text) + "\n";
    }
}
