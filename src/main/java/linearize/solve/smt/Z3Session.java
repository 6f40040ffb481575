package linearize.solve.smt;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.analysis.arithmetic.SmtSession;
import linearize.smtlib.syntax.Spelling;
import linearize.solve.BundledZ3;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.support.Budget;
import linearize.support.Interruption;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.support.SolverException;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** A Z3 that stays for many small questions.  Nothing that it says is trusted. */
final class Z3Session implements SmtSession {
    private static final String END = "end";
    private static final long POLL_MILLIS = 20;
    private static final int LARGEST_REPEATED = 50;
    private static final int LARGEST_QUANTIFIED = 50_000;
    private static final Pattern VALUE = Pattern.compile(
            "#([xb])(\\p{XDigit}++)|(?:\\w++!val!|[-/(\\s]*+)(\\d++)(?:\\.0)?[)\\s]*+(?:(\\d++)\\.0)?\\)*+");

    private final Process process;
    private final BlockingQueue<Optional<String>> replies = new LinkedBlockingQueue<>();
    private final BooleanSupplier stop;
    private final StringBuilder out = new StringBuilder();
    private final Map<Object, String> symbols = new HashMap<>();
    private final Spelling spelling =
            new Spelling(symbol -> symbols.computeIfAbsent(symbol, key -> "f" + symbols.size()), out);
    private final Map<Term, String> texts = new HashMap<>();
    private final Map<Term, String> switches = new HashMap<>();

    private int binders;
    private boolean abandoned;
    private @Nullable Term base;
    private List<Term> blamable = List.of();

    /** Each question gets so many milliseconds. */
    Z3Session(Solver z3, Processes processes, Set<Datatype> datatypes, int millis, BooleanSupplier stop) {
        try {
            process = processes.attach(z3, z3.isBundledZ3() ? List.of(BundledZ3.AS_COMMAND, "-in") : List.of());
        } catch (IOException e) {
            throw new SolverException("cannot run " + z3.name() + ": " + Messages.reason(e));
        }
        this.stop = stop;
        Thread listener = new Thread(this::listen);
        listener.setDaemon(true);
        listener.start();
        out.append("(set-option :produce-unsat-cores true)(set-option :smt.core.minimize true)"
                + "(set-option :model.completion true)(set-option :model.compact false)(set-option " + ":timeout "
                + millis + ")\n");
        spelling.declare(datatypes);
        out.append("(push 1)");
    }

    /** Only variables and large terms get names, as Z3 evaluates every definition for every model. */
    private String text(Term term) {
        String text = texts.get(term);
        if (text != null) return text;
        if (term instanceof Quantified binder) return quantified(binder);
        List<String> args = Lists.map(term.args(), this::text);
        int start = out.length();
        if (term instanceof Literal literal) spelling.literal(literal);
        if (term instanceof App app) spelling.operator(app);
        text = args.isEmpty() ? out.substring(start) : "(" + out.substring(start) + " " + String.join(" ", args) + ")";
        out.setLength(start);
        if (term instanceof Var
                || (binders == 0 && term.treeSize() > LARGEST_REPEATED && text.length() > 4 * LARGEST_REPEATED)) {
            String name = "t" + texts.size();
            out.append(term instanceof Var ? "(declare-fun " : "(define-fun ")
                    .append(name)
                    .append(" () ");
            spelling.sort(term.sort());
            out.append(' ').append(text).append(")\n");
            text = name;
        }
        texts.put(term, text);
        return text;
    }

    private String quantified(Quantified binder) {
        if (binder.treeSize() > LARGEST_QUANTIFIED) throw new Budget.Exhausted();
        List<Var> bound = Lists.map(binder.bound(), Var::copy);
        StringBuilder text = new StringBuilder(binder.universal() ? "(forall " : "(exists ");
        Spelling own = new Spelling(spelling.names(), text);
        own.list("(", bound, variable -> {
            String name = "b" + texts.size();
            texts.put(variable, name);
            own.sorted(name, variable.sort());
        });
        binders++;
        try {
            return text + " " + text(Substitution.of(binder.bound(), bound).apply(binder.body())) + ")";
        } finally {
            binders--;
        }
    }

    /** Hands on each reply, and nothing at the end. */
    private void listen() {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            StringBuilder reply = new StringBuilder();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.equals(END)) replies.add(Optional.of(reply.toString()));
                if (line.equals(END)) reply.setLength(0);
                else reply.append(line).append('\n');
            }
        } catch (IOException e) {
            // It has been ended.
        }
        replies.add(Optional.empty());
    }

    private String ask(String command) {
        Interruption.check();
        if (abandoned || stop.getAsBoolean()) throw new Budget.Exhausted();
        try {
            process.getOutputStream()
                    .write((out + command + "(echo \"" + END + "\")\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new SolverException("z3 failed: " + Messages.reason(e));
        }
        out.setLength(0);
        String reply = await();
        if (reply.contains("(error")) throw new Budget.Exhausted();
        return Processes.withoutWarnings(reply);
    }

    /** Z3 does not keep its time-out in every command. */
    private String await() {
        try {
            while (!stop.getAsBoolean()) {
                Optional<String> reply = replies.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (reply != null) return reply.orElseThrow(() -> new SolverException("z3 failed: it has ended"));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        abandoned = true;
        throw new Budget.Exhausted();
    }

    @Override
    public boolean isSatisfiable(List<Term> given, List<Term> suspects) {
        if (!given.get(0).equals(base)) {
            base = given.get(0);
            texts.clear();
            switches.clear();
            out.append("(pop 1)(push 1)");
            String formula = text(base);
            out.append("(assert ").append(formula).append(")\n");
        }
        blamable = suspects;

        List<String> assumed = Lists.map(
                Lists.concat(given.subList(1, given.size()), suspects),
                formula -> switches.computeIfAbsent(formula, key -> {
                    String own = text(Var.fresh("on", Sort.BOOL));
                    String meant = text(formula);
                    out.append("(assert (=> ")
                            .append(own)
                            .append(' ')
                            .append(meant)
                            .append("))\n");
                    return own;
                }));
        String verdict =
                ask("(check-sat-assuming (" + String.join(" ", assumed) + "))").strip();
        if (!verdict.equals("sat") && !verdict.equals("unsat")) throw new Budget.Exhausted();
        return verdict.equals("sat");
    }

    @Override
    public List<Term> blamed() {
        Set<String> core = new HashSet<>(List.of(ask("(get-unsat-core)").split("[\\s()]", -1)));
        return Lists.filter(blamable, suspect -> core.contains(switches.get(suspect)));
    }

    @Override
    public void declare(List<Term> variables) {
        // Z3 completes its models.
    }

    @Override
    public List<Rational> values(List<Term> terms) {
        if (terms.isEmpty()) return List.of();
        List<Rational> values = new ArrayList<>();
        String reply = ask("(get-value (" + String.join(" ", Lists.map(terms, this::text)) + "))");
        // A value is the last item of a pair.
        for (int i = 0, depth = 0, item = 0; i < reply.length(); i++) {
            char next = reply.charAt(i);
            if (depth == 2 && !Character.isWhitespace(next) && Character.isWhitespace(reply.charAt(i - 1))) item = i;
            if (next == '(') depth++;
            if (next == ')' && depth-- == 2) values.add(value(reply.substring(item, i)));
        }
        if (values.size() != terms.size()) throw new Budget.Exhausted();
        return values;
    }

    private static Rational value(String text) {
        if (text.equals("true") || text.equals("false")) return text.equals("true") ? Rational.ONE : Rational.ZERO;
        Matcher value = VALUE.matcher(text);
        if (!value.matches()) throw new Budget.Exhausted();
        if (value.group(1) != null)
            return Rational.of(new BigInteger(value.group(2), value.group(1).equals("x") ? 16 : 2));
        Rational size = Rational.of(
                new BigInteger(value.group(3)), new BigInteger(Objects.requireNonNullElse(value.group(4), "1")));
        return text.contains("(-") ? size.negate() : size;
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    @Override
    public boolean multiplies() {
        return true;
    }
}
