package linearize.standin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import linearize.proof.Verdict;
import linearize.smtlib.proof.SolverProofs;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.support.InputException;
import org.jspecify.annotations.Nullable;

/** Answers what a client asks about the last verdict, and about the solver. None of it starts the search again. */
final class Requests {
    static final Set<String> WORDS =
            Set.of("get-model", "get-proof", "get-unsat-core", "get-value", "eval", "get-info", "echo");

    private static final String NOT_ENABLED =
            "%s construction is not enabled, use command (set-option :produce-%s true)";

    /** The text of a reply, or the cause of an error. */
    record Response(String text, boolean error) {
        static Response of(Optional<String> text, String otherwise) {
            return new Response(text.orElse(otherwise), text.isEmpty());
        }
    }

    private final Invocation invocation;
    private final Supplier<Answerer> answerer;
    private @Nullable Supplier<Witnessed> pending;
    private @Nullable Witnessed last;
    private boolean searched;

    Requests(Invocation invocation, Supplier<Answerer> answerer) {
        this.invocation = invocation;
        this.answerer = answerer;
    }

    /** The answer that requests are about from now on; null once the clauses have changed. */
    void about(@Nullable Supplier<Witnessed> next) {
        pending = next;
        last = null;
        searched = false;
    }

    /** Z3 has no witness for a query but what its attributes ask for. */
    private Optional<Witnessed> last(Verdict verdict) {
        if (last == null && pending != null) last = pending.get();
        if (last != null
                && verdict != Verdict.UNKNOWN
                && !last.script().queries().isEmpty()) return Optional.empty();
        if (last != null && verdict == Verdict.SAT && !searched) {
            last = answerer.get().withModel(last);
            searched = true;
        }
        return Optional.ofNullable(last).filter(answer -> answer.outcome().verdict() == verdict);
    }

    /** What the flags ask to follow a verdict. Clients take a missing witness better than an error. */
    String afterVerdict() {
        if (!invocation.printsModel && invocation.counterexample.isEmpty()) return "";
        if (last == null && pending != null) last = pending.get();
        if (last != null && last.borrowed() != null) return last.borrowed();
        String model = invocation.printsModel
                ? last(Verdict.SAT).flatMap(Witnessed::model).orElse("")
                : "";
        return invocation.counterexample.isEmpty()
                ? model
                : model
                        + last(Verdict.UNSAT)
                                .map(answer -> answer.refutation()
                                        .map(proof -> proof.numbered(invocation.counterexample.equals("-scex")))
                                        .orElse("(error \"Failed to reconstruct counterexample\")\n"))
                                .orElse("");
    }

    /** Null if the request is for the real solver. */
    @Nullable
    Response answer(Source source, Sexp request, int levels) {
        String word = request.get(0).text();
        if (request.size() != (word.matches("get-value|eval|get-info|echo") ? 2 : 1)
                && !(word.equals("eval") && request.size() > 2)) return null;
        return switch (word) {
            case "get-model" ->
                Response.of(last(Verdict.SAT).map(answer -> answer.model().orElse("(\n)\n")), "model is not available");
            case "get-proof" ->
                !invocation.keepsProofs
                        ? new Response(NOT_ENABLED.formatted("proof", "proofs"), true)
                        : Response.of(
                                last(Verdict.UNSAT)
                                        .flatMap(Witnessed::refutation)
                                        .map(SolverProofs::hyperResolution),
                                "proof is not available");
            case "get-unsat-core" ->
                !invocation.keepsCores
                        ? new Response(NOT_ENABLED.formatted("unsat core", "unsat-cores"), true)
                        : Response.of(
                                last(Verdict.UNSAT)
                                        .map(answer -> answer.outcome()
                                                .core(answer.script().system())),
                                "unsat core is not available");
            case "get-value" -> values(source, request.get(1).items(), true);
            case "eval" -> values(source, List.of(request.get(1)), false);
            case "echo" -> line(echo(request.get(1)));
            default -> line(info(request.get(1).text(), levels));
        };
    }

    private static @Nullable Response line(@Nullable String text) {
        return text == null ? null : new Response(text + "\n", false);
    }

    private Response values(Source source, List<Sexp> terms, boolean paired) {
        List<String> values = new ArrayList<>();
        for (Sexp term : terms) {
            try {
                String value = last(Verdict.SAT)
                        .flatMap(answer -> answer.value(source, term))
                        .orElse(null);
                if (value == null) return new Response("model is not available", true);
                values.add(paired ? "(" + new Syntax(source).text(term) + " " + value + ")" : value);
            } catch (InputException e) {
                return new Response(
                        String.valueOf(e.getMessage())
                                .replaceFirst("^.*?:\\d+:\\d+: ", "")
                                .replace("\"", "\"\""),
                        true);
            }
        }
        return new Response((paired ? "(" + String.join("\n ", values) + ")" : values.get(0)) + "\n", false);
    }

    private @Nullable String echo(Sexp text) {
        if (text.kind() != Sexp.Kind.STRING) return null;
        return invocation.compliant
                ? text.text()
                : text.text().substring(1, text.text().length() - 1).replace("\"\"", "\"");
    }

    private @Nullable String info(String key, int levels) {
        if (key.equals(":all-statistics")) return answerer.get().statistics();
        String value =
                switch (key) {
                    case ":name" -> invocation.eldarica ? "\"Eldarica\"" : "\"Z3\"";
                    case ":version" -> "\"" + StandIn.versionOf(invocation.eldarica) + "\"";
                    case ":authors" -> "\"linearize\"";
                    case ":error-behavior" -> "continued-execution";
                    case ":status" -> "unknown";
                    case ":assertion-stack-levels" -> String.valueOf(levels);
                    case ":reason-unknown" ->
                        "\""
                                + (last(Verdict.UNKNOWN).isEmpty()
                                        ? ""
                                        : answerer.get().reasonForUnknown()) + "\"";
                    default -> null;
                };
        return value == null ? null : "(" + key + " " + value + ")";
    }
}
