package linearize.smtlib.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.proof.Lemma;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.syntax.Syntax;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.Vocabulary;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** Reads a certificate about a script. Whether it holds is for the checker to say. */
public final class CertificateReader {
    private final Names names;
    private final Vocabulary vocabulary;
    private final Syntax syntax;
    private final TermReader constants;
    private final List<Clause> clauses;
    private final Map<Clause, Map<String, Var>> variables = new HashMap<>();
    private final Map<Predicate, Interpretation> model = new LinkedHashMap<>();
    private final List<Certificate.Line> steps = new ArrayList<>();
    private final List<Clause> rules = new ArrayList<>();
    private final List<List<Lemma>> groups = new ArrayList<>();
    private final LemmaReader lemmas;
    private int lines;

    private CertificateReader(Source source, Script input) {
        names = new Names(input);
        vocabulary = Vocabulary.of(source, names);
        syntax = vocabulary.syntax();
        constants = vocabulary.terms();
        clauses = new ArrayList<>(input.system().clauses());
        lemmas = new LemmaReader(vocabulary, this);
    }

    /** A certificate for the script with only some goals; or with all, if there is no list of them. */
    public record Section(@Nullable List<Goal> goals, Certificate certificate) {}

    /** The certificate of a whole script, or nothing if the text is not meant as one. */
    public static Optional<Certificate> read(Source source, Script input) {
        return sections(source, input).stream()
                .findFirst()
                .filter(section -> section.goals() == null)
                .map(Section::certificate);
    }

    /** The certificates in a text. There are none if it is not meant as one, and may be a solver's model. */
    public static List<Section> sections(Source source, Script input) {
        SexpReader reader = new SexpReader(source);
        Sexp command = reader.next();
        // What --witness prints starts with the verdict.
        if (command != null && (command.is("sat") || command.is("unsat"))) command = reader.next();
        List<Section> sections = new ArrayList<>();
        while (command != null && command.startsWith("certificate")) {
            CertificateReader section = new CertificateReader(source, input);
            Attributes header = new Attributes(section.syntax, command, 1, ":format", ":verdict", ":goals");
            if (!List.of("1", "2", "3").contains(header.get(":format").text()))
                throw section.syntax.error(header.get(":format"), "this release reads certificates of formats 1 to 3");
            List<Goal> goals = header.has(":goals") ? section.goals(header) : null;
            for (command = reader.next();
                    command != null && !command.startsWith("certificate");
                    command = reader.next()) section.run(command);
            sections.add(new Section(goals, section.result(header.get(":verdict"))));
        }
        return sections;
    }

    private List<Goal> goals(Attributes header) {
        Map<Clause, Goal> owners = new HashMap<>();
        for (Goal goal : Goal.all(clauses)) owners.put(goal.clauses().get(0), goal);
        // A rule that is true on its face may be listed, and needs no proof.
        List<Sexp> numbers = Lists.filter(
                header.list(":goals"),
                number -> owners.containsKey(clause(number)) || !clause(number).isVacuous());
        return Lists.map(numbers, number -> {
            Goal goal = owners.get(clause(number));
            if (goal == null) throw syntax.error(number, "expected the number of the first clause of a goal");
            return goal;
        });
    }

    private Certificate result(Sexp verdict) {
        boolean lemmaBased = !groups.isEmpty() || !rules.isEmpty();
        if (verdict.is("unsat") && model.isEmpty() && !lemmaBased) return new Certificate.Derivation(steps);
        if (verdict.is("sat") && steps.isEmpty() && (model.isEmpty() || !lemmaBased))
            return lemmaBased ? new Certificate.ByLemmas(rules, groups) : new Certificate.Model(model);
        throw syntax.error(verdict, "expected sat with a model or lemmas, or unsat with steps");
    }

    private void run(Sexp command) {
        syntax.expectAtLeast(command, 2, "a command of a certificate");
        switch (syntax.symbol(command.get(0))) {
            case "define-fun" -> define(command);
            case "declare-const" -> {
                syntax.expectSize(command, 3, "(declare-const NAME SORT)");
                constants.declareVariable(command.get(1), vocabulary.sorts().sort(command.get(2)));
            }
            case "step", "repeat" -> steps.add(line(command));
            case "declare-fun" -> {
                if (command.size() != 4 || !command.get(3).is("Bool"))
                    throw syntax.error(command, "expected (declare-fun NAME (SORTS) Bool)");
                vocabulary
                        .declarations()
                        .declare(
                                command.get(1),
                                new Predicate(
                                        command.get(1).text(),
                                        Lists.map(syntax.list(command.get(2)), vocabulary.sorts()::sort)));
            }
            case "declare-size" -> {
                if (command.size() != 3 || !(vocabulary.sorts().sort(command.get(2)) instanceof Datatype datatype))
                    throw syntax.error(command, "expected (declare-size NAME DATATYPE)");
                vocabulary.declarations().declare(command.get(1), datatype.size());
            }
            case "declare-column" -> column(command);
            case "rule" -> rule(command);
            case "group" -> groups.add(lemmas.group(command.from(1)));
            default -> throw syntax.error(command, "unknown command " + syntax.quote(command.get(0)));
        }
    }

    private void column(Sexp command) {
        syntax.expectSize(command, 4, "(declare-column NAME ARRAY-SORT FIELD)");
        Sort rows = vocabulary.sorts().sort(command.get(2));
        Sort cell = rows;
        while (cell instanceof Sort.Array array) cell = array.element();
        List<Datatype.Selector> fields = cell instanceof Datatype record && record.isRecord()
                ? record.constructors().get(0).selectors()
                : List.of();
        List<Datatype.Selector> named =
                Lists.filter(fields, field -> names.of(field).equals(syntax.symbol(command.get(3))));
        if (named.isEmpty() || !(rows instanceof Sort.Array array))
            throw syntax.error(command, "expected an array of records, and a field of those");
        vocabulary.declarations().declare(command.get(1), new Column(array, named.get(0)));
    }

    private void define(Sexp command) {
        syntax.expectSize(command, 5, "(define-fun NAME (PARAMETERS) Bool FORMULA)");
        Predicate predicate = vocabulary.declarations().predicate(syntax.symbol(command.get(1)));
        if (predicate == null || model.containsKey(predicate) || !command.get(3).is("Bool"))
            throw syntax.error(command.get(1), "expected a predicate that has no definition yet");
        TermReader terms = vocabulary.terms();
        List<Var> parameters = terms.variables(command.get(2));
        model.put(predicate, new Interpretation(parameters, terms.body(parameters, command.get(4), Sort.BOOL)));
    }

    private Certificate.Line line(Sexp command) {
        if (command.startsWith("repeat")) return repeat(command);
        if (!command.startsWith("step")) throw syntax.error(command, "expected a step");
        Attributes attributes = new Attributes(syntax, command, 3, ":from", ":clause", ":values");
        expectNumber(command.get(1), ++lines);
        Clause clause = clause(attributes.get(":clause"));
        Map<Var, Term> values = values(attributes.list(":values"), variablesOf(clause), constants);
        return new Certificate.Step(
                atom(command.get(2), constants),
                clause,
                values,
                Lists.map(attributes.list(":from"), premise -> number(premise) - 1));
    }

    private Certificate.Line repeat(Sexp command) {
        Attributes attributes = new Attributes(syntax, command, 3, ":from", ":round", ":times", ":steps");
        expectNumber(command.get(1), ++lines);
        List<Sexp> from = attributes.list(":from");
        if (from.size() != 1
                || !(constants.read(attributes.get(":round")) instanceof Var round)
                || !(constants.read(attributes.get(":times"), round.sort()) instanceof Literal times))
            throw syntax.error(
                    command, "expected one premise, a declared constant for the round, and a number of times");
        return new Certificate.Repeat(
                atom(command.get(2), constants),
                round,
                times,
                number(from.get(0)) - 1,
                Lists.map(attributes.list(":steps"), this::line));
    }

    private void rule(Sexp command) {
        Attributes attributes = new Attributes(syntax, command, 4, ":premises", ":where");
        expectNumber(command.get(1), clauses.size() + 1);
        TermReader terms = vocabulary.terms();
        Map<String, Var> own = new HashMap<>();
        declare(command.get(2), terms, own);
        Clause rule = Clause.input(
                atom(command.get(3), terms),
                Lists.map(attributes.list(":premises"), premise -> atom(premise, terms)),
                List.of(terms.read(attributes.get(":where"), Sort.BOOL)),
                "rule " + (clauses.size() + 1));
        variables.put(rule, own);
        clauses.add(rule);
        rules.add(rule);
    }

    private int number(Sexp numeral) {
        if (numeral.kind() != Sexp.Kind.NUMERAL || numeral.text().length() > 9)
            throw syntax.error(numeral, "expected the number of a clause or step");
        return Integer.parseInt(numeral.text());
    }

    private void expectNumber(Sexp numeral, int expected) {
        if (number(numeral) != expected) throw syntax.error(numeral, "expected the number " + expected);
    }

    Clause clause(Sexp numeral) {
        int number = number(numeral);
        if (number < 1 || number > clauses.size()) throw syntax.error(numeral, "there is no clause " + number);
        return clauses.get(number - 1);
    }

    Map<String, Var> variablesOf(Clause clause) {
        return variables.computeIfAbsent(clause, CertificateWriter::namedVariables);
    }

    /** Reads a list of sorted variables, and brings them into scope. */
    List<Var> declare(Sexp binders, TermReader terms, Map<String, Var> scope) {
        List<Var> declared = terms.variables(binders);
        for (Var variable : declared) {
            if (scope.put(variable.name(), variable) != null)
                throw syntax.error(binders, Messages.excerpt(variable.name()) + " is bound twice");
            terms.bindForGood(variable.name(), variable);
        }
        return declared;
    }

    Atom atom(Sexp expression, TermReader terms) {
        if (expression.is("false")) return Atom.FALSE;
        if (terms.read(expression) instanceof App app && app.symbol() instanceof Predicate predicate)
            return new Atom(predicate, app.args());
        throw syntax.error(expression, "expected an atom");
    }

    Var variable(Sexp pair, Map<String, Var> scope) {
        syntax.expectSize(pair, 2, "(VARIABLE VALUE)");
        Var variable = scope.get(syntax.symbol(pair.get(0)));
        if (variable == null)
            throw syntax.error(pair.get(0), "there is no variable " + syntax.quote(pair.get(0)) + " to give a value");
        return variable;
    }

    Map<Var, Term> values(List<Sexp> pairs, Map<String, Var> scope, TermReader terms) {
        Map<Var, Term> values = new LinkedHashMap<>();
        for (Sexp pair : pairs) {
            Var variable = variable(pair, scope);
            values.put(variable, terms.read(pair.get(1), variable.sort()));
        }
        return values;
    }
}
