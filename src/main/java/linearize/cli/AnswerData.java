package linearize.cli;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.proof.check.Evaluation;
import linearize.prove.invariant.InductionFailure;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.ScriptWriter;
import linearize.smtlib.write.TermWriter;
import linearize.support.Lists;
import linearize.system.Parameters;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Term;
import linearize.term.Var;

/** Derivations, models and values as the structures that docs/answers.md describes for JSON. */
final class AnswerData {
    /** A reader that takes numbers as doubles keeps all digits of these. */
    private static final int EXACT_BITS = 53;
    /** A larger or deeper value is given as text, in which its parts are shared. */
    private static final int LARGEST_STRUCTURE = 20_000;

    private static final int DEEPEST_STRUCTURE = 100;

    private final Script input;
    private final Names names;
    private final Parameters parameters;
    private final StringBuilder written = new StringBuilder();
    private final TermWriter writer;
    private int lines;

    AnswerData(Script input) {
        this.input = input;
        names = new Names(input);
        parameters = new Parameters(input.system());
        writer = new TermWriter(names, written);
    }

    /** The name of a clause, or else its place; and its line. */
    static Map<String, Object> cited(Clause clause) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", clause.label());
        if (clause.place().startsWith("line "))
            fields.put("line", Integer.valueOf(clause.place().substring("line ".length())));
        return fields;
    }

    List<Map<String, Object>> steps(Certificate.Derivation derivation) {
        lines = 0;
        return steps(derivation.lines());
    }

    private List<Map<String, Object>> steps(List<Certificate.Line> all) {
        return Lists.map(all, line -> {
            Map<String, Object> fields = new LinkedHashMap<>(Map.of("step", ++lines));
            if (line instanceof Certificate.Step step) {
                fields.putAll(cited(step.clause()));
                fields.put("premises", Lists.map(step.premises(), premise -> premise + 1));
                fields.putAll(atom(step.conclusion()));
                fields.put("variables", variables(step.clause(), step.values()));
            } else if (line instanceof Certificate.Repeat loop) {
                fields.put("premises", List.of(loop.premise() + 1));
                fields.putAll(atom(loop.at(loop.times())));
                fields.put("times", value(loop.times(), 0));
                fields.put("round", text(loop.round()));
                fields.put("steps", steps(loop.body()));
            }
            return fields;
        });
    }

    private Map<String, Object> atom(Atom atom) {
        Map<String, Object> arguments = new LinkedHashMap<>();
        for (int i = 0; i < atom.args().size(); i++)
            arguments.put(parameters.of(atom.predicate()).get(i).name(), value(atom.arg(i), 0));
        return pair("predicate", atom.predicate().text(), "arguments", arguments);
    }

    private Map<String, Object> variables(Clause clause, Map<Var, Term> values) {
        Map<String, Object> fields = new LinkedHashMap<>();
        CertificateWriter.namedVariables(clause).forEach((name, variable) -> {
            if (values.containsKey(variable)) fields.put(name, value(values.get(variable), 0));
        });
        return fields;
    }

    Map<String, Object> failure(InductionFailure failure) {
        Map<String, Object> fields =
                pair("clause", cited(failure.clause()), "before", Lists.map(failure.before(), this::atom));
        fields.put("after", atom(failure.after()));
        fields.put("variables", variables(failure.clause(), failure.values()));
        return fields;
    }

    /** Models are closed under conjunction, so that of these is one for all their goals. */
    Map<String, Object> model(List<Certificate.Model> models) {
        Map<String, Object> predicates = new LinkedHashMap<>();
        for (Predicate predicate : new LinkedHashSet<>(
                Lists.concat(input.declared(), input.system().predicates()))) {
            List<Term> own = List.copyOf(parameters.of(predicate));
            List<Interpretation> values = Lists.flatMap(
                    models,
                    model -> model.interpretations().containsKey(predicate)
                            ? List.of(model.interpretations().get(predicate))
                            : List.of());
            StringBuilder out = new StringBuilder();
            TermWriter terms = new TermWriter(names, out);
            List<Map<String, Object>> signature = Lists.map(own, parameter -> {
                terms.sort(parameter.sort());
                Map<String, Object> fields =
                        pair("name", terms.name((Var) parameter).replace("|", ""), "sort", out.toString());
                out.setLength(0);
                return fields;
            });
            terms.term(values.isEmpty() ? Literal.FALSE : Logic.and(Lists.map(values, value -> value.at(own))));
            predicates.put(names.of(predicate), pair("parameters", signature, "formula", out.toString()));
        }
        return predicates;
    }

    /** The commands that declare the sorts which a model may mention. */
    String sorts() {
        return ScriptWriter.sorts(names);
    }

    private Object value(Term given, int depth) {
        Term term = depth == 0 ? new Evaluation().of(given) : given;
        if (term instanceof Literal literal) {
            Rational number = literal.value();
            if (term.isBool()) return term.isTrue();
            if (term.isReal()) return number.numerator() + "/" + number.denominator();
            return number.numerator().abs().bitLength() <= EXACT_BITS
                    ? number.numerator()
                    : number.numerator().toString();
        }
        if (term.treeSize() > LARGEST_STRUCTURE || depth > DEEPEST_STRUCTURE) return Map.of("term", text(term));
        if (term instanceof App app && app.symbol() instanceof Datatype.Constructor constructor) {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (Datatype.Selector field : constructor.selectors())
                fields.put(field.text(), value(term.arg(field.index()), depth + 1));
            return pair("constructor", constructor.text(), "fields", fields);
        }
        Map<Term, Term> cells = new LinkedHashMap<>();
        Term rest = term;
        for (; rest.is(Op.STORE) && rest.arg(1).isValue(); rest = rest.arg(0))
            cells.putIfAbsent(rest.arg(1), rest.arg(2));
        if (!rest.is(Op.CONST_ARRAY)) return Map.of("term", text(term));
        return pair(
                "cells",
                        Lists.map(
                                cells.entrySet(),
                                cell -> List.of(value(cell.getKey(), depth + 1), value(cell.getValue(), depth + 1))),
                "default", value(rest.arg(0), depth + 1));
    }

    /** One writer serves all terms, so that a variable keeps its name. */
    private String text(Term term) {
        written.setLength(0);
        writer.term(term);
        return written.toString();
    }

    private static Map<String, Object> pair(String first, Object one, String second, Object other) {
        Map<String, Object> fields = new LinkedHashMap<>(Map.of(first, one));
        fields.put(second, other);
        return fields;
    }
}
