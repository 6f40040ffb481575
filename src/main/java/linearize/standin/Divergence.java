package linearize.standin;

import java.util.Set;
import linearize.input.AssertionStack;
import linearize.smtlib.syntax.Sexp;
import linearize.support.Lists;

/** Where the real solver reads commands otherwise than linearize does, so that only it can answer them. */
final class Divergence {
    /** Eldarica takes the value of {@code bv2int} as signed. */
    private static final Set<String> ELDARICAS_OWN = Set.of("bv2int");

    private static final Set<String> RULE_DIALECT = Set.of("declare-rel", "declare-var", "rule", "query");

    private Divergence() {}

    static boolean isOfRuleDialect(Sexp command) {
        return RULE_DIALECT.contains(command.word());
    }

    static boolean at(Sexp command, AssertionStack before, boolean eldarica) {
        if (eldarica) return isOfRuleDialect(command) || mentions(command);
        // Z3 keeps its rules apart from its assertions, and from their levels.
        return switch (command.word()) {
            case "pop", "check-sat" -> before.hasRules();
            case "query" -> Lists.any(before.commands(), other -> other.word().equals("assert"));
            default -> false;
        };
    }

    private static boolean mentions(Sexp expression) {
        return ELDARICAS_OWN.contains(expression.text()) || Lists.any(expression.items(), Divergence::mentions);
    }
}
